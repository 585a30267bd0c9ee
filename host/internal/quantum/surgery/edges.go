package surgery

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
)

// A demand asks that some number of edges leave a set of at most half the vertices.
type demand struct {
	side  []graph.VertexID
	edges int
	rest  []graph.VertexID // the other vertices, once they are needed
}

// sampled is how many vertices on each side of a cut are tried for a new edge. More give
// better edges and fewer moves in the same time. BenchmarkManyBlocks shows the edges that result.
const sampled = 16

// edgeSearch adds few edges to a graph so that it meets demands. There are exponentially
// many cuts, so it holds only the demands that a test has found unmet at some time.
type edgeSearch struct {
	base       *graph.Graph
	added      []graph.Edge
	neighbours [][]graph.VertexID
	rng        *rand.Rand
	steps      int

	// After release, each vertex must be within two edges of its partners, and have
	// at most maxDegree.
	partners  [][]graph.VertexID
	maxDegree int

	demands []demand
	lack    []int // the edges that each demand lacks; negative if it has spare ones
	// These are sets of demands. inside[v] holds those whose side has v, so an edge
	// crosses those in the sum of its ends' sets. The tight ones have no spare edge.
	inside       []gf2.Vector
	unmet, tight gf2.Vector
	// least is a lower bound on the edges that must be added.
	least int
}

func emptyEdgeSearch(g *graph.Graph, rng *rand.Rand) *edgeSearch {
	s := &edgeSearch{
		base: g, rng: rng, maxDegree: math.MaxInt,
		neighbours: make([][]graph.VertexID, g.N), inside: make([]gf2.Vector, g.N),
	}
	for _, e := range g.Edges {
		s.link(e)
	}
	return s
}

// newEdgeSearch starts from the edges that chain the pieces of g together. Without them,
// each piece's part of the operator would be measured by itself.
func newEdgeSearch(g *graph.Graph, rng *rand.Rand) *edgeSearch {
	s := emptyEdgeSearch(g, rng)
	byDegree := func(u, v graph.VertexID) int { return s.degree(u) - s.degree(v) }
	all := pieces(g)
	for i := 1; i < len(all); i++ {
		s.add(graph.Edge{U: slices.MinFunc(all[i-1], byDegree), V: slices.MinFunc(all[i], byDegree)})
	}
	s.least = len(s.added)
	return s
}

// graph returns the base graph followed by the added edges.
func (s *edgeSearch) graph() *graph.Graph {
	return &graph.Graph{N: s.base.N, Names: s.base.Names, Edges: slices.Concat(s.base.Edges, s.added)}
}

// require adds demands, which need not be met yet.
func (s *edgeSearch) require(demands []demand) {
	for _, d := range demands {
		i := int32(len(s.demands))
		if i%64 == 0 {
			s.unmet, s.tight = append(s.unmet, 0), append(s.tight, 0)
			for v := range s.inside {
				s.inside[v] = append(s.inside[v], 0)
			}
		}
		for _, v := range d.side {
			s.inside[v].Flip(i)
		}
		crossing := func(edges []graph.Edge) (count int) {
			for _, e := range edges {
				if s.inside[e.U].Has(i) != s.inside[e.V].Has(i) {
					count++
				}
			}
			return count
		}
		lack := d.edges - crossing(s.base.Edges)
		s.least = max(s.least, lack)
		s.demands, s.lack = append(s.demands, d), append(s.lack, 0)
		s.setLack(int(i), lack-crossing(s.added))
	}
}

func (s *edgeSearch) setLack(i, lack int) {
	s.lack[i] = lack
	// The top bit of a negative number is 1.
	word, bit := i>>6, i&63
	s.unmet[word] = s.unmet[word]&^(1<<bit) | uint64(-lack)>>63<<bit
	s.tight[word] = s.tight[word]&^(1<<bit) | uint64(^lack)>>63<<bit
}

func (s *edgeSearch) degree(v graph.VertexID) int { return len(s.neighbours[v]) }

func (s *edgeSearch) link(e graph.Edge) {
	s.neighbours[e.U], s.neighbours[e.V] = append(s.neighbours[e.U], e.V), append(s.neighbours[e.V], e.U)
}

