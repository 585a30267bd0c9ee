package blocks

import "github.com/cyclebasis/tournament/internal/graph"

// partition lists the edges of g that lie on a cycle, block after block, and
// the index at which each block ends.
func partition(g *graph.Graph) (edges []graph.EdgeID, ends []int32) {
	s := search{
		adjacency: g.Adjacency(),
		depth:     make([]int32, g.N),
		path:      make([]visit, 0, g.N),
		open:      make([]graph.EdgeID, 0, len(g.Edges)),
		edges:     make([]graph.EdgeID, 0, len(g.Edges)),
	}
	for v := range graph.VertexID(g.N) {
		if s.depth[v] != 0 {
			continue
		}
		s.enter(graph.Arc{To: v, Edge: -1})
		for len(s.path) > 0 {
			s.advance()
		}
	}
	for id, e := range g.Edges {
		if e.U == e.V {
			s.emit(graph.EdgeID(id))
		}
	}
	return s.edges, s.ends
}

// search is Hopcroft and Tarjan's depth-first search, with its stack on the heap.
type search struct {
	adjacency graph.Adjacency
	depth     []int32 // from 1; 0 until the vertex is entered
	path      []visit
	open      []graph.EdgeID // edges seen and not yet given to a block
	edges     []graph.EdgeID
	ends      []int32
}

// visit is a vertex on the search's current path.
type visit struct {
	via  graph.Arc
	next int32 // the first arc not yet followed
	low  int32 // the least depth that an edge from its subtree reaches
	open int32 // where via.Edge stands among the open edges
}

func (s *search) enter(via graph.Arc) {
	depth := int32(len(s.path) + 1)
	s.depth[via.To] = depth
	s.path = append(s.path, visit{via: via, low: depth, open: int32(len(s.open))})
}

// advance enters the next child of the deepest vertex, or else leaves it.
func (s *search) advance() {
	top := &s.path[len(s.path)-1]
	for _, arc := range s.adjacency.Of(top.via.To)[top.next:] {
		top.next++
		switch depth := s.depth[arc.To]; {
		case depth == 0:
			s.enter(arc)
			s.open = append(s.open, arc.Edge)
			return
		case int(depth) < len(s.path) && arc.Edge != top.via.Edge:
			top.low = min(top.low, depth)
			s.open = append(s.open, arc.Edge)
		}
	}
	s.leave()
}

func (s *search) leave() {
	parentDepth := len(s.path) - 1
	child := s.path[parentDepth]
	s.path = s.path[:parentDepth]
	if parentDepth == 0 {
		return
	}
	if int(child.low) < parentDepth {
		parent := &s.path[parentDepth-1]
		parent.low = min(parent.low, child.low)
		return
	}
	if block := s.open[child.open:]; len(block) > 1 { // one edge alone is a bridge
		s.emit(block...)
	}
	s.open = s.open[:child.open]
}

func (s *search) emit(block ...graph.EdgeID) {
	s.edges = append(s.edges, block...)
	s.ends = append(s.ends, int32(len(s.edges)))
}
