package minbasis_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/internal/minbasis"
)

func weighted(g *graph.Graph, weight func(graph.Edge) float64) *graph.Graph {
	for _, e := range g.Edges {
		g.Weights = append(g.Weights, weight(e))
	}
	return g
}

// weigh finds the basis of g, checks it and returns its weight.
func weigh(t rapid.TB, g *graph.Graph) float64 {
	t.Helper()
	basis := minbasis.Find(g)
	if err := cycletest.Check(g, basis); err != nil {
		t.Fatal(err)
	}
	return cycletest.Weight(g, basis...)
}

// greedy returns the weight of the lightest basis among the given cycles.
func greedy(g *graph.Graph, cycles [][]graph.EdgeID) float64 {
	slices.SortFunc(cycles, func(a, b []graph.EdgeID) int {
		return cmp.Compare(cycletest.Weight(g, a), cycletest.Weight(g, b))
	})
	span, total := gf2.NewSpan(len(g.Edges)), 0.0
	for _, cycle := range cycles {
		if span.Rank() < g.Rank() && span.Insert(gf2.VectorOf(len(g.Edges), cycle)) {
			total += cycletest.Weight(g, cycle)
		}
	}
	return total
}

func TestKnownWeights(t *testing.T) {
	k4 := graphtest.Of(0, 1, 1, 2, 2, 3, 3, 0, 0, 2, 1, 3)
	k4.Weights = []float64{1, 1, 1, 1, 7, 7}
	for name, test := range map[string]struct {
		g    *graph.Graph
		want float64
	}{
		"empty":              {&graph.Graph{}, 0},
		"K4, heavy diagonal": {k4, 22},
		"loop and bonds":     {graphtest.Of(0, 0, 0, 1, 0, 1, 1, 0), 1 + 2 + 2},
		"Petersen":           {generate.Petersen(), 6 * 5},
		"Heawood":            {generate.Heawood(), 8 * 6},
		"K40":                {generate.Complete(40), 741 * 3},
		"K20,20":             {generate.CompleteBipartite(20, 20), 361 * 4},
		"hypercube":          {generate.Hypercube(8), 769 * 4},
		"torus":              {generate.Torus(31, 50), (31*50-1)*4 + 31 + 50},
	} {
		if got := weigh(t, test.g); got != test.want {
			t.Errorf("%s: weight %g, want %g", name, got, test.want)
		}
	}
}

func TestEqualsBruteForce(t *testing.T) {
	palettes := [][]float64{{1}, {0}, {0, 1}, {0, 1, 2, 3, 7}, {0.1, 0.2, 0.3, 0.7}, {1e-300, 1e-9, 1, 3, 1e18}}
	rapid.Check(t, func(t *rapid.T) {
		shape := graphtest.Multigraph(8, 14).Draw(t, "g")
		for _, palette := range palettes {
			g := weighted(&graph.Graph{N: shape.N, Edges: shape.Edges}, func(graph.Edge) float64 {
				return rapid.SampledFrom(palette).Draw(t, "weight")
			})
			if got, want := weigh(t, g), greedy(g, cycletest.All(g)); math.Abs(got-want) > 1e-12*want {
				t.Fatalf("%v: weight %g, want %g", g, got, want)
			}
		}
	})
}

// shortestPaths returns each vertex's distance and path from root, by Bellman and Ford's method.
func shortestPaths(g *graph.Graph, root int) (distance []float64, path [][]graph.EdgeID) {
	distance, path = slices.Repeat([]float64{math.Inf(1)}, g.N), make([][]graph.EdgeID, g.N)
	distance[root] = 0
	for changed := true; changed; {
		changed = false
		for id, e := range g.Edges {
			for _, v := range []graph.VertexID{e.U, e.V} {
				if d := distance[e.Other(v)] + g.Weights[id]; d < distance[v] {
					distance[v], path[v], changed = d, append(slices.Clone(path[e.Other(v)]), graph.EdgeID(id)), true
				}
			}
		}
	}
	return distance, path
}

// horton lists the fundamental cycles of a shortest-path tree from every vertex.
func horton(g *graph.Graph) (cycles [][]graph.EdgeID) {
	for root := range g.N {
		distance, path := shortestPaths(g, root)
		for id, e := range g.Edges {
			p, q := path[e.U], path[e.V]
			for len(p) > 0 && len(q) > 0 && p[0] == q[0] {
				p, q = p[1:], q[1:]
			}
			cycle := slices.Concat(p, q)
			if !math.IsInf(distance[e.U], 1) && !slices.Contains(cycle, graph.EdgeID(id)) {
				cycles = append(cycles, append(cycle, graph.EdgeID(id)))
			}
		}
	}
	return cycles
}

