package generate_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

// simpleDegrees returns the degrees of g, which must have m edges and be simple.
func simpleDegrees(t rapid.TB, g *graph.Graph, m int) []int {
	degrees, seen := make([]int, g.N), map[graph.Edge]bool{}
	for _, e := range g.Edges {
		if e.U >= e.V || seen[e] {
			t.Fatalf("edge %v is a loop, reversed or repeated", e)
		}
		seen[e] = true
		degrees[e.U]++
		degrees[e.V]++
	}
	if len(g.Edges) != m {
		t.Fatalf("%d edges, want %d", len(g.Edges), m)
	}
	return degrees
}

func TestGrid3D(t *testing.T) {
	degrees := simpleDegrees(t, generate.Grid3D(3), 54)
	slices.Sort(degrees)
	want := slices.Concat(slices.Repeat([]int{3}, 8), slices.Repeat([]int{4}, 12), slices.Repeat([]int{5}, 6), []int{6})
	if !slices.Equal(degrees, want) {
		t.Errorf("degrees %v, want %v", degrees, want)
	}
}

func TestScaleFreeIsConnectedAndHasHubs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 40).Draw(t, "n")
		links := rapid.IntRange(1, n-1).Draw(t, "links")
		g := generate.ScaleFree(n, links, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)))
		simpleDegrees(t, g, links*(n-links))
		if g.Rank() != len(g.Edges)-n+1 {
			t.Fatalf("%v is not connected", g)
		}
	})
	// Uniform attachment would give a greatest degree of about 35.
	g := generate.ScaleFree(10_000, 3, rand.New(rand.NewPCG(1, 0)))
	if most := slices.Max(simpleDegrees(t, g, 29_991)); most < 150 {
		t.Errorf("the greatest degree is %d", most)
	}
}

// With all pairs wanted, the search for close ones leaves none out.
func TestGeometricJoinsTheClosestPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, seed := rapid.IntRange(1, 60).Draw(t, "n"), rapid.Uint64().Draw(t, "seed")
		pairs := n * (n - 1) / 2
		m := rapid.IntRange(0, pairs).Draw(t, "m")
		all := generate.Geometric(n, pairs, rand.New(rand.NewPCG(seed, 0)))
		simpleDegrees(t, all, pairs)
		if g := generate.Geometric(n, m, rand.New(rand.NewPCG(seed, 0))); !slices.Equal(g.Edges, all.Edges[:m]) {
			t.Fatalf("got %v, want %v", g.Edges, all.Edges[:m])
		}
	})
}
