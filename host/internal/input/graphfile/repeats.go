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
	pairs, pairAt := countListings(g)
	if len(pairs) == len(g.Edges) {
		return
	}
	s := tally(g, pairs)
	if rule == "" && !s.symmetric() {
		r.note("repeated edges are read as parallel edges; to merge them, use %s", Options{Repeats: mergeRepeats}.spell(Options{}))
		return
	}
	if rule == "" {
		r.note("every edge is listed in both directions, and is read once; to keep both, use %s", Options{Repeats: keepRepeats}.spell(Options{}))
	}
	keep := make([]bool, len(g.Edges))
	for id, e := range g.Edges {
		p := &pairs[pairAt[id]]
		quota := p.with
		if rule == mergeRepeats {
			quota = 1
		} else if e.U == e.V && !s.oddLoops {
			quota /= 2
		}
		if keep[id] = e == g.Edges[p.first] && p.kept < quota; keep[id] {
			p.kept++
		} else if quota == 1 && g.Weight(graph.EdgeID(id)) != g.Weight(p.first) {
			r.note("some merged edges differ in weight; the first weight is used")
		}
	}
	g.Edges = scan.Filter(g.Edges, keep)
	g.Weights = scan.Filter(g.Weights, keep)
}

// countListings returns the listings of each joined pair, and which of them each
// edge belongs to. Going vertex by vertex lets an array do the work of a map.
func countListings(g *graph.Graph) (pairs []listings, pairAt []int32) {
	pairs, pairAt = make([]listings, 0, len(g.Edges)), make([]int32, len(g.Edges))
	adjacency := g.Adjacency()
	latest := make([]int32, g.N) // for each vertex, 1 + its latest pair
	for u := range graph.VertexID(g.N) {
		before := int32(len(pairs))
		for _, arc := range adjacency.Of(u) {
			if arc.To < u {
				continue
			}
			if latest[arc.To] <= before {
				pairs = append(pairs, listings{first: arc.Edge})
				latest[arc.To] = int32(len(pairs))
			}
			pairAt[arc.Edge] = latest[arc.To] - 1
		}
	}
	for id, e := range g.Edges {
		if p := &pairs[pairAt[id]]; e == g.Edges[p.first] {
			p.with++
		} else {
			p.against++
		}
	}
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
	return tally(g, pairs)
}

func tally(g *graph.Graph, pairs []listings) symmetry {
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
