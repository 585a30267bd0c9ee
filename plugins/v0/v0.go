// Package v0 is Version 0 of Wang and Irani: the algorithm of Freedman and
// Hastings, which pays no heed to loads.
package v0

import "github.com/cyclebasis/tournament/sdk"

// Plugin returns Version 0.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "v0",
		Version:     "1",
		Description: "Freedman-Hastings: random root, first cross edge, random removal",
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
	return g.RandomEdge(cycle.Edges)
}
