package exchange

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// failer is what testing.T, testing.B and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0x7e57)) }

func mustSolve(t failer, g *graph.Graph, bound, effort, seed int) graph.Basis {
	t.Helper()
	basis, err := solve(g, bound, effort, seeded(seed))
	if err != nil {
		t.Fatalf("solve: %v", err)
	}
	return basis
}

// participation fails the test unless basis is a basis of g. It shares no code
// with the solver.
func participation(t failer, g *graph.Graph, basis graph.Basis) int {
	t.Helper()
	if len(basis) != g.Rank() {
		t.Fatalf("got %d cycles, want %d", len(basis), g.Rank())
	}
	loads := make([]int, len(g.Edges)+1)
	pivots := map[int]*big.Int{}
	for i, cycle := range basis {
		first := g.Edges[cycle[0]]
		if !walks(g, cycle, first.U) && !walks(g, cycle, first.V) {
			t.Fatalf("cycle %d, %v, is not a simple cycle in walking order", i, cycle)
		}
		vector := new(big.Int)
		for _, e := range cycle {
			loads[e]++
			vector.SetBit(vector, int(e), vector.Bit(int(e))^1)
		}
		for pivots[vector.BitLen()] != nil {
			vector.Xor(vector, pivots[vector.BitLen()])
		}
		if vector.Sign() == 0 {
			t.Fatalf("cycle %d is a sum of earlier ones", i)
		}
		pivots[vector.BitLen()] = vector
	}
	return slices.Max(loads)
}

// walks reports whether cycle leads from start back to it, meeting no vertex twice.
func walks(g *graph.Graph, cycle []graph.EdgeID, start graph.VertexID) bool {
	at, met := start, map[graph.VertexID]bool{}
	for _, id := range cycle {
		e := g.Edges[id]
		if met[at] || (e.U != at && e.V != at) {
			return false
		}
		met[at] = true
		at = e.Other(at)
	}
	return at == start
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
