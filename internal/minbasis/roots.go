package minbasis

import (
	"math/bits"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// rootOrder ranks the vertices as roots. Any order gives a minimum basis, but a
// root is removed after its search, so it pays to start with those that cut the
// graph apart: hubs, and then breadth-first levels in the order of a bisection.
// That takes a ladder from n² steps to n log n, however far its searches reach.
type rootOrder struct {
	edges    []graph.Edge
	vertices []graph.VertexID // best first
	position []int32          // by vertex: its index in vertices
}

// hubFactor is how many times the mean degree a hub's degree exceeds.
const hubFactor = 8

func newRootOrder(g *graph.Graph, adjacency graph.Adjacency) rootOrder {
	o := rootOrder{g.Edges, make([]graph.VertexID, g.N), make([]int32, g.N)}
	// A counting sort, by falling power of two in the level. Level 0 has them all.
	class := func(level uint32) int { return 32 - bits.TrailingZeros32(level) }
	levels := levels(g, adjacency)
	var start [34]int32
	for _, level := range levels {
		start[class(level)+1]++
	}
	for c := 1; c < len(start); c++ {
		start[c] += start[c-1]
	}
	for v, level := range levels {
		next := &start[class(level)]
		o.vertices[*next], o.position[v] = graph.VertexID(v), *next
		*next++
	}
	return o
}

// levels gives the hubs 0, and the other vertices their breadth-first levels,
// from 1, in the graph without the hubs.
func levels(g *graph.Graph, adjacency graph.Adjacency) []uint32 {
	hubDegree := hubFactor * 2 * len(g.Edges) / g.N
	level := make([]uint32, g.N)
	var queue []graph.VertexID
	reach := func(v graph.VertexID, at uint32) {
		if level[v] == 0 && len(adjacency.Of(v)) <= hubDegree {
			level[v], queue = at, append(queue, v)
		}
	}
	for first := range graph.VertexID(g.N) {
		queue = queue[:0]
		reach(first, 1)
		for i := 0; i < len(queue); i++ {
			for _, arc := range adjacency.Of(queue[i]) {
				reach(arc.To, level[queue[i]]+1)
			}
		}
	}
	return level
}

// covering returns, in order, roots that include an end of every live edge.
func (o rootOrder) covering(live []bool) []graph.VertexID {
	chosen := make([]bool, len(o.vertices)) // by position
	count := 0
	for id, e := range o.edges {
		if !live[id] {
			continue
		}
		if u, v := o.position[e.U], o.position[e.V]; !chosen[u] && !chosen[v] {
			chosen[min(u, v)] = true
			count++
		}
	}
	// A quarter as many more, from the head of the order, cut the graph apart, which
	// shortens the others' searches.
	roots := slices.Clone(o.vertices[:count/4])
	for i := len(roots); i < len(chosen); i++ {
		if chosen[i] {
			roots = append(roots, o.vertices[i])
		}
	}
	return roots
}
