// Shortest is a strategy that takes the shortest of a few cycles through the
// highest-load vertex. It shows a parameter, a second search and logging.
//
//	go build -o shortest ./examples/go
//	tournament compare ./shortest:candidates=4
package main

import "github.com/cyclebasis/tournament/sdk"

func main() {
	sdk.Serve(sdk.Plugin{
		Name:        "shortest",
		Version:     "1",
		Description: "The shortest of a few cycles through the highest-load vertex",
		Params: []sdk.Param{
			{Name: "candidates", Description: "cycles to choose among", Default: 8, Min: 1, Max: 1000},
		},
		NewStrategy: func(g *sdk.Game) sdk.Strategy {
			return shortest{candidates: g.Params.Int("candidates")}
		},
	})
}

type shortest struct{ candidates int }

func (s shortest) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) {
	return g.HighestLoadVertex(), sdk.Search{Count: s.candidates, ThroughRoot: true}
}

func (s shortest) CrossEdge(g *sdk.Game, offer *sdk.Offer) sdk.Choice {
	if len(offer.Cycles) == 0 {
		g.Log.Debug("no cycle holds the root", "vertices", g.NumVertices())
		return sdk.More(sdk.Search{Count: s.candidates})
	}
	best := 0
	for i, cycle := range offer.Cycles {
		if length(g, cycle) < length(g, offer.Cycles[best]) {
			best = i
		}
	}
	return sdk.Take(best)
}

func (shortest) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	return g.HighestLoadEdgeAt(cycle.Edges, cycle.Root)
}

// length counts a cycle in input edges, since one edge may stand for a long path.
func length(g *sdk.Game, cycle sdk.Cycle) (total int) {
	for _, e := range cycle.Edges {
		total += g.Length(e)
	}
	return total
}
