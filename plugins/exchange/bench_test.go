package exchange

import (
	"fmt"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/internal/generate"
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
				basis := mustSolve(b, g, 0, defaultEffort, seed+1)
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
