package exchange

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/plugins/exchange/internal/search"
)

// failer is what testing.T, testing.B and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0x7e57)) }

func mustSolve(t failer, g *graph.Graph, bound, effort, seed int) graph.Basis {
	t.Helper()
	basis, err := solve(context.Background(), g, search.Options{Floor: bound, Effort: effort, LabelBytes: defaultMemory << 20}, seeded(seed))
	if err != nil {
		t.Fatalf("solve: %v", err)
	}
	return basis
}

// participation fails the test unless basis is a basis of g. It shares no code
// with the solver.
func participation(t failer, g *graph.Graph, basis graph.Basis) int {
	t.Helper()
	if err := cycletest.Check(g, basis); err != nil {
		t.Fatalf("not a basis: %v", err)
	}
	loads := make([]int, len(g.Edges)+1)
	for _, e := range slices.Concat(basis...) {
		loads[e]++
	}
	return slices.Max(loads)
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
