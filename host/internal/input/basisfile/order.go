package basisfile

import (
	"cmp"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// startOf returns the end of a cycle's first edge from which it leads to the second.
func startOf(g *graph.Graph, cycle []graph.EdgeID) graph.VertexID {
	first, second := g.Edges[cycle[0]], g.Edges[cycle[1%len(cycle)]]
	if first.V != second.U && first.V != second.V {
		return first.V
	}
	return first.U
}

func isWalk(g *graph.Graph, cycle []graph.EdgeID) bool {
	at := startOf(g, cycle)
	for _, id := range cycle {
		e := g.Edges[id]
		if e.U != at && e.V != at {
			return false
		}
		at = e.Other(at)
	}
	return true
}

// inWalkingOrder orders edges into a walk as far as they allow. Any that it cannot
// reach come last, for the referee to object to.
func inWalkingOrder(g *graph.Graph, edges []graph.EdgeID) []graph.EdgeID {
	if len(edges) == 0 || isWalk(g, edges) {
		return edges
	}
	waiting := make(map[graph.VertexID][]int, len(edges))
	for i, id := range slices.Backward(edges) {
		e := g.Edges[id]
		waiting[e.U] = append(waiting[e.U], i)
		waiting[e.V] = append(waiting[e.V], i)
	}
	left := slices.Repeat([]bool{true}, len(edges))
	walk := make([]graph.EdgeID, 0, len(edges))
	for at := g.Edges[edges[0]].U; len(waiting[at]) > 0; {
		last := len(waiting[at]) - 1
		i := waiting[at][last]
		waiting[at] = waiting[at][:last]
		if left[i] {
			left[i], walk, at = false, append(walk, edges[i]), g.Edges[edges[i]].Other(at)
		}
	}
	for i, id := range edges {
		if left[i] {
			walk = append(walk, id)
		}
	}
	return walk
}

// link is an edge between two of a list of vertices, given by their places in it.
type link struct {
	a, b   graph.VertexID
	weight float64
}

// arrange orders vertices into the one cycle through them that has no shortcut, or
// returns nil. Older NetworkX lists the cycles of a minimum basis out of order, and
// those have none: no chord is lighter than the way round.
func (t *tracer) arrange(vertices []graph.VertexID) []graph.VertexID {
	links := t.linksAmong(vertices)
	if len(vertices) < 4 || len(links) < len(vertices) {
		return nil
	}
	// Such a chord is heavier than each edge that it spans, so the lightest spanning
	// tree is the cycle less one edge.
	slices.SortStableFunc(links, func(p, q link) int { return cmp.Compare(p.weight, q.weight) })
	ring := &graph.Graph{N: len(vertices)}
	forest, degree := graph.NewForest(ring.N), make([]int, ring.N)
	var cycle []graph.EdgeID
	var chords []link
	for _, l := range links {
		closes := len(cycle) == ring.N-1
		fits := degree[l.a] < 2 && degree[l.b] < 2
		if fits {
			joined := forest.Join(l.a, l.b)
			fits = joined || closes
		}
		if !fits {
			chords = append(chords, l)
			continue
		}
		degree[l.a]++
		degree[l.b]++
		cycle = append(cycle, graph.EdgeID(len(cycle)))
		ring.Edges, ring.Weights = append(ring.Edges, graph.Edge{U: l.a, V: l.b}), append(ring.Weights, l.weight)
	}
	if len(cycle) < ring.N {
		return nil
	}
	cycle = inWalkingOrder(ring, cycle)
	ordered, distance := make([]graph.VertexID, 0, ring.N), make([]float64, ring.N)
	at, total := startOf(ring, cycle), 0.0
	for _, e := range cycle {
		ordered, distance[at] = append(ordered, vertices[at]), total
		at, total = ring.Edges[e].Other(at), total+ring.Weights[e]
	}
	for _, chord := range chords {
		const rounding = 1e-9
		if way := math.Abs(distance[chord.a] - distance[chord.b]); chord.weight < min(way, total-way)*(1-rounding) {
			return nil
		}
	}
	return ordered
}

// linksAmong returns a link for each two vertices that are joined, or nil if a
// vertex is listed twice.
func (t *tracer) linksAmong(vertices []graph.VertexID) []link {
	place := make(map[graph.VertexID]graph.VertexID, len(vertices))
	for i, v := range vertices {
		place[v] = graph.VertexID(i)
	}
	if len(place) < len(vertices) {
		return nil
	}
	var links []link
	for _, u := range vertices {
		for _, v := range t.possibleNeighbours(u, vertices) {
			if b, ok := place[v]; ok && place[u] < b && t.between(u, v) != nil {
				links = append(links, link{place[u], b, t.g.Weight(t.between(u, v)[0])})
			}
		}
	}
	return links
}

// possibleNeighbours returns the neighbours of u, or the given vertices if those are fewer. That
// keeps a hub from costing its degree in every cycle.
func (t *tracer) possibleNeighbours(u graph.VertexID, vertices []graph.VertexID) (neighbours []graph.VertexID) {
	arcs := t.adjacency().Of(u)
	if len(arcs) > len(vertices) {
		return vertices
	}
	for _, arc := range arcs {
		if t.between(u, arc.To)[0] == arc.Edge {
			neighbours = append(neighbours, arc.To)
		}
	}
	return neighbours
}
