package surgery

import (
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

func degrees(g *graph.Graph) []int {
	degree := make([]int, g.N)
	for _, e := range g.Edges {
		degree[e.U]++
		degree[e.V]++
	}
	return degree
}

// pieces returns the vertices of each connected component.
func pieces(g *graph.Graph) [][]graph.VertexID {
	forest := graph.NewForest(g.N)
	for _, e := range g.Edges {
		forest.Join(e.U, e.V)
	}
	all := make([][]graph.VertexID, g.N)
	for v := range graph.VertexID(g.N) {
		all[forest.Root(v)] = append(all[forest.Root(v)], v)
	}
	return slices.DeleteFunc(all, func(piece []graph.VertexID) bool { return piece == nil })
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

// tree is a breadth-first spanning tree of a connected graph, from vertex 0.
type tree struct {
	graph  *graph.Graph
	order  []graph.VertexID
	place  []int // in order
	parent []graph.Arc
}

func newTree(g *graph.Graph) tree {
	t, adjacency := tree{g, []graph.VertexID{0}, make([]int, g.N), make([]graph.Arc, g.N)}, g.Adjacency()
	t.parent[0].Edge = -1
	for next := 0; next < len(t.order); next++ {
		for _, arc := range adjacency.Of(t.order[next]) {
			if arc.To != 0 && t.place[arc.To] == 0 {
				t.place[arc.To], t.parent[arc.To] = len(t.order), graph.Arc{To: t.order[next], Edge: arc.Edge}
				t.order = append(t.order, arc.To)
			}
		}
	}
	return t
}

// cycles returns the cycle that each other edge closes, in no walking order.
func (t tree) cycles() (cycles [][]graph.EdgeID) {
	for id, e := range t.graph.Edges {
		cycle := []graph.EdgeID{graph.EdgeID(id)}
		if t.parent[e.U].Edge == cycle[0] || t.parent[e.V].Edge == cycle[0] {
			continue
		}
		for u, v := e.U, e.V; u != v; u = t.parent[u].To {
			if t.place[u] < t.place[v] {
				u, v = v, u
			}
			cycle = append(cycle, t.parent[u].Edge)
		}
		cycles = append(cycles, cycle)
	}
	return cycles
}

// pathsToRoot returns the edges of each vertex's path to the root. For an even number of
// vertices, the edges that come an odd number of times join them in pairs.
func (t tree) pathsToRoot(vertices []graph.VertexID) (edges []graph.EdgeID) {
	for _, v := range vertices {
		for ; v != t.order[0]; v = t.parent[v].To {
			edges = append(edges, t.parent[v].Edge)
		}
	}
	return edges
}

// side returns the smaller side of a cut, given the edges that cross it.
func (t tree) side(crosses func(graph.EdgeID) bool) []graph.VertexID {
	inside := make([]bool, t.graph.N)
	var side []graph.VertexID
	for _, v := range t.order[1:] {
		inside[v] = inside[t.parent[v].To] != crosses(t.parent[v].Edge)
		if inside[v] {
			side = append(side, v)
		}
	}
	if 2*len(side) > t.graph.N {
		return others(t.graph.N, side)
	}
	return side
}
