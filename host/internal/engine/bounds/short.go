package bounds

import (
	"context"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// The arcs that a search for short cycles may scan in a block. The constant lets
// it finish on all small graphs, and the others keep it linear. More steps take longer
// and give higher bounds on large graphs. BenchmarkLower shows both.
const (
	baseSteps         = 1 << 22
	girthStepsPerEdge = 64
	countStepsPerEdge = 1024
	maxCountSteps     = 1 << 27
)

// byGirth applies the paper's bound: the cycles of a basis hold at least girth ×
// rank edges.
func (b *Bound) byGirth(block *graph.Graph) {
	b.raiseByGirth(block)
	if hasPaths(block) {
		b.raiseByGirth(subdivided(block))
	}
}

// raiseByGirth never computes the girth. It asks only whether the girth is high
// enough to add one to the bound, which the first short cycle refutes.
func (b *Bound) raiseByGirth(g *graph.Graph) {
	s := newCycleCounter(g, baseSteps+girthStepsPerEdge*len(g.Edges))
	capacity, r := newCapacity(g, s.adjacency, nil), int64(rank(g))
	for {
		needed := capacity.at(b.Value)/r + 1
		if _, ok := s.count(int(needed)-1, 0); !ok && (s.steps >= 0 || needed > 4 || !s.simpleAndBipartite()) {
			return
		}
		b.raiseByWeight(capacity, needed*r, "girth at least %d", needed)
	}
}

// byCounting bounds the length of every basis: if at most c of its cycles can have
// k edges or fewer, the other rank - c have more. It counts ever longer cycles, until
// there are enough for a basis or its steps run out.
func (b *Bound) byCounting(ctx context.Context, block *graph.Graph) {
	s := newCycleCounter(block, min(baseSteps+countStepsPerEdge*len(block.Edges), maxCountSteps))
	// A root is left out of later searches, so it pays to begin with the hubs.
	slices.SortStableFunc(s.roots, func(u, v graph.VertexID) int {
		return len(s.adjacency.Of(v)) - len(s.adjacency.Of(u))
	})
	capacity := newCapacity(block, s.adjacency, nil)
	for longest, missing := 2, rank(block); missing > 0 && ctx.Err() == nil; longest += 2 {
		before := s.steps
		counts, ok := s.count(longest, math.MaxInt)
		if !ok {
			return
		}
		length := int64(0)
		missing = rank(block)
		for _, count := range counts {
			missing = max(0, missing-count)
			length += int64(missing)
		}
		b.raiseByWeight(capacity, length, "too few short cycles for a basis under length %d on %d edges",
			length, capacity.edges)
		if 2*(before-s.steps) > s.steps { // the next round would hardly finish
			return
		}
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

// cycleCounter counts Horton's candidates: for each root in turn, the cycles through
// it that one edge closes in a breadth-first tree, in the graph without the earlier
// roots. Every cycle is a sum of candidates that are no longer than itself.
type cycleCounter struct {
	adjacency graph.Adjacency
	roots     []graph.VertexID
	place     []int32 // by vertex: its index in the queue, unseen or earlierRoot
	queue     []queued
	steps     int // left to take
}

const (
	unseen      = math.MaxInt32
	earlierRoot = -1
)

type queued struct {
	vertex graph.VertexID
	depth  int32
	branch int32 // the place of the root's child above it
}

func newCycleCounter(g *graph.Graph, steps int) *cycleCounter {
	s := &cycleCounter{
		adjacency: g.Adjacency(),
		roots:     make([]graph.VertexID, g.N), place: make([]int32, g.N), steps: steps,
	}
	for v := range s.roots {
		s.roots[v] = graph.VertexID(v)
	}
	return s
}

// count returns the number of candidates of each length up to longest. It reports
// false if it meets more than most cycles that short, or runs out of steps.
func (s *cycleCounter) count(longest, most int) (counts []int, ok bool) {
	counts = make([]int, longest+1)
	for v := range s.place {
		s.place[v] = unseen
	}
	for _, root := range s.roots {
		most -= s.countThrough(root, counts, most)
		if most < 0 || s.steps < 0 {
			return nil, false
		}
		for _, q := range s.queue {
			s.place[q.vertex] = unseen
		}
		s.place[root] = earlierRoot
	}
	return counts, true
}

// countThrough adds one root's candidates to counts. It returns how many short cycles it met,
// through the root or not, and stops soon after that number passes most.
func (s *cycleCounter) countThrough(root graph.VertexID, counts []int, most int) (met int) {
	place, longest := s.place, len(counts)-1
	queue := s.queue[:0]
	queue = append(queue, queued{vertex: root})
	place[root] = 0
	for i := int32(0); int(i) < len(queue) && 2*int(queue[i].depth) < longest && met <= most; i++ {
		from := queue[i]
		arcs := s.adjacency.Of(from.vertex)
		s.steps -= len(arcs)
		for _, arc := range arcs {
			switch at := place[arc.To]; {
			case at < i: // the edge was met from its other end, or leads to an earlier root
			case at == unseen:
				if i == 0 {
					from.branch = int32(len(queue))
				}
				place[arc.To] = int32(len(queue))
				queue = append(queue, queued{arc.To, from.depth + 1, from.branch})
			case int(from.depth+queue[at].depth) < longest:
				met++
				if i == 0 || from.branch != queue[at].branch {
					counts[from.depth+queue[at].depth+1]++
				}
			}
		}
	}
	s.queue = queue
	return met
}

// simpleAndBipartite shows a girth of 4 in linear time, where a dense graph has too
// many paths to search. The graph must be connected.
func (s *cycleCounter) simpleAndBipartite() bool {
	side := make([]int8, len(s.place))    // 1 or -1 once reached
	lastFrom := make([]int, len(s.place)) // the turn on which an arc last led here
	side[0] = 1
	queue := []graph.VertexID{0}
	for turn := 1; turn <= len(queue); turn++ {
		v := queue[turn-1]
		for _, arc := range s.adjacency.Of(v) {
			if lastFrom[arc.To] == turn || side[arc.To] == side[v] {
				return false
			}
			lastFrom[arc.To] = turn
			if side[arc.To] == 0 {
				side[arc.To] = -side[v]
				queue = append(queue, arc.To)
			}
		}
	}
	return true
}
