package surgery

import (
	"context"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// A test looks for demands that a connected graph does not meet. The graph has passed
// only if there are none and the test could tell.
type test func(*graph.Graph) (unmet []demand, passed bool)

// Limits of the search for fewer edges, at an effort of 1. They trade time against edges,
// and BenchmarkManyBlocks shows both.
const (
	// shrinkSteps is most of a second, the test's own steps included.
	shrinkSteps = 3 << 28
	// movesPerPair limits the moves that are spent on one set of demands, for each pair
	// of vertices.
	movesPerPair = 20
)

// fewest takes the search's graph, which has passed the test, and returns the smallest
// that it finds to pass.
func (p *Plan) fewest(ctx context.Context, s *edgeSearch, g *graph.Graph, t test, reroute bool) *graph.Graph {
	g = s.shrink(ctx, g, t, p.Options.effort())
	if !reroute {
		return g
	}
	// An edge costs a qubit and a cycle's check. Rerouting can leave fewer of those
	// checks implied, and is not worth its heavier checks unless the total falls.
	size := func(g *graph.Graph) int {
		return 2*len(g.Edges) - len(p.impliedCycles(g, route(g, p.own.Graph.Edges)))
	}
	// A vertex check may be as heavy as one in g, or as an old check that gains one edge.
	s.release(g, p.own.Graph.Edges, max(slices.Max(degrees(g)), longest(p.code.Checks(p.Type.Opposite()).Rows)))
	if rerouted := s.shrink(ctx, g, t, p.Options.effort()); size(rerouted) < size(g) {
		return rerouted
	}
	return g
}

// shrink looks for one edge fewer than the best graph has, among those that meet the
// known demands. The test then passes that graph or gives more demands, and so on until
// a limit is reached.
func (s *edgeSearch) shrink(ctx context.Context, best *graph.Graph, t test, effort int) *graph.Graph {
	edges, limit := len(s.added), s.steps+effort*shrinkSteps
	moves := effort * movesPerPair * s.base.N * s.base.N / 2
	if s.partners != nil {
		moves *= 20 // every edge may move
	}
	for edges > s.least && ctx.Err() == nil {
		found := s.rearrange(edges-1, moves, limit)
		if !found {
			break
		}
		g := s.graph()
		if all := pieces(g); len(all) > 1 {
			smallest := slices.MinFunc(all, func(a, b []graph.VertexID) int { return len(a) - len(b) })
			s.require([]demand{{side: smallest, edges: 1}})
			continue
		}
		unmet, passed := t(g)
		switch {
		case passed:
			best, edges = g, len(s.added)
		case len(unmet) == 0:
			return best
		}
		s.require(unmet)
	}
	return best
}

// rearrange reports whether it could meet the demands with so many added edges. A move
// adds an edge where one is lacking, and removes the other edge that is least needed.
func (s *edgeSearch) rearrange(edges, moves, maxSteps int) bool {
	var removed graph.Edge
	if len(s.added) > edges {
		removed = s.remove(s.leastNeeded(s.added))
	}
	for ; moves > 0 && s.steps < maxSteps; moves-- {
		wasLacking := s.joinFarPair(removed)
		if !wasLacking {
			wasLacking = s.serveOne(removed)
		}
		if !wasLacking {
			if longest(s.neighbours) <= s.maxDegree {
				return true
			}
			s.scatter(1)
		}
		removed = s.remove(s.leastNeeded(s.added[:max(edges, 1)]))
	}
	return false
}

// leastNeeded returns the index of the edge that the fewest demands and pairs depend on,
// or of one at a vertex with too many. Now and then it returns a random one, so that
// moves do not repeat.
func (s *edgeSearch) leastNeeded(edges []graph.Edge) (best int) {
	if draw := s.rng.IntN(16); draw == 0 {
		return s.rng.IntN(len(edges))
	}
	// An edge crosses many demands but serves few pairs, so a pair counts for more.
	least, pairWeight := math.MaxInt, 1+s.tight.Weight()/4
	for i, e := range edges {
		if max(s.degree(e.U), s.degree(e.V)) > s.maxDegree {
			return i
		}
		need := s.crossed(e, s.tight)
		if need >= least {
			continue
		}
		need += pairWeight * s.farWithout(e)
		if need < least {
			best, least = i, need
		}
	}
	return best
}
