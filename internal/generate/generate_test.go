package generate_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// degrees returns the least and greatest degree, or -1s if g is not simple.
func degrees(g *graph.Graph) (least, greatest int) {
	seen, degree := map[graph.Edge]bool{}, make([]int, g.N)
	for _, e := range g.Edges {
		pair := graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
		if e.U == e.V || seen[pair] {
			return -1, -1
		}
		seen[pair] = true
		degree[e.U]++
		degree[e.V]++
	}
	return slices.Min(degree), slices.Max(degree)
}

func TestRandomGraphsAreSimpleAndSeeded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, seed := rapid.IntRange(1, 40).Draw(t, "n"), rapid.Uint64().Draw(t, "seed")
		d, m := rapid.IntRange(0, n).Draw(t, "d"), rapid.IntRange(0, n*(n-1)/2).Draw(t, "m")
		if possible := d < n && n*d%2 == 0; possible != (generate.CheckRegular(n, d) == nil) {
			t.Fatalf("CheckRegular gave %v", generate.CheckRegular(n, d))
		} else if possible {
			g := generate.Regular(n, d, seeded(seed))
			least, greatest := degrees(g)
			if least != d || greatest != d || !slices.Equal(g.Edges, generate.Regular(n, d, seeded(seed)).Edges) {
				t.Fatalf("degrees from %d to %d, or another graph from the same seed", least, greatest)
			}
		}
		g := generate.GNM(n, m, seeded(seed))
		if least, _ := degrees(g); least < 0 || len(g.Edges) != m || generate.CheckGNM(n, n*(n-1)/2+1) == nil {
			t.Fatalf("G(%d, %d) has %d edges, least degree %d", n, m, len(g.Edges), least)
		}
	})
}

// Of the 70 labelled 2-regular graphs on six vertices, 10 are two triangles. The method
// is only close to uniform at this size.
func TestRegularIsNearlyUniform(t *testing.T) {
	const draws = 7000
	rng, triangles := seeded(1), 0
	for range draws {
		triangles += generate.Regular(6, 2, rng).Rank() - 1
	}
	if triangles < 800 || triangles > 1200 {
		t.Errorf("%d of %d are two triangles, want about 1000", triangles, draws)
	}
}

func TestFamilies(t *testing.T) {
	for name, test := range map[string]struct {
		g    *graph.Graph
		want [4]int // vertices, edges, least and greatest degree
	}{
		"complete":  {generate.Complete(5), [4]int{5, 10, 4, 4}},
		"bipartite": {generate.CompleteBipartite(2, 5), [4]int{7, 10, 2, 5}},
		"grid":      {generate.Grid(3, 4), [4]int{12, 17, 2, 4}},
		"torus":     {generate.Torus(3, 4), [4]int{12, 24, 4, 4}},
		"hypercube": {generate.Hypercube(4), [4]int{16, 32, 4, 4}},
		"petersen":  {generate.Petersen(), [4]int{10, 15, 3, 3}},
		"heawood":   {generate.Heawood(), [4]int{14, 21, 3, 3}},
	} {
		least, greatest := degrees(test.g)
		if got := [4]int{test.g.N, len(test.g.Edges), least, greatest}; got != test.want || test.g.Rank() != got[1]-got[0]+1 {
			t.Errorf("%s: got %v, rank %d; want %v, connected", name, got, test.g.Rank(), test.want)
		}
	}
}
