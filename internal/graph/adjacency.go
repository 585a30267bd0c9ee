package graph

// Arc is an edge as seen from one of its ends.
type Arc struct {
	To   VertexID
	Edge EdgeID
}

// Adjacency lists the arcs at every vertex in one flat array.
type Adjacency struct {
	start []int32
	arcs  []Arc
}

// Adjacency returns the arcs at each vertex, in order of edge id. A loop
// appears twice at its vertex.
func (g *Graph) Adjacency() Adjacency {
	// Counting into start[v+2] lets start[v+1] serve as v's write position, and
	// leaves it at the start of v+1.
	start := make([]int32, g.N+2)
	for _, e := range g.Edges {
		start[e.U+2]++
		start[e.V+2]++
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	arcs := make([]Arc, 2*len(g.Edges))
	for id, e := range g.Edges {
		arcs[start[e.U+1]] = Arc{e.V, EdgeID(id)}
		start[e.U+1]++
		arcs[start[e.V+1]] = Arc{e.U, EdgeID(id)}
		start[e.V+1]++
	}
	return Adjacency{start, arcs}
}

// Of returns the arcs at v. The caller must not change them.
func (a Adjacency) Of(v VertexID) []Arc { return a.arcs[a.start[v]:a.start[v+1]] }
