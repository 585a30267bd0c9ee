package surgery

import (
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// An old check commutes with the vertex checks once it gains a path between the two
// vertices of each pair in its matching. Usually the path is an edge that the pair has
// to itself. Rerouting saves qubits: pairs may share edges, and a path may have two.

// routes gives each pair a path, and counts the paths on each edge.
type routes struct {
	paths [][]graph.EdgeID
	uses  []int
}

// route takes for each pair the least used edge between its vertices, or if there is
// none, the least used path of two edges.
func route(g *graph.Graph, pairs []graph.Edge) routes {
	r, adjacency := routes{make([][]graph.EdgeID, len(pairs)), make([]int, len(g.Edges))}, g.Adjacency()
	for i, pair := range pairs {
		for _, arc := range adjacency.Of(pair.U) {
			if arc.To == pair.V {
				r.offer(i, arc.Edge)
			}
		}
		r.use(i)
	}
	// Detours come last, so that they can avoid the edges that other pairs use directly.
	for i, pair := range pairs {
		if r.paths[i] == nil {
			r.offerDetours(i, pair, adjacency)
			r.use(i)
		}
	}
	return r
}

// offerDetours offers pair i each of its paths of two edges.
func (r routes) offerDetours(i int, pair graph.Edge, adjacency graph.Adjacency) {
	for _, first := range adjacency.Of(pair.U) {
		for _, second := range adjacency.Of(first.To) {
			if second.To == pair.V {
				r.offer(i, first.Edge, second.Edge)
			}
		}
	}
}

// offer gives pair i a path, unless it has one that is used no more.
func (r routes) offer(i int, path ...graph.EdgeID) {
	busiest := func(path []graph.EdgeID) int { return max(r.uses[path[0]], r.uses[path[len(path)-1]]) }
	if r.paths[i] == nil || busiest(path) < busiest(r.paths[i]) {
		r.paths[i] = path
	}
}

// use counts pair i's path on its edges.
func (r routes) use(i int) {
	for _, e := range r.paths[i] {
		r.uses[e]++
	}
}

// release lets every edge of a graph that passed be moved or removed. In return,
// each pair must have a path of at most two edges, and no vertex may have more than
// maxDegree. Without that limit the best graph is a star, whose centre's check is as
// heavy as the operator.
func (s *edgeSearch) release(g *graph.Graph, pairs []graph.Edge, maxDegree int) {
	free := emptyEdgeSearch(&graph.Graph{N: g.N, Names: g.Names}, s.rng)
	free.partners = make([][]graph.VertexID, g.N)
	for _, pair := range pairs {
		free.partners[pair.U] = append(free.partners[pair.U], pair.V)
		free.partners[pair.V] = append(free.partners[pair.V], pair.U)
	}
	for _, e := range g.Edges {
		free.add(e)
	}
	free.least, free.maxDegree = g.N-1, maxDegree
	free.require(s.demands)
	*s = *free
}

// nearSteps is about what a call of isNear costs.
const nearSteps = 40

// isNear reports whether a path of at most two edges joins two vertices.
func (s *edgeSearch) isNear(u, v graph.VertexID) bool {
	return slices.ContainsFunc(s.neighbours[u], func(w graph.VertexID) bool {
		return w == v || slices.Contains(s.neighbours[w], v)
	})
}

// farWithout counts the pairs at the ends of an edge that have no short path without it.
func (s *edgeSearch) farWithout(e graph.Edge) (count int) {
	if s.partners == nil {
		return 0
	}
	s.unlink(e)
	for _, u := range []graph.VertexID{e.U, e.V} {
		for _, v := range s.partners[u] {
			// The edge's own pair is counted from one end only.
			if u == e.V && v == e.U {
				continue
			}
			s.steps += nearSteps
			if !s.isNear(u, v) {
				count++
			}
		}
	}
	s.link(e)
	return count
}

// joinFarPair adds an edge that gives some pair a short path, and reports whether a
// pair had none.
func (s *edgeSearch) joinFarPair(avoid graph.Edge) bool {
	start := s.rng.IntN(s.base.N)
	for i := range s.partners {
		u := graph.VertexID((start + i) % s.base.N)
		for _, v := range s.partners[u] {
			s.steps += nearSteps
			if !s.isNear(u, v) {
				s.addBest([]graph.VertexID{u}, s.sample(append([]graph.VertexID{v}, s.neighbours[v]...)), avoid)
				return true
			}
		}
	}
	return false
}
