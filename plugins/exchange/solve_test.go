package exchange

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/sdk"
)

func TestReachesKnownBasisNumbersFromEverySeed(t *testing.T) {
	type known struct {
		name string
		g    *graph.Graph
		want int
	}
	cases := []known{
		{"tree", generate.Grid(1, 9), 0},
		{"ring", generate.Ring(9), 1},
		{"K4", generate.Complete(4), 2},
		{"grid", generate.Grid(9, 12), 2},
		{"K2,30", generate.CompleteBipartite(2, 30), 2},
		{"Petersen", generate.Petersen(), 3},
		{"Heawood", generate.Heawood(), 3},
		{"K3,40", generate.CompleteBipartite(3, 40), 3},
		{"K5,5", generate.CompleteBipartite(5, 5), 3},
		{"K10,10", generate.CompleteBipartite(10, 10), 4},
		{"torus 3x3", generate.Torus(3, 3), 3},
		{"torus 4x25", generate.Torus(4, 25), 3},
		{"torus 16x16", generate.Torus(16, 16), 3},
		{"hypercube 7", generate.Hypercube(7), 4},
	}
	for n := 5; n <= 20; n++ {
		cases = append(cases, known{fmt.Sprint("K", n), generate.Complete(n), 3})
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			for seed := range 10 {
				if got := participation(t, c.g, mustSolve(t, c.g, 0, defaultEffort, seed)); got != c.want {
					t.Errorf("seed %d: participation %d, want %d", seed, got, c.want)
				}
			}
		})
	}
}

func TestRandomRegularGraphs(t *testing.T) {
	for _, c := range []struct{ degree, n, want int }{{3, 256, 4}, {3, 1024, 5}, {8, 256, 4}, {8, 512, 4}} {
		g := generate.Regular(c.n, c.degree, seeded(c.n))
		if got := participation(t, g, mustSolve(t, g, 0, defaultEffort, 1)); got > c.want {
			t.Errorf("degree %d, %d vertices: participation %d, want at most %d", c.degree, c.n, got, c.want)
		}
	}
}

func TestSolvesAnyMultigraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Small random multigraphs are mostly planar, so a dense one joins in.
		n := rapid.IntRange(6, 12).Draw(t, "vertices")
		seed := rapid.Int().Draw(t, "seed")
		g := generate.GNM(n, 2*n+3, seeded(seed))
		extra := graphtest.Multigraph(30, 60).Draw(t, "extra")
		g.N, g.Edges = max(g.N, extra.N), append(g.Edges, extra.Edges...)
		for _, g := range []*graph.Graph{g, extra} {
			participation(t, g, mustSolve(t, g, 0, rapid.IntRange(0, 2).Draw(t, "effort"), seed))
		}
	})
}

func TestSeedAloneDecidesTheBasis(t *testing.T) {
	g := generate.Regular(300, 3, seeded(1))
	want := mustSolve(t, g, 0, 2, 7)
	weighted := &graph.Graph{N: g.N, Edges: g.Edges}
	for e := range g.Edges {
		weighted.Weights = append(weighted.Weights, float64(e%5))
	}
	if diff := cmp.Diff(want, mustSolve(t, weighted, 0, 2, 7)); diff != "" {
		t.Errorf("the same seed gave another basis once edges had weights:\n%s", diff)
	}
	if cmp.Equal(want, mustSolve(t, g, 0, 2, 8)) {
		t.Error("two seeds gave the same basis")
	}
}

func TestMoreEffortIsNeverWorse(t *testing.T) {
	g := union(generate.Regular(360, 3, seeded(1)), generate.Regular(380, 3, seeded(2)))
	for seed := range 3 {
		var got []int
		for _, effort := range []int{20, 3, 1, 0} {
			got = append(got, participation(t, g, mustSolve(t, g, 0, effort, seed)))
		}
		if !slices.IsSorted(got) || got[0] == got[3] {
			t.Errorf("seed %d: efforts 20, 3, 1 and 0 gave %v, want a rise", seed, got)
		}
	}
}

// At the greatest effort these would take hours if the bound did not stop them.
func TestStopsAtABound(t *testing.T) {
	cubic := generate.Regular(1024, 3, seeded(1))
	for _, c := range []struct {
		name        string
		g           *graph.Graph
		bound, want int
	}{
		{"from the host", cubic, 5, 5},
		{"of its own", generate.CompleteBipartite(20, 20), 0, 4},
		{"of another block", union(generate.Regular(256, 3, seeded(1)), generate.CompleteBipartite(10, 10)), 0, 4},
	} {
		if got := participation(t, c.g, mustSolve(t, c.g, c.bound, maxEffort, 1)); got != c.want {
			t.Errorf("bound %s: participation %d, want %d", c.name, got, c.want)
		}
	}
}

func TestNonplanarBound(t *testing.T) {
	doubled := generate.CompleteBipartite(10, 10)
	doubled.Edges = append(doubled.Edges, doubled.Edges...)
	for _, c := range []struct {
		name        string
		g           *graph.Graph
		girth, want int
	}{
		{"K20", generate.Complete(20), 3, 3},
		{"Petersen", generate.Petersen(), 3, 3},
		{"K6,6", generate.CompleteBipartite(6, 6), 4, 3},
		// 36 cycles of length 4 fit in 3 × 49, but 7 vertices a side hold 10 each.
		{"K7,7", generate.CompleteBipartite(7, 7), 4, 4},
		{"K10,10", generate.CompleteBipartite(10, 10), 4, 4},
		{"K10,10 doubled", doubled, 2, 3},
	} {
		if got := girthBound(c.g, c.g.Adjacency()); got != c.girth {
			t.Errorf("%s: girth bound %d, want %d", c.name, got, c.girth)
		}
		if got := nonplanarBound(c.g); got != c.want {
			t.Errorf("%s: bound %d, want %d", c.name, got, c.want)
		}
	}
}

func TestRefusesOnlyALargeNonplanarBlock(t *testing.T) {
	_, err := solve(generate.Regular(2*maxRank, 3, seeded(1)), 0, maxEffort, seeded(1))
	if !errors.Is(err, sdk.ErrTooLarge) || !strings.Contains(err.Error(), "has 50001 independent cycles") {
		t.Errorf("one cycle past the limit: got error %v", err)
	}
	for name, c := range map[string]struct {
		g    *graph.Graph
		want int
	}{
		"planar":       {generate.Grid(230, 230), 2},
		"small blocks": {union(slices.Repeat([]*graph.Graph{generate.Complete(5)}, maxRank/6+1)...), 3},
	} {
		basis, loads := mustSolve(t, c.g, 0, defaultEffort, 1), make([]int, len(c.g.Edges))
		for _, e := range slices.Concat(basis...) {
			loads[e]++
		}
		if len(basis) != c.g.Rank() || len(basis) <= maxRank || slices.Max(loads) != c.want {
			t.Errorf("%s: %d cycles with participation %d, want %d with %d", name, len(basis), slices.Max(loads), c.g.Rank(), c.want)
		}
	}
}
