package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/heap"
	"github.com/cyclebasis/tournament/internal/ordered"
)

const (
	unreached = math.MaxInt64
	// maxCollected is the most cycles that one search collects for the pool.
	maxCollected = 80
	// To follow all arcs of a hub would take quadratic time. Many cycles serve to fill
	// a slot, but a step may need the one edge in a small window that has room.
	fillArcs = 32
	stepArcs = smallWindow
)

// A visit is what a search knows of one vertex.
type visit struct {
	distance int64
	parent   graph.Arc
	branch   graph.EdgeID // the first edge of its path from the root
	settled  bool
	// Most vertices lie on no cycle that is met, so key and odd are set on demand.
	traced bool
	odd    uint8  // the XOR of the edges' coordinates on its path
	key    uint64 // the XOR of the edges' keys on its path
}

// A closing is an edge outside the tree, with the cycle that it closes.
type closing struct {
	price int64
	key   uint64
	from  graph.VertexID
	arc   graph.Arc
}

// A query asks for a cycle that fits the slot in focus.
type query struct {
	root      graph.VertexID
	along     graph.EdgeID // an edge at the root, which is followed even from a hub
	firstEdge graph.EdgeID // the lowest edge to follow
	below     int64        // the price to beat
	maxArcs   int          // to follow from one vertex
	// slack widens the search by so many eighths of the best price, since a cycle
	// that costs a little too much may be the cheapest a few exchanges later.
	slack int64
}

// A finder finds cheap cycles near a vertex. It grows a tree of cheapest paths
// (Dijkstra) and looks at the cycle that each other edge closes.
type finder struct {
	g      *ordered.Graph
	rng    *rand.Rand
	prices []int64  // by edge; the pool keeps them current
	keys   []uint64 // by edge; random, so that a cycle has a key before it is walked

	visits  []visit
	reached []graph.VertexID
	queue   heap.Heap[int64]
	sampled []graph.Arc
	path    []graph.VertexID

	collected []closing // by the last search: cheap cycles through the root
	scanned   int       // arcs, by the last search
}

func newFinder(g *ordered.Graph, prices []int64, rng *rand.Rand) *finder {
	f := &finder{g: g, rng: rng, prices: prices, keys: make([]uint64, len(g.Edges)), visits: make([]visit, g.N)}
	for e := range f.keys {
		f.keys[e] = rng.Uint64()
	}
	for v := range f.visits {
		f.visits[v].distance = unreached
	}
	return f
}

// find answers a query, among the edges up to the end of w. Unless it
// meets a hub, what it finds costs no more than any fitting cycle through the root:
// such a cycle is a sum of closings that cost no more, and one of those must fit.
func (f *finder) find(q query, w *window) (best closing, found bool) {
	f.restart(q.root)
	f.reach(q.root, graph.Arc{To: f.g.Edges[q.along].Other(q.root), Edge: q.along}, f.prices[q.along])
	limit := q.below + q.below/8*q.slack
	for len(f.queue) > 0 {
		u := f.queue.Pop().Vertex
		from := &f.visits[u]
		if from.settled {
			continue
		}
		if 2*from.distance >= limit {
			break // no cycle under the limit goes this far and back
		}
		from.settled = true
		for _, arc := range f.arcs(u, w, q.firstEdge, q.maxArcs) {
			to, distance := &f.visits[arc.To], from.distance+f.prices[arc.Edge]
			switch {
			case !to.settled:
				if distance < to.distance && 2*distance < limit {
					f.reach(u, arc, distance)
				}
			case arc.Edge != from.parent.Edge && distance+to.distance < limit:
				f.trace(u, w)
				f.trace(arc.To, w)
				c := closing{distance + to.distance, from.key ^ to.key ^ f.keys[arc.Edge], u, arc}
				if c.price < q.below && from.odd^to.odd^w.Coordinate(arc.Edge) == 1 {
					best, found, q.below = c, true, c.price
					limit = q.below + q.below/8*q.slack
				}
				if from.branch != to.branch && len(f.collected) < maxCollected {
					f.collected = append(f.collected, c)
				}
			}
		}
	}
	return best, found
}

