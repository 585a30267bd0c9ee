package exchange

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/anytime/anytimetest"
	"github.com/cyclebasis/tournament/internal/blockwise"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/plugins/exchange/internal/search"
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
				if got := participation(t, c.g, solve(c.g, c.want, defaultEffort, seed)); got != c.want {
					t.Errorf("seed %d: participation %d, want %d", seed, got, c.want)
				}
			}
		})
	}
}

func TestRandomRegularGraphs(t *testing.T) {
	for _, c := range []struct{ degree, n, want int }{{3, 256, 4}, {3, 1024, 5}, {8, 256, 4}, {8, 512, 4}} {
		g := generate.Regular(c.n, c.degree, seeded(c.n))
		if got := participation(t, g, solve(g, 0, defaultEffort, 1)); got > c.want {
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
			participation(t, g, solve(g, 0, rapid.IntRange(0, 2).Draw(t, "effort"), seed))
		}
	})
}

func TestSeedAloneDecidesTheBasis(t *testing.T) {
	g := generate.Regular(300, 3, seeded(1))
	want := solve(g, 0, 2, 7)
	weighted := &graph.Graph{N: g.N, Edges: g.Edges}
	for e := range g.Edges {
		weighted.Weights = append(weighted.Weights, float64(e%5))
	}
	if diff := cmp.Diff(want, solve(weighted, 0, 2, 7)); diff != "" {
		t.Errorf("the same seed gave another basis once edges had weights:\n%s", diff)
	}
	if cmp.Equal(want, solve(g, 0, 2, 8)) {
		t.Error("two seeds gave the same basis")
	}
}

func TestMoreEffortIsNeverWorse(t *testing.T) {
	g := union(generate.Regular(360, 3, seeded(1)), generate.Regular(380, 3, seeded(2)))
	for seed := range 3 {
		var got []int
		for _, effort := range []int{20, 3, 1, 0} {
			got = append(got, participation(t, g, solve(g, 0, effort, seed)))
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
		{"of Mac Lane", generate.Petersen(), 0, 3},
		{"for every block", union(generate.Regular(256, 3, seeded(1)), generate.CompleteBipartite(10, 10)), 4, 4},
	} {
		if got := participation(t, c.g, solve(c.g, c.bound, maxEffort, 1)); got != c.want {
			t.Errorf("bound %s: participation %d, want %d", c.name, got, c.want)
		}
	}
}

// Each of these is searched in windows.
func TestLargeGraphsWithLocalityOrHubs(t *testing.T) {
	for name, g := range map[string]*graph.Graph{
		"3D grid":   generate.Grid3D(14),
		"torus":     generate.Torus(70, 70),
		"K3,3000":   generate.CompleteBipartite(3, 3000),
		"geometric": generate.Geometric(2000, 8000, seeded(1)),
	} {
		for seed := range 2 {
			if got := participation(t, g, solve(g, 0, defaultEffort, seed)); got != 3 {
				t.Errorf("%s, seed %d: participation %d, want 3", name, seed, got)
			}
		}
	}
}

// In each of these, the cycle or the room that an overload needs is far from it. With
// so little effort, only a search that goes straight there gets to the optimum.
func TestFindsWhatIsFarFromAnOverload(t *testing.T) {
	for name, g := range map[string]*graph.Graph{
		"hexagonal torus": hexagonalTorus(80),
		"K4,1500":         generate.CompleteBipartite(4, 1500),
		"K100":            generate.Complete(100),
	} {
		for seed := range 2 {
			if got := participation(t, g, solve(g, 0, 1, seed)); got != 3 {
				t.Errorf("%s, seed %d: participation %d, want 3", name, seed, got)
			}
		}
	}
}

// With one cycle too many for its memory, and with a tenth of the memory, an expander
// still does better than lookahead, which gets about 9.
func TestTooLittleMemoryCostsLittle(t *testing.T) {
	g := generate.Regular(2048, 3, seeded(1))
	for bytes, want := range map[int64]int{1024 * 1024 / 8: 6, 1024 * 1024 / 80: 8} {
		options := search.Options{Effort: defaultEffort, LabelBytes: bytes}
		basis := blockwise.Split(g).Solve(t.Context(), options.Run, 0, seeded(1), anytime.Watcher{})
		if got := participation(t, g, basis); got > want {
			t.Errorf("%d bytes: participation %d, want at most %d", bytes, got, want)
		}
	}
}

func TestWatcherGetsEverBetterBasesOfTheWholeGraph(t *testing.T) {
	g := union(generate.Regular(300, 3, seeded(1)), generate.Grid(4, 4),
		generate.Regular(60, 8, seeded(2)), generate.Complete(6))
	var claims []int
	var bases []func() graph.Basis
	w := anytime.Watcher{OnFound: func(participation int, basis func() graph.Basis) {
		claims, bases = append(claims, participation), append(bases, basis)
	}}
	watched := blockwise.Split(g).Solve(t.Context(), withEffort(defaultEffort).Run, 0, seeded(1), w)
	if !cmp.Equal(watched, solve(g, 0, defaultEffort, 1)) {
		t.Error("watching changed the basis")
	}
	if len(claims) < 2 || claims[len(claims)-1] != participation(t, g, watched) {
		t.Errorf("the watcher was told of %v", claims)
	}
	for i, basis := range bases {
		if got := participation(t, g, basis()); got != claims[i] || i > 0 && got >= claims[i-1] {
			t.Errorf("basis %d of %v has participation %d", i, claims, got)
		}
	}
}

func TestReturnsItsBestBasisWheneverItIsStopped(t *testing.T) {
	// The largest block is tried in windows first, and the second must wait for it.
	g := union(generate.Regular(400, 8, seeded(1)), generate.Complete(12), generate.Grid(4, 4))
	for stop := 0; stop < 20_000; stop += 1 + stop/4 {
		ctx, best := anytimetest.EndAfter(stop), math.MaxInt
		w := anytime.Watcher{OnFound: func(participation int, _ func() graph.Basis) { best = participation }}
		basis := blockwise.Split(g).Solve(ctx, withEffort(maxEffort).Run, 0, seeded(1), w)
		if got := participation(t, g, basis); got > best {
			t.Errorf("stopped at call %d: participation %d, after it had found %d", stop, got, best)
		}
		// Only the first basis must be finished.
		if late := -ctx.Left; late > max(0, g.Rank()-stop)+10 {
			t.Errorf("stopped at call %d: it went on for %d more", stop, late)
		}
	}
}
