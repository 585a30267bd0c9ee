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
	busiest := func(path []graph.EdgeID) int { return max(r.uses[path[0]], r.uses[path[len(path)-1]]) }
	for length := 1; length <= 2; length++ {
		for i, pair := range pairs {
			if r.paths[i] != nil {
				continue
			}
			offer := func(end graph.VertexID, path ...graph.EdgeID) {
				if end == pair.V && (r.paths[i] == nil || busiest(path) < busiest(r.paths[i])) {
					r.paths[i] = slices.Clone(path)
				}
			}
			for _, first := range adjacency.Of(pair.U) {
				if length == 1 {
					offer(first.To, first.Edge)
					continue
				}
				for _, second := range adjacency.Of(first.To) {
					offer(second.To, first.Edge, second.Edge)
				}
			}
			for _, e := range r.paths[i] {
				r.uses[e]++
			}
		}
	}
	return r
}

// release lets every edge of a graph that passed be moved or removed. In return,
// each pair must have a path of at most two edges, and no vertex may have more than
// maxDegree. Without that limit the best graph is a star, whose centre's check is as
// heavy as the operator.
func (c *cover) release(g *graph.Graph, pairs []graph.Edge, maxDegree int) {
	free := emptyCover(&graph.Graph{N: g.N, Names: g.Names}, c.rng)
	free.partners = make([][]graph.VertexID, g.N)
	for _, pair := range pairs {
		free.partners[pair.U] = append(free.partners[pair.U], pair.V)
		free.partners[pair.V] = append(free.partners[pair.V], pair.U)
	}
	for _, e := range g.Edges {
		free.add(e)
	}
	free.least, free.maxDegree = g.N-1, maxDegree
	free.require(c.demands)
	*c = *free
}

// isNear reports whether a path of at most two edges joins two vertices.
func (c *cover) isNear(u, v graph.VertexID) bool {
	c.steps += 40
	return slices.ContainsFunc(c.neighbours[u], func(w graph.VertexID) bool { return w == v || slices.Contains(c.neighbours[w], v) })
}

// farWithout counts the pairs at the ends of an edge that have no short path without it.
func (c *cover) farWithout(e graph.Edge) (count int) {
	if c.partners == nil {
		return 0
	}
	c.unlink(e)
	for _, u := range []graph.VertexID{e.U, e.V} {
		for _, v := range c.partners[u] {
			// The edge's own pair is counted from one end only.
			if (u != e.V || v != e.U) && !c.isNear(u, v) {
				count++
			}
		}
	}
	c.link(e)
	return count
}

// joinFarPair adds an edge that gives some pair a short path, and reports whether a
// pair had none.
func (c *cover) joinFarPair(avoid graph.Edge) bool {
	start := c.rng.IntN(c.base.N)
	for i := range c.partners {
		u := graph.VertexID((start + i) % c.base.N)
		for _, v := range c.partners[u] {
			if !c.isNear(u, v) {
				c.addBest([]graph.VertexID{u}, c.sample(append([]graph.VertexID{v}, c.neighbours[v]...)), avoid)
				return true
			}
		}
	}
	return false
}
