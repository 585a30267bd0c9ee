package conformance

import (
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Seed is the seed of every game.
const Seed = 1

// Sample is a graph that plugins tend to get wrong.
type Sample struct {
	Name  string
	Graph *graph.Graph
}

// Samples returns the graphs of the checks, small ones first.
func Samples() []Sample {
	rng := rand.New(rand.NewPCG(1, 2))
	k4 := generate.Complete(4)
	weighted := generate.Complete(6)
	for range weighted.Edges {
		weighted.Weights = append(weighted.Weights, float64(rng.IntN(4))/2)
	}
	tangle := &graph.Graph{N: 12}
	for range 40 {
		tangle.Edges = append(tangle.Edges, graph.Edge{U: graph.VertexID(rng.IntN(12)), V: graph.VertexID(rng.IntN(12))})
	}
	return []Sample{
		{"empty", &graph.Graph{}},
		{"no-edges", &graph.Graph{N: 3}},
		{"tree", generate.CompleteBipartite(1, 4)},
		{"ring", generate.Ring(5)},
		{"k4", k4},
		{"loops", with(k4, graph.Edge{U: 0, V: 0}, graph.Edge{U: 0, V: 0}, graph.Edge{U: 2, V: 2})},
		{"parallel-edges", &graph.Graph{N: 2, Edges: slices.Repeat([]graph.Edge{{U: 0, V: 1}}, 5)}},
		{"two-components", beside(k4, generate.Petersen())},
		{"root-on-no-cycle", bridges(k4)},
		{"weighted", weighted},
		{"multigraph", tangle},
		{"hubs", generate.CompleteBipartite(3, 40)},
		{"torus", generate.Torus(5, 6)},
		{"dense", generate.Complete(12)},
		{"cubic", generate.Regular(100, 3, rng)},
		{"another-cubic", generate.Regular(100, 3, rng)},
		{"degree-8", generate.Regular(50, 8, rng)},
	}
}

func with(g *graph.Graph, edges ...graph.Edge) *graph.Graph {
	return &graph.Graph{N: g.N, Edges: slices.Concat(g.Edges, edges)}
}

func beside(a, b *graph.Graph) *graph.Graph {
	both := with(a)
	for _, e := range b.Edges {
		both.Edges = append(both.Edges, graph.Edge{U: e.U + graph.VertexID(a.N), V: e.V + graph.VertexID(a.N)})
	}
	both.N += b.N
	return both
}

// bridges returns a tree with a copy of leaf at each end. So many of its vertices
// are on no cycle, the first and the last among them, that any rule picks one.
func bridges(leaf *graph.Graph) *graph.Graph {
	const inner = 24
	g := generate.Grid(1, inner)
	var anchors []graph.VertexID
	for range inner + 3 {
		anchors = append(anchors, graph.VertexID(g.N))
		g = beside(g, leaf)
	}
	last := graph.VertexID(g.N)
	g.N++
	for v := range graph.VertexID(inner) {
		g = with(g, graph.Edge{U: v, V: anchors[v]})
	}
	return with(g,
		graph.Edge{U: 0, V: anchors[inner]}, graph.Edge{U: inner - 1, V: last},
		graph.Edge{U: last, V: anchors[inner+1]}, graph.Edge{U: last, V: anchors[inner+2]})
}
