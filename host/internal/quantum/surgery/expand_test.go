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

func expand(ctx context.Context, g *graph.Graph, target, required float64) (*graph.Graph, cheeger.Bounds, error) {
	p := &Plan{Options: Options{Cheeger: required}}
	return p.expand(ctx, newCover(g, p.Options.rand(edgeStream)), target, false)
}

func TestExpandReachesTheTargetAndKeepsTheGraph(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := graphtest.Multigraph(10, 16).Draw(rt, "graph")
		target := rapid.Float64Range(0, float64(min(3, g.N/2))).Draw(rt, "target")
		got, bounds, err := expand(t.Context(), g, target, target)
		if err != nil || bounds != cheeger.Of(got) || bounds.Lower.Float() < target || bounds.Lower.Num == 0 {
			rt.Fatalf("constant %v, error %v", bounds, err)
		}
		if enough := cheeger.Of(g).Lower; !slices.Equal(got.Edges[:len(g.Edges)], g.Edges) || enough.Num > 0 && enough.Float() >= target && len(got.Edges) > len(g.Edges) {
			rt.Fatalf("edges %v from %v", got.Edges, g.Edges)
		}
	})
}

func TestExpandCertifiesALargeGraphOrSaysItCannot(t *testing.T) {
	got, bounds, err := expand(t.Context(), generate.Ring(60), 1, 1)
	if err != nil || !certifies(bounds) || bounds != cheeger.Of(got) {
		t.Errorf("constant %v, error %v", bounds, err)
	}
	_, _, err = expand(t.Context(), generate.Ring(5000), 1, 1)
	wantError(t, err, "cannot certify a Cheeger constant of 1")
	// If the target is not required, the graph still ends with no sparse cut in sight.
	_, bounds, err = expand(t.Context(), generate.Regular(2000, 12, rand.New(rand.NewPCG(1, 2))), 1, 0)
	if err != nil || certifies(bounds) || bounds.Upper.Float() < 1 {
		t.Errorf("constant %v, error %v", bounds, err)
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
