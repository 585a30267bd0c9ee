// Package lookahead is a strategy that prices several steps before it takes one.
//
// It starts from a vertex with high loads. It then tries each edge of each of several
// cycles through that vertex as the edge to remove, and takes the cheapest pair. It uses
// the public SDK alone, as any plugin could.
package lookahead

import "github.com/cyclebasis/tournament/sdk"

// Plugin returns the lookahead strategy.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "lookahead",
		Version:     "3",
		Description: "Prices each cycle and removal among several, and takes the cheapest",
		Params: []sdk.Param{
			{Name: "candidates", Default: 16, Min: 1, Max: 4096, Description: "cycles to price at each step"},
			{Name: "base", Default: 1.123, Min: 1, Max: 16, Description: "an edge's price is base^load"},
			{Name: "removal", Default: 182.0, Max: 1000, Description: "credit for the removed edge, times its price"},
			{Name: "at_root", Default: 1.62, Max: 1000, Description: "credit for removing an edge at the root"},
			{Name: "waste", Default: 1.25, Max: 1000, Description: "charge for joining edges of unequal price"},
			{Name: "cold", Default: 0.34, Max: 1000, Description: "charge for each vertex, times its load below the root's"},
			{Name: "coldest", Default: 1.57, Max: 1000, Description: "cap on that gap"},
			{Name: "widening", Default: 0.21, Max: 1000, Description: "added to that cap, times the root's load"},
			{Name: "thin", Default: 2.75, Max: 1000, Description: "credit for each vertex, over its degree"},
			{Name: "shortcut", Default: 0.655, Max: 1000, Description: "credit for each other cycle that the removal shortens"},
			{Name: "record", Default: 67.8, Max: 1000, Description: "charge for an edge that stays at the highest load so far"},
			{Name: "endgame", Default: 12.1, Min: 1, Max: 1000, Description: "vertices left when half of that charge applies"},
			{Name: "peak", Default: 0.574, Max: 1, Description: "weight of a root's highest load, against its mean"},
		},
		NewStrategy: func(g *sdk.Game) sdk.Strategy {
			return &strategy{candidates: g.Params.Int("candidates"), roots: newRoots(g), prices: newPrices(g)}
		},
	}
}

type strategy struct {
	candidates int
	roots      roots
	prices     prices
	removed    sdk.EdgeID // chosen with the cycle
}

func (s *strategy) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) {
	return s.roots.best(g), sdk.Search{Count: s.candidates, ThroughRoot: true}
}

func (s *strategy) CrossEdge(g *sdk.Game, offer *sdk.Offer) sdk.Choice {
	if len(offer.Cycles) == 0 { // no cycle holds the root
		return sdk.More(sdk.Search{Count: s.candidates})
	}
	var index int
	index, s.removed = s.prices.cheapest(g, offer.Cycles)
	return sdk.Take(index)
}

func (s *strategy) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	s.prices.noteLoads(g, cycle)
	s.roots.noteStep(g, cycle, s.removed)
	return s.removed
}
