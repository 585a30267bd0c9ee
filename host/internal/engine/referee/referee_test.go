package referee_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/internal/minbasis"
)

// K4's edges are 0:01 1:02 2:03 3:12 4:13 5:23.
var triangles = graph.Basis{{0, 3, 1}, {0, 4, 2}, {1, 5, 2}, {3, 5, 4}}

func TestScores(t *testing.T) {
	score, err := referee.Check(generate.Complete(4), triangles[:3])
	wantLoads := []int32{2, 2, 2, 1, 1, 1}
	if err != nil || score.MaxParticipation != 2 || score.TotalLength != 9 || !slices.Equal(score.Loads, wantLoads) {
		t.Errorf("got %+v, %v", score, err)
	}
	if _, err := referee.Check(graphtest.Of(0, 0, 0, 1, 1, 0, 2, 3), graph.Basis{{0}, {2, 1}}); err != nil {
		t.Errorf("a loop and parallel edges: %v", err)
	}
}

func TestRejects(t *testing.T) {
	k4 := generate.Complete(4)
	bowtie := graphtest.Of(0, 1, 1, 2, 2, 0, 0, 3, 3, 4, 4, 0)
	for want, test := range map[string]struct {
		g     *graph.Graph
		basis graph.Basis
	}{
		"it has 2 cycles, but a basis of this graph has 3": {k4, triangles[:2]},
		"cycle 3 is a sum of earlier":                      {k4, triangles},
		"cycle 1 is a sum of earlier":                      {k4, graph.Basis{{0, 3, 1}, {1, 3, 0}, {}}},
		"cycle 2 is a sum of earlier":                      {k4, graph.Basis{{0, 3, 1}, {0, 4, 2}, {1, 3, 4, 2}}},
		"cycle 0 is empty":                                 {k4, graph.Basis{{}}},
		"cycle 0 names edge 6":                             {k4, graph.Basis{{0, 3, 6}}},
		"cycle 0 names edge -1":                            {k4, graph.Basis{{-1}}},
		"cycle 0 uses edge 0 twice":                        {k4, graph.Basis{{0, 0}}},
		"cycle 0 is not closed":                            {k4, graph.Basis{{0}}},
		"cycle 1 is not closed":                            {k4, graph.Basis{{0, 3, 1}, {0, 3, 5}}},
		"cycle 0 is not a walk":                            {k4, graph.Basis{{0, 5, 3, 2}}},
		"cycle 0 is not simple":                            {bowtie, graph.Basis{{0, 1, 2, 3, 4, 5}, {0, 1, 2}}},
		"cycle 1 is not simple":                            {k4, graph.Basis{{1, 5, 2}, {0, 3, 1, 0, 3, 1}}},
	} {
		if _, err := referee.Check(test.g, test.basis); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Long random cycles of K7 leave no edge private, so elimination decides.
func TestFindsTheFirstDependentCycle(t *testing.T) {
	g := generate.Complete(7)
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		var basis graph.Basis
		want, pivots := -1, map[int]*big.Int{}
		for i := range g.Rank() {
			var cycle []graph.EdgeID
			vector, tour := new(big.Int), rng.Perm(7)[:4+rng.IntN(4)]
			for j, u := range tour {
				v := tour[(j+1)%len(tour)]
				e := slices.Index(g.Edges, graph.Edge{U: graph.VertexID(min(u, v)), V: graph.VertexID(max(u, v))})
				cycle = append(cycle, graph.EdgeID(e))
				vector.SetBit(vector, e, 1)
			}
			for pivots[vector.BitLen()] != nil {
				vector.Xor(vector, pivots[vector.BitLen()])
			}
			basis = append(basis, cycle)
			if vector.Sign() != 0 {
				pivots[vector.BitLen()] = vector
			} else if want < 0 {
				want = i
			}
		}
		_, err := referee.Check(g, basis)
		bad, rejected := errors.AsType[*graph.CycleError](err)
		if want < 0 && err != nil || want >= 0 && (!rejected || bad.Index != want) {
			t.Fatalf("got %v, want the first dependent cycle at %d", err, want)
		}
	})
}

// The minimum basis of an expander defers more cycles than one strip holds.
func TestChecksALargeEntangledBasis(t *testing.T) {
	g := generate.Regular(3000, 6, rand.New(rand.NewPCG(1, 0)))
	basis := minbasis.Find(g)
	if _, err := referee.Check(g, basis); err != nil {
		t.Fatal(err)
	}
	// Any cycle outside the basis is a sum of its cycles, so the last of those is at fault.
	g.Weights = make([]float64, len(g.Edges))
	for e := range g.Weights {
		g.Weights[e] = float64(1 + e%7)
	}
	other := slices.MaxFunc(minbasis.Find(g), func(a, b []graph.EdgeID) int { return len(a) - len(b) })
	list := append(graph.Basis{other}, basis...)
	span := gf2.NewSpan(len(g.Edges))
	want := slices.IndexFunc(list, func(cycle []graph.EdgeID) bool {
		return !span.Insert(gf2.VectorOf(len(g.Edges), cycle))
	})
	_, err := referee.Check(g, list)
	if bad, ok := errors.AsType[*graph.CycleError](err); !ok || bad.Index != want {
		t.Errorf("got %v, want the first dependent cycle at %d", err, want)
	}
}