// These graphs are large enough to overflow the pool and to need both forms of label.
func TestEqualsHortonOnWeightedGraphs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for name, weight := range map[string]func(graph.Edge) float64{
		"zeros":  func(graph.Edge) float64 { return float64(rng.IntN(4)) },
		"close":  func(graph.Edge) float64 { return float64(100 + rng.IntN(30)) },
		"spread": func(graph.Edge) float64 { return float64(int(1) << rng.IntN(30)) },
	} {
		rng = rand.New(rand.NewPCG(1, 1))
		for _, g := range []*graph.Graph{
			generate.Regular(100, 3, rng), generate.Regular(100, 8, rng), generate.GNM(40, 500, rng),
			generate.GNM(90, 130, rng), generate.Torus(9, 12), generate.Grid(2, 40), wheel(80),
		} {
			g = weighted(g, weight)
			if got, want := weigh(t, g), greedy(g, horton(g)); got != want {
				t.Errorf("%s, %d vertices, %d edges: weight %g, want %g", name, g.N, len(g.Edges), got, want)
			}
		}
	}
}

func TestWeightsTooLargeToAdd(t *testing.T) {
	g := graphtest.Of(0, 1, 1, 2, 2, 3, 3, 0, 0, 2, 1, 3)
	g.Weights = []float64{2e307, 2e307, 2e307, 2e307, 14e307, 14e307}
	basis := minbasis.Find(g)
	g.Weights = []float64{1, 1, 1, 1, 7, 7}
	if got := cycletest.Weight(g, basis...); got != 22 {
		t.Errorf("weight %g in units of 2e307, want 22", got)
	}
}

func TestSameGraphSameBasis(t *testing.T) {
	g := generate.Regular(500, 4, rand.New(rand.NewPCG(1, 1)))
	if !reflect.DeepEqual(minbasis.Find(g), minbasis.Find(g)) {
		t.Error("two calls gave different bases")
	}
}

// wheel joins a hub, the last vertex, to each vertex of a ring.
func wheel(rim int) *graph.Graph {
	g := generate.Ring(rim)
	for v := range graph.VertexID(rim) {
		g.Edges = append(g.Edges, graph.Edge{U: v, V: graph.VertexID(rim)})
	}
	g.N++
	return g
}

// ladder has rungs of weight 1 and the given weights on its rails.
func ladder(rungs int, top, bottom float64) *graph.Graph {
	return weighted(generate.Grid(2, rungs), func(e graph.Edge) float64 {
		switch {
		case int(max(e.U, e.V)) < rungs:
			return top
		case int(min(e.U, e.V)) >= rungs:
			return bottom
		}
		return 1
	})
}

// Quadratic time or memory on any of these would outlast the test's time-out.
func TestLargeGraphs(t *testing.T) {
	const n = 100_000
	for name, test := range map[string]struct {
		g    *graph.Graph
		want float64
	}{
		"ring":          {generate.Ring(1e6), 1e6},
		"ladder":        {generate.Grid(2, 5e5), 4 * (5e5 - 1)},
		"one free rail": {ladder(n, 0, 1), 3 * (n - 1)},
		"light rails":   {ladder(n, 0x1p-20, 0x1p-20), (2 + 0x1p-19) * (n - 1)},
		"wheel":         {wheel(n), 3 * n},
		"grid":          {generate.Grid(300, 300), 4 * 299 * 299},
		"thin torus":    {generate.Torus(5, n/5), 4*(n-1) + 5 + n/5},
	} {
		basis := minbasis.Find(test.g)
		if got := cycletest.Weight(test.g, basis...); got != test.want || len(basis) != test.g.Rank() {
			t.Errorf("%s: %d cycles of weight %g, want %d of %g", name, len(basis), got, test.g.Rank(), test.want)
		}
	}
}

func TestTiesGoToFewerEdges(t *testing.T) {
	const n = 2000
	for name, g := range map[string]*graph.Graph{
		"free rails":             ladder(n, 0, 0),
		"rails lost in rounding": ladder(n, 1e-30, 1e-30),
		"nothing has any weight": weighted(generate.Grid(2, n), func(graph.Edge) float64 { return 0 }),
	} {
		if got := len(slices.Concat(minbasis.Find(g)...)); got > 4*n {
			t.Errorf("%s: length %d, want at most %d", name, got, 4*n)
		}
	}
}
