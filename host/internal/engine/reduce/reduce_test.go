package reduce

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/internal/word"
)

func TestCases1And2(t *testing.T) {
	for name, test := range map[string]struct {
		g     *graph.Graph
		cases Counts
		basis graph.Basis
	}{
		"no vertices":    {&graph.Graph{}, Counts{}, graph.Basis{}},
		"no edges":       {&graph.Graph{N: 2}, Counts{Case1: 2}, graph.Basis{}},
		"path":           {graphtest.Of(0, 1, 1, 2), Counts{Case1: 3}, graph.Basis{}},
		"loop":           {graphtest.Of(0, 0), Counts{Case1: 1, Case2B: 1}, graph.Basis{{0}}},
		"parallel edges": {graphtest.Of(0, 1, 1, 0), Counts{Case1: 1, Case2B: 1}, graph.Basis{{0, 1}}},
		"triangle":       {generate.Ring(3), Counts{Case1: 2, Case2B: 1}, graph.Basis{{0, 1, 2}}},
		// Vertex 0 becomes the edge 1-3, and then vertex 1 closes the triangle 1, 2, 3.
		"square": {generate.Ring(4), Counts{Case1: 2, Case2A: 1, Case2B: 1}, graph.Basis{{1, 2, 3, 0}}},
	} {
		r := New(test.g, nil)
		if diff := cmp.Diff(test.basis, r.Basis()); !r.Done() || r.Counts() != test.cases || diff != "" {
			t.Errorf("%s: done %v, cases %v, want %v; basis:\n%s", name, r.Done(), r.Counts(), test.cases, diff)
		}
	}
}

// kite has a root, 0, whose first cross edge, 2-3, lies in a K4 beyond its neighbour 1.
// The only cycles through the root pass its other neighbours, 5 and 6.
func kite() *graph.Graph {
	return graphtest.Of(0, 1, 0, 5, 0, 6, 1, 2, 1, 3, 2, 3, 2, 4, 3, 4, 1, 4,
		5, 7, 5, 8, 6, 9, 6, 10, 7, 8, 9, 10, 7, 9, 8, 10)
}

func TestOfferFollowsTheSearch(t *testing.T) {
	r := New(kite(), nil)
	if err := r.SetRoot(0); err != nil {
		t.Fatal(err)
	}
	var tree Tree
	for _, step := range []struct {
		search    Search
		words     []int32 // length, place of the cross edge, ancestor, edges
		exhausted bool
	}{
		{Search{1, false}, []int32{3, 1, 1, 3, 5, 4}, false},
		{Search{1, true}, []int32{5, 2, 0, 1, 9, 15, 11, 2}, false},
		{Search{2, true}, []int32{5, 2, 0, 1, 10, 16, 12, 2}, true},
		{Search{9, false}, []int32{3, 1, 1, 3, 6, 8, 3, 1, 1, 4, 7, 8, 3, 1, 5, 9, 13, 10, 3, 1, 6, 11, 14, 12}, true},
	} {
		words, exhausted, err := r.Offer(&tree, step.search)
		if err != nil || !slices.Equal(words, step.words) || exhausted != step.exhausted {
			t.Fatalf("%+v gave %v, %v, %v; want %v, %v", step.search, words, exhausted, err, step.words, step.exhausted)
		}
	}
	if _, _, err := r.Offer(&tree, Search{1, true}); err == nil {
		t.Error("an exhausted search could be repeated")
	}
}

// plainCrossEdges is the textbook search.
func plainCrossEdges(g *current, root graph.VertexID, throughRoot bool) (found []int32) {
	branch, used := map[graph.VertexID]graph.VertexID{root: root}, map[graph.EdgeID]bool{}
	for queue := []graph.VertexID{root}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, arc := range g.arcsAt(v) {
			switch other, seen := branch[arc.To]; {
			case used[arc.Edge]:
			case !seen && v == root:
				branch[arc.To], queue = arc.To, append(queue, arc.To)
			case !seen:
				branch[arc.To], queue = branch[v], append(queue, arc.To)
			case !throughRoot || other != branch[v]:
				found = append(found, int32(arc.Edge))
			}
			used[arc.Edge] = true
		}
	}
	return found
}

func TestSearchEqualsTheTextbooks(t *testing.T) {
	var tree Tree
	rapid.Check(t, func(t *rapid.T) {
		// The torus makes the search long enough to consider stopping early.
		g := graphtest.Multigraph(15, 40).Draw(t, "g")
		for _, e := range generate.Torus(12, 12).Edges {
			g.Edges = append(g.Edges, graph.Edge{U: e.U + 14, V: e.V + 14})
		}
		g.N = 14 + 144
		r := New(g, nil)
		root := graph.VertexID(rapid.IntRange(0, 20).Draw(t, "root"))
		for r.SetRoot(root) != nil {
			root++
		}
		if rapid.Bool().Draw(t, "marks about to overflow") {
			tree.base = math.MaxInt32 - 100
		}
		throughRoot := rapid.Bool().Draw(t, "through root")
		words, _, err := r.Offer(&tree, Search{math.MaxInt32, throughRoot})
		var got []int32
		for ; len(words) > 0; words = words[word.CycleHeader+words[0]:] {
			got = append(got, words[word.CycleHeader+words[1]])
		}
		if want := plainCrossEdges(&r.g, root, throughRoot); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v; want %v", got, err, want)
		}
	})
}

func TestIllegalChoicesAreNamed(t *testing.T) {
	g := generate.Complete(4)
	g.N, g.Edges = 5, append(g.Edges, graph.Edge{U: 0, V: 4}) // Case 1 removes vertex 4 and edge 6
	r := New(g, nil)
	_, _, noCount := r.Offer(new(Tree), Search{})
	errs := map[string]error{"no such vertex": r.SetRoot(5), "has been removed": r.SetRoot(4), "the least is 1": noCount}
	if _, _, err := r.Offer(new(Tree), Search{Count: 1}); err != nil {
		t.Fatal(err)
	}
	errs["1 are on offer"] = r.Take(1, 0)
	errs["no such edge"] = r.Take(0, 7)
	errs["removed already"] = r.Take(0, 6)
	errs["has the edges [0 3 1]"] = r.Take(0, 5)
	for want, err := range errs {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Each of these would overflow a stack, or take hours, with a recursive expansion or
// a scan of a hub's arcs.
func TestMillionVertexGraphs(t *testing.T) {
	const n = 1_000_000
	wheel := generate.Ring(n)
	for v := range graph.VertexID(n) {
		wheel.Edges = append(wheel.Edges, graph.Edge{U: n, V: v})
	}
	wheel.N++
	for name, g := range map[string]*graph.Graph{
		"ring": generate.Ring(n), "ladder": generate.Grid(2, n/2), "star": generate.CompleteBipartite(1, n),
		"two hubs": generate.CompleteBipartite(2, n), "wheel": wheel,
	} {
		r := New(g, nil)
		var tree Tree
		for root := graph.VertexID(0); !r.Done(); root++ {
			if r.SetRoot(root) != nil {
				continue
			}
			words, _, err := r.Offer(&tree, Search{Count: 1})
			if err == nil {
				err = r.Take(0, graph.EdgeID(words[word.CycleHeader]))
			}
			if err != nil {
				t.Fatal(name, err)
			}
		}
		if _, err := referee.Check(g, r.Basis()); err != nil {
			t.Error(name, err)
		}
	}
}
