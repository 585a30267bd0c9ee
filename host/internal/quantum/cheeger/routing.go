package cheeger

import (
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/heap"
)

// Effort of the lower bound. A round takes vertices × edges steps. More rounds take longer
// and give a higher bound; BenchmarkRegularGraphs shows both.
const (
	// MaxRoutingSteps is the largest round that is run. Past it, the lower bound
	// says only that the graph is connected.
	MaxRoutingSteps = 10_000_000
	// Rounds are repeated up to maxRounds, while they fit into repeatSteps.
	maxRounds   = 40
	repeatSteps = 2_000_000
)

// connectedBound is the least constant that a connected graph of n vertices can have.
func connectedBound(n int) Ratio { return Ratio{1, int64(n / 2)} }

// routing sums up some paths in a connected graph, which bound its cuts from below.
//
// Send a path from every vertex to every other, r times over. Then 2r|S|(n-|S|)
// paths cross the cut around S. If no edge carries more than c of them, at least
// 2r|S|(n-|S|)/c edges leave S, and the constant is at least 2r⌈n/2⌉/c. Any paths
// prove a bound; spreading them evenly proves a good one.
type routing struct {
	vertices   int   // n
	rounds     int   // r, which is 0 if there are no paths
	congestion int64 // c
}

// leastEdges returns a lower bound on the edges that leave a set of the given size.
func (r routing) leastEdges(size int) int {
	crossing := 2 * int64(r.rounds) * int64(size) * int64(r.vertices-size)
	return max(1, int((crossing+r.congestion-1)/r.congestion))
}

// constant returns a lower bound on the Cheeger constant.
func (r routing) constant() Ratio {
	bound := ratio(int64(2*r.rounds*((r.vertices+1)/2)), r.congestion)
	if least := connectedBound(r.vertices); bound.Less(least) {
		return least
	}
	return bound
}

// bestRouting returns the routing with the best bound that it finds. It stops if that
// meets a known upper bound.
func bestRouting(g *graph.Graph, upper Ratio) routing {
	best := routing{vertices: g.N, congestion: 1}
	steps := g.N * len(g.Edges)
	if steps > MaxRoutingSteps {
		return best
	}
	r, rounds := newRouter(g), min(max(repeatSteps/steps, 1), maxRounds)
	for round := 1; round <= rounds && best.constant() != upper; round++ {
		for source := range graph.VertexID(g.N) {
			r.route(source)
		}
		if next := (routing{g.N, round, r.most}); best.constant().Less(next.constant()) {
			best = next
		}
	}
	return best
}

// router sends paths along the shortest routes, where a busy edge is long.
type router struct {
	adjacency graph.Adjacency
	paths     []int64 // on each edge
	most      int64

	length   []float64
	distance []float64
	parent   []graph.Arc
	below    []int64 // vertices in each subtree
	settled  []graph.VertexID
	queue    heap.Heap[float64]
}

func newRouter(g *graph.Graph) *router {
	return &router{
		adjacency: g.Adjacency(), paths: make([]int64, len(g.Edges)), length: make([]float64, len(g.Edges)),
		distance: make([]float64, g.N), parent: make([]graph.Arc, g.N), below: make([]int64, g.N),
	}
}

// route adds a path from source to every other vertex.
func (r *router) route(source graph.VertexID) {
	// Without the offset, the first sources would take long detours around edges that
	// carry only a few paths.
	offset := int64(len(r.below))
	for e, paths := range r.paths {
		length := float64(paths+offset) / float64(r.most+offset)
		for range 4 {
			length *= length
		}
		r.length[e] = float64(length) // The conversion keeps the product from fusing with a later sum.
	}
	r.shortestPaths(source)
	for _, v := range slices.Backward(r.settled[1:]) {
		up := r.parent[v]
		r.below[up.To] += r.below[v]
		r.paths[up.Edge] += r.below[v]
		r.most = max(r.most, r.paths[up.Edge])
	}
}

// shortestPaths is Dijkstra's algorithm.
func (r *router) shortestPaths(source graph.VertexID) {
	for v := range r.distance {
		r.distance[v], r.below[v] = math.Inf(1), 1
	}
	r.distance[source], r.settled = 0, r.settled[:0]
	r.queue.Push(heap.Entry[float64]{Vertex: source})
	for len(r.queue) > 0 {
		at := r.queue.Pop()
		if at.Distance > r.distance[at.Vertex] {
			continue
		}
		r.settled = append(r.settled, at.Vertex)
		for _, arc := range r.adjacency.Of(at.Vertex) {
			if distance := at.Distance + r.length[arc.Edge]; distance < r.distance[arc.To] {
				r.distance[arc.To], r.parent[arc.To] = distance, graph.Arc{To: at.Vertex, Edge: arc.Edge}
				r.queue.Push(heap.Entry[float64]{Distance: distance, Vertex: arc.To})
			}
		}
	}
}
