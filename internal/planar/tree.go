package planar

import (
	"iter"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// tree is a depth-first forest. Tree edges point away from the roots, and back
// edges toward them. A return edge of e is a back edge that is e or starts in
// the subtree that e leads to, and ends nearer the root than e starts.
type tree struct {
	roots  []graph.VertexID
	height []int32        // by vertex: the distance from its root
	parent []graph.EdgeID // by vertex: the tree edge into it
	edges  []edge

	// The edges out of v are sorted[start[v]:start[v+1]].
	start  []int32
	sorted []graph.EdgeID
}

// edge is a directed edge. A loop is left as the zero value.
type edge struct {
	from, to graph.VertexID
	// The two least heights at which return edges end, or else the height of from.
	low, low2 int32
}

func (e edge) isLoop() bool { return e.from == e.to }

// orient searches g, and sorts each vertex's edges from the outermost inward.
func orient(g *graph.Graph) *tree {
	t := &tree{
		height: slices.Repeat([]int32{-1}, g.N),
		parent: slices.Repeat([]graph.EdgeID{none}, g.N),
		edges:  make([]edge, len(g.Edges)),
	}
	adjacency := g.Adjacency()
	next := make([]int32, g.N)
	for v := range graph.VertexID(g.N) {
		if t.height[v] < 0 {
			t.grow(v, adjacency, next)
		}
	}
	t.sortByNesting()
	return t
}

// grow adds the tree of root. next counts the arcs followed at each vertex.
func (t *tree) grow(root graph.VertexID, adjacency graph.Adjacency, next []int32) {
	t.roots = append(t.roots, root)
	t.height[root] = 0
	for v := root; ; {
		arcs := adjacency.Of(v)
		if int(next[v]) == len(arcs) {
			if v == root {
				return
			}
			e := t.edges[t.parent[v]]
			t.lowerParent(e)
			v = e.from
			continue
		}
		arc, h := arcs[next[v]], t.height[v]
		next[v]++
		switch reached := t.height[arc.To]; {
		case reached < 0:
			t.edges[arc.Edge] = edge{v, arc.To, h, h}
			v = arc.To
			t.parent[v], t.height[v] = arc.Edge, h+1
		case reached < h && arc.Edge != t.parent[v]:
			t.edges[arc.Edge] = edge{v, arc.To, reached, h}
			t.lowerParent(t.edges[arc.Edge])
		}
	}
}

// lowerParent passes the low points of e on to the tree edge before it.
func (t *tree) lowerParent(e edge) {
	if t.parent[e.from] == none {
		return
	}
	switch p := &t.edges[t.parent[e.from]]; {
	case e.low < p.low:
		p.low, p.low2 = e.low, min(p.low, e.low2)
	case e.low > p.low:
		p.low2 = min(p.low2, e.low)
	default:
		p.low2 = min(p.low2, e.low2)
	}
}

// nesting ranks the edges out of a vertex. One that returns lower lies further
// out, and of two that return equally low, one with a second return lies inside.
func (t *tree) nesting(e edge) int32 {
	if e.low2 < t.height[e.from] {
		return 2*e.low + 1
	}
	return 2 * e.low
}

// sortByNesting fills start and sorted by a radix sort, to stay linear at any degree.
func (t *tree) sortByNesting() {
	ids := make([]graph.EdgeID, 0, len(t.edges))
	keys := make([]int32, len(t.edges))
	for id, e := range t.edges {
		if !e.isLoop() {
			ids = append(ids, graph.EdgeID(id))
			keys[id] = t.nesting(e)
		}
	}
	ids, _ = countingSort(ids, keys, 2*len(t.height))
	for id, e := range t.edges {
		keys[id] = int32(e.from)
	}
	t.sorted, t.start = countingSort(ids, keys, len(t.height))
}

// countingSort sorts ids stably by keys below limit, and tells where each key starts.
func countingSort(ids []graph.EdgeID, keys []int32, limit int) (sorted []graph.EdgeID, start []int32) {
	start = make([]int32, limit+2)
	for _, e := range ids {
		start[keys[e]+2]++
	}
	for key := 2; key < len(start); key++ {
		start[key] += start[key-1]
	}
	sorted = make([]graph.EdgeID, len(ids))
	for _, e := range ids {
		sorted[start[keys[e]+1]] = e
		start[keys[e]+1]++
	}
	return sorted, start
}

func (t *tree) out(v graph.VertexID) []graph.EdgeID { return t.sorted[t.start[v]:t.start[v+1]] }

func (t *tree) isTreeEdge(e graph.EdgeID) bool { return t.parent[t.edges[e].to] == e }

// step says how a tour passes an edge.
type step int

const (
	descend step = iota // along a tree edge
	ascend              // back over a tree edge, with its subtree done
	back                // past a back edge
)

// tour repeats the search, taking each vertex's edges in their sorted order.
func (t *tree) tour() iter.Seq2[step, graph.EdgeID] {
	return func(yield func(step, graph.EdgeID) bool) {
		next := slices.Clone(t.start)
		for _, v := range t.roots {
			for next[v] < t.start[v+1] || t.parent[v] != none {
				how, e := ascend, t.parent[v]
				if next[v] == t.start[v+1] {
					v = t.edges[e].from
				} else {
					how, e = back, t.sorted[next[v]]
					next[v]++
					if t.isTreeEdge(e) {
						how, v = descend, t.edges[e].to
					}
				}
				if !yield(how, e) {
					return
				}
			}
		}
	}
}
