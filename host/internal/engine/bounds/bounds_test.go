package bounds

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
)

func TestKnownBasisNumbers(t *testing.T) {
	const notPlanar = "not planar (Mac Lane)"
	type known struct {
		g      *graph.Graph
		value  int
		reason string
	}
	heavy := generate.CompleteBipartite(10, 10)
	heavy.Weights = slices.Repeat([]float64{0, 1e300}, 50)
	tests := map[string]known{
		"empty":         {&graph.Graph{}, 0, "no cycles"},
		"tree":          {graphtest.Of(0, 1, 1, 2), 0, "no cycles"},
		"loop and ring": {graphtest.Of(0, 0, 0, 1, 1, 2, 2, 0), 1, "has a cycle"},
		"three bonds":   {graphtest.Of(0, 1, 0, 1, 0, 1), 2, "two cycles must share an edge"},
		"grid":          {generate.Grid(20, 20), 2, "two cycles must share an edge"},
		"Petersen":      {generate.Petersen(), 3, notPlanar},
		"Heawood":       {generate.Heawood(), 3, notPlanar},
		"K5,5":          {generate.CompleteBipartite(5, 5), 3, notPlanar},
		"torus":         {generate.Torus(7, 9), 3, notPlanar},
		"K10,10":        {generate.CompleteBipartite(10, 10), 4, "girth at least 4"},
		// 36 cycles of length 4 fit in 3 × 49, but each vertex lies on at most 10.
		"K7,7":             {generate.CompleteBipartite(7, 7), 4, "girth at least 4, and vertices of odd degree"},
		"Tutte-Coxeter":    {tutteCoxeter(), 4, "girth at least 8, and vertices of odd degree"},
		"K10,10, weighted": {heavy, 4, "girth at least 4"},
	}
	for n := 5; n <= 20; n++ {
		tests[fmt.Sprint("K", n)] = known{generate.Complete(n), 3, notPlanar}
	}
	for name, test := range tests {
		for _, effort := range []Effort{Cheap, Length, Full} {
			if got, want := Lower(test.g, effort), (Bound{test.value, test.reason, effort}); got != want {
				t.Errorf("%s: got %+v, want %+v", name, got, want)
			}
		}
	}
}

// tutteCoxeter is [-13, -9, 7, -7, 9, 13]⁵ in LCF notation.
func tutteCoxeter() *graph.Graph {
	g := generate.Ring(30)
	for v := range graph.VertexID(30) {
		if jump := [...]graph.VertexID{-13, -9, 7, -7, 9, 13}[v%6]; jump > 0 {
			g.Edges = append(g.Edges, graph.Edge{U: v, V: (v + jump) % 30})
		}
	}
	return g
}

func TestGirthOfABipartiteGraphTooDenseToSearch(t *testing.T) {
	g := generate.CompleteBipartite(300, 300)
	if got := Lower(g, Cheap); got.Value != 4 {
		t.Errorf("got %+v, want 4", got)
	}
	// The search runs out of steps before it meets either of these.
	for _, extra := range []graph.Edge{{U: 298, V: 299}, {U: 299, V: 599}} {
		if got := Lower(&graph.Graph{N: g.N, Edges: append(g.Edges, extra)}, Cheap); got.Value != 3 {
			t.Errorf("with the edge %v: got %+v, want 3", extra, got)
		}
	}
}

func TestMoreEffortProvesMore(t *testing.T) {
	// One extra edge in K10,10 makes triangles, which spoil the girth.
	chord := generate.CompleteBipartite(10, 10)
	chord.Edges = append(chord.Edges, graph.Edge{U: 0, V: 1})
	// In a random graph, some edges lie on few short cycles and others on many.
	cubic := generate.Regular(1024, 3, rand.New(rand.NewPCG(1, 1)))
	for _, test := range []struct {
		g    *graph.Graph
		want Bound
	}{
		{chord, Bound{4, "minimum basis length 318 on 101 edges", Length}},
		{cubic, Bound{5, "minimum basis under reweighted edges", Full}},
	} {
		if got := Lower(test.g, test.want.Effort); got != test.want {
			t.Errorf("got %+v, want %+v", got, test.want)
		}
		if less := Lower(test.g, test.want.Effort-1); less.Value != test.want.Value-1 {
			t.Errorf("with less effort: got %+v, want %d", less, test.want.Value-1)
		}
	}
}

// optimum returns the least participation of any basis, by exhaustive search.
func optimum(g *graph.Graph) int {
	cycles, rank := cycletest.All(g), g.Rank()
	slices.SortStableFunc(cycles, func(a, b []graph.EdgeID) int { return len(a) - len(b) })
	for most := 0; ; most++ {
		if completes(gf2.NewSpan(len(g.Edges)), rank, cycles, slices.Repeat([]int{most}, len(g.Edges))) {
			return most
		}
	}
}

