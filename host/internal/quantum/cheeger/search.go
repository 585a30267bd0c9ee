package cheeger

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Effort of the search for a sparse cut. A pass visits every edge once. More of it takes longer
// and gives a lower upper bound; BenchmarkRegularGraphs shows both.
const (
	searchStarts    = 12
	smoothingPasses = 100
	annealingPasses = 100
	// searchSteps limits the edges visited, so a large graph gets fewer starts.
	searchSteps = 1 << 24
	// startSteps is what a start adds to [Comparison.Steps] for each edge.
	startSteps = 10 * (smoothingPasses + annealingPasses)
)

// searchCuts returns a sparse cut of a connected graph for each of several starts.
// A start orders the vertices so that neighbours are close, takes the sparsest cut
// between the beginning and the end of that order, and refines it.
//
// A cut's sparsity is its edges divided by the share for the size of its set.
func searchCuts(g *graph.Graph, shares []float64) (cuts []Cut) {
	adjacency := g.Adjacency()
	rng := rand.New(rand.NewPCG(1, 1))
	starts := searchSteps / (smoothingPasses + annealingPasses) / len(g.Edges)
	for start := range min(max(starts, 1), searchStarts) {
		order := breadthFirst(adjacency, g.N, graph.VertexID(rng.IntN(g.N)))
		if start%2 == 1 {
			smooth(adjacency, order)
		}
		side := sweep(adjacency, order, shares)
		side.anneal(rng)
		cuts = append(cuts, cutOf(g, func(v graph.VertexID) bool { return side.inside[v] }))
	}
	return cuts
}

func breadthFirst(adjacency graph.Adjacency, n int, root graph.VertexID) []graph.VertexID {
	order, seen := append(make([]graph.VertexID, 0, n), root), make([]bool, n)
	seen[root] = true
	for next := 0; next < len(order); next++ {
		for _, arc := range adjacency.Of(order[next]) {
			if !seen[arc.To] {
				seen[arc.To] = true
				order = append(order, arc.To)
			}
		}
	}
	return order
}

// smooth moves each vertex's place towards the mean of its neighbours', again and
// again. That is power iteration, so the order tends to the Fiedler vector's.
func smooth(adjacency graph.Adjacency, order []graph.VertexID) {
	place := make([]float64, len(order))
	for i, v := range order {
		place[v] = float64(i)
	}
	for range smoothingPasses {
		for v := range place {
			arcs, sum := adjacency.Of(graph.VertexID(v)), place[v]
			for _, arc := range arcs {
				sum += place[arc.To]
			}
			place[v] = sum / float64(len(arcs)+1)
		}
		// Rescaling keeps the differences larger than rounding error.
		least, most := slices.Min(place), slices.Max(place)
		if least == most {
			return
		}
		for v := range place {
			place[v] = (place[v] - least) / (most - least)
		}
	}
	slices.SortStableFunc(order, func(u, v graph.VertexID) int { return cmp.Compare(place[u], place[v]) })
}

// split is a set of vertices that keeps count of the edges that leave it.
type split struct {
	adjacency   graph.Adjacency
	inside      []bool
	size, edges int
	shares      []float64 // what the edges are divided by, for each size
}

// moved returns the size and edges that the set would have if v changed side.
func (s *split) moved(v graph.VertexID) (size, edges int) {
	edges = s.edges
	for _, arc := range s.adjacency.Of(v) {
		if s.inside[arc.To] != s.inside[v] {
			edges--
		} else if arc.To != v {
			edges++
		}
	}
	if s.inside[v] {
		return s.size - 1, edges
	}
	return s.size + 1, edges
}

func (s *split) move(v graph.VertexID) {
	s.size, s.edges = s.moved(v)
	s.inside[v] = !s.inside[v]
}

// sparsity is infinite for the empty set and for the whole graph.
func (s *split) sparsity(size, edges int) float64 {
	return float64(max(edges, 1)) / s.shares[size]
}

// sweep returns the sparsest set among those that order starts with.
func sweep(adjacency graph.Adjacency, order []graph.VertexID, shares []float64) *split {
	s := &split{adjacency: adjacency, inside: make([]bool, len(order)), shares: shares}
	bestSize, bestEdges := 0, 0
	for _, v := range order {
		s.move(v)
		if s.sparsity(s.size, s.edges) < s.sparsity(bestSize, bestEdges) {
			bestSize, bestEdges = s.size, s.edges
		}
	}
	for _, v := range order[bestSize:] {
		s.move(v)
	}
	return s
}

// anneal moves random vertices across, allowing each move to cost a random and
// shrinking share of a few edges, and ends on the best set that it met.
func (s *split) anneal(rng *rand.Rand) {
	n := len(s.inside)
	best := s.sparsity(s.size, s.edges)
	var sinceBest []graph.VertexID
	for pass := annealingPasses; pass > 0; pass-- {
		for range n {
			v := graph.VertexID(rng.IntN(n))
			size, edges := s.moved(v)
			allowed := s.edges + rng.IntN(1+3*pass)/annealingPasses
			if s.sparsity(size, edges) > s.sparsity(s.size, allowed) {
				continue
			}
			s.move(v)
			sinceBest = append(sinceBest, v)
			if sparsity := s.sparsity(size, edges); sparsity < best {
				best, sinceBest = sparsity, sinceBest[:0]
			}
		}
	}
	for _, v := range sinceBest {
		s.move(v)
	}
}
