package cheeger

import (
	"math"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

func TestTargetNeedsTheLargerOfItsTwoDemands(t *testing.T) {
	for target, want := range map[Target][]int{
		{}:                           {0, 0, 0, 0, 0, 0},
		{Constant: 1.5}:              {2, 3, 5, 6, 8, 9},
		{Distance: 3}:                {1, 2, 3, 3, 3, 3},
		{Constant: 0.5, Distance: 2}: {1, 2, 2, 2, 3, 3},
	} {
		var got []int
		for size := 1; size <= len(want); size++ {
			got = append(got, target.Needed(size))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%+v needs %v, want %v", target, got, want)
		}
	}
}

// leastCuts returns the fewest edges that leave a set of each size up to half the vertices.
func leastCuts(g *graph.Graph) []int {
	least := slices.Repeat([]int{math.MaxInt}, g.N/2+1)
	for set := uint(1); set < 1<<g.N; set++ {
		if size := bits.OnesCount(set); size < len(least) {
			edges := 0
			for _, e := range g.Edges {
				edges += int((set>>e.U ^ set>>e.V) & 1)
			}
			least[size] = min(least[size], edges)
		}
	}
	return least
}

func TestATargetIsMetOnlyIfEveryCutMeetsIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawConnected(t, 13)
		target := Target{rapid.Float64Range(0, 1).Draw(t, "constant"), rapid.IntRange(0, 6).Draw(t, "distance")}
		paths, least, want := bestRouting(g, Ratio{1, 0}), leastCuts(g), true
		for size := 1; size < len(least); size++ {
			want = want && least[size] >= target.Needed(size)
			if proven := paths.leastEdges(size); proven > least[size] {
				t.Fatalf("the routing proves %d edges around %d vertices, but a cut has %d", proven, size, least[size])
			}
		}
		var routed Comparison
		routed.compareRouting(paths, target)
		if exact := Against(g, target); exact.Met != want || routed.Met && !want {
			t.Fatalf("met: %v by enumeration and %v by routing, want %v", exact.Met, routed.Met, want)
		}
	})
}

// On this torus, 20 edges leave the best half of the vertices.
func TestALargeGraphMeetsADistanceWithoutAConstantOfOne(t *testing.T) {
	g := generate.Torus(10, 10)
	if got := Against(g, Target{Distance: 3}); !got.Met || got.Upper != (Ratio{2, 5}) {
		t.Errorf("against a distance of 3: %+v", got)
	}
	if got := Against(g, Target{Distance: 21}); got.Met || len(got.Below) == 0 {
		t.Errorf("against a distance of 21: %+v", got)
	}
	// Every cut has what this asks, but the paths crowd the cuts that halve the torus.
	got := Against(g, Target{Distance: 12})
	if got.Met || len(got.Below) > 0 || got.Shortfall <= 1 || len(got.Bottlenecks) == 0 {
		t.Errorf("against a distance of 12: %+v", got)
	}
}
