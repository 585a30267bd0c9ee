package cheeger

import (
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Effort of the lower bound. A round takes vertices × edges steps.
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

// routingBound returns a lower bound on the constant of a connected graph.
//
// Send a path from every vertex to every other, r times over. Then 2r|S|(n-|S|)
// paths cross the cut around S. If no edge carries more than c of them, at least
// 2r|S|(n-|S|)/c edges leave S, and the constant is at least 2r⌈n/2⌉/c. Any paths
// prove a bound; spreading them evenly proves a good one.
func routingBound(g *graph.Graph, upper Ratio) Ratio {
	best := connectedBound(g.N)
	steps := g.N * len(g.Edges)
	if steps > MaxRoutingSteps {
		return best
	}
	r := newRouter(g)
	for round := 1; round <= min(max(repeatSteps/steps, 1), maxRounds) && best != upper; round++ {
		for source := range graph.VertexID(g.N) {
			r.route(source)
		}
		if bound := ratio(int64(2*round*((g.N+1)/2)), r.most); best.Less(bound) {
			best = bound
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
	queue    queue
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
		r.length[e] = length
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
	for r.queue.push(visit{0, source}); len(r.queue) > 0; {
		at := r.queue.pop()
		if at.distance > r.distance[at.vertex] {
			continue
		}
		r.settled = append(r.settled, at.vertex)
		for _, arc := range r.adjacency.Of(at.vertex) {
			if distance := at.distance + r.length[arc.Edge]; distance < r.distance[arc.To] {
				r.distance[arc.To], r.parent[arc.To] = distance, graph.Arc{To: at.vertex, Edge: arc.Edge}
				r.queue.push(visit{distance, arc.To})
			}
		}
	}
}

type visit struct {
	distance float64
	vertex   graph.VertexID
}

// queue is a binary heap, nearest first. container/heap would allocate for each visit.
type queue []visit

func (q *queue) push(v visit) {
	*q = append(*q, v)
	heap := *q
	for i := len(heap) - 1; i > 0 && v.distance < heap[(i-1)/2].distance; i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], v
	}
}

func (q *queue) pop() visit {
	heap := *q
	nearest, last := heap[0], len(heap)-1
	heap[0], *q = heap[last], heap[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && heap[child+1].distance < heap[child].distance {
			child++
		}
		if heap[i].distance <= heap[child].distance {
			break
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
	return nearest
}
