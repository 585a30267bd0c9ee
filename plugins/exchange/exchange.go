// Package exchange is the solver that looks for the lowest participation there
// is, by local search over all cycle bases. docs/exchange.md gives the method.
//
// Each 2-connected block is solved alone, with its degree-2 paths contracted. A
// planar block takes its faces, which are optimal. Any other is searched until
// it meets a lower bound or its effort is spent. Edge weights play no part.
package exchange

import (
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/sdk"
)

const (
	defaultEffort = 10
	maxEffort     = 1_000_000
)

// Plugin describes the solver. It declines, with [sdk.ErrTooLarge], a graph in
// which a block that is not planar has more than 50,000 independent cycles.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "exchange",
		Version:     "1",
		Description: "Local search over all bases, one exchange of cycles at a time",
		Params: []sdk.Param{{
			Name:        "effort",
			Description: "steps for each basis cycle before giving up on a lower participation; more when it is close",
			Default:     defaultEffort,
			Max:         maxEffort,
		}},
		Solver: solver{},
	}
}

type solver struct{}

func (solver) Solve(game *sdk.Game) ([][]sdk.EdgeID, error) {
	return solve(graph.FromView(&game.Graph), game.LowerBound, game.Params.Int("effort"), game.Rand)
}
