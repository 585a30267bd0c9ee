package exchange

import (
	"context"
	"math/rand/v2"

	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/blockwise"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/plugins/exchange/internal/search"
)

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0x7e57)) }

func withEffort(effort int) search.Options {
	return search.Options{Effort: effort, LabelBytes: defaultMemory << 20}
}

func solve(g *graph.Graph, bound, effort, seed int) graph.Basis {
	return blockwise.Split(g).Solve(context.Background(), withEffort(effort).Run, bound, seeded(seed), anytime.Watcher{})
}

// participation fails the test unless basis is a basis of g. It shares no code
// with the solver.
var participation = cycletest.Participation

// hexagonalTorus returns a torus of side × side vertices without every other edge
// between its rows. The side must be even.
func hexagonalTorus(side int) *graph.Graph {
	g := &graph.Graph{N: side * side}
	at := func(row, column int) graph.VertexID { return graph.VertexID(row%side*side + column%side) }
	for row := range side {
		for column := range side {
			g.Edges = append(g.Edges, graph.Edge{U: at(row, column), V: at(row, column+1)})
			if (row+column)%2 == 0 {
				g.Edges = append(g.Edges, graph.Edge{U: at(row, column), V: at(row+1, column)})
			}
		}
	}
	return g
}

// smallWorld returns a ring in which each vertex is joined to the next three, with one
// edge in twenty moved to a random other vertex (Watts and Strogatz).
func smallWorld(n int, rng *rand.Rand) *graph.Graph {
	g := &graph.Graph{N: n}
	for u := range n {
		for step := 1; step <= 3; step++ {
			v := u + step
			if rng.IntN(20) == 0 {
				v = u + 1 + rng.IntN(n-1)
			}
			g.Edges = append(g.Edges, graph.Edge{U: graph.VertexID(u), V: graph.VertexID(v % n)})
		}
	}
	return g
}

// union returns the graphs side by side.
func union(graphs ...*graph.Graph) *graph.Graph {
	all := &graph.Graph{}
	for _, g := range graphs {
		offset := graph.VertexID(all.N)
		for _, e := range g.Edges {
			all.Edges = append(all.Edges, graph.Edge{U: e.U + offset, V: e.V + offset})
		}
		all.N += g.N
	}
	return all
}
