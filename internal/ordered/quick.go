package ordered

import (
	"context"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

const (
	// latestArcs is the number of arcs that a search follows from one vertex. More give
	// shorter cycles, but put more of them on the same few edges of a hub.
	latestArcs = 6
	// hurriedReach is the number of vertices after which a hurried search keeps to the
	// spanning tree. It is enough to go round a face of a grid, whose cycles in the
	// tree could have a quadratic total length.
	hurriedReach = 32
)

// QuickBasis returns a basis for a solver to start from or fall back on. Each chord
// takes a short cycle through the edges before it, without regard to loads. If ctx
// ends, the remaining chords take cycles that are found faster and overlap more.
func (o *Graph) QuickBasis(ctx context.Context) graph.Basis {
	s := pathSearch{g: o, degree: make([]int32, o.N), visits: make([]visit, o.N)}
	basis := make(graph.Basis, 0, len(o.Chords))
	for id, edge := range o.Edges {
		e := graph.EdgeID(id)
		if len(basis) < len(o.Chords) && e == o.Chords[len(basis)] {
			reach := o.N
			if ctx.Err() != nil {
				reach = hurriedReach
			}
			basis = append(basis, s.close(e, reach))
		}
		s.degree[edge.U]++
		s.degree[edge.V]++
	}
	return basis
}

// A pathSearch grows breadth-first trees from both ends of a chord until they meet.
type pathSearch struct {
	g      *Graph
	degree []int32 // by vertex: its arcs before the chord
	visits []visit
	queue  []graph.VertexID
}

// A visit is a vertex's place in one of the two trees.
type visit struct {
	reached bool
	root    graph.VertexID
	parent  graph.Arc
}

// close returns a cycle whose highest edge is chord.
func (s *pathSearch) close(chord graph.EdgeID, reach int) []graph.EdgeID {
	for _, v := range s.queue {
		s.visits[v].reached = false
	}
	ends := s.g.Edges[chord]
	s.queue = append(s.queue[:0], ends.U, ends.V)
	for _, v := range s.queue {
		s.visits[v] = visit{reached: true, root: v}
	}
	// The latest arcs have the lowest loads, so they are tried first.
	for i := 0; i < min(len(s.queue), reach); i++ {
		arcs := s.arcsAt(s.queue[i])
		if path := s.follow(s.queue[i], arcs[max(0, len(arcs)-latestArcs):]); path != nil {
			return append(path, chord)
		}
	}
	// A vertex's first arc leads towards vertex 0, so now the trees are sure to meet.
	for i := 0; ; i++ {
		if path := s.follow(s.queue[i], s.arcsAt(s.queue[i])[:1]); path != nil {
			return append(path, chord)
		}
	}
}

// arcsAt returns the arcs of v that come before the chord.
func (s *pathSearch) arcsAt(v graph.VertexID) []graph.Arc { return s.g.Arcs.Of(v)[:s.degree[v]] }

// follow adds the ends of some arcs of u to its tree, latest arc first. If one is in the other
// tree, it returns the path between the two roots.
func (s *pathSearch) follow(u graph.VertexID, arcs []graph.Arc) []graph.EdgeID {
	root := s.visits[u].root
	for _, arc := range slices.Backward(arcs) {
		to := &s.visits[arc.To]
		if !to.reached {
			*to = visit{reached: true, root: root, parent: graph.Arc{To: u, Edge: arc.Edge}}
			s.queue = append(s.queue, arc.To)
		} else if to.root != root {
			path := s.climb([]graph.EdgeID{arc.Edge}, u)
			slices.Reverse(path)
			return s.climb(path, arc.To)
		}
	}
	return nil
}

// climb appends the edges from v up to the root of its tree.
func (s *pathSearch) climb(edges []graph.EdgeID, v graph.VertexID) []graph.EdgeID {
	for ; v != s.visits[v].root; v = s.visits[v].parent.To {
		edges = append(edges, s.visits[v].parent.Edge)
	}
	return edges
}
