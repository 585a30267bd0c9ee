package sdk

import (
	"fmt"
	"math/rand/v2"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// NewGame returns a game on which a test can call the methods of p's strategy. Edge i
// joins the two vertices edges[i], and has the load loads[i], or 0 if loads is nil.
// Parameters have their defaults. It panics if p or the graph is not valid.
//
// To play a whole game in a test, see package sdktest.
func (p Plugin) NewGame(edges [][2]int, loads []int) *Game {
	description, err := p.describe()
	if err != nil {
		panic("sdk: " + err.Error())
	}
	if loads != nil && len(loads) != len(edges) {
		panic(fmt.Sprintf("sdk: NewGame has %d loads for %d edges", len(loads), len(edges)))
	}
	start := &protov1.Start{}
	for _, ends := range edges {
		start.Ends = append(start.Ends, int32(ends[0]), int32(ends[1]))
		start.Vertices = max(start.Vertices, int32(ends[0])+1, int32(ends[1])+1)
	}
	g := &Game{
		Graph: newGraph(start, 0), Rand: rand.New(rand.NewPCG(1, 1)),
		Params: Params{map[string]any{}}, Log: hclog.NewNullLogger(),
	}
	for e, load := range loads {
		for range load {
			g.raise(EdgeID(e))
		}
	}
	for _, param := range description.Params {
		g.Params.values[param.Name] = wire.FromValue(param.DefaultValue)
	}
	return g
}