func (s *edgeSearch) unlink(e graph.Edge) {
	for _, u := range []graph.VertexID{e.U, e.V} {
		list := s.neighbours[u]
		list[slices.Index(list, e.Other(u))] = list[len(list)-1]
		s.neighbours[u] = list[:len(list)-1]
	}
}

// count adds one copy of an edge to the cuts that it crosses, or takes one away.
func (s *edgeSearch) count(e graph.Edge, copies int) {
	for w, word := range s.inside[e.U] {
		for word ^= s.inside[e.V][w]; word != 0; word &= word - 1 {
			i := w*64 + bits.TrailingZeros64(word)
			s.setLack(i, s.lack[i]-copies)
		}
	}
	s.steps += 2 * len(s.demands)
}

func (s *edgeSearch) add(e graph.Edge) {
	s.added = append(s.added, graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)})
	s.link(e)
	s.count(e, 1)
}

// remove removes the added edge with an index, and returns it.
func (s *edgeSearch) remove(i int) graph.Edge {
	e := s.added[i]
	s.added = slices.Delete(s.added, i, i+1)
	s.unlink(e)
	s.count(e, -1)
	return e
}

// crossed counts the demands of a set that an edge crosses.
func (s *edgeSearch) crossed(e graph.Edge, set gf2.Vector) (count int) {
	u, v := s.inside[e.U][:len(set)], s.inside[e.V][:len(set)]
	for w, word := range set {
		count += bits.OnesCount64(word & (u[w] ^ v[w]))
	}
	s.steps += 15 + len(set)
	return count
}

// addBest adds an edge between two lists of vertices, other than the one to avoid if
// there is a choice. It keeps the degrees near the mean, since a vertex's degree sets
// its check's weight. Within that it serves the most unmet demands.
func (s *edgeSearch) addBest(from, to []graph.VertexID, avoid graph.Edge) {
	high := (2*(len(s.base.Edges)+len(s.added))+s.base.N-1)/s.base.N + 1
	best, bestExcess, bestServed, bestDegrees := avoid, -1, 0, 0
	for _, u := range from {
		for _, v := range to {
			e := graph.Edge{U: min(u, v), V: max(u, v)}
			if u == v || e == avoid {
				continue
			}
			excess := max(s.degree(u), s.degree(v), high-1)
			served := s.crossed(e, s.unmet)
			degrees := s.degree(u) + s.degree(v)
			if bestExcess < 0 || cmp.Or(excess-bestExcess, bestServed-served, degrees-bestDegrees) < 0 {
				best, bestExcess, bestServed, bestDegrees = e, excess, served, degrees
			}
		}
	}
	s.add(best)
}

// sample returns a few of the vertices in random order, which breaks ties at random.
// It reorders its argument.
func (s *edgeSearch) sample(vertices []graph.VertexID) []graph.VertexID {
	count := min(len(vertices), sampled)
	for i := range count {
		j := i + s.rng.IntN(len(vertices)-i)
		vertices[i], vertices[j] = vertices[j], vertices[i]
	}
	s.steps += 20 * count
	return vertices[:count]
}

// serveOne adds an edge across a random unmet demand, and reports whether there was one.
// To avoid no edge, pass the zero value, which is a loop.
func (s *edgeSearch) serveOne(avoid graph.Edge) bool {
	skip := s.unmet.Weight()
	if skip == 0 {
		return false
	}
	skip = s.rng.IntN(skip)
	for i := range s.unmet.Ones() {
		if skip == 0 {
			d := &s.demands[i]
			if d.rest == nil {
				d.rest = others(s.base.N, d.side)
			}
			s.addBest(s.sample(d.side), s.sample(d.rest), avoid)
			break
		}
		skip--
	}
	return true
}

// meet adds edges until these demands, and all earlier ones, are met.
func (s *edgeSearch) meet(demands []demand) {
	s.require(demands)
	for more := true; more; {
		more = s.serveOne(graph.Edge{})
	}
}

// scatter adds random edges between vertices of low degree.
func (s *edgeSearch) scatter(edges int) {
	all := others(s.base.N, nil)
	for range edges {
		s.addBest(slices.Clone(s.sample(all)), s.sample(all), graph.Edge{})
	}
}
