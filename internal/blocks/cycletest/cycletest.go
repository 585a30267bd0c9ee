// Package cycletest judges cycles and bases for tests, by methods too plain to
// be wrong. It shares no search with the algorithms that it checks.
package cycletest

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
)

// IsCycle reports whether the edges, in their order, walk a simple cycle of g.
func IsCycle(g *graph.Graph, cycle []graph.EdgeID) bool {
	if len(cycle) == 0 || len(cycle) == 2 && cycle[0] == cycle[1] {
		return false
	}
	first := g.Edges[cycle[0]]
	return closes(g, cycle, first.U) || closes(g, cycle, first.V)
}

func closes(g *graph.Graph, cycle []graph.EdgeID, start graph.VertexID) bool {
	seen := map[graph.VertexID]bool{}
	at := start
	for _, id := range cycle {
		e := g.Edges[id]
		if seen[at] || e.U != at && e.V != at {
			return false
		}
		seen[at] = true
		at = e.Other(at)
	}
	return at == start
}

// Check reports why basis is not a cycle basis of g. It takes quadratic memory.
func Check(g *graph.Graph, basis graph.Basis) error {
	if len(basis) != g.Rank() {
		return fmt.Errorf("%d cycles, want %d", len(basis), g.Rank())
	}
	span := gf2.NewSpan(len(g.Edges))
	for i, cycle := range basis {
		if !IsCycle(g, cycle) {
			return fmt.Errorf("cycle %d, %v, is not a simple cycle in walking order", i, cycle)
		}
		if !span.Insert(gf2.VectorOf(len(g.Edges), cycle)) {
			return fmt.Errorf("cycle %d, %v, is a sum of earlier ones", i, cycle)
		}
	}
	return nil
}

// All returns every simple cycle of g, in no walking order, by trying every set
// of edges.
func All(g *graph.Graph) [][]graph.EdgeID {
	var cycles [][]graph.EdgeID
	odd := make([]uint64, 1<<len(g.Edges)) // the vertices of odd degree in each set
	for set := 1; set < len(odd); set++ {
		e := g.Edges[bits.TrailingZeros(uint(set))]
		odd[set] = odd[set&(set-1)] ^ 1<<e.U ^ 1<<e.V
		if odd[set] != 0 {
			continue
		}
		var ids []graph.EdgeID
		part := graph.Graph{N: g.N}
		for id, e := range g.Edges {
			if set>>id&1 == 1 {
				ids = append(ids, graph.EdgeID(id))
				part.Edges = append(part.Edges, e)
			}
		}
		if part.Rank() == 1 {
			cycles = append(cycles, ids)
		}
	}
	return cycles
}

// Weight returns the total weight of the cycles.
func Weight(g *graph.Graph, cycles ...[]graph.EdgeID) float64 {
	total := 0.0
	for _, cycle := range cycles {
		for _, e := range cycle {
			total += g.Weight(e)
		}
	}
	return total
}

// Loads returns the number of the cycles on each edge of g.
func Loads(g *graph.Graph, cycles graph.Basis) []int {
	loads := make([]int, len(g.Edges))
	for _, e := range slices.Concat(cycles...) {
		loads[e]++
	}
	return loads
}

// Failer is what testing.T, testing.B and rapid.T share.
type Failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Participation returns the highest load, and fails the test unless basis is a basis of g.
func Participation(t Failer, g *graph.Graph, basis graph.Basis) int {
	t.Helper()
	if err := Check(g, basis); err != nil {
		t.Fatalf("not a basis: %v", err)
	}
	return slices.Max(append(Loads(g, basis), 0))
}
