package reduce

import (
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/memory"
)

// PrefetchStages is the number of stages of [Reduction.PrefetchSearch] and
// [Reduction.PrefetchTake]. Each stage reads only what the one before has fetched, so a
// caller that takes several games through them together never waits for long. Both
// accept choices that have not been checked yet.
const PrefetchStages = 4

// PrefetchSearch fetches the first levels of a search from root. These are too narrow
// for the search to fetch ahead by itself.
func (r *Reduction) PrefetchSearch(stage int, root graph.VertexID) {
	g := &r.g
	switch {
	case stage == 0:
		memory.PrefetchWhole(r)
	case !g.hasVertex(root, stage > 1):
	case stage == 1:
		g.prefetchVertex(root)
		memory.PrefetchEnd(r.offer.words[:0])
	case stage == 2:
		g.prefetchNeighbours(root)
	case g.vertices[root].degree <= 4:
		for _, arc := range g.arcsAt(root) {
			g.prefetchNeighbours(arc.To)
		}
	}
}

// PrefetchTake fetches what taking the first cycle and removing an edge will change.
func (r *Reduction) PrefetchTake(stage int, removed graph.EdgeID) {
	g := &r.g
	switch {
	case stage == 0:
		memory.PrefetchWhole(r)
	case removed < 0 || int(removed) >= len(g.edges):
	case stage == 1:
		memory.Prefetch(&g.edges[removed])
		memory.PrefetchEnd(r.offer.words[:0])
		memory.PrefetchEnd(r.cycles)
		memory.PrefetchEnd(g.changes)
	case stage == 2:
		g.prefetchVertex(g.edges[removed].U)
		g.prefetchVertex(g.edges[removed].V)
		_, cycle, _ := r.offer.cycle(0)
		for _, e := range cycle {
			memory.Prefetch(&g.edges[e])
		}
	default:
		for _, v := range [2]graph.VertexID{g.edges[removed].U, g.edges[removed].V} {
			if g.vertices[v].degree == 3 { // Case 2 will follow
				for _, arc := range g.arcsAt(v) {
					g.prefetchVertex(arc.To)
					memory.Prefetch(&g.edges[arc.Edge])
				}
				memory.PrefetchEnd(g.edges)
				memory.PrefetchEnd(g.halves)
				memory.PrefetchEnd(g.lowDegree)
			}
		}
	}
}

// hasVertex reports whether v is in range and, if fetched, whether it is still there.
func (g *current) hasVertex(v graph.VertexID, fetched bool) bool {
	return v >= 0 && int(v) < len(g.vertices) && (!fetched || g.vertices[v].degree != gone)
}

// prefetchArcs fetches what a search reads first of v.
func (g *current) prefetchArcs(v graph.VertexID) {
	if g.stride > 0 {
		memory.PrefetchBoth(&g.arcs[int(v)*g.stride], &g.arcs[int(v+1)*g.stride-1])
	} else {
		memory.Prefetch(&g.vertices[v])
	}
}

// prefetchVertex fetches what a change to v reads first.
func (g *current) prefetchVertex(v graph.VertexID) {
	memory.PrefetchBoth(&g.vertices[v], &g.arcs[int(v)*g.stride])
}

func (g *current) prefetchNeighbours(v graph.VertexID) {
	arcs := g.stretchAt(v)
	for _, arc := range arcs[:min(len(arcs), prefetchAhead)] {
		g.prefetchArcs(arc.To)
	}
}
