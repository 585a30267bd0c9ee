package sdk_test

import (
	"fmt"

	"github.com/cyclebasis/tournament/host"
	"github.com/cyclebasis/tournament/sdk"
)

// shortest takes the shortest of a few cycles through the busiest vertex.
type shortest struct{}

func (shortest) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) {
	return g.HighestLoadVertex(), sdk.Search{Count: g.Params.Int("candidates"), ThroughRoot: true}
}

func (shortest) CrossEdge(_ *sdk.Game, offer *sdk.Offer) sdk.Choice {
	if len(offer.Cycles) == 0 { // no cycle holds the root
		return sdk.More(sdk.Search{})
	}
	best := 0
	for i, cycle := range offer.Cycles {
		if len(cycle.Edges) < len(offer.Cycles[best].Edges) {
			best = i
		}
	}
	return sdk.Take(best)
}

func (shortest) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	return g.HighestLoadEdge(cycle.Edges)
}

// A plugin's main would end with sdk.Serve(plugin). Here it plays K4 in this process.
func Example() {
	plugin := sdk.Plugin{
		Name:        "shortest",
		Params:      []sdk.Param{{Name: "candidates", Default: 4, Min: 1, Max: 64}},
		NewStrategy: func(*sdk.Game) sdk.Strategy { return shortest{} },
	}
	k4 := host.Graph{Edges: [][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}}
	result, err := host.Solve(k4, host.Options{}, plugin)
	fmt.Println(len(result.Cycles), result.MaxParticipation, err)
	// Output: 3 2 <nil>
}
