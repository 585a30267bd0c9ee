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

// sampled is how many vertices on each side of a cut are tried for a new edge.
const sampled = 16

// cover adds few edges to a graph so that it meets demands. There are exponentially
// many cuts, so it holds only the demands that a test has found unmet at some time.
type cover struct {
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

func emptyCover(g *graph.Graph, rng *rand.Rand) *cover {
	c := &cover{base: g, neighbours: make([][]graph.VertexID, g.N), maxDegree: math.MaxInt, rng: rng, inside: make([]gf2.Vector, g.N)}
	for _, e := range g.Edges {
		c.link(e)
	}
	return c
}

// newCover starts from the edges that chain the pieces of g together. Without them,
// each piece's part of the operator would be measured by itself.
func newCover(g *graph.Graph, rng *rand.Rand) *cover {
	c := emptyCover(g, rng)
	byDegree := func(u, v graph.VertexID) int { return c.degree(u) - c.degree(v) }
	all := pieces(g)
	for i := 1; i < len(all); i++ {
		c.add(graph.Edge{U: slices.MinFunc(all[i-1], byDegree), V: slices.MinFunc(all[i], byDegree)})
	}
	c.least = len(c.added)
	return c
}

// graph returns the base graph followed by the added edges.
func (c *cover) graph() *graph.Graph {
	return &graph.Graph{N: c.base.N, Names: c.base.Names, Edges: slices.Concat(c.base.Edges, c.added)}
}

// require adds demands, which need not be met yet.
func (c *cover) require(demands []demand) {
	for _, d := range demands {
		i := int32(len(c.demands))
		if i%64 == 0 {
			c.unmet, c.tight = append(c.unmet, 0), append(c.tight, 0)
			for v := range c.inside {
				c.inside[v] = append(c.inside[v], 0)
			}
		}
		for _, v := range d.side {
			c.inside[v].Flip(i)
		}
		crossing := func(edges []graph.Edge) (count int) {
			for _, e := range edges {
				if c.inside[e.U].Has(i) != c.inside[e.V].Has(i) {
					count++
				}
			}
			return count
		}
		lack := d.edges - crossing(c.base.Edges)
		c.least = max(c.least, lack)
		c.demands, c.lack = append(c.demands, d), append(c.lack, 0)
		c.setLack(int(i), lack-crossing(c.added))
	}
}

func (c *cover) setLack(i, lack int) {
	c.lack[i] = lack
	// The top bit of a negative number is 1.
	word, bit := i>>6, i&63
	c.unmet[word] = c.unmet[word]&^(1<<bit) | uint64(-lack)>>63<<bit
	c.tight[word] = c.tight[word]&^(1<<bit) | uint64(^lack)>>63<<bit
}

func (c *cover) degree(v graph.VertexID) int { return len(c.neighbours[v]) }

func (c *cover) link(e graph.Edge) {
	c.neighbours[e.U], c.neighbours[e.V] = append(c.neighbours[e.U], e.V), append(c.neighbours[e.V], e.U)
}

func (c *cover) unlink(e graph.Edge) {
	for _, u := range []graph.VertexID{e.U, e.V} {
		list := c.neighbours[u]
		list[slices.Index(list, e.Other(u))] = list[len(list)-1]
		c.neighbours[u] = list[:len(list)-1]
	}
}

// count adds one copy of an edge to the cuts that it crosses, or takes one away.
func (c *cover) count(e graph.Edge, copies int) {
	for w, word := range c.inside[e.U] {
		for word ^= c.inside[e.V][w]; word != 0; word &= word - 1 {
			i := w*64 + bits.TrailingZeros64(word)
			c.setLack(i, c.lack[i]-copies)
		}
	}
	c.steps += 2 * len(c.demands)
}

func (c *cover) add(e graph.Edge) {
	c.added = append(c.added, graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)})
	c.link(e)
	c.count(e, 1)
}

// remove removes the added edge with an index, and returns it.
func (c *cover) remove(i int) graph.Edge {
	e := c.added[i]
	c.added = slices.Delete(c.added, i, i+1)
	c.unlink(e)
	c.count(e, -1)
	return e
}

// crossed counts the demands of a set that an edge crosses.
func (c *cover) crossed(e graph.Edge, set gf2.Vector) (count int) {
	u, v := c.inside[e.U][:len(set)], c.inside[e.V][:len(set)]
	for w, word := range set {
		count += bits.OnesCount64(word & (u[w] ^ v[w]))
	}
	c.steps += 15 + len(set)
	return count
}

// addBest adds an edge between two lists of vertices, other than the one to avoid if
// there is a choice. It keeps the degrees near the mean, since a vertex's degree sets
// its check's weight. Within that it serves the most unmet demands.
func (c *cover) addBest(from, to []graph.VertexID, avoid graph.Edge) {
	high := (2*(len(c.base.Edges)+len(c.added))+c.base.N-1)/c.base.N + 1
	best, bestExcess, bestServed, bestDegrees := avoid, -1, 0, 0
	for _, u := range from {
		for _, v := range to {
			e := graph.Edge{U: min(u, v), V: max(u, v)}
			if u == v || e == avoid {
				continue
			}
			excess, served, degrees := max(c.degree(u), c.degree(v), high-1), c.crossed(e, c.unmet), c.degree(u)+c.degree(v)
			if bestExcess < 0 || cmp.Or(excess-bestExcess, bestServed-served, degrees-bestDegrees) < 0 {
				best, bestExcess, bestServed, bestDegrees = e, excess, served, degrees
			}
		}
	}
	c.add(best)
}

// sample returns a few of the vertices in random order, which breaks ties at random.
// It reorders its argument.
func (c *cover) sample(vertices []graph.VertexID) []graph.VertexID {
	count := min(len(vertices), sampled)
	for i := range count {
		j := i + c.rng.IntN(len(vertices)-i)
		vertices[i], vertices[j] = vertices[j], vertices[i]
	}
	c.steps += 20 * count
	return vertices[:count]
}

// serveOne adds an edge across a random unmet demand, and reports whether there was one.
// To avoid no edge, pass the zero value, which is a loop.
func (c *cover) serveOne(avoid graph.Edge) bool {
	skip := c.unmet.Weight()
	if skip == 0 {
		return false
	}
	skip = c.rng.IntN(skip)
	for i := range c.unmet.Ones() {
		if skip == 0 {
			d := &c.demands[i]
			if d.rest == nil {
				d.rest = others(c.base.N, d.side)
			}
			c.addBest(c.sample(d.side), c.sample(d.rest), avoid)
			break
		}
		skip--
	}
	return true
}

// meet adds edges until these demands, and all earlier ones, are met.
func (c *cover) meet(demands []demand) {
	c.require(demands)
	for more := true; more; {
		more = c.serveOne(graph.Edge{})
	}
}

// scatter adds random edges between vertices of low degree.
func (c *cover) scatter(edges int) {
	all := others(c.base.N, nil)
	for range edges {
		c.addBest(slices.Clone(c.sample(all)), c.sample(all), graph.Edge{})
	}
}
