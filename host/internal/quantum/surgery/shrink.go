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

// Limits of the search for fewer edges, at an effort of 1.
const (
	// shrinkSteps is most of a second, the test's own steps included.
	shrinkSteps = 3 << 28
	// movesPerPair limits the moves that are spent on one set of demands, for each pair
	// of vertices.
	movesPerPair = 20
)

// fewest takes the cover's graph, which has passed the test, and returns the smallest
// that it finds to pass.
func (p *Plan) fewest(ctx context.Context, c *cover, g *graph.Graph, t test, reroute bool) *graph.Graph {
	g = c.shrink(ctx, g, t, p.Options.effort())
	if !reroute {
		return g
	}
	// An edge costs a qubit and a cycle's check. Rerouting can leave fewer of those
	// checks implied, and is not worth its heavier checks unless the total falls.
	size := func(g *graph.Graph) int { return 2*len(g.Edges) - len(p.impliedCycles(g, route(g, p.own.Graph.Edges))) }
	// A vertex check may be as heavy as one in g, or as an old check that gains one edge.
	c.release(g, p.own.Graph.Edges, max(slices.Max(degrees(g)), longest(p.code.Checks(p.Type.Opposite()).Rows)))
	if rerouted := c.shrink(ctx, g, t, p.Options.effort()); size(rerouted) < size(g) {
		return rerouted
	}
	return g
}

// shrink looks for one edge fewer than the best graph has, among those that meet the
// known demands. The test then passes that graph or gives more demands, and so on until
// a limit is reached.
func (c *cover) shrink(ctx context.Context, best *graph.Graph, t test, effort int) *graph.Graph {
	edges, limit := len(c.added), c.steps+effort*shrinkSteps
	moves := effort * movesPerPair * c.base.N * c.base.N / 2
	if c.partners != nil {
		moves *= 20 // every edge may move
	}
	for edges > c.least && ctx.Err() == nil && c.rearrange(edges-1, moves, limit) {
		g := c.graph()
		if all := pieces(g); len(all) > 1 {
			smallest := slices.MinFunc(all, func(a, b []graph.VertexID) int { return len(a) - len(b) })
			c.require([]demand{{side: smallest, edges: 1}})
			continue
		}
		unmet, passed := t(g)
		switch {
		case passed:
			best, edges = g, len(c.added)
		case len(unmet) == 0:
			return best
		}
		c.require(unmet)
	}
	return best
}

// rearrange reports whether it could meet the demands with so many added edges. A move
// adds an edge where one is lacking, and removes the other edge that is least needed.
func (c *cover) rearrange(edges, moves, maxSteps int) bool {
	var removed graph.Edge
	if len(c.added) > edges {
		removed = c.remove(c.leastNeeded(c.added))
	}
	for ; moves > 0 && c.steps < maxSteps; moves-- {
		if !c.joinFarPair(removed) && !c.serveOne(removed) {
			if longest(c.neighbours) <= c.maxDegree {
				return true
			}
			c.scatter(1)
		}
		removed = c.remove(c.leastNeeded(c.added[:max(edges, 1)]))
	}
	return false
}

// leastNeeded returns the index of the edge that the fewest demands and pairs depend on,
// or of one at a vertex with too many. Now and then it returns a random one, so that
// moves do not repeat.
func (c *cover) leastNeeded(edges []graph.Edge) (best int) {
	if c.rng.IntN(16) == 0 {
		return c.rng.IntN(len(edges))
	}
	// An edge crosses many demands but serves few pairs, so a pair counts for more.
	least, pairWeight := math.MaxInt, 1+c.tight.Weight()/4
	for i, e := range edges {
		if max(c.degree(e.U), c.degree(e.V)) > c.maxDegree {
			return i
		}
		if need := c.crossed(e, c.tight); need < least {
			if need += pairWeight * c.farWithout(e); need < least {
				best, least = i, need
			}
		}
	}
	return best
}
