package ordered_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/anytime/anytimetest"
	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/internal/ordered"
)

func TestQuickBasisIsABasisWheneverItIsHurried(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Multigraph(30, 90).Draw(t, "g")
		if rapid.Bool().Draw(t, "large") {
			g = generate.Regular(600, 3, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)))
		}
		for _, block := range blocks.Split(g) {
			if block.Graph.N == 1 {
				continue
			}
			o := ordered.New(block.Graph)
			basis := o.QuickBasis(anytimetest.EndAfter(rapid.IntRange(0, len(o.Chords)).Draw(t, "calls")))
			if got, want := o.Participation(basis), cycletest.Participation(t, block.Graph, o.Restore(basis)); got != want {
				t.Fatalf("participation %d, want %d", got, want)
			}
		}
	})
}

// A spanning tree's cycles would have a total length of about n²/8 here.
func TestHurriedBasisOfAMobiusLadderIsShort(t *testing.T) {
	const n = 2000
	g := generate.Ring(n)
	for v := range graph.VertexID(n / 2) {
		g.Edges = append(g.Edges, graph.Edge{U: v, V: v + n/2})
	}
	if length := len(slices.Concat(ordered.New(g).QuickBasis(anytimetest.EndAfter(0))...)); length > 4*n {
		t.Errorf("total length %d, want at most %d", length, 4*n)
	}
}

func TestQuickBasisSparesTheEdgesOfHubs(t *testing.T) {
	graphs := map[string]*graph.Graph{"K3,500": generate.CompleteBipartite(3, 500), "K100": generate.Complete(100)}
	for name, g := range graphs {
		o := ordered.New(g)
		if got := o.Participation(o.QuickBasis(t.Context())); got > 7 {
			t.Errorf("%s: participation %d, want at most 7", name, got)
		}
	}
}
