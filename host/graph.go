package host

import (
	"fmt"
	"math"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Graph is an undirected multigraph whose vertices are numbered from 0. Loops,
// parallel edges and several components are all legal.
type Graph struct {
	// Edges holds the two ends of each edge.
	Edges [][2]int
	// Weights holds a finite weight for each edge, for the plugins
	// that use them. Nil means 1. Participation does not depend on them.
	Weights []float64
}

func (g Graph) internal() (*graph.Graph, error) {
	if len(g.Edges) > graph.MaxEdges {
		return nil, fmt.Errorf("the graph has %d edges; the limit is %d", len(g.Edges), graph.MaxEdges)
	}
	if g.Weights != nil && len(g.Weights) != len(g.Edges) {
		return nil, fmt.Errorf("the graph has %d weights for %d edges", len(g.Weights), len(g.Edges))
	}
	input := &graph.Graph{Edges: make([]graph.Edge, len(g.Edges)), Weights: g.Weights}
	for i, e := range g.Edges {
		if min(e[0], e[1]) < 0 || max(e[0], e[1]) >= graph.MaxVertices {
			return nil, fmt.Errorf("edge %d joins %d and %d; vertices are numbered from 0 to %d",
				i, e[0], e[1], graph.MaxVertices-1)
		}
		if w := input.Weight(graph.EdgeID(i)); math.IsNaN(w) || math.IsInf(w, 0) {
			return nil, fmt.Errorf("edge %d has the weight %v; weights are finite", i, w)
		}
		input.Edges[i] = graph.Edge{U: graph.VertexID(e[0]), V: graph.VertexID(e[1])}
		input.N = max(input.N, e[0]+1, e[1]+1)
	}
	return input, nil
}
