package exchange

import (
	"fmt"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
)

// BenchmarkMedians solves a new random regular graph in each iteration, at the
// default effort and with no bound from a host. It fails if the median is above
// the required one. Use -benchtime 9x for nine graphs a row.
func BenchmarkMedians(b *testing.B) {
	for _, row := range []struct{ degree, n, required int }{
		{3, 256, 5}, {3, 1024, 5}, {3, 4096, 6}, {3, 16384, 7},
		{8, 256, 4}, {8, 1024, 5}, {8, 4096, 6},
	} {
		b.Run(fmt.Sprintf("d%d-n%d", row.degree, row.n), func(b *testing.B) {
			var results []int
			for b.Loop() {
				b.StopTimer()
				seed := 2 * len(results)
				g := generate.Regular(row.n, row.degree, seeded(seed))
				b.StartTimer()
				basis := solve(g, 0, defaultEffort, seed+1)
				b.StopTimer()
				results = append(results, participation(b, g, basis))
				b.StartTimer()
			}
			slices.Sort(results)
			median := results[len(results)/2]
			b.ReportMetric(float64(median), "median-participation")
			b.ReportMetric(float64(slices.Max(results)), "max-participation")
			b.ReportMetric(b.Elapsed().Seconds()/float64(len(results)), "s/graph")
			if median > row.required {
				b.Errorf("median participation %d, want at most %d", median, row.required)
			}
		})
	}
}

// BenchmarkLarge solves graphs that end in each size of window, and fails if one misses
// the required participation. Use -benchtime 1x.
func BenchmarkLarge(b *testing.B) {
	for _, row := range []struct {
		name     string
		g        *graph.Graph
		required int
	}{
		{"K3,20000", generate.CompleteBipartite(3, 20_000), 3},
		{"torus-300", generate.Torus(300, 300), 3},
		{"grid3d-40", generate.Grid3D(40), 3},
		{"K4,6000", generate.CompleteBipartite(4, 6000), 3},
		{"K4,12000", generate.CompleteBipartite(4, 12_000), 3},
		{"hexagonal-120", hexagonalTorus(120), 3},
		{"hexagonal-170", hexagonalTorus(170), 3},
		{"K300", generate.Complete(300), 3},
		{"small-world-20000", smallWorld(20_000, seeded(1)), 5},
	} {
		b.Run(row.name, func(b *testing.B) {
			for seed := 0; b.Loop(); seed++ {
				basis := solve(row.g, row.required, defaultEffort, seed)
				if got := slices.Max(cycletest.Loads(row.g, basis)); got > row.required {
					b.Errorf("seed %d: participation %d, want %d", seed, got, row.required)
				}
			}
		})
	}
}
