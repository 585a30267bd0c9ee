// Package lookahead is a strategy that weighs several cycles before it takes one.
package lookahead

import (
	"math"

	"github.com/cyclebasis/tournament/sdk"
)

// Plugin returns the lookahead strategy.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "lookahead",
		Version:     "1",
		Description: "Highest-load root, then the cheapest of several cycles through it",
		Params: []sdk.Param{
			{Name: "candidates", Default: 8, Min: 1, Max: 4096, Description: "cycles to weigh at each step"},
			{Name: "base", Default: 1.15, Min: 1, Max: 16, Description: "an edge that stays costs base^load"},
			{Name: "relief", Default: 1.4, Min: 1, Max: 16, Description: "the cost is divided by relief^load of the edge that goes"},
		},
		NewStrategy: func(g *sdk.Game) sdk.Strategy {
			return &strategy{g.Params.Int("candidates"), g.Params.Float("base"), g.Params.Float("relief")}
		},
	}
}

type strategy struct {
	candidates   int
	base, relief float64
}

func (s *strategy) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) {
	return g.HighestLoadVertex(), sdk.Search{Count: s.candidates, ThroughRoot: true}
}

func (s *strategy) CrossEdge(g *sdk.Game, offer *sdk.Offer) sdk.Choice {
	if len(offer.Cycles) == 0 {
		return sdk.More(sdk.Search{Count: s.candidates})
	}
	best, least := 0, math.Inf(1)
	for i, cycle := range offer.Cycles {
		sum, highest := 0.0, 0.0
		for _, e := range cycle.Edges {
			sum += math.Pow(s.base, float64(g.Load(e)))
			highest = max(highest, float64(g.Load(e)))
		}
		if cost := (sum - math.Pow(s.base, highest)) / math.Pow(s.relief, highest); cost < least {
			best, least = i, cost
		}
	}
	return sdk.Take(best)
}

func (s *strategy) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	return g.HighestLoadEdgeAt(cycle.Edges, cycle.Root)
}
