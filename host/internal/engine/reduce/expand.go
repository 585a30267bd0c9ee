package reduce

import (
	"iter"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/word"
)

// cycleList holds the basis so far, in edges of the reduced graph: for each
// cycle its length, its first vertex and its edges, end to end.
type cycleList []int32

func (l *cycleList) add(first graph.VertexID, cycle []graph.EdgeID) {
	*l = append(append(*l, int32(len(cycle)), int32(first)), word.Cast[int32](cycle)...)
}

func (l *cycleList) all() iter.Seq2[graph.VertexID, []graph.EdgeID] {
	return func(yield func(graph.VertexID, []graph.EdgeID) bool) {
		for words := *l; len(words) > 0; words = words[2+words[0]:] {
			if !yield(graph.VertexID(words[1]), word.Cast[graph.EdgeID](words[2:][:words[0]])) {
				return
			}
		}
	}
}

// path is the stretch of a layout that an edge stands for.
type path struct {
	offset, length int32
	from, to       graph.VertexID
}

// layout orders the input edges so that every edge's path is one stretch. That
// is possible because paths nest. An edge is newer than its halves, so two
// sweeps over the ids do it, however deep the nesting.
func (g *current) layout() (order []graph.EdgeID, paths []path) {
	const unplaced = -1
	inputs := len(g.edges) - len(g.halves)
	paths = make([]path, len(g.edges))
	for e, edge := range g.edges {
		paths[e] = path{unplaced, 1, edge.U, edge.V}
		if e >= inputs {
			halves := g.halves[e-inputs]
			paths[e].length = paths[halves[0]].length + paths[halves[1]].length
		}
	}
	order = make([]graph.EdgeID, inputs)
	free := int32(0)
	for e := len(paths) - 1; e >= 0; e-- {
		whole := &paths[e]
		if whole.offset == unplaced {
			whole.offset = free
			free += whole.length
		}
		if e < inputs {
			order[whole.offset] = graph.EdgeID(e)
			continue
		}
		halves := g.halves[e-inputs]
		if whole.from != g.edges[e].U {
			halves[0], halves[1] = halves[1], halves[0]
		}
		first, second := &paths[halves[0]], &paths[halves[1]]
		middle := g.edges[halves[0]].Other(whole.from)
		*first = path{whole.offset, first.length, whole.from, middle}
		*second = path{whole.offset + first.length, second.length, middle, whole.to}
	}
	return order, paths
}

// Basis returns the cycles so far, expanded to input edges in walking order.
func (r *Reduction) Basis() graph.Basis {
	order, paths := r.g.layout()
	total := 0
	for _, cycle := range r.cycles.all() {
		for _, e := range cycle {
			total += int(paths[e].length)
		}
	}
	edges := make([]graph.EdgeID, 0, total)
	basis := make(graph.Basis, 0, r.counts[Case2B]+r.counts[Case3])
	for at, cycle := range r.cycles.all() {
		start := len(edges)
		for _, e := range cycle {
			p := paths[e]
			if p.length == 1 {
				edges = append(edges, e)
			} else {
				edges = append(edges, order[p.offset:][:p.length]...)
				if p.from != at {
					slices.Reverse(edges[len(edges)-int(p.length):])
				}
			}
			at = graph.Edge{U: p.from, V: p.to}.Other(at)
		}
		basis = append(basis, slices.Clip(edges[start:]))
	}
	return basis
}
