package exchange

import "github.com/cyclebasis/tournament/internal/graph"

// nonplanarBound returns a participation that no basis of g can beat, in linear
// time. The graph must be connected and not planar, with no loop. The bound is 3
// (Mac Lane), or more if the edges lack room for even the shortest cycles.
func nonplanarBound(g *graph.Graph) int {
	adjacency := g.Adjacency()
	length := rank(g) * girthBound(g, adjacency)
	bound := 3
	for room(g, adjacency, bound) < length {
		bound++
	}
	return bound
}

// room returns the greatest total length of a basis with the given
// participation. A cycle's length is its number of vertices, and it takes two
// edges at each.
func room(g *graph.Graph, adjacency graph.Adjacency, participation int) int {
	total := 0
	for v := range graph.VertexID(g.N) {
		total += len(adjacency.Of(v)) * participation / 2
	}
	return total
}

// girthBound returns a length that no cycle is below: 2 with parallel edges,
// else 4 if g is bipartite, else 3.
func girthBound(g *graph.Graph, adjacency graph.Adjacency) int {
	girth := 4
	side := make([]int8, g.N)    // 1 or -1 once reached
	lastFrom := make([]int, g.N) // the turn on which an arc last led here
	side[0] = 1
	queue := []graph.VertexID{0}
	for turn := 1; turn <= len(queue); turn++ {
		v := queue[turn-1]
		for _, arc := range adjacency.Of(v) {
			if lastFrom[arc.To] == turn {
				return 2
			}
			lastFrom[arc.To] = turn
			switch side[arc.To] {
			case 0:
				side[arc.To] = -side[v]
				queue = append(queue, arc.To)
			case side[v]:
				girth = 3
			}
		}
	}
	return girth
}
