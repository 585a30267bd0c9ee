package cheeger

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
)

func operatorGraphs(t testing.TB, name string) []*graph.Graph {
	t.Helper()
	code, err := css.Named(name)
	if err != nil {
		t.Fatal(err)
	}
	var graphs []*graph.Graph
	for _, operator := range code.Lx.Rows {
		g, err := code.Graph(css.X, operator)
		if err != nil {
			t.Fatal(err)
		}
		graphs = append(graphs, g.Graph)
	}
	return graphs
}

func regular(n, d int) *graph.Graph { return generate.Regular(n, d, rand.New(rand.NewPCG(1, 2))) }

func TestRadialCodesHaveThePublishedConstants(t *testing.T) {
	for name, want := range map[string][]string{
		"90_8_10":   slices.Repeat([]string{"1"}, 8),
		"352_18_20": append(slices.Repeat([]string{"12/11", "8/11", "10/11"}, 3), slices.Repeat([]string{"12/11"}, 9)...),
	} {
		var got []string
		for _, g := range operatorGraphs(t, name) {
			got = append(got, Of(g).String())
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: constants %v, want %v", name, got, want)
		}
	}
}

func TestKnownConstants(t *testing.T) {
	for name, c := range map[string]struct {
		g    *graph.Graph
		want string
	}{
		"no vertices":             {&graph.Graph{}, "infinite"},
		"one vertex":              {graphtest.Of(0, 0), "infinite"},
		"double edge and loop":    {graphtest.Of(0, 1, 0, 1, 1, 1), "2"},
		"large and disconnected":  {&graph.Graph{N: 101, Edges: generate.Ring(100).Edges}, "0"},
		"Petersen":                {generate.Petersen(), "1"},
		"largest exact ring":      {generate.Ring(ExactVertices), "2/15"},
		"largest exact clique":    {generate.Complete(ExactVertices), "15"},
		"path, where bounds meet": {generate.Grid(1, 100), "1/50"},
	} {
		if got := Of(c.g).String(); got != c.want {
			t.Errorf("%s: constant %s, want %s", name, got, c.want)
		}
	}
}

func bruteForce(g *graph.Graph) Ratio {
	best := Ratio{1, 0}
	for set := uint(1); set < 1<<g.N; set++ {
		var edges int64
		for _, e := range g.Edges {
			edges += int64((set>>e.U ^ set>>e.V) & 1)
		}
		if size := bits.OnesCount(set); 2*size <= g.N && ratio(edges, int64(size)).Less(best) {
			best = ratio(edges, int64(size))
		}
	}
	return best
}

// drawConnected draws a random tree with further edges of any kind.
func drawConnected(t *rapid.T, maxVertices int) *graph.Graph {
	g := &graph.Graph{N: rapid.IntRange(2, maxVertices).Draw(t, "n")}
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	for v := graph.VertexID(1); int(v) < g.N; v++ {
		g.Edges = append(g.Edges, graph.Edge{U: v, V: graph.VertexID(rng.IntN(int(v)))})
	}
	for range rapid.IntRange(0, 4*g.N).Draw(t, "further edges") {
		g.Edges = append(g.Edges, graph.Edge{U: graph.VertexID(rng.IntN(g.N)), V: graph.VertexID(rng.IntN(g.N))})
	}
	return g
}

func TestExactConstantEqualsBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, g := range []*graph.Graph{graphtest.Multigraph(8, 20).Draw(t, "graph"), drawConnected(t, 15)} {
			if got, want := Of(g), bruteForce(g); got != (Bounds{want, want}) {
				t.Fatalf("constant %v, want %v", got, want)
			}
		}
	})
}

func TestBoundsEncloseTheExactConstant(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawConnected(t, 22)
		exact, upper := Of(g).Lower, searchCuts(g, Target{}.shares(g.N))[0].Ratio()
		if lower := bestRouting(g, Ratio{1, 0}).constant(); exact.Less(lower) || upper.Less(exact) {
			t.Fatalf("bounds %v and %v, but the constant is %v", lower, upper, exact)
		}
	})
}

