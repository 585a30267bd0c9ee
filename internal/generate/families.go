package generate

import "github.com/cyclebasis/tournament/internal/graph"

// Complete returns the complete graph on n vertices.
func Complete(n int) *graph.Graph {
	return withEdges(n, func(_, _ graph.VertexID) bool { return true })
}

// CompleteBipartite joins each of a vertices to each of b others.
func CompleteBipartite(a, b int) *graph.Graph {
	g := &graph.Graph{N: a + b}
	for u := range a {
		for v := range b {
			join(g, u, a+v)
		}
	}
	return g
}

// Grid returns the rows × columns square grid. Two rows make a ladder.
func Grid(rows, columns int) *graph.Graph { return lattice(rows, columns, false) }

// Torus returns the grid with its opposite sides joined. Each side must be 3 or
// more for the graph to be simple.
func Torus(rows, columns int) *graph.Graph { return lattice(rows, columns, true) }

func lattice(rows, columns int, wrap bool) *graph.Graph {
	g := &graph.Graph{N: rows * columns}
	for r := range rows {
		for c := range columns {
			if wrap || c+1 < columns {
				join(g, r*columns+c, r*columns+(c+1)%columns)
			}
			if wrap || r+1 < rows {
				join(g, r*columns+c, (r+1)%rows*columns+c)
			}
		}
	}
	return g
}

// Hypercube returns the hypercube with 2^dimension vertices.
func Hypercube(dimension int) *graph.Graph {
	g := &graph.Graph{N: 1 << dimension}
	for u := range g.N {
		for bit := range dimension {
			if v := u ^ 1<<bit; u < v {
				join(g, u, v)
			}
		}
	}
	return g
}

// Ring returns the cycle on n vertices.
func Ring(n int) *graph.Graph {
	g := &graph.Graph{N: n}
	for v := range n {
		join(g, v, (v+1)%n)
	}
	return g
}

// Petersen returns the Petersen graph: a pentagon, a pentagram and five spokes.
func Petersen() *graph.Graph {
	g := &graph.Graph{N: 10}
	for v := range 5 {
		join(g, v, (v+1)%5)
		join(g, 5+v, 5+(v+2)%5)
		join(g, v, 5+v)
	}
	return g
}

// Heawood returns the Heawood graph: a 14-ring with seven chords.
func Heawood() *graph.Graph {
	g := Ring(14)
	for v := 0; v < g.N; v += 2 {
		join(g, v, (v+5)%g.N)
	}
	return g
}

// withEdges returns the simple graph on n vertices with the edges that keep accepts.
func withEdges(n int, keep func(u, v graph.VertexID) bool) *graph.Graph {
	g := &graph.Graph{N: n}
	for u := range graph.VertexID(n) {
		for v := u + 1; int(v) < n; v++ {
			if keep(u, v) {
				g.Edges = append(g.Edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return g
}

func join(g *graph.Graph, u, v int) {
	g.Edges = append(g.Edges, graph.Edge{U: graph.VertexID(u), V: graph.VertexID(v)})
}
