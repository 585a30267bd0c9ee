package exchange

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/planar"
	"github.com/cyclebasis/tournament/plugins/exchange/internal/search"
)

// A part is a block with the best basis of it so far.
type part struct {
	blocks.Block
	cycles        graph.Basis
	participation int
}

// solve returns a basis of g. The only error is the end of ctx.
func solve(ctx context.Context, g *graph.Graph, options search.Options, rng *rand.Rand) (graph.Basis, error) {
	var faces graph.Basis
	var parts []part
	for _, block := range blocks.Split(&graph.Graph{N: g.N, Edges: g.Edges}) {
		if cycles, ok := planar.Faces(block.Graph); ok {
			faces = appendExpanded(faces, part{Block: block, cycles: cycles})
		} else {
			parts = append(parts, part{Block: block, participation: math.MaxInt})
		}
	}
	// No block need go below the worst so far, and the largest is likely the worst.
	slices.SortStableFunc(parts, func(a, b part) int { return rank(b.Graph) - rank(a.Graph) })
	options.Floor = max(options.Floor, 3) // by Mac Lane's theorem, as no part is planar

	// A generator of its own keeps one search's steps from changing the next's.
	improve := func(p *part, options search.Options) error {
		cycles, participation, err := search.Run(ctx, p.Graph, options, rand.New(rand.NewPCG(rng.Uint64(), rng.Uint64())))
		if err == nil && participation < p.participation {
			p.cycles, p.participation = cycles, participation
		}
		return err
	}
	// The smaller blocks get a quick basis first, so that every basis of the largest
	// completes one of the whole graph.
	watcher, quick := options.Watcher, options
	quick.Effort, quick.Watcher.OnFound = 0, nil
	for i := 1; i < len(parts); i++ {
		if err := improve(&parts[i], quick); err != nil {
			return nil, err
		}
	}
	reported := math.MaxInt
	later := worstAfter(parts)
	for i := range parts {
		if parts[i].participation <= options.Floor {
			continue
		}
		// The earlier parts are at or below the floor.
		others := later[i]
		if i > 0 {
			others = max(others, options.Floor)
		}
		options.Watcher.OnFound = func(participation int, cycles func() graph.Basis) {
			if whole := max(participation, others); whole < reported {
				reported = whole
				snapshot := slices.Clone(parts)
				watcher.Found(whole, func() graph.Basis {
					others := appendExpanded(slices.Clone(faces), slices.Concat(snapshot[:i], snapshot[i+1:])...)
					return appendExpanded(others, part{Block: snapshot[i].Block, cycles: cycles()})
				})
			}
		}
		if err := improve(&parts[i], options); err != nil {
			return nil, err
		}
		options.Floor = max(options.Floor, parts[i].participation)
	}
	return appendExpanded(slices.Clip(faces), parts...), nil
}

// worstAfter returns, for each part, the highest participation of those after it.
func worstAfter(parts []part) []int {
	worst := make([]int, len(parts))
	for i := len(parts) - 2; i >= 0; i-- {
		worst[i] = max(worst[i+1], parts[i+1].participation)
	}
	return worst
}

// appendExpanded appends the parts' cycles, in the edges of the whole graph.
func appendExpanded(basis graph.Basis, parts ...part) graph.Basis {
	for _, p := range parts {
		for _, cycle := range p.cycles {
			basis = append(basis, p.Expand(cycle))
		}
	}
	return basis
}

// rank returns the number of cycles in a basis of a connected graph.
func rank(g *graph.Graph) int { return len(g.Edges) - g.N + 1 }
