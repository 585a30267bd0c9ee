package sdk

import (
	"fmt"
	"slices"
)

// CycleVertices returns the vertices of c in walking order, from its Ancestor.
// c.Edges[i] leaves vertex i.
func (g *Graph) CycleVertices(c Cycle) []VertexID {
	vertices, v := make([]VertexID, len(c.Edges)), c.Ancestor
	for i, e := range c.Edges {
		vertices[i], v = v, g.edges[e].Other(v)
	}
	return vertices
}

// CycleEdges returns the edges of the cycle that visits the vertices in order and
// returns to the first, which may be repeated at the end. One vertex means a loop. Of
// parallel edges it takes the oldest that the cycle has not used.
func (g *Graph) CycleEdges(vertices []VertexID) ([]EdgeID, error) {
	if last := len(vertices) - 1; last > 0 && vertices[0] == vertices[last] {
		vertices = vertices[:last]
	}
	edges, previous := make([]EdgeID, len(vertices)), EdgeID(gone)
	for i, u := range vertices {
		v := vertices[(i+1)%len(vertices)]
		e, found := g.edgeBetween(u, v, previous)
		if !found {
			return nil, fmt.Errorf("the cycle needs an edge from vertex %d to vertex %d, and there is none", u, v)
		}
		edges[i], previous = e, e
	}
	return edges, nil
}

func (g *Graph) edgeBetween(u, v VertexID, except EdgeID) (EdgeID, bool) {
	if !g.HasVertex(u) || !g.HasVertex(v) {
		return 0, false
	}
	if g.Degree(v) < g.Degree(u) {
		u, v = v, u
	}
	for e, other := range g.Incident(u) {
		if other == v && e != except {
			return e, true
		}
	}
	return 0, false
}

// InputEdges returns the input edges that e stands for, in walking order from the
// first of its Ends. An input edge stands for itself. Ends still describes an input
// edge that has been replaced.
func (g *Graph) InputEdges(e EdgeID) []EdgeID {
	inputs := len(g.edges) - len(g.joined)
	path, at := make([]EdgeID, 0, g.Length(e)), g.edges[e].U
	for pending := []EdgeID{e}; len(pending) > 0; {
		e, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if int(e) < inputs {
			path, at = append(path, e), g.edges[e].Other(at)
			continue
		}
		parts := g.joined[int(e)-inputs]
		if at == g.edges[e].U { // the part that comes first goes on top
			slices.Reverse(parts[:])
		}
		pending = append(pending, parts[:]...)
	}
	return path
}
