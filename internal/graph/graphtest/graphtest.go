// Package graphtest supplies graphs to tests.
package graphtest

import (
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Multigraph draws graphs up to the given size, with loops, parallel edges,
// bridges, isolated vertices and several components.
func Multigraph(maxVertices, maxEdges int) *rapid.Generator[*graph.Graph] {
	return rapid.Custom(func(t *rapid.T) *graph.Graph {
		g := &graph.Graph{N: rapid.IntRange(0, maxVertices).Draw(t, "n")}
		if g.N == 0 {
			return g
		}
		// rapid favours small numbers; a stride spreads the ends over all vertices.
		stride := rapid.IntRange(0, 7).Draw(t, "stride")
		end := rapid.IntRange(0, g.N-1)
		for i := range rapid.IntRange(0, maxEdges).Draw(t, "m") {
			u := (end.Draw(t, "u") + i*stride) % g.N
			v := (end.Draw(t, "v") + i*i*stride) % g.N
			g.Edges = append(g.Edges, graph.Edge{U: graph.VertexID(u), V: graph.VertexID(v)})
		}
		return g
	})
}

// Of returns the graph whose edges join ends[0] and ends[1], ends[2] and
// ends[3], and so on.
func Of(ends ...graph.VertexID) *graph.Graph {
	g := &graph.Graph{}
	for i := 0; i < len(ends); i += 2 {
		g.Edges = append(g.Edges, graph.Edge{U: ends[i], V: ends[i+1]})
		g.N = max(g.N, int(ends[i])+1, int(ends[i+1])+1)
	}
	return g
}
