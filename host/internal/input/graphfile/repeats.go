package graphfile

import (
	"cmp"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// The values of [Options.Repeats].
const (
	mergeRepeats = "merge"
	keepRepeats  = "keep"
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
	rule := cmp.Or(r.Repeats, declared)
	if rule == keepRepeats {
		return
	}
	pairs, pairAt := countListings(g)
	if len(pairs) == len(g.Edges) {
		return
	}
	bothWays, loopsTwice := listedBothWays(g, pairs)
	if rule == "" && !bothWays {
		r.note("repeated edges are read as parallel edges; to merge them, use %s", setting("repeats", mergeRepeats))
		return
	}
	if rule == "" {
		r.note("every edge is listed in both directions, and is read once; to keep both, use %s", setting("repeats", keepRepeats))
	}
	keep := make([]bool, len(g.Edges))
	for id, e := range g.Edges {
		p := &pairs[pairAt[id]]
		quota := p.with
		if rule == mergeRepeats {
			quota = 1
		} else if e.U == e.V && loopsTwice {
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

// listedBothWays reports whether every edge is matched by its reverse. A loop is
// its own reverse, and such files list their loops either all once or all twice.
func listedBothWays(g *graph.Graph, pairs []listings) (bothWays, loopsTwice bool) {
	loopsTwice = true
	for _, p := range pairs {
		switch e := g.Edges[p.first]; {
		case e.U == e.V:
			loopsTwice = loopsTwice && p.with%2 == 0
		case p.with != p.against:
			return false, false
		default:
			bothWays = true
		}
	}
	return bothWays, loopsTwice
}
