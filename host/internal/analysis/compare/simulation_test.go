package compare_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/analysis/compare"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// A world draws scores. On each graph, an entrant has a true mean, and a game
// rounds that up or down at random, so ties are many.
type world struct {
	suite record.Manifest
	// The challenger's true mean less its opponent's is shift ± affinity. The
	// sign is the graph's: drawn if it is random, else + for the first half.
	shift, affinity float64
	base            float64 // the opponent's true mean; near an integer, nearly all games tie
	playAll         bool
}

func (w world) player(random *rand.Rand) player {
	signs := map[[2]int]float64{}
	round := func(mean float64) int { return int(math.Floor(mean + random.Float64())) }
	return func(p record.Pairing) (int, int) {
		graph, set := [2]int{int(p.Set), int(p.Graph)}, w.suite.Sets[p.Set]
		if signs[graph] == 0 {
			signs[graph] = -1
			if set.Random && random.IntN(2) == 0 || !set.Random && int(p.Graph) < set.Graphs/2 {
				signs[graph] = 1
			}
		}
		return round(w.base + w.shift + w.affinity*signs[graph]), round(w.base)
	}
}

// rates are shares of the simulated comparisons, but for games, which is a mean.
type rates struct{ decided, better, setDecided, covered, games float64 }

func (w world) simulate(runs int) rates {
	random := rand.New(rand.NewPCG(1, 1))
	var total rates
	count := func(rate *float64, happened bool) {
		if happened {
			*rate += 1 / float64(runs)
		}
	}
	for i := range runs {
		w.suite.Seed = int64(i)
		r := run(w.suite, compare.Options{PlayAll: w.playAll}, w.player(random))
		count(&total.decided, r.Verdict != compare.Inconclusive)
		count(&total.better, r.Verdict == compare.Better)
		isDecided := func(s compare.SetResult) bool { return s.Verdict != compare.Inconclusive }
		count(&total.setDecided, slices.ContainsFunc(r.Sets, isDecided))
		count(&total.covered, r.RatioInterval.Low() <= 1+w.shift/w.base && 1+w.shift/w.base <= r.RatioInterval.High())
		total.games += float64(r.Games) / float64(runs)
	}
	return total
}

func TestEqualEntrantsAreRarelyCalledDifferent(t *testing.T) {
	const (
		runs  = 1000
		limit = 0.064 // 5%, and two standard errors of the simulation
	)
	for _, c := range []struct {
		name string
		world
	}{
		{"6 sets of 200 random graphs", world{suite: suite(6, 200, 1, true), base: 5.5}},
		{"1000 random graphs", world{suite: suite(1, 1000, 1, true), base: 5.5}},
		{"96% ties", world{suite: suite(1, 500, 1, true), base: 5.02}},
		{"20 random graphs × 25 clustered trials", world{suite: suite(1, 20, 25, true), base: 5.5, affinity: 0.5}},
		{"10 random graphs × 50 clustered trials", world{suite: suite(1, 10, 50, true), base: 5.5, affinity: 0.5}},
		{"8 unlike fixed graphs × 50 trials", world{suite: suite(1, 8, 50, false), base: 5.5, affinity: 0.5}},
		{"200 fixed graphs, sorted", world{suite: suite(1, 200, 1, false), base: 5.5, affinity: 1}},
		{"1 fixed graph × 500 trials", world{suite: suite(1, 1, 500, false), base: 5.5}},
		{"400 random graphs, no early stop", world{suite: suite(1, 400, 1, true), base: 5.5, playAll: true}},
	} {
		got := c.simulate(runs)
		t.Logf("%-40s called different: %.1f%% overall, %.1f%% in some set", c.name, 100*got.decided, 100*got.setDecided)
		if got.decided > limit || got.setDecided > limit {
			t.Errorf("%s: too many false verdicts", c.name)
		}
	}
}

func TestRealDifferencesAreFoundAndCovered(t *testing.T) {
	const runs = 500
	for _, c := range []struct {
		name string
		world
		power, games float64
	}{
		{"-0.3, 6 sets of 300 random graphs", world{suite: suite(6, 300, 1, true), base: 5.5, shift: -0.3}, 0.99, 250},
		{"-0.1, 6 sets of 300 random graphs", world{suite: suite(6, 300, 1, true), base: 5.5, shift: -0.1}, 0.99, 900},
		{"-0.05, 6 sets of 300 random graphs", world{suite: suite(6, 300, 1, true), base: 5.5, shift: -0.05}, 0.7, 1800},
		{"-0.2, 1 fixed graph × 500 trials", world{suite: suite(1, 1, 500, false), base: 5.5, shift: -0.2}, 0.99, 250},
		{"-0.3, 40 random graphs × 20 clustered trials",
			world{suite: suite(1, 40, 20, true), base: 5.5, shift: -0.3, affinity: 0.3}, 0.99, 250},
	} {
		got := c.simulate(runs)
		t.Logf("%-46s better %.1f%%, coverage %.1f%%, %.0f pairs", c.name, 100*got.better, 100*got.covered, got.games)
		if got.better < c.power || got.games > c.games || got.covered < 0.93 {
			t.Errorf("%s: want better %.0f%% of the time, in %.0f pairs, with about 95%% coverage", c.name, 100*c.power, c.games)
		}
	}
}
