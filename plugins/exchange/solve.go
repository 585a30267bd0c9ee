package exchange

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/planar"
	"github.com/cyclebasis/tournament/plugins/exchange/internal/search"
	"github.com/cyclebasis/tournament/sdk"
)

// maxRank limits the cycles of a block that must be searched. Its labels take
// rank² bits, 313 MB here, and its time grows with rank³.
const maxRank = 50_000

// solve returns a basis of g. It searches no lower than bound.
func solve(g *graph.Graph, bound, effort int, rng *rand.Rand) (graph.Basis, error) {
	var basis graph.Basis
	var nonplanar []blocks.Block
	// Every block is measured before any is searched, so a refusal comes quickly.
	for _, block := range blocks.Split(&graph.Graph{N: g.N, Edges: g.Edges}) {
		if faces, ok := planar.Faces(block.Graph); ok {
			basis = appendExpanded(basis, block, faces)
			continue
		}
		if rank(block.Graph) > maxRank {
			return nil, fmt.Errorf("%w: a block that is not planar has %d independent cycles, and exchange takes at most %d",
				sdk.ErrTooLarge, rank(block.Graph), maxRank)
		}
		nonplanar = append(nonplanar, block)
		bound = max(bound, nonplanarBound(block.Graph))
	}
	// No block need go below the worst so far, and the largest is likely the worst.
	slices.SortStableFunc(nonplanar, func(a, b blocks.Block) int { return rank(b.Graph) - rank(a.Graph) })
	for _, block := range nonplanar {
		// A generator of its own keeps one block's steps from changing the next's.
		own := rand.New(rand.NewPCG(rng.Uint64(), rng.Uint64()))
		cycles, participation := search.Run(block.Graph, bound, effort, own)
		basis = appendExpanded(basis, block, cycles)
		bound = max(bound, participation)
	}
	return basis, nil
}

func appendExpanded(basis graph.Basis, block blocks.Block, cycles graph.Basis) graph.Basis {
	for _, cycle := range cycles {
		basis = append(basis, block.Expand(cycle))
	}
	return basis
}

// rank returns the number of cycles in a basis of a connected graph.
func rank(g *graph.Graph) int { return len(g.Edges) - g.N + 1 }
