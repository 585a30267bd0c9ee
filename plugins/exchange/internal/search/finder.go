package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/heap"
	"github.com/cyclebasis/tournament/internal/memory"
	"github.com/cyclebasis/tournament/internal/ordered"
)

const (
	unreached = math.MaxInt64
	// maxCollected is the most cycles that a step's search collects for the pool. A search
	// that fills a slot collects only poolRoom, since the pool would drop any more.
	maxCollected = 80
	// hubSample is the number of arcs that a search follows from a hub, of each of two
	// kinds, since to follow all would take quadratic time. More find cheaper cycles, at a
	// cost that grows with the square of the number (K300 in BenchmarkLarge).
	hubSample = 32
	// pollEvery is the number of vertices between two looks at the context.
	pollEvery = 1024
	// cachedVertices is the size up to which a graph stays in the processor's cache, so that
	// prefetching would only cost time (BenchmarkMedians).
	cachedVertices = 8192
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
	// firstOpening is the lowest edge to follow from a hub because it has room. Such an
	// edge takes no overload back to an earlier window, so firstEdge does not apply.
	firstOpening graph.EdgeID
	collect      int // the most cycles to collect for the pool
	sample       int // arcs of each kind to follow from a hub
	// slack widens the search by so many eighths of the best price, since a cycle
	// that costs a little too much may be the cheapest a few exchanges later.
	slack int64
}

// A finder finds cheap cycles near a vertex. It grows a tree of cheapest paths
// (Dijkstra) and looks at the cycle that each other edge closes.
type finder struct {
	g        *ordered.Graph
	rng      *rand.Rand
	prices   []int64 // by edge; the pool keeps them current
	openings *openings
	keys     []uint64 // by edge; random, so that a cycle has a key before it is walked

	visits  []visit
	reached []graph.VertexID
	queue   heap.Heap[int64]
	sampled []graph.Arc
	path    []graph.VertexID

	// The search in progress lowers its query's price to beat with each find.
	query  query
	window *window
	limit  int64 // the price of the cycles that it looks at
	best   closing

	collected []closing // by the last search: cheap cycles through the root
	scanned   int       // arcs, by the last search
}

func newFinder(g *ordered.Graph, prices []int64, rng *rand.Rand) *finder {
	f := &finder{
		g: g, rng: rng, openings: newOpenings(g), prices: prices,
		keys: make([]uint64, len(g.Edges)), visits: make([]visit, g.N),
	}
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
func (f *finder) find(ctx context.Context, q query, w *window) (best closing, found bool) {
	f.query, f.window = q, w
	f.beat(q.below)
	f.restart(q.root)
	f.reach(q.root, graph.Arc{To: f.g.Edges[q.along].Other(q.root), Edge: q.along}, f.prices[q.along])
	for popped := 1; len(f.queue) > 0; popped++ {
		if popped%pollEvery == 0 && ctx.Err() != nil {
			break
		}
		next := f.queue.Pop()
		if 2*next.Distance >= f.limit {
			break // no cycle under the limit goes this far and back
		}
		f.prefetch()
		if !f.visits[next.Vertex].settled {
			f.settle(next.Vertex)
		}
	}
	return f.best, f.query.below < q.below
}

// prefetch starts to load what the first vertex of the queue will need, and the arcs of the
// two that may follow it.
func (f *finder) prefetch() {
	const mostArcs = 8 // Of a hub's arcs, only a sample will be followed.
	if len(f.visits) <= cachedVertices || len(f.queue) < 3 {
		return
	}
	arcsAt := func(place int) []graph.Arc { return f.g.Arcs.Of(f.queue[place].Vertex) }
	memory.PrefetchBoth(&arcsAt(1)[0], &arcsAt(2)[0])
	first := arcsAt(0)
	for _, arc := range first[:min(len(first), mostArcs)] {
		memory.PrefetchBoth(&f.visits[arc.To], &f.prices[arc.Edge])
	}
}

// beat sets the price that a cycle must be under, and with it the limit of the search.
func (f *finder) beat(price int64) {
	f.query.below, f.limit = price, price+price/8*f.query.slack
}

// settle adds u to the tree, and follows its arcs.
func (f *finder) settle(u graph.VertexID) {
	from := &f.visits[u]
	from.settled = true
	for _, arc := range f.arcs(u) {
		to, distance := &f.visits[arc.To], from.distance+f.prices[arc.Edge]
		switch {
		case !to.settled:
			if distance < to.distance && 2*distance < f.limit {
				f.reach(u, arc, distance)
			}
		case arc.Edge != from.parent.Edge && distance+to.distance < f.limit:
			f.close(u, arc, distance+to.distance)
		}
	}
}

// close looks at the cycle that arc closes between u and another settled vertex.
func (f *finder) close(u graph.VertexID, arc graph.Arc, price int64) {
	f.trace(u)
	f.trace(arc.To)
	from, to := &f.visits[u], &f.visits[arc.To]
	c := closing{price, from.key ^ to.key ^ f.keys[arc.Edge], u, arc}
	if price < f.query.below && from.odd^to.odd^f.window.Coordinate(arc.Edge) == 1 {
		f.best = c
		f.beat(price)
	}
	if from.branch != to.branch && len(f.collected) < f.query.collect {
		f.collected = append(f.collected, c)
	}
}

// arcs returns those to follow from v.
func (f *finder) arcs(v graph.VertexID) []graph.Arc {
	arcs := f.g.Arcs.Of(v)
	if arcs[len(arcs)-1].Edge >= f.window.end {
		arcs = arcs[:countBefore(arcs, f.window.end)]
	}
	if f.query.firstEdge > 0 {
		arcs = arcs[countBefore(arcs, f.query.firstEdge):]
	}
	if len(arcs) > 2*f.query.sample {
		arcs = f.sample(v, arcs)
	}
	f.scanned += len(arcs)
	return arcs
}

// sample returns some of a hub's arcs in the window or just before it, and some of its
// arcs that have room.
func (f *finder) sample(hub graph.VertexID, arcs []graph.Arc) []graph.Arc {
	recent := arcs[max(0, countBefore(arcs, f.window.start)-f.query.sample):]
	f.sampled = f.sampled[:0]
	f.sampleRun(recent, 0)
	f.sampleRun(f.openings.arcs[hub], f.query.firstOpening)
	return f.sampled
}

// sampleRun samples a random run of the arcs, without those before first or past the
// window. The run wraps around the end, so that all arcs are equally likely.
func (f *finder) sampleRun(arcs []graph.Arc, first graph.EdgeID) {
	at := 0
	if len(arcs) > f.query.sample {
		at = f.rng.IntN(len(arcs))
	}
	for range min(f.query.sample, len(arcs)) {
		if e := arcs[at].Edge; first <= e && e < f.window.end {
			f.sampled = append(f.sampled, arcs[at])
		}
		at++
		if at == len(arcs) {
			at = 0
		}
	}
}

// countBefore returns the number of arcs, which are in order of edge, that come before e.
func countBefore(arcs []graph.Arc, e graph.EdgeID) int {
	return sort.Search(len(arcs), func(i int) bool { return arcs[i].Edge >= e })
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
func (f *finder) trace(v graph.VertexID) {
	for f.path = f.path[:0]; !f.visits[v].traced; v = f.visits[v].parent.To {
		f.path = append(f.path, v)
	}
	for _, v := range slices.Backward(f.path) {
		to := &f.visits[v]
		from, e := &f.visits[to.parent.To], to.parent.Edge
		to.key, to.odd, to.traced = from.key^f.keys[e], from.odd^f.window.Coordinate(e), true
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
