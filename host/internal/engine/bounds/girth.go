package bounds

import (
	"fmt"

	"github.com/cyclebasis/tournament/internal/graph"
)

// The steps that the girth bound may take on a block. The first term keeps it
// linear, and the second lets it finish on all small graphs.
const (
	girthStepsPerEdge = 64
	girthSteps        = 1 << 22
)

// byGirth applies the paper's bound: the cycles of a basis hold at least girth ×
// rank edges, so some edge is in girth × rank / m of them.
func (b *Bound) byGirth(block *graph.Graph) {
	b.raiseByGirth(block)
	if hasPaths(block) {
		b.raiseByGirth(subdivided(block))
	}
}

// raiseByGirth never computes the girth. It asks only whether the girth is high
// enough to add one to the bound, which the first short cycle refutes.
func (b *Bound) raiseByGirth(g *graph.Graph) {
	s := girthSearch{
		adjacency: g.Adjacency(),
		depth:     make([]int32, g.N),
		steps:     girthSteps + girthStepsPerEdge*len(g.Edges),
	}
	for {
		needed := b.Value*len(g.Edges)/rank(g) + 1
		if !s.provesGirth(needed) {
			return
		}
		b.raise(b.Value+1, fmt.Sprintf("girth at least %d", needed))
	}
}

// subdivided undoes the contraction of a block.
func subdivided(block *graph.Graph) *graph.Graph {
	g := &graph.Graph{N: block.N}
	for id, e := range block.Edges {
		for range int(block.Weights[id]) - 1 {
			g.Edges = append(g.Edges, graph.Edge{U: e.U, V: graph.VertexID(g.N)})
			e.U = graph.VertexID(g.N)
			g.N++
		}
		g.Edges = append(g.Edges, e)
	}
	return g
}

// girthSearch looks for short cycles, breadth-first.
type girthSearch struct {
	adjacency graph.Adjacency
	depth     []int32 // from 1; 0 where the current search has not been
	queue     []graph.Arc
	steps     int // left to take
}

// provesGirth reports whether it showed, within its steps, that no cycle is
// shorter than girth.
func (s *girthSearch) provesGirth(girth int) bool {
	for root := range graph.VertexID(len(s.depth)) {
		if s.findsCycle(root, girth) || s.steps < 0 {
			return false
		}
	}
	return true
}

// findsCycle finds some cycle shorter than girth if there is one whose least
// vertex is root.
func (s *girthSearch) findsCycle(root graph.VertexID, girth int) bool {
	for _, arc := range s.queue {
		s.depth[arc.To] = 0
	}
	s.queue, s.depth[root] = append(s.queue[:0], graph.Arc{To: root, Edge: -1}), 1
	for i := 0; i < len(s.queue); i++ {
		via := s.queue[i]
		depth := s.depth[via.To]
		// Depths count from 1, so an edge closes a walk of their sum less 1.
		if 2*int(depth)-1 >= girth {
			break
		}
		arcs := s.adjacency.Of(via.To)
		s.steps -= len(arcs)
		for _, arc := range arcs {
			switch {
			case arc.To < root || arc.Edge == via.Edge:
			case s.depth[arc.To] == 0:
				s.queue, s.depth[arc.To] = append(s.queue, arc), depth+1
			case int(depth+s.depth[arc.To])-1 < girth:
				return true
			}
		}
	}
	return false
}
