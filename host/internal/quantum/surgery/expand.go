package surgery

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/internal/graph"
)

// connect chains the pieces of g together at vertices of least degree. Without
// that, each piece's part of the operator would be measured by itself.
func connect(g *graph.Graph) *graph.Graph {
	forest := graph.NewForest(g.N)
	for _, e := range g.Edges {
		forest.Join(e.U, e.V)
	}
	pieces := make([][]graph.VertexID, g.N)
	for v := range graph.VertexID(g.N) {
		pieces[forest.Root(v)] = append(pieces[forest.Root(v)], v)
	}
	pieces = slices.DeleteFunc(pieces, func(piece []graph.VertexID) bool { return piece == nil })
	b := newBuilder(g)
	for i := 1; i < len(pieces); i++ {
		b.join(slices.MinFunc(pieces[i-1], b.byDegree), slices.MinFunc(pieces[i], b.byDegree))
	}
	return b.graph
}

// Effort spent on saving edges, where the Cheeger constant is exact.
const (
	// Up to cheapVertices a constant takes milliseconds, so the best of several
	// attempts is kept.
	cheapVertices = 24
	attempts      = 16
	// maxPruned is the most added edges that are each tried for removal.
	maxPruned = 32
)

// expand adds edges to a connected graph until its Cheeger constant is certified
// to reach the target. They are few, but need not be the fewest.
func expand(g *graph.Graph, target float64) (*graph.Graph, cheeger.Bounds, error) {
	bounds := cheeger.Of(g)
	if bounds.Lower.Float() >= target {
		return g, bounds, nil
	}
	if most := (g.N + 1) / 2; target > float64(most) {
		return nil, bounds, fmt.Errorf("a Cheeger constant of %v is out of reach: the complete graph on the operator's %d qubits has %d",
			target, g.N, most)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	if g.N > cheeger.ExactVertices {
		return expandByBounds(g, bounds, target, rng)
	}
	best := expandExactly(g, target, rng)
	for attempt := 1; attempt < attempts && g.N <= cheapVertices; attempt++ {
		if other := expandExactly(g, target, rng); len(other.Edges) < len(best.Edges) {
			best = other
		}
	}
	return best, cheeger.Of(best), nil
}

// expandExactly mends the sparsest cut until none is below the target, and then
// drops added edges that later ones have made needless.
func expandExactly(g *graph.Graph, target float64, rng *rand.Rand) *graph.Graph {
	b := newBuilder(g)
	for cut := cheeger.SparseCut(g); cut.Ratio().Float() < target; cut = cheeger.SparseCut(b.graph) {
		b.cross(cut, max(1, shortfall(cut, target)/2), rng)
	}
	best := b.graph
	if len(best.Edges)-len(g.Edges) > maxPruned {
		return best
	}
	for e := len(best.Edges) - 1; e >= len(g.Edges); e-- {
		without := &graph.Graph{N: g.N, Names: g.Names, Edges: slices.Concat(best.Edges[:e], best.Edges[e+1:])}
		if cheeger.Of(without).Lower.Float() >= target {
			best = without
		}
	}
	return best
}

// expandByBounds adds edges in batches until the lower bound reaches the target:
// across a sparse cut if one is known, and otherwise between far vertices, which
// shortens the paths that the bound rests on.
func expandByBounds(g *graph.Graph, bounds cheeger.Bounds, target float64, rng *rand.Rand) (*graph.Graph, cheeger.Bounds, error) {
	b, all := newBuilder(g), others(g.N, nil)
	for bounds.Lower.Float() < target {
		// The bound grows about as fast as the edges do, so a quarter of the gap is a
		// step that seldom overshoots.
		m := len(b.graph.Edges)
		batch := max(1, m/100, int(float64(m)*min(target/bounds.Lower.Float()-1, 1)/4))
		if g.N*(m+batch) > cheeger.MaxRoutingSteps {
			return nil, bounds, fmt.Errorf("cannot certify a Cheeger constant of %v: with %d vertices and %d edges it is %v, "+
				"and lower bounds stop at vertices × edges = %d; choose a lighter operator or a lower target",
				target, g.N, m, bounds, cheeger.MaxRoutingSteps)
		}
		cut := cheeger.SparseCut(b.graph)
		across := min(batch, max(0, shortfall(cut, target)))
		b.cross(cut, across, rng)
		for range batch - across {
			b.joinFar(all, all, rng)
		}
		bounds = cheeger.Of(b.graph)
	}
	return b.graph, bounds, nil
}

// shortfall returns the edges that a cut lacks.
func shortfall(cut cheeger.Cut, target float64) int {
	return int(math.Ceil(target*float64(len(cut.Side)))) - cut.Edges
}

// cross adds edges across a cut.
func (b *builder) cross(cut cheeger.Cut, edges int, rng *rand.Rand) {
	rest := others(b.graph.N, cut.Side)
	for range edges {
		b.joinFar(cut.Side, rest, rng)
	}
}

// others returns those of n vertices that are not in side.
func others(n int, side []graph.VertexID) []graph.VertexID {
	inside := make([]bool, n)
	for _, v := range side {
		inside[v] = true
	}
	var rest []graph.VertexID
	for v := range graph.VertexID(n) {
		if !inside[v] {
			rest = append(rest, v)
		}
	}
	return rest
}
