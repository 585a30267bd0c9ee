package minbasis

import (
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// search grows a tree of shortest paths, just far enough to find the candidates
// through its root that are within a limit on their size.
type search struct {
	g         *graph.Graph
	adjacency graph.Adjacency
	lightest  size   // of an edge
	live      []bool // by edge; the solver keeps it current

	nodes   []node
	reached int32 // the stamp of a vertex that this run has reached; one more, once scanned
	queue   queue
	root    graph.VertexID

	// closing lists the edges that this run met and left out of its tree.
	closing []graph.EdgeID
	// beyond is the least limit at which any run since restore could find more.
	beyond size
}

// node is a vertex's place in the tree. Stamps spare each run from clearing them.
type node struct {
	distance size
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
		lightest:  size{slices.Min(g.Weights), 1},
		live:      live,
		nodes:     make([]node, g.N),
	}
}

// remove hides v from later runs, until restore.
func (s *search) remove(v graph.VertexID) { s.nodes[v].stamp = removed }

func (s *search) restore() {
	clear(s.nodes)
	s.reached, s.beyond = 0, upTo(math.Inf(1))
}

// run is Dijkstra's search, out to about half the limit.
func (s *search) run(root graph.VertexID, limit size) {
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

func (s *search) scan(v graph.VertexID, limit size) {
	from := &s.nodes[v]
	from.stamp++
	for _, arc := range s.adjacency.Of(v) {
		to := &s.nodes[arc.To]
		if to.stamp > s.reached {
			continue
		}
		edge := size{s.g.Weights[arc.Edge], 1}
		distance := from.distance.plus(edge)
		// The far end is no nearer the root than v, which bounds any cycle on this edge.
		if !s.within(distance.plus(from.distance), limit) {
			continue
		}
		if to.stamp == s.reached {
			if !distance.less(to.distance) {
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
		if s.within(distance.plus(distance).plus(s.lightest), limit) {
			s.queue.push(arc.To, distance, edge == s.lightest)
		}
	}
}

// within compares a size with the limit, and notes the least that was too much.
func (s *search) within(x, limit size) bool {
	if !limit.less(x) {
		return true
	}
	if x.less(s.beyond) {
		s.beyond = x
	}
	return false
}

// measure returns the size of the cycle that e closes. It reports false if that
// is over the limit, or if the cycle misses the root and so belongs to another.
func (s *search) measure(e graph.EdgeID, limit size) (size, bool) {
	u, v := &s.nodes[s.g.Edges[e].U], &s.nodes[s.g.Edges[e].V]
	total := u.distance.plus(v.distance).plus(size{s.g.Weights[e], 1})
	return total, u.branch != v.branch && s.within(total, limit)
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