func TestEnumerationFindsTheSparsestCutOfEachSizeBelowItsLimit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, target := drawConnected(t, 14), rapid.Float64Range(0, 4).Draw(t, "target")
		want, got := map[int]int{}, map[int]int{}
		for set := uint(1); set < 1<<(g.N-1); set++ {
			cut := cutOf(g, func(v graph.VertexID) bool { return set>>v&1 != 0 })
			if least, seen := want[len(cut.Side)]; cut.Ratio().Float() < target && (!seen || cut.Edges < least) {
				want[len(cut.Side)] = cut.Edges
			}
		}
		cuts, _ := enumerate(g, Target{Constant: target}.Needed, certifyNodes)
		for _, cut := range cuts {
			got[len(cut.Side)] = cut.Edges
		}
		if !maps.Equal(got, want) || len(Against(g, Target{Constant: target}).Below) != len(want) {
			t.Fatalf("edges by size: %v, want %v", got, want)
		}
	})
}

func TestATargetIsCertifiedWhereRoutingFallsShort(t *testing.T) {
	g := regular(36, 5)
	cuts, _ := enumerate(g, func(int) int { return len(g.Edges) }, math.MaxInt)
	bySparsity := func(a, b Cut) int { return cmp.Compare(a.Ratio().Float(), b.Ratio().Float()) }
	exact := slices.MinFunc(cuts, bySparsity).Ratio()
	if got := Against(g, Target{Constant: exact.Float()}); got.Lower != exact || !got.Met || !Of(g).Lower.Less(exact) {
		t.Errorf("against the constant %v: %+v; with no target: %v", exact, got, Of(g))
	}
	if got := Against(g, Target{Constant: exact.Float() + 1e-9}); exact.Less(got.Lower) || got.Met || len(got.Below) == 0 {
		t.Errorf("just above the constant %v: %+v", exact, got)
	}
}

func TestBoundsAreCloseWhereTheConstantIsKnown(t *testing.T) {
	for name, c := range map[string]struct {
		g    *graph.Graph
		want Ratio
	}{
		"ring":      {generate.Ring(100), Ratio{1, 25}},
		"torus":     {generate.Torus(10, 10), Ratio{2, 5}},
		"hypercube": {generate.Hypercube(6), Ratio{1, 1}},
		"clique":    {generate.Complete(40), Ratio{20, 1}},
	} {
		got := Of(c.g)
		if got.Upper != c.want || c.want.Less(got.Lower) || got.Lower.Float() < 0.9*c.want.Float() {
			t.Errorf("%s: %v, want within a tenth of %v", name, got, c.want)
		}
	}
}

func TestPastTheRoutingLimitOnlyConnectionCounts(t *testing.T) {
	if got, want := Of(generate.Ring(10_000)), (Bounds{Ratio{1, 5000}, Ratio{1, 2500}}); got != want {
		t.Errorf("bounds %v, want %v", got, want)
	}
}

func TestBoundsAreLabelledAndRoundedOutwards(t *testing.T) {
	for want, b := range map[string]Bounds{
		"0.666 to 1.34 (bounds)":   {Ratio{2, 3}, Ratio{4, 3}},
		"0.00333 to 0.07 (bounds)": {Ratio{1, 300}, Ratio{7, 100}},
	} {
		if b.String() != want {
			t.Errorf("got %q, want %q", b, want)
		}
	}
}

func BenchmarkRadialGraphs(b *testing.B) {
	graphs := append(operatorGraphs(b, "90_8_10"), operatorGraphs(b, "352_18_20")...)
	for b.Loop() {
		for _, g := range graphs {
			Of(g)
		}
	}
}

func BenchmarkRegularGraphs(b *testing.B) {
	for _, c := range [][2]int{{24, 4}, {30, 4}, {30, 15}, {40, 4}, {100, 4}, {1000, 4}, {2200, 4}} {
		b.Run(fmt.Sprintf("n%d-d%d", c[0], c[1]), func(b *testing.B) {
			g := regular(c[0], c[1])
			var bounds Bounds
			for b.Loop() {
				bounds = Of(g)
			}
			b.ReportMetric(bounds.Lower.Float(), "lower")
			b.ReportMetric(bounds.Upper.Float(), "upper")
		})
	}
}
