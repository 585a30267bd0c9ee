// Package v2 is Version 2 of Wang and Irani: it searches from the busiest
// vertex, so that the cycle is likely to hold a busy edge to remove.
package v2

import "github.com/cyclebasis/tournament/sdk"

// Plugin returns Version 2.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "v2",
		Version:     "1",
		Description: "Highest-load root, first cross edge, highest-load removal",
		NewStrategy: func(*sdk.Game) sdk.Strategy { return strategy{} },
	}
}

type strategy struct{}

func (strategy) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) {
	return g.HighestLoadVertex(), sdk.Search{}
}

func (strategy) CrossEdge(_ *sdk.Game, offer *sdk.Offer) sdk.Choice {
	return offer.First()
}

func (strategy) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	return g.HighestLoadEdge(cycle.Edges)
}
