package bins

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func small() Config {
	return Config{
		Sizes: []int{64, 256}, Trials: 5, MinBins: 3, C: 0.1, CoupledSizes: []int{12}, CoupledTrials: 50, Seed: 1,
	}
}

func run(t *testing.T, c Config) Study {
	t.Helper()
	s, err := Run(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestResultsDependOnTheSeedAlone(t *testing.T) {
	c := small()
	want := run(t, c)

	c.Workers = 4
	got := run(t, c)
	got.Config.Workers = 0
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("workers changed the study:\n%s", diff)
	}
	c.Sizes = c.Sizes[1:]
	if got := run(t, c).Process2.Points[0]; got != want.Process2.Points[1] {
		t.Errorf("dropping a size changed another from %v to %v", want.Process2.Points[1], got)
	}
	c = small()
	c.Seed++
	if cmp.Equal(want.Epochs, run(t, c).Epochs) {
		t.Error("another seed gave the same epochs")
	}
}

func TestBadSettingsAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Config){
		"c is 0.16":            func(c *Config) { c.C = 0.16 },
		"c is 0,":              func(c *Config) { c.C = 0 },
		"c is NaN":             func(c *Config) { c.C = math.NaN() },
		"m_min is 2":           func(c *Config) { c.MinBins = 2 },
		"of trials is 0":       func(c *Config) { c.Trials = 0 },
		"coupled trials is -1": func(c *Config) { c.CoupledTrials = -1 },
		"bins is 64":           func(c *Config) { c.MinBins = 64 },
		"bins is 67108865":     func(c *Config) { c.Sizes = []int{MaxBins + 1} },
		"coupled size is 16":   func(c *Config) { c.CoupledSizes = []int{16} },
	} {
		c := small()
		spoil(&c)
		if _, err := Run(t.Context(), c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, small()); !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v, want a cancellation", err)
	}
}

func TestBoundsFollowThePapersFormulas(t *testing.T) {
	bound, chance := lemma(0.1, 1<<20) // α = 0.194764
	for name, pair := range map[string][2]float64{
		"theorem":        {TheoremBound(0.1, 1<<20), 0.633333},
		"lemma's bound":  {bound, 294171},
		"lemma's chance": {chance, 0.259240},
		"expected bad":   {expectedBad(0.1, 12, 2), 3}, // k = 6: missed twice, at even odds
	} {
		if got, want := pair[0], pair[1]; math.Abs(got/want-1) > 1e-4 {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
}

func TestBadBinsMatchTheirExactMean(t *testing.T) {
	const trials = 200
	s := run(t, Config{Sizes: []int{3000}, Trials: trials, MinBins: 3, C: 0.15, Seed: 1})
	if len(s.Epochs) != 9 { // from 3000, 1500, 750, 375, 186, 93, 45, 21 and 9 bins
		t.Fatalf("got %d epochs, want 9", len(s.Epochs))
	}
	for _, e := range s.Epochs {
		// Bad bins are negatively correlated, so their variance is below their mean.
		if math.Abs(e.MeanBad-e.ExpectedBad) > 4*math.Sqrt(e.ExpectedBad/trials) {
			t.Errorf("epoch %d has %.2f bad bins, want about %.2f", e.Index, e.MeanBad, e.ExpectedBad)
		}
	}
}

func TestChecksCountTrialsOnBothSidesOfABound(t *testing.T) {
	const m = 1 << 20
	trials := []outcome{
		{peak: 0, epochs: []epoch{{bins: m, rounds: m / 6, bad: 300_000}}},
		{peak: 1, epochs: []epoch{{bins: m, rounds: m / 6, bad: 100_000}}},
	}
	if got := checkTheorem(0.1, m, trials); got.Held != 1 {
		t.Errorf("got %+v, want one trial at the bound", got)
	}
	if got := checkLemma(0.1, m, trials)[0]; got.Reached != 1 || got.MeanBad != 200_000 || got.MaxBad != 300_000 {
		t.Errorf("got %+v, want one trial at the bound, a mean of 200000 and a maximum of 300000", got)
	}
}

func TestFitsRecoverAKnownCurve(t *testing.T) {
	curve := NewCurve("", []Point{NewPoint(4, []int{1, 3}), NewPoint(16, []int{8})})
	if f := curve.LogSquared; f.Coefficient != 0.5 || f.RMSError != 0 {
		t.Errorf("log² fit is %+v, want 0.5 exactly", f)
	}
	// 1.8·log₂ M misses by 1.6 and 0.8.
	if f := curve.Log; math.Abs(f.Coefficient-1.8) > 1e-9 || math.Abs(f.RMSError-math.Sqrt(1.6)) > 1e-9 {
		t.Errorf("log fit is %+v, want 1.8 with an error of √1.6", f)
	}
	if one := NewCurve("", curve.Points[:1]); one.Log != nil || one.LogSquared != nil {
		t.Error("one point was fitted")
	}
}