// arcs returns those to follow from v. At a hub they are a random run of the arcs
// in the window and the last few before it.
func (f *finder) arcs(v graph.VertexID, w *window, firstEdge graph.EdgeID, most int) []graph.Arc {
	arcs := f.g.Arcs.Of(v)
	before := func(e graph.EdgeID) int {
		return sort.Search(len(arcs), func(i int) bool { return arcs[i].Edge >= e })
	}
	if arcs[len(arcs)-1].Edge >= w.end {
		arcs = arcs[:before(w.end)]
	}
	if firstEdge > 0 {
		arcs = arcs[before(firstEdge):]
	}
	if len(arcs) > most {
		arcs = arcs[max(0, before(w.start)-most):]
		// The run wraps around the end, so that all arcs are equally likely.
		first := f.rng.IntN(len(arcs))
		f.sampled = append(f.sampled[:0], arcs[first:min(first+most, len(arcs))]...)
		f.sampled = append(f.sampled, arcs[:most-len(f.sampled)]...)
		arcs = f.sampled
	}
	f.scanned += len(arcs)
	return arcs
}

// restart forgets the last tree, in time proportional to its size.
func (f *finder) restart(root graph.VertexID) {
	for _, v := range f.reached {
		f.visits[v] = visit{distance: unreached}
	}
	f.visits[root] = visit{parent: graph.Arc{To: root, Edge: -1}, branch: -1, traced: true}
	f.reached = append(f.reached[:0], root)
	f.queue = append(f.queue[:0], heap.Entry[int64]{Vertex: root})
	f.collected, f.scanned = f.collected[:0], 0
}

// reach makes arc, from u, the last of the cheapest known path to its end.
func (f *finder) reach(u graph.VertexID, arc graph.Arc, distance int64) {
	from, to := &f.visits[u], &f.visits[arc.To]
	if to.distance == unreached {
		f.reached = append(f.reached, arc.To)
	}
	to.distance, to.parent, to.branch = distance, graph.Arc{To: u, Edge: arc.Edge}, from.branch
	if from.branch < 0 {
		to.branch = arc.Edge
	}
	f.queue.Push(heap.Entry[int64]{Distance: distance, Vertex: arc.To})
}

// trace sets key and odd on the path to v, which must be settled.
func (f *finder) trace(v graph.VertexID, w *window) {
	for f.path = f.path[:0]; !f.visits[v].traced; v = f.visits[v].parent.To {
		f.path = append(f.path, v)
	}
	for _, v := range slices.Backward(f.path) {
		to := &f.visits[v]
		from, e := &f.visits[to.parent.To], to.parent.Edge
		to.key, to.odd, to.traced = from.key^f.keys[e], from.odd^w.Coordinate(e), true
	}
}

// cycle returns the edges of c's cycle in walking order.
func (f *finder) cycle(c closing) []graph.EdgeID {
	// Prices are positive, so the farther end is never the common ancestor.
	top, other, length := c.from, c.arc.To, 1
	for ; top != other; length++ {
		if f.visits[top].distance < f.visits[other].distance {
			top, other = other, top
		}
		top = f.visits[top].parent.To
	}
	edges := f.climb(make([]graph.EdgeID, 0, length), c.from, top)
	slices.Reverse(edges)
	return f.climb(append(edges, c.arc.Edge), c.arc.To, top)
}

// climb appends the tree's edges from v up to its ancestor top.
func (f *finder) climb(edges []graph.EdgeID, v, top graph.VertexID) []graph.EdgeID {
	for ; v != top; v = f.visits[v].parent.To {
		edges = append(edges, f.visits[v].parent.Edge)
	}
	return edges
}
