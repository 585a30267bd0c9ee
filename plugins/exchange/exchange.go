// Package exchange is the solver that looks for the lowest participation there
// is, by local search over all cycle bases. docs/exchange.md gives the method.
//
// Each block that is not planar is searched until it meets a lower bound or its
// effort is spent. Edge weights play no part.
package exchange

import (
	"context"

	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/blockwise"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/plugins/exchange/internal/search"
	"github.com/cyclebasis/tournament/sdk"
)

const (
	defaultEffort = 10
	maxEffort     = 1_000_000
	// defaultMemory, in MiB, holds a window of 65,536 cycles, which takes minutes.
	defaultMemory = 512
	maxMemory     = 1 << 20
)

// Plugin describes the solver. It takes any graph.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "exchange",
		Version:     "4",
		Description: "Local search over all bases, one exchange of cycles at a time",
		Params: []sdk.Param{{
			Name:        "effort",
			Description: "steps for each basis cycle before giving up on a lower participation; more when it is close",
			Default:     defaultEffort,
			Max:         maxEffort,
		}, {
			Name:        "memory",
			Description: "MiB for testing independence; a graph that needs more is searched in windows",
			Default:     defaultMemory,
			Min:         1,
			Max:         maxMemory,
		}},
		Solver: anytime.Func(play),
	}
}

func play(ctx context.Context, game *sdk.Game, w anytime.Watcher) (graph.Basis, error) {
	options := search.Options{Effort: game.Params.Int("effort"), LabelBytes: int64(game.Params.Int("memory")) << 20}
	blocks := blockwise.Split(graph.FromView(&game.Graph))
	return blocks.Solve(ctx, options.Run, game.LowerBound, game.Rand, w), nil
}
