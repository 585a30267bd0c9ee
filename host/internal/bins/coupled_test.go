package bins

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// replay checks one process of a coupled run against the theorem's statement,
// and returns every bin's final load with the loads of those that stay active.
func replay(t rapid.TB, r CoupledRun, isP1 bool) (all, surviving []int) {
	t.Helper()
	loads, inactive := slices.Clone(r.Initial), map[int]bool{}
	for _, round := range r.Rounds {
		heaviest, balls := round.Marked, round.Balls
		if isP1 {
			heaviest, balls = round.Removed, round.BallsP1
		}
		for _, bin := range heaviest {
			inactive[bin] = true
		}
		for bin, l := range loads {
			if !inactive[bin] && slices.ContainsFunc(heaviest, func(h int) bool { return loads[h] < l }) {
				t.Fatalf("deactivated %v, but bin %d is heavier in %v", heaviest, bin, loads)
			}
		}
		for _, bin := range balls {
			if isP1 && inactive[bin] {
				t.Fatalf("P1 threw a ball into bin %d, which it had removed", bin)
			}
			loads[bin]++
		}
	}
	for bin, l := range loads {
		if !inactive[bin] {
			surviving = append(surviving, l)
		}
	}
	return descending(loads), descending(surviving)
}

func checkCoupledRun(t rapid.TB, r CoupledRun, balls int) {
	t.Helper()
	m := len(r.Initial)
	_, p1 := replay(t, r, true)
	all, p1a := replay(t, r, false)
	if len(p1) != m/2 || !slices.Equal(r.P1, p1) || !slices.Equal(r.P1a, p1a) || !slices.Equal(r.P2, all[m/2:]) {
		t.Fatalf("got %v, %v and %v, but the rounds give %v, %v and %v", r.P1, r.P1a, r.P2, p1, p1a, all[m/2:])
	}
	for _, round := range r.Rounds {
		if len(round.BallsP1) != balls || len(slices.Compact(slices.Sorted(slices.Values(round.Balls)))) != balls {
			t.Fatalf("round %+v does not throw %d balls, at different bins in P1a", round, balls)
		}
	}
}

func drawCoupledRun(t *rapid.T, how Coupling) (r CoupledRun, balls int) {
	m := 6 * rapid.IntRange(1, 10).Draw(t, "rounds")
	initial := rapid.SliceOfN(rapid.IntRange(0, 4), m, m).Draw(t, "initial")
	balls = rapid.IntRange(0, m).Draw(t, "balls")
	return couple(initial, balls, how, seeded(rapid.Uint64().Draw(t, "seed"))), balls
}

func TestCoupledProcessesFollowTheTheoremsStatement(t *testing.T) {
	for _, how := range []Coupling{ByLabel, ByRank} {
		rapid.Check(t, func(t *rapid.T) {
			r, balls := drawCoupledRun(t, how)
			checkCoupledRun(t, r, balls)
		})
	}
}

func TestLabelCouplingMovesOnlyBallsAimedAtRemovedBins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, _ := drawCoupledRun(t, ByLabel)
		var removed []int
		for _, round := range r.Rounds {
			removed = append(removed, round.Removed...)
			for i, bin := range round.Balls {
				if moved := round.BallsP1[i] != bin; moved != slices.Contains(removed, bin) {
					t.Fatalf("ball for bin %d went to %d, with %v removed", bin, round.BallsP1[i], removed)
				}
			}
		}
	})
}

func TestRankCouplingKeepsEveryInequality(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		if r, _ := drawCoupledRun(t, ByRank); checkInequalities(r) != (inequalities{true, true, true}) {
			t.Fatalf("an inequality fails in %+v", r)
		}
	})
}

func TestLabelCouplingHasACounterexample(t *testing.T) {
	c := small()
	c.CoupledTrials = 1000
	s := run(t, c)
	found := s.Counterexample
	if found == nil {
		t.Fatal("no counterexample")
	}
	checkCoupledRun(t, found.CoupledRun, found.K-3)
	if found.Coupling != ByLabel || dominates(found.P1, found.P1a) {
		t.Errorf("%+v does not break P1 ≥ P1a by label", found)
	}
	for _, tally := range s.Comparisons {
		always := tally.P1OverP1a == tally.Trials
		if always != (tally.Coupling == ByRank) || tally.P1aOverP2 != tally.Trials {
			t.Errorf("unexpected tally %+v", tally)
		}
	}
}

// The proof's resampling may put two balls of a round in one bin of P1. The
// inequality does not fail for that reason alone.
func TestLabelCouplingFailsWithoutRepeatedBinsToo(t *testing.T) {
	repeats := func(round Round) bool {
		return len(slices.Compact(slices.Sorted(slices.Values(round.BallsP1)))) < len(round.BallsP1)
	}
	for trial := range 20_000 {
		r := small().runCoupled(Setting{ByLabel, Uneven, 12, 6}, trial)
		if !dominates(r.P1, r.P1a) && !slices.ContainsFunc(r.Rounds, repeats) {
			checkCoupledRun(t, r, 3)
			return
		}
	}
	t.Error("every counterexample repeats a bin")
}
