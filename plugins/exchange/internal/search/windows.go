package search

import (
	"math"

	"github.com/cyclebasis/tournament/internal/graph"
)

// ordered is a graph renumbered so that the edges up to any one form a connected
// graph, and edges with near numbers tend to be near each other.
type ordered struct {
	*graph.Graph
	adjacency graph.Adjacency
	original  []graph.EdgeID // by edge: its id in the input
	// chords lists the edges that close a cycle with the edges before them. An
	// edge's U is its later end.
	chords []graph.EdgeID
}

// order numbers the vertices of a connected graph by maximum cardinality search:
// the next is the one with most edges to those before it, and among equals the
// one that has waited longest. Those edges get the next numbers. This order closes
// holes early, which matters because a cycle around a hole adds load to its rim.
func order(g *graph.Graph) *ordered {
	o := &ordered{Graph: &graph.Graph{Edges: make([]graph.Edge, 0, len(g.Edges))}}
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
					o.chords = append(o.chords, e)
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
	o.adjacency = o.Adjacency()
	return o
}

// restore returns a copy of the cycles, in the input's edge ids.
func (o *ordered) restore(cycles graph.Basis) graph.Basis {
	restored := make(graph.Basis, len(cycles))
	for i, cycle := range cycles {
		restored[i] = make([]graph.EdgeID, len(cycle))
		for j, e := range cycle {
			restored[i][j] = o.original[e]
		}
	}
	return restored
}

// A window is a run of edges, with a slot of the basis for each of its chords. A
// cycle belongs to the window of its highest edge. The cycles of earlier windows
// span all cycles of the earlier edges, so whether a window's own are independent
// depends on their edges in the window alone, and only those edges need labels.
type window struct {
	start, end graph.EdgeID
	firstSlot  int
	chords     []graph.EdgeID
}

// A layout gives the number of slots in the first window, and in each other one.
type layout struct{ first, rest int }

// windows cuts the edges into windows.
func (o *ordered) windows(sizes layout) (windows []window) {
	var w window
	for size := sizes.first; w.firstSlot < len(o.chords); size = sizes.rest {
		next := min(w.firstSlot+size, len(o.chords))
		w.chords, w.end = o.chords[w.firstSlot:next], o.chords[next-1]+1
		windows = append(windows, w)
		w = window{start: w.end, firstSlot: next}
	}
	return windows
}

// widest returns the layout with the largest first window whose labels fit in so
// many bits, where a window of k slots takes k². On a graph without locality, the
// size of the first window matters most. No window is made smaller than smallWindow.
func widest(rank int, bits int64) layout {
	r := int64(rank)
	if r*r <= bits {
		return layout{rank, rank}
	}
	rest := max(smallWindow, min(bits/(2*r), mediumWindow))
	// The square root of an integer this small is rounded the same way everywhere.
	first := int64(math.Sqrt(float64(max(0, bits-rest*r))))
	return layout{int(max(first, rest)), int(rest)}
}
