// Command region is a strategy that forfeits unless a released SDK calls it from its
// loop over shared memory.
package main

import (
	"bytes"
	"runtime/debug"

	"github.com/cyclebasis/tournament/sdk"
)

func main() { sdk.Serve(sdk.Plugin{Name: "region", NewStrategy: newStrategy}) }

func newStrategy(*sdk.Game) sdk.Strategy {
	if !bytes.Contains(debug.Stack(), []byte("sdk.serveRegion")) {
		panic("this frame did not come through shared memory")
	}
	return strategy{}
}

type strategy struct{}

func (strategy) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) {
	return g.HighestLoadVertex(), sdk.Search{}
}

func (strategy) CrossEdge(_ *sdk.Game, offer *sdk.Offer) sdk.Choice { return offer.First() }

func (strategy) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	return g.HighestLoadEdge(cycle.Edges)
}
