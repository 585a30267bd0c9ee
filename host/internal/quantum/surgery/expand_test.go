package surgery

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
)

func expand(ctx context.Context, g *graph.Graph, target cheeger.Target) (*graph.Graph, cheeger.Comparison, error) {
	p := &Plan{}
	return p.expand(ctx, newEdgeSearch(g, p.Options.rand(edgeStream)), target, false)
}

func TestExpandReachesTheTargetAndKeepsTheGraph(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := graphtest.Multigraph(10, 16).Draw(rt, "graph")
		target := rapid.Float64Range(0, float64(min(3, g.N/2))).Draw(rt, "target")
		got, cuts, err := expand(t.Context(), g, cheeger.Target{Constant: target})
		if err != nil || cuts.Bounds != cheeger.Of(got) || cuts.Lower.Float() < target || cuts.Lower.Num == 0 {
			rt.Fatalf("constant %v, error %v", cuts, err)
		}
		before := cheeger.Of(g).Lower
		wasEnough := before.Num > 0 && before.Float() >= target
		if !slices.Equal(got.Edges[:len(g.Edges)], g.Edges) || wasEnough && len(got.Edges) > len(g.Edges) {
			rt.Fatalf("edges %v from %v", got.Edges, g.Edges)
		}
	})
}

func TestExpandCertifiesALargeGraphOrSaysItCannot(t *testing.T) {
	one := cheeger.Target{Constant: 1}
	got, cuts, err := expand(t.Context(), generate.Ring(60), one)
	if err != nil || !cuts.ReachOne() || cuts.Bounds != cheeger.Against(got, one).Bounds {
		t.Errorf("constant %v, error %v", cuts, err)
	}
	_, _, err = expand(t.Context(), generate.Ring(5000), one)
	wantError(t, err, "cannot certify a Cheeger constant of 1")
	// If no constant is required, the graph still ends with no sparse cut in sight.
	large := generate.Regular(2000, 12, rand.New(rand.NewPCG(1, 2)))
	_, cuts, err = expand(t.Context(), large, cheeger.Target{Distance: 1000})
	if err != nil || cuts.Met || cuts.Upper.Float() < 1 {
		t.Errorf("constant %v, error %v", cuts, err)
	}
}

func TestCellulation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := generate.Grid(rapid.IntRange(2, 7).Draw(t, "rows"), rapid.IntRange(2, 7).Draw(t, "columns"))
		g.Edges = rapid.Permutation(g.Edges).Draw(t, "edges")
		basis, limit := must(treeBasis(g)), rapid.IntRange(3, 9).Draw(t, "limit")
		split, faces := cellulate(g, basis, limit)
		score, err := referee.Check(split, faces)
		if err != nil || longest(faces) > limit {
			t.Fatalf("longest face %d, error %v", longest(faces), err)
		}
		want := must(referee.Check(g, basis)).Loads
		for _, cycle := range basis {
			want = append(want, slices.Repeat([]int32{2}, chordsFor(len(cycle), limit))...)
		}
		if !slices.Equal(score.Loads, want) {
			t.Fatalf("loads %v, want %v", score.Loads, want)
		}
	})
}

func TestChordsAreSpreadOverTheCycle(t *testing.T) {
	ring := generate.Ring(50)
	for limit, want := range map[int]int{3: 4, 4: 3, 5: 3} {
		split, _ := cellulate(ring, must(treeBasis(ring)), limit)
		if got := slices.Max(degrees(split)); got != want {
			t.Errorf("faces of %d: largest degree %d, want %d", limit, got, want)
		}
	}
}