// completes reports whether some of the cycles bring span to rank within each edge's capacity.
func completes(span *gf2.Span, rank int, cycles [][]graph.EdgeID, capacity []int) bool {
	for i, cycle := range cycles {
		if span.Rank() == rank || slices.ContainsFunc(cycle, func(e graph.EdgeID) bool { return capacity[e] == 0 }) {
			continue
		}
		wider, left := span.Clone(), slices.Clone(capacity)
		for _, e := range cycle {
			left[e]--
		}
		grew := wider.Insert(gf2.VectorOf(len(capacity), cycle))
		if grew && completes(wider, rank, cycles[i+1:], left) {
			return true
		}
	}
	return span.Rank() == rank
}

// smallMultigraph often starts from K3,3, since few graphs this small are not planar.
func smallMultigraph(t *rapid.T) *graph.Graph {
	if rapid.Bool().Draw(t, "plain") {
		return graphtest.Multigraph(7, 10).Draw(t, "g")
	}
	g := graphtest.Multigraph(7, 3).Draw(t, "extra")
	g.N = max(g.N, 6)
	g.Edges = append(g.Edges, generate.CompleteBipartite(3, 3).Edges[rapid.IntRange(0, 1).Draw(t, "dropped"):]...)
	return g
}

// No graph this small needs more than 3, so the bound should be the optimum itself.
func TestEqualsExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := smallMultigraph(t)
		for range g.Edges {
			g.Weights = append(g.Weights, rapid.Float64Range(-9, 9).Draw(t, "weight"))
		}
		if got, want := Lower(g, Full), optimum(g); got.Value != want {
			t.Fatalf("%v: got %+v, but the optimum is %d", g, got, want)
		}
	})
}

// Planarity settles small graphs before the other arguments run, so they are tried alone.
func TestNoArgumentPassesTheOptimum(t *testing.T) {
	byCounting := func(b *Bound, block *graph.Graph) { b.byCounting(t.Context(), block) }
	byReweighting := func(b *Bound, block *graph.Graph) { b.byReweighting(t.Context(), block, math.MaxInt) }
	rapid.Check(t, func(t *rapid.T) {
		// The blocks' weights are the lengths of their paths, which may be any.
		for _, block := range blocks.Split(withLengths(t, smallMultigraph(t))) {
			want := optimum(block.Graph)
			for _, argue := range []func(*Bound, *graph.Graph){(*Bound).byGirth, byCounting, (*Bound).byLength, byReweighting} {
				var got Bound
				argue(&got, block.Graph)
				if got.Value < 1 || got.Value > want {
					t.Fatalf("%v: got %+v, but the optimum is %d", block.Graph, got, want)
				}
			}
		}
	})
}

func withLengths(t *rapid.T, g *graph.Graph) *graph.Graph {
	most := rapid.SampledFrom([]int{1, 2, 9}).Draw(t, "longest")
	g.Weights = make([]float64, len(g.Edges))
	for e := range g.Weights {
		g.Weights[e] = float64(rapid.IntRange(1, most).Draw(t, "length"))
	}
	return g
}

func TestCostGrowsWithSizeAndEffort(t *testing.T) {
	for _, n := range []int{10, 1000, graph.MaxVertices / 2} {
		less := 0.0
		for _, effort := range []Effort{Cheap, Length, Full} {
			cost := Cost(n, 2*n, effort)
			if larger := Cost(2*n, 4*n, effort); cost <= less || larger <= cost {
				t.Errorf("%d vertices, %v: cost %g, but %g for less effort and %g at twice the size", n, effort, cost, less, larger)
			}
			less = cost
		}
	}
}

func BenchmarkLower(b *testing.B) {
	for _, size := range []struct{ degree, n int }{{3, 256}, {3, 1024}, {3, 4096}, {3, 100_000}, {8, 256}, {8, 1024}} {
		g := generate.Regular(size.n, size.degree, rand.New(rand.NewPCG(1, 1)))
		b.Run(fmt.Sprintf("d%d-n%d/counting", size.degree, size.n), func(b *testing.B) {
			var p *Prover
			for b.Loop() {
				p = NewProver(g)
				p.Count(b.Context())
			}
			b.ReportMetric(float64(p.Value), "bound")
		})
		for _, effort := range []Effort{Cheap, Length, Full} {
			if Cost(g.N, len(g.Edges), effort) > 30 {
				break
			}
			b.Run(fmt.Sprintf("d%d-n%d/%v", size.degree, size.n, effort), func(b *testing.B) {
				var bound Bound
				for b.Loop() {
					bound = Lower(g, effort)
				}
				b.ReportMetric(float64(bound.Value), "bound")
				b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/Cost(g.N, len(g.Edges), effort), "time/estimate")
			})
		}
	}
}
