package blocks_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
)

// triangles returns a chain of triangles, each sharing a vertex with the next.
func triangles(count int) *graph.Graph {
	g := &graph.Graph{N: 2*count + 1}
	for v := graph.VertexID(0); int(v) < 2*count; v += 2 {
		g.Edges = append(g.Edges, graph.Edge{U: v, V: v + 1}, graph.Edge{U: v + 1, V: v + 2}, graph.Edge{U: v, V: v + 2})
	}
	return g
}

func TestSplitSizes(t *testing.T) {
	type size struct{ n, m, weight int }
	for name, test := range map[string]struct {
		g    *graph.Graph
		want []size
	}{
		"empty":            {&graph.Graph{}, nil},
		"tree":             {graphtest.Of(0, 1, 1, 2, 1, 3), nil},
		"two loops":        {graphtest.Of(0, 0, 0, 0), []size{{1, 1, 1}, {1, 1, 1}}},
		"parallel pair":    {graphtest.Of(0, 1, 1, 0, 1, 2), []size{{1, 1, 2}}},
		"bow tie":          {triangles(2), []size{{1, 1, 3}, {1, 1, 3}}},
		"theta with tail":  {graphtest.Of(0, 1, 0, 2, 2, 1, 0, 3, 3, 1, 3, 4), []size{{2, 3, 5}}},
		"K4":               {generate.Complete(4), []size{{4, 6, 6}}},
		"a million ring":   {generate.Ring(1e6), []size{{1, 1, 1e6}}},
		"a million ladder": {generate.Grid(2, 5e5), []size{{1e6 - 4, 15e5 - 6, 15e5 - 2}}},
	} {
		var got []size
		for _, b := range blocks.Split(test.g) {
			weight := 0.0
			for _, w := range b.Graph.Weights {
				weight += w
			}
			got = append(got, size{b.Graph.N, len(b.Graph.Edges), int(weight)})
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: blocks are %v, want %v", name, got, test.want)
		}
	}
}

// walkingOrder sorts the edges of a cycle so that each meets the next.
func walkingOrder(g *graph.Graph, cycle []graph.EdgeID) {
	at := g.Edges[cycle[0]].V
	for i := 1; i < len(cycle); i++ {
		j := i + slices.IndexFunc(cycle[i:], func(e graph.EdgeID) bool { return g.Edges[e].U == at || g.Edges[e].V == at })
		cycle[i], cycle[j] = cycle[j], cycle[i]
		at = g.Edges[cycle[i]].Other(at)
	}
}

func TestBlocksHoldEveryCycleOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Multigraph(10, 14).Draw(t, "g")
		for e := range g.Edges {
			g.Weights = append(g.Weights, float64(int(1)<<e)) // a weight names its set of edges
		}
		var got, want []float64
		for _, cycle := range cycletest.All(g) {
			want = append(want, cycletest.Weight(g, cycle))
		}
		for _, b := range blocks.Split(g) {
			for _, cycle := range cycletest.All(b.Graph) {
				walkingOrder(b.Graph, cycle)
				walk := b.Expand(cycle)
				if !cycletest.IsCycle(g, walk) || cycletest.Weight(g, walk) != cycletest.Weight(b.Graph, cycle) {
					t.Fatalf("%v of %v expands to %v", cycle, b.Graph, walk)
				}
				got = append(got, cycletest.Weight(g, walk))
			}
		}
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Fatalf("the blocks' cycles are %v, want %v", got, want)
		}
	})
}

// isCutVertex reports whether g is not connected without v.
func isCutVertex(g *graph.Graph, v graph.VertexID) bool {
	forest, joins := graph.NewForest(g.N), 0
	for _, e := range g.Edges {
		if e.U == v || e.V == v {
			continue
		}
		if forest.Join(e.U, e.V) {
			joins++
		}
	}
	return joins != g.N-2
}

func TestBlocksCannotBeCutOrContractedFurther(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, b := range blocks.Split(graphtest.Multigraph(30, 45).Draw(t, "g")) {
			g := b.Graph
			if g.N == 1 && len(g.Edges) == 1 {
				continue
			}
			for v := range graph.VertexID(g.N) {
				if isCutVertex(g, v) || len(g.Adjacency().Of(v)) < 3 {
					t.Fatalf("vertex %d of %v cuts it or has degree below 3", v, g)
				}
			}
		}
	})
}

func BenchmarkSplit(b *testing.B) {
	for name, g := range map[string]*graph.Graph{
		"petersen": generate.Petersen(), "ladder": generate.Grid(2, 5e5), "triangles": triangles(1e6),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				blocks.Split(g)
			}
		})
	}
}
