// Package graph holds the undirected multigraph that every other package
// starts from. A Graph is plain data that nobody changes once it is built, so
// games and goroutines share it freely.
package graph

import (
	"fmt"
	"strconv"
)

// Limits on a graph's size. They keep every id, including those that the
// reduction adds, well inside the 29 bits that the protocol gives it.
const (
	MaxVertices = 50_000_000
	MaxEdges    = 100_000_000
)

// VertexID numbers a vertex, from 0.
type VertexID int32

// EdgeID numbers an edge, from 0.
type EdgeID int32

// Edge joins two vertices. It is a loop if they are the same.
type Edge struct{ U, V VertexID }

// Other returns the end of e that is not v, or v itself for a loop.
func (e Edge) Other(v VertexID) VertexID { return e.U ^ e.V ^ v }

// Graph is an undirected multigraph on the vertices 0 to N-1. An edge's id is
// its index in Edges.
type Graph struct {
	N     int
	Edges []Edge
	// Weights holds a finite weight for each edge, which may be negative. Nil means 1.
	Weights []float64
	// Names holds each vertex's name as the user wrote it. Nil means its id.
	Names []string
}

// Basis lists cycles, each as its edges in walking order.
type Basis = [][]EdgeID

// CycleError names the first cycle that keeps a list from being a basis.
type CycleError struct {
	Index int // in the list, from 0
	Cause string
}

func (e *CycleError) Error() string { return fmt.Sprintf("cycle %d %s", e.Index, e.Cause) }

// Name returns the name of v.
func (g *Graph) Name(v VertexID) string {
	if g.Names == nil {
		return strconv.Itoa(int(v))
	}
	return g.Names[v]
}

// Weight returns the weight of e.
func (g *Graph) Weight(e EdgeID) float64 {
	if g.Weights == nil {
		return 1
	}
	return g.Weights[e]
}

// Rank returns the dimension of the cycle space, m - n + components: the
// number of cycles in every basis.
func (g *Graph) Rank() int {
	forest := NewForest(g.N)
	rank := 0
	for _, e := range g.Edges {
		joined := forest.Join(e.U, e.V)
		if !joined {
			rank++
		}
	}
	return rank
}
