// Package v1 is Version 1 of Wang and Irani: it removes the cycle's busiest edge.
package v1

import "github.com/cyclebasis/tournament/sdk"

// Plugin returns Version 1.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "v1",
		Version:     "1",
		Description: "Random root, first cross edge, highest-load removal",
		NewStrategy: func(*sdk.Game) sdk.Strategy { return strategy{} },
	}
}

type strategy struct{}

func (strategy) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) {
	return g.RandomVertex(), sdk.Search{}
}

func (strategy) CrossEdge(_ *sdk.Game, offer *sdk.Offer) sdk.Choice {
	return offer.First()
}

func (strategy) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	return g.HighestLoadEdge(cycle.Edges)
}
