// Package ordered renumbers a connected graph so that the edges up to any one form a
// connected graph, and edges with near numbers tend to be near each other. A basis of
// the earlier edges then extends to the later ones, one cycle for each chord.
package ordered

import "github.com/cyclebasis/tournament/internal/graph"

// Graph is a renumbered graph, which has no weights.
type Graph struct {
	*graph.Graph
	// Arcs lists the arcs at each vertex, lowest edge first.
	Arcs graph.Adjacency
	// Chords lists the edges that close a cycle with the edges before them. An
	// edge's U is its later end.
	Chords []graph.EdgeID

	original []graph.EdgeID // by edge: its id in the input
}

// New numbers the vertices of a connected graph by maximum cardinality search:
// the next is the one with most edges to those before it, and among equals the
// one that has waited longest. Those edges get the next numbers. This order closes
// holes early, which matters because a cycle around a hole adds load to its rim.
func New(g *graph.Graph) *Graph {
	o := &Graph{Graph: &graph.Graph{Edges: make([]graph.Edge, 0, len(g.Edges))}}
	adjacency := g.Adjacency()
	first := graph.VertexID(0)
	for v := range graph.VertexID(g.N) {
		if len(adjacency.Of(v)) > len(adjacency.Of(first)) {
			first = v
		}
	}
	number := make([]graph.VertexID, g.N)  // the new id plus 1, or 0 until there is one
	links := make([]int, g.N)              // edges to numbered vertices
	waiting := [][]graph.VertexID{{first}} // by links; a vertex stays in its earlier lists
	for most := 0; most >= 0; {
		if len(waiting[most]) == 0 {
			most--
			continue
		}
		v := waiting[most][0]
		waiting[most] = waiting[most][1:]
		if number[v] != 0 {
			continue
		}
		o.N++
		number[v] = graph.VertexID(o.N)
		treeEdge := graph.EdgeID(len(o.Edges))
		for _, arc := range adjacency.Of(v) {
			if number[arc.To] != 0 {
				if e := graph.EdgeID(len(o.Edges)); e != treeEdge {
					o.Chords = append(o.Chords, e)
				}
				o.Edges = append(o.Edges, graph.Edge{U: number[v] - 1, V: number[arc.To] - 1})
				o.original = append(o.original, arc.Edge)
				continue
			}
			links[arc.To]++
			count := links[arc.To]
			if count == len(waiting) {
				waiting = append(waiting, nil)
			}
			waiting[count] = append(waiting[count], arc.To)
			most = max(most, count)
		}
	}
	o.Arcs = o.Adjacency()
	return o
}

// Restore returns a copy of the cycles, in the input's edge ids.
func (o *Graph) Restore(cycles graph.Basis) graph.Basis {
	restored := make(graph.Basis, len(cycles))
	for i, cycle := range cycles {
		restored[i] = make([]graph.EdgeID, len(cycle))
		for j, e := range cycle {
			restored[i][j] = o.original[e]
		}
	}
	return restored
}

// Participation returns the most of the cycles that share one edge.
func (o *Graph) Participation(cycles graph.Basis) int {
	loads, most := make([]int32, len(o.Edges)), int32(0)
	for _, cycle := range cycles {
		for _, e := range cycle {
			loads[e]++
			most = max(most, loads[e])
		}
	}
	return int(most)
}
