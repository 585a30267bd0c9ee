package graphfile

import (
	"cmp"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// The values of [Options.Repeats], and what a format declares if it lists each edge at both ends.
const (
	bothDirections = "both"
	mergeRepeats   = "merge"
	keepRepeats    = "keep"
)

// listings counts the edges between two vertices.
type listings struct {
	first         graph.EdgeID
	with, against int32 // the direction of the first
	kept          int32
}

// settleRepeats decides which edges that join the same vertices are one edge.
// declared is what the file itself says, if anything.
func (r *reading) settleRepeats(g *graph.Graph, declared string) {
	rule := cmp.Or(r.given.Repeats, declared)
	if rule == keepRepeats && declared != bothDirections {
		return
	}
	switch distinct := countPairs(g); {
	case distinct == len(g.Edges):
		return
	case rule != "":
	case !mayBeSymmetric(g, distinct) || !symmetryOf(g).symmetric():
		r.note("repeated edges are read as parallel edges; to merge them, use %s",
			Options{Repeats: mergeRepeats}.spell(Options{}))
		return
	default:
		r.note("every edge is listed in both directions, and is read once; to keep both, use %s",
			Options{Repeats: keepRepeats}.spell(Options{}))
	}
	r.dropRepeats(g, rule == mergeRepeats)
}

// mayBeSymmetric reports whether there are enough edges to list each distinct pair in both directions.
func mayBeSymmetric(g *graph.Graph, distinct int) bool {
	loops := scan.CountFunc(g.Edges, func(e graph.Edge) bool { return e.U == e.V })
	return len(g.Edges)+loops >= 2*distinct
}

// dropRepeats keeps, between any two vertices, the edges in the direction of the first, or with
// merge only the first.
func (r *reading) dropRepeats(g *graph.Graph, merge bool) {
	pairs, pairAt := countListings(g)
	loopsAreDoubled := !symmetryOfListings(g, pairs).oddLoops
	var kept builder
	for id, e := range g.Edges {
		p, weight := &pairs[pairAt[id]], g.Weight(graph.EdgeID(id))
		quota := p.with
		if merge {
			quota = 1
		} else if e.U == e.V && loopsAreDoubled {
			quota /= 2
		}
		if e == g.Edges[p.first] && p.kept < quota {
			p.kept++
			kept.weightedEdge(e.U, e.V, weight)
		} else if quota == 1 && weight != g.Weight(p.first) {
			r.note("some merged edges differ in weight; the first weight is used")
		}
	}
	if g.Weights != nil && kept.Weights == nil { // the hash of a stored game's graph covers its weights
		kept.Weights = slices.Repeat([]float64{1}, len(kept.Edges))
	}
	g.Edges, g.Weights = kept.Edges, kept.Weights
}

// upwardEdge is an edge as its lower end sees it.
type upwardEdge struct {
	to graph.VertexID
	id graph.EdgeID
}

// eachByLowerEnd visits the edges in the order of their lower ends, and then of their ids. pair
// numbers the distinct pairs of vertices in the order in which they come. Going vertex by vertex
// lets an array do the work of a map.
func eachByLowerEnd(g *graph.Graph, visit func(id graph.EdgeID, pair int32)) {
	next := make([]int32, g.N+1) // where each vertex's next edge goes
	for _, e := range g.Edges {
		next[min(e.U, e.V)+1]++
	}
	for v := range g.N {
		next[v+1] += next[v]
	}
	sorted := make([]upwardEdge, len(g.Edges))
	for id, e := range g.Edges {
		lower := min(e.U, e.V)
		sorted[next[lower]] = upwardEdge{e.Other(lower), graph.EdgeID(id)}
		next[lower]++
	}
	latest := make([]int32, g.N) // for each vertex, 1 + its latest pair
	var start, pairs int32
	for _, end := range next[:g.N] {
		before := pairs
		for _, e := range sorted[start:end] {
			if latest[e.to] <= before {
				pairs++
				latest[e.to] = pairs
			}
			visit(e.id, latest[e.to]-1)
		}
		start = end
	}
}

// countPairs returns the number of distinct pairs of vertices that are joined.
func countPairs(g *graph.Graph) (count int) {
	eachByLowerEnd(g, func(_ graph.EdgeID, pair int32) { count = max(count, int(pair)+1) })
	return count
}

// countListings returns the listings of each joined pair, and which of them each edge belongs to.
func countListings(g *graph.Graph) (pairs []listings, pairAt []int32) {
	pairs, pairAt = make([]listings, 0, len(g.Edges)), make([]int32, len(g.Edges))
	eachByLowerEnd(g, func(id graph.EdgeID, pair int32) {
		pairAt[id] = pair
		switch {
		case int(pair) == len(pairs):
			pairs = append(pairs, listings{first: id, with: 1})
		case g.Edges[id] == g.Edges[pairs[pair].first]:
			pairs[pair].with++
		default:
			pairs[pair].against++
		}
	})
	return pairs, pairAt
}

// symmetry says how a graph's edges are listed, each as an arc from its first end.
type symmetry struct {
	// arcs counts them all, mirrored those that are matched by their reverse, and repeats
	// those that are listed again in the same direction.
	arcs, mirrored, loops, repeats int
	// oddLoops is set if loops cannot each have been listed twice.
	oddLoops  bool
	unmatched graph.Edge
}

func (s symmetry) symmetric() bool { return s.mirrored > 0 && s.mirrored+s.loops == s.arcs }

func symmetryOf(g *graph.Graph) symmetry {
	pairs, _ := countListings(g)
	return symmetryOfListings(g, pairs)
}

func symmetryOfListings(g *graph.Graph, pairs []listings) symmetry {
	s := symmetry{arcs: len(g.Edges)}
	for _, p := range slices.Backward(pairs) {
		s.mirrored += 2 * int(min(p.with, p.against))
		s.repeats += int(max(p.with, p.against)) - 1
		if e := g.Edges[p.first]; e.U == e.V {
			s.loops, s.oddLoops = s.loops+int(p.with), s.oddLoops || p.with%2 == 1
		} else if p.with != p.against {
			s.unmatched = e
		}
	}
	return s
}
