package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/heap"
)

const (
	unreached = math.MaxInt64
	// harvest is the most cycles that one scout brings back for the pool.
	harvest = 80
)

// A visit is what a scout knows of one vertex.
type visit struct {
	distance int64
	key      uint64 // the XOR of the edge keys on its path from the root
	parent   graph.Arc
	branch   graph.EdgeID // the first edge of that path
	odd      uint8        // the XOR of the witness on that path
	settled  bool
}

// A closing is an edge outside the tree, with the cycle that it closes.
type closing struct {
	price int64
	key   uint64
	from  graph.VertexID
	arc   graph.Arc
}

// A scout finds cheap cycles near a vertex. It grows a tree of cheapest paths
// (Dijkstra) and looks at the cycle that each other edge closes.
type scout struct {
	adjacency graph.Adjacency
	keys      []uint64 // random, so that a cycle has a key before it is walked
	visits    []visit
	reached   []graph.VertexID
	queue     heap.Heap[int64]
	closings  []closing // the last harvest: cheap cycles through the root
}

func newScout(g *graph.Graph, rng *rand.Rand) *scout {
	s := &scout{adjacency: g.Adjacency(), keys: make([]uint64, len(g.Edges)), visits: make([]visit, g.N)}
	for e := range s.keys {
		s.keys[e] = rng.Uint64()
	}
	for v := range s.visits {
		s.visits[v].distance = unreached
	}
	return s
}

// explore looks for a cycle that is odd under the witness and costs less than
// known. What it finds costs no more than any odd cycle through root: such a
// cycle is a sum of closings, none dearer than itself, and one must be odd.
func (s *scout) explore(root graph.VertexID, prices []int64, odd []uint8, known int64) (best closing, found bool) {
	s.restart(root)
	limit := withSlack(known)
	for len(s.queue) > 0 {
		u := s.queue.Pop().Vertex
		from := &s.visits[u]
		if from.settled {
			continue
		}
		if 2*from.distance >= limit {
			break // no cycle under the limit goes this far and back
		}
		from.settled = true
		for _, arc := range s.adjacency.Of(u) {
			to, distance := &s.visits[arc.To], from.distance+prices[arc.Edge]
			switch {
			case !to.settled:
				if distance < to.distance && 2*distance < limit {
					s.reach(u, arc, distance, odd[arc.Edge])
				}
			case arc.Edge != from.parent.Edge && distance+to.distance < limit:
				c := closing{distance + to.distance, from.key ^ to.key ^ s.keys[arc.Edge], u, arc}
				if from.odd^to.odd^odd[arc.Edge] == 1 && c.price < known {
					best, found, known = c, true, c.price
					limit = withSlack(known)
				}
				if from.branch != to.branch && len(s.closings) < harvest {
					s.closings = append(s.closings, c)
				}
			}
		}
	}
	return best, found
}

// withSlack widens a price limit, since a cycle that is a little too dear now
// may be the cheapest a few exchanges later.
func withSlack(price int64) int64 { return price + price/8 }

// restart forgets the last tree, in time proportional to its size.
func (s *scout) restart(root graph.VertexID) {
	for _, v := range s.reached {
		s.visits[v] = visit{distance: unreached}
	}
	s.visits[root] = visit{parent: graph.Arc{To: root, Edge: -1}, branch: -1}
	s.reached = append(s.reached[:0], root)
	s.queue = append(s.queue[:0], heap.Entry[int64]{Vertex: root})
	s.closings = s.closings[:0]
}

// reach makes arc, from u, the last of the cheapest known path to its end.
func (s *scout) reach(u graph.VertexID, arc graph.Arc, distance int64, odd uint8) {
	from, to := &s.visits[u], &s.visits[arc.To]
	if to.distance == unreached {
		s.reached = append(s.reached, arc.To)
	}
	to.distance, to.key, to.odd = distance, from.key^s.keys[arc.Edge], from.odd^odd
	to.parent, to.branch = graph.Arc{To: u, Edge: arc.Edge}, from.branch
	if from.branch < 0 {
		to.branch = arc.Edge
	}
	s.queue.Push(heap.Entry[int64]{Distance: distance, Vertex: arc.To})
}

// cycle returns the edges of c's cycle in walking order.
func (s *scout) cycle(c closing) []graph.EdgeID {
	// Prices are positive, so the farther end is never the common ancestor.
	top, other, length := c.from, c.arc.To, 1
	for ; top != other; length++ {
		if s.visits[top].distance < s.visits[other].distance {
			top, other = other, top
		}
		top = s.visits[top].parent.To
	}
	edges := s.climb(make([]graph.EdgeID, 0, length), c.from, top)
	slices.Reverse(edges)
	return s.climb(append(edges, c.arc.Edge), c.arc.To, top)
}

// climb appends the tree's edges from v up to its ancestor top.
func (s *scout) climb(edges []graph.EdgeID, v, top graph.VertexID) []graph.EdgeID {
	for ; v != top; v = s.visits[v].parent.To {
		edges = append(edges, s.visits[v].parent.Edge)
	}
	return edges
}
