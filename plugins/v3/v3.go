// Package v3 is Version 3 of Wang and Irani, their best: the cycle passes
// through the busiest vertex, and loses an edge there if loads allow.
package v3

import "github.com/cyclebasis/tournament/sdk"

// Plugin returns Version 3.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "v3",
		Version:     "1",
		Description: "The paper's best: highest-load root, first cycle through it, highest-load removal",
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

func (strategy) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	return g.HighestLoadEdgeAt(cycle.Edges, cycle.Root)
}
