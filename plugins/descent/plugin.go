// Package descent is the solver whose participation is proved to be O(log n) on every
// graph. It gives each edge a weight that grows exponentially with its load, and takes
// cycles from a minimum-weight basis for as long as that lowers the total weight.
// docs/descent.md has the method and the proof. The graph's own weights play no part.
package descent

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/blockwise"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/sdk"
)

const (
	// defaultMemory, in MiB, holds a block of 46,340 cycles.
	defaultMemory = 512
	// maxMemory holds 2¹⁸ cycles, and so under 2²⁰ edges, which the proof relies on.
	maxMemory = 1 << 14
)

// Plugin describes the solver.
func Plugin() sdk.Plugin {
	return sdk.Plugin{
		Name:        "descent",
		Version:     "2",
		Description: "Exchanges with minimum-weight bases; O(log n) participation if it runs to its end",
		Params: []sdk.Param{{
			Name:        "memory",
			Description: "MiB for testing independence; a graph that needs more is refused",
			Default:     defaultMemory,
			Min:         1,
			Max:         maxMemory,
		}},
		Solver: anytime.Func(play),
	}
}

func play(ctx context.Context, game *sdk.Game, w anytime.Watcher) (graph.Basis, error) {
	return solve(ctx, graph.FromView(&game.Graph), game.LowerBound, game.Params.Int("memory"), game.Rand, w)
}

func solve(
	ctx context.Context, g *graph.Graph, floor, memory int, rng *rand.Rand, w anytime.Watcher,
) (graph.Basis, error) {
	blocks := blockwise.Split(g)
	rank := blocks.LargestRank()
	if needed := memoryFor(rank); needed > int64(memory) {
		return nil, fmt.Errorf("%w: a block of %d cycles needs %d MiB, and the parameter memory is %d",
			sdk.ErrTooLarge, rank, needed, memory)
	}
	return blocks.Solve(ctx, search, floor, rng, w), nil
}

// memoryFor returns the MiB that a block needs. The labels of the basis take a bit for
// each pair of cycles, and those of the minimum basis about as much at worst.
func memoryFor(rank int) int64 {
	const bitsPerMiB = 8 << 20
	return (2*int64(rank)*int64(rank) + bitsPerMiB - 1) / bitsPerMiB
}
