package blocks

import "github.com/cyclebasis/tournament/internal/graph"

// contractor builds blocks out of a few arrays that all of them share. The
// arrays are sized once, so that they never move.
type contractor struct {
	input    *graph.Graph
	vertices []vertex
	walked   []bool // by input edge

	edges   []graph.Edge
	weights []float64
	starts  []int32
	paths   []graph.EdgeID
}

// vertex describes an input vertex within the block being built.
type vertex struct {
	degree int32
	edges  graph.EdgeID   // XOR of its edges: at degree 2, one of them gives the other
	number graph.VertexID // its id in the block, plus 1; 0 until it has one
}

func newContractor(g *graph.Graph, edges int) *contractor {
	// At degree 3 or more, a block has fewer than three edges for each cycle.
	contracted := min(edges, 3*g.Rank())
	return &contractor{
		input:    g,
		vertices: make([]vertex, g.N),
		walked:   make([]bool, len(g.Edges)),
		edges:    make([]graph.Edge, 0, contracted),
		weights:  make([]float64, 0, contracted),
		starts:   make([]int32, 1, contracted+1),
		paths:    make([]graph.EdgeID, 0, edges),
	}
}

// contract builds the block with the given input edges, with its graph in out.
func (c *contractor) contract(edges []graph.EdgeID, out *graph.Graph) Block {
	c.countDegrees(edges)
	first := len(c.edges)
	for _, e := range edges {
		switch ends := c.input.Edges[e]; {
		case c.walked[e]:
		case c.vertices[ends.U].degree > 2:
			c.walk(ends.U, e, out)
		case c.vertices[ends.V].degree > 2:
			c.walk(ends.V, e, out)
		}
	}
	if len(c.edges) == first { // a bare cycle
		c.walk(c.input.Edges[edges[0]].U, edges[0], out)
	}
	for _, e := range edges {
		ends := c.input.Edges[e]
		c.vertices[ends.U], c.vertices[ends.V] = vertex{}, vertex{}
	}
	last := len(c.edges)
	out.Edges, out.Weights = c.edges[first:last:last], c.weights[first:last:last]
	return Block{Graph: out, starts: c.starts[first : last+1], paths: c.paths}
}

func (c *contractor) countDegrees(edges []graph.EdgeID) {
	for _, e := range edges {
		u, v := &c.vertices[c.input.Edges[e].U], &c.vertices[c.input.Edges[e].V]
		u.degree++
		v.degree++
		u.edges ^= e
		v.edges ^= e
	}
}

// walk adds one edge for the path that leaves start by e and runs on through
// vertices of degree 2.
func (c *contractor) walk(start graph.VertexID, e graph.EdgeID, out *graph.Graph) {
	at, weight := start, 0.0
	for {
		c.walked[e] = true
		c.paths = append(c.paths, e)
		weight += c.input.Weight(e)
		at = c.input.Edges[e].Other(at)
		if at == start || c.vertices[at].degree > 2 {
			break
		}
		e ^= c.vertices[at].edges
	}
	c.edges = append(c.edges, graph.Edge{U: c.number(start, out), V: c.number(at, out)})
	c.weights = append(c.weights, weight)
	c.starts = append(c.starts, int32(len(c.paths)))
}

// number returns the id of v in out, adding the vertex at first sight.
func (c *contractor) number(v graph.VertexID, out *graph.Graph) graph.VertexID {
	if c.vertices[v].number == 0 {
		out.N++
		c.vertices[v].number = graph.VertexID(out.N)
	}
	return c.vertices[v].number - 1
}
