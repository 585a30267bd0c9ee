// Package minbasis finds a cycle basis of least total weight, exactly.
//
// Cycles form a matroid, so it is enough to take them from the lightest up and
// keep each one that the kept ones do not span. Three ideas make that cheap:
//
//   - Only Horton's candidates are tried: two shortest paths from a root, closed
//     by one edge. They come in rounds, each from searches that stop at a limit
//     on the weight, so light cycles need no search of the whole graph.
//   - Every edge has a label, such that a cycle is spanned just when its labels
//     sum to zero. The labels' columns are de Pina's witnesses, and they shrink by
//     one with each cycle kept.
//   - A cycle that is not spanned holds an edge whose label is not zero, so only
//     those edges need a root. The last few long cycles cost a few searches.
//
// Nothing is random or hashed: the only inexact step is adding float64 weights.
package minbasis

import (
	"context"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Find returns a cycle basis of g of least total weight, with each cycle in
// walking order. Among equal weights it prefers short cycles, and the same
// graph always gives the same basis.
//
// Time and memory are near linear where the basis's cycles are local, as in
// ladders and grids. Long cycles cost a search of the graph from each edge that
// they must cross: n^1.5 on a square torus, and n × m at worst. On expanders,
// memory grows with the square of the rank, and time at last with its cube.
func Find(g *graph.Graph) graph.Basis {
	basis, _ := FindUntil(context.Background(), g)
	return basis
}

// FindUntil is [Find], but gives up and reports false soon after ctx ends.
func FindUntil(ctx context.Context, g *graph.Graph) (graph.Basis, bool) {
	basis := make(graph.Basis, 0, g.Rank())
	for _, b := range blocks.Split(withHeadroom(g)) {
		if ctx.Err() != nil {
			break
		}
		if b.Graph.N == 1 {
			basis = append(basis, b.Expand([]graph.EdgeID{0}))
			continue
		}
		newSolver(b.Graph).solve(ctx, func(cycle []graph.EdgeID) {
			basis = append(basis, b.Expand(cycle))
		})
	}
	if ctx.Err() != nil {
		return nil, false
	}
	return basis, true
}

// withHeadroom scales huge weights down by a power of two, so that no sum overflows.
func withHeadroom(g *graph.Graph) *graph.Graph {
	const scale = 0x1p-64
	if len(g.Weights) == 0 || slices.Max(g.Weights) < math.MaxFloat64*scale {
		return g
	}
	weights := make([]float64, len(g.Weights))
	for e, w := range g.Weights {
		weights[e] = w * scale
	}
	return &graph.Graph{N: g.N, Edges: g.Edges, Weights: weights}
}

// solver finds the basis of one block.
type solver struct {
	search  *search
	order   rootOrder
	labels  labels
	missing int    // the number of cycles still to find
	live    []bool // by edge: its label was not zero at the start of the round
	pool    pool
	scratch []graph.EdgeID
}

func newSolver(g *graph.Graph) *solver {
	s := &solver{missing: len(g.Edges) - g.N + 1, live: make([]bool, len(g.Edges))}
	s.search = newSearch(g, s.live)
	s.order = newRootOrder(g, s.search.adjacency)
	// The edges outside any spanning tree would do as coordinates. With shortest
	// paths, few labels stay live once the local cycles are spanned.
	s.search.run(0, upTo(math.Inf(1)))
	s.labels = newSparseLabels(len(g.Edges), s.search.closing).fitted()
	s.pool.maxEdges = 8*len(g.Edges) + 1<<21
	return s
}

// solve passes each cycle of the basis to keep, which must copy it.
func (s *solver) solve(ctx context.Context, keep func([]graph.EdgeID)) {
	var floor size // every cycle smaller than this is spanned
	limit := 4 * typical(s.search.g.Weights)
	growth := 2.0 // of the limit, in a round
	spare := 2    // candidates to gather for each missing cycle
	for s.missing > 0 && ctx.Err() == nil {
		before := s.missing
		s.pool.reset(upTo(limit), min(spare*s.missing+8, s.pool.maxEdges))
		s.gather(ctx, floor)
		s.choose(ctx, keep)
		slow := 2*s.missing > before
		if s.pool.limit != upTo(limit) { // it overflowed, so the same limit has more to give
			floor = s.pool.cut
			if slow { // most candidates stood for the same few cycles
				spare = min(2*spare, s.pool.maxEdges)
			}
			continue
		}
		// Raise the limit faster over gaps in the weights. If it goes too far, the pool
		// overflows, which lowers it again.
		if slow {
			growth *= growth
		} else {
			growth = 2
		}
		floor = s.search.beyond
		limit = max(growth*limit, floor.weight)
	}
}

// typical returns the median of a sample of the weights. A first limit set by
// the least weight would waste many rounds on one stray light edge.
func typical(weights []float64) float64 {
	var sample [31]float64
	for i := range sample {
		sample[i] = weights[i*len(weights)/len(sample)]
	}
	slices.Sort(sample[:])
	return sample[len(sample)/2]
}

// gather fills the pool with the lightest candidates that are not spanned.
func (s *solver) gather(ctx context.Context, floor size) {
	for e := range s.live {
		s.live[e] = !s.labels.isZero(graph.EdgeID(e))
	}
	s.search.restore()
	for _, root := range s.order.covering(s.live) {
		if ctx.Err() != nil {
			return
		}
		if s.pool.limit.less(floor) {
			return // the pool is full of cycles as light as any can be
		}
		s.search.run(root, s.pool.limit)
		for _, e := range s.search.closing {
			measured, ok := s.search.measure(e, s.pool.limit)
			if !ok {
				continue
			}
			s.scratch = s.search.appendLive(s.scratch[:0], e)
			if !s.labels.spans(s.scratch) {
				s.scratch = s.search.appendCycle(s.scratch[:0], e)
				s.pool.add(s.scratch, measured)
			}
		}
		// Every cycle through the root is now a sum of candidates that weigh no
		// more, or of cycles that avoid it. Later searches are smaller without it.
		s.search.remove(root)
	}
}

// choose is the greedy rule, on the pool.
func (s *solver) choose(ctx context.Context, keep func([]graph.EdgeID)) {
	for cycle := range s.pool.lightestFirst() {
		if ctx.Err() != nil {
			return
		}
		if !s.labels.add(cycle) {
			continue
		}
		keep(cycle)
		s.missing--
		if s.missing == 0 {
			return
		}
		s.labels = s.labels.fitted()
	}
}
