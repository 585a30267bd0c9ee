package stats_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cyclebasis/tournament/host/internal/analysis/stats"
)

func TestMeanByHand(t *testing.T) {
	for _, c := range []struct {
		name   string
		groups [][]int
		random bool
		want   stats.Estimate
	}{
		{"single games", [][]int{{3}, {4}, {8}}, true, stats.Estimate{Mean: 5, Variance: (14*1.5 + 2) / 9, DF: 2}},
		{"fixed graphs without repeats", [][]int{{3}, {4}, {8}}, false,
			stats.Estimate{Mean: 5, Variance: (14*1.5 + 2) / 9, DF: 2}},
		{"copies add nothing", [][]int{{3, 3}, {4, 4}, {8, 8}}, true,
			stats.Estimate{Mean: 5, Variance: (14*1.5 + 2) / 9, DF: 2}},
		{"random graphs with repeats", [][]int{{3, 5}, {7, 9}}, true,
			stats.Estimate{Mean: 6, Variance: (32*2 + 2) / 16.0, DF: 1}},
		{"fixed graphs with repeats", [][]int{{3, 5}, {7, 9}}, false,
			stats.Estimate{Mean: 6, Variance: (4 + 4 + 2) / 16.0, DF: 2}},
		{"all ties", [][]int{{4, 4, 4, 4}}, false, stats.Estimate{Mean: 4, Variance: 2 / 16.0, DF: 3}},
		{"one random graph", [][]int{{2, 4}}, true, stats.Estimate{Mean: 3, Variance: 9, DF: 1, Lone: true}},
		{"one game", [][]int{{0}}, false, stats.Estimate{Variance: 1, DF: 1, Lone: true}},
	} {
		if diff := cmp.Diff(c.want, stats.Mean(c.groups, c.random), cmpopts.EquateApprox(1e-12, 0)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
	}
}

func TestIntervalAndPMatchTheTTable(t *testing.T) {
	const critical = 2.228139 // two-sided 5%, 10 degrees of freedom
	e := stats.Estimate{Mean: 2 * critical, Variance: 4, DF: 10}
	if got := e.Interval(0.05); math.Abs(got.Low()) > 1e-5 || math.Abs(got.High()-4*critical) > 1e-5 {
		t.Errorf("interval = %v, want 0 to %v", got, 4*critical)
	}
	if got := e.P(); math.Abs(got-0.05) > 1e-6 {
		t.Errorf("p = %v, want 0.05", got)
	}
}

func TestAverage(t *testing.T) {
	got := stats.Average([]stats.Estimate{{Mean: 1, Variance: 1, DF: 1, Lone: true}, {Mean: 4, Variance: 3, DF: 9}})
	if want := (stats.Estimate{Mean: 2.5, Variance: 1, DF: 8}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestHolm(t *testing.T) {
	got := stats.Holm([]float64{0.04, 0.01, 0.6, 0.011, 0.7})
	if diff := cmp.Diff([]float64{0.12, 0.05, 1, 0.05, 1}, got, cmpopts.EquateApprox(1e-12, 0)); diff != "" {
		t.Error(diff)
	}
}

// Each game scores 3, or 4 with its graph's chance: chance ± spread.
func TestIntervalsCoverTheTrueMean(t *testing.T) {
	const runs = 4000
	for _, c := range []struct {
		name           string
		graphs, trials int
		random         bool
		chance, spread float64
		atMost         float64 // an interval that is needlessly wide fails too
	}{
		{"400 random graphs", 400, 1, true, 0.5, 0.3, 0.965},
		{"10 random graphs", 10, 1, true, 0.3, 0.2, 1},
		{"a rare score", 100, 1, true, 0.03, 0, 1},
		{"20 random graphs, 50 trials", 20, 50, true, 0.5, 0.3, 0.965},
		{"20 random graphs, copies", 20, 10, true, 0.5, 0.5, 1},
		{"8 fixed graphs, 100 trials", 8, 100, false, 0.5, 0.3, 0.965},
		{"26 fixed graphs, 2 trials", 26, 2, false, 0.5, 0.3, 1},
		{"26 fixed graphs, 1 trial", 26, 1, false, 0.5, 0.3, 1},
		{"1 fixed graph, 30 trials", 1, 30, false, 0.1, 0, 1},
	} {
		random := rand.New(rand.NewPCG(1, 1))
		covered := 0
		for range runs {
			groups := make([][]int, c.graphs)
			for g := range groups {
				hard := g % 2
				if c.random {
					hard = random.IntN(2)
				}
				groups[g] = scores(random, c.trials, c.chance+c.spread*float64(2*hard-1))
			}
			if i := stats.Mean(groups, c.random).Interval(stats.Alpha); i.Low() <= 3+c.chance && 3+c.chance <= i.High() {
				covered++
			}
		}
		coverage := float64(covered) / runs
		t.Logf("%-30s coverage %.1f%%", c.name, 100*coverage)
		if coverage < 0.935 || coverage > c.atMost {
			t.Errorf("%s: coverage %.3f, want 0.935 to %.3f", c.name, coverage, c.atMost)
		}
	}
}

func scores(random *rand.Rand, n int, chance float64) []int {
	scores := make([]int, n)
	for i := range scores {
		scores[i] = 3
		if random.Float64() < chance {
			scores[i]++
		}
	}
	return scores
}
