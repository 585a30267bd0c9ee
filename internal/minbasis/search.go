package minbasis

import (
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// search grows a tree of shortest paths, just far enough to find the candidates
// through its root that are within a limit on their weight.
type search struct {
	g         *graph.Graph
	adjacency graph.Adjacency
	lightest  float64 // the least weight of an edge
	live      []bool  // by edge; the solver keeps it current

	nodes   []node
	reached int32 // the stamp of a vertex that this run has reached; one more, once scanned
	queue   queue
	root    graph.VertexID

	// closing lists the edges that this run met and left out of its tree.
	closing []graph.EdgeID
	// beyond is the least limit at which any run since restore could find more.
	beyond float64
}

// node is a vertex's place in the tree. Stamps spare each run from clearing them.
type node struct {
	distance float64
	stamp    int32
	up       graph.Arc      // to the parent
	branch   graph.VertexID // the child of the root above it, or the root for itself
	live     graph.VertexID // the nearest vertex at or above it whose up edge is live, or the root
}

// removed is a stamp that every run takes for "scanned already".
const removed = math.MaxInt32

func newSearch(g *graph.Graph, live []bool) *search {
	return &search{
		g:         g,
		adjacency: g.Adjacency(),
		lightest:  slices.Min(g.Weights),
		live:      live,
		nodes:     make([]node, g.N),
	}
}

// remove hides v from later runs, until restore.
func (s *search) remove(v graph.VertexID) { s.nodes[v].stamp = removed }

func (s *search) restore() {
	clear(s.nodes)
	s.reached, s.beyond = 0, math.Inf(1)
}

// run is Dijkstra's search, out to about half the limit.
func (s *search) run(root graph.VertexID, limit float64) {
	s.root, s.closing = root, s.closing[:0]
	s.reached += 2
	s.nodes[root] = node{stamp: s.reached, branch: root, live: root}
	s.queue.reset(root)
	for !s.queue.empty() {
		if v := s.queue.pop(); s.nodes[v].stamp == s.reached {
			s.scan(v, limit)
		}
	}
}

func (s *search) scan(v graph.VertexID, limit float64) {
	from := &s.nodes[v]
	from.stamp++
	for _, arc := range s.adjacency.Of(v) {
		to := &s.nodes[arc.To]
		if to.stamp > s.reached {
			continue
		}
		weight := s.g.Weights[arc.Edge]
		distance := from.distance + weight
		// The far end is no nearer the root than v, which bounds any cycle on this edge.
		if !s.within(distance+from.distance, limit) {
			continue
		}
		if to.stamp == s.reached {
			if distance >= to.distance {
				s.closing = append(s.closing, arc.Edge)
				continue
			}
			s.closing = append(s.closing, to.up.Edge)
		}
		to.distance, to.stamp, to.up = distance, s.reached, graph.Arc{To: v, Edge: arc.Edge}
		to.branch, to.live = from.branch, from.live
		if v == s.root {
			to.branch = arc.To
		}
		if s.live[arc.Edge] {
			to.live = arc.To
		}
		if s.within(2*distance+s.lightest, limit) {
			s.queue.push(entry{distance, arc.To}, weight == s.lightest)
		}
	}
}

// within compares a weight with the limit, and notes the least that was too much.
func (s *search) within(weight, limit float64) bool {
	if weight <= limit {
		return true
	}
	if weight < s.beyond {
		s.beyond = weight
	}
	return false
}

// weigh returns the weight of the cycle that e closes. It reports false if that
// is over the limit, or if the cycle misses the root and so belongs to another.
func (s *search) weigh(e graph.EdgeID, limit float64) (float64, bool) {
	u, v := &s.nodes[s.g.Edges[e].U], &s.nodes[s.g.Edges[e].V]
	weight := u.distance + v.distance + s.g.Weights[e]
	return weight, u.branch != v.branch && s.within(weight, limit)
}

// appendCycle appends the cycle that e closes, in walking order from the root.
func (s *search) appendCycle(edges []graph.EdgeID, e graph.EdgeID) []graph.EdgeID {
	start := len(edges)
	edges = s.appendPath(edges, s.g.Edges[e].U)
	slices.Reverse(edges[start:])
	return s.appendPath(append(edges, e), s.g.Edges[e].V)
}

func (s *search) appendPath(edges []graph.EdgeID, v graph.VertexID) []graph.EdgeID {
	for ; v != s.root; v = s.nodes[v].up.To {
		edges = append(edges, s.nodes[v].up.Edge)
	}
	return edges
}

// appendLive appends e and the live edges of its cycle, without walking the rest.
func (s *search) appendLive(edges []graph.EdgeID, e graph.EdgeID) []graph.EdgeID {
	for _, end := range [...]graph.VertexID{s.g.Edges[e].U, s.g.Edges[e].V} {
		for v := s.nodes[end].live; v != s.root; v = s.nodes[s.nodes[v].up.To].live {
			edges = append(edges, s.nodes[v].up.Edge)
		}
	}
	return append(edges, e)
}
