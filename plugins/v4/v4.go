// Package v4 is Version 4 of Wang and Irani: Version 3 with a random removal
// that favours busy edges.
package v4

import (
	"math/bits"
	"math/rand/v2"

	"github.com/cyclebasis/tournament/sdk"
)

// Plugin returns Version 4.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "v4",
		Version:     "1",
		Description: "As v3, but removes edge i with probability proportional to 2^load(i)",
		NewStrategy: func(*sdk.Game) sdk.Strategy { return strategy{} },
	}
}

type strategy struct{}

func (strategy) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) {
	return g.HighestLoadVertex(), sdk.Search{ThroughRoot: true}
}

func (strategy) CrossEdge(_ *sdk.Game, offer *sdk.Offer) sdk.Choice {
	return offer.First()
}

// RemovedEdge draws edge i with probability proportional to 2^load(i). It samples
// by rejection, which is exact at any load: a uniform draw is kept if as many coins
// as it is short of the highest load all land heads.
func (strategy) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	highest := 0
	for _, e := range cycle.Edges {
		highest = max(highest, g.Load(e))
	}
	for {
		if e := g.RandomEdge(cycle.Edges); allHeads(g.Rand, highest-g.Load(e)) {
			return e
		}
	}
}

// allHeads is true with probability 2^-coins.
func allHeads(rng *rand.Rand, coins int) bool {
	for ; coins > 64; coins -= 64 {
		if tails := rng.Uint64(); tails != 0 {
			return false
		}
	}
	return bits.TrailingZeros64(rng.Uint64()) >= coins
}
