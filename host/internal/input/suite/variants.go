package suite

import (
	"errors"
	"slices"
	"time"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// This file holds the changes that a command makes to a suite.

// Overrides are what a user has given on the command line. A nil field leaves the suite as it is.
type Overrides struct {
	Seed                 *int64
	TimeLimit, CPUBudget *time.Duration
	Confine, KeepBases   *bool
	// Graphs are patterns of files that replace the suite's graphs, and With further entrants.
	Graphs, With []string
}

// Override changes the suite as the user has asked.
func (s *Suite) Override(o Overrides) error {
	replace(&s.Seed, o.Seed)
	replace(&s.Limits.Time, o.TimeLimit)
	replace(&s.Limits.CPU, o.CPUBudget)
	replace(&s.KeepBases, o.KeepBases)
	if o.Confine != nil {
		s.Confine = spec.ConfineIf(*o.Confine)
	}
	switch {
	case s.Limits.Time < 0:
		return errors.New("--time-limit cannot be negative")
	case s.Limits.CPU < 0:
		return errors.New("--cpu-budget cannot be negative")
	}
	for _, text := range o.With {
		written, err := spec.Parse(text)
		if err != nil {
			return err
		}
		written.Place = func(string) string { return "--with " + display.Shell(text) }
		s.Entrants = append(s.Entrants, written)
	}
	if len(o.Graphs) > 0 {
		return s.UseFiles(o.Graphs)
	}
	return nil
}

func replace[T any](value, override *T) {
	if override != nil {
		*value = *override
	}
}

// ForComparison returns the suite as two entrants play it for a verdict. No bound is shown
// there, no game is stored, and the first forfeit decides.
func (s Suite) ForComparison() *Suite {
	s.Bounds, s.KeepBases, s.Forfeits = "cheap", false, min(s.Forfeits, 1)
	return &s
}

// ForSearch returns the suite for one batch of a search for parameters. It has the given seed,
// and its sets grow to hold the pairings. A candidate is dropped at its first forfeit.
func (s Suite) ForSearch(seed int64, pairings []record.Pairing) *Suite {
	s.Seed, s.Forfeits, s.Sets = seed, 1, slices.Clone(s.Sets)
	for i, set := range s.Sets {
		s.Sets[i] = new(*set)
	}
	for _, p := range pairings {
		set := s.Sets[p.Set]
		set.Graphs, set.Trials = max(set.Graphs, int(p.Graph)+1), max(set.Trials, int(p.Trial)+1)
	}
	return s.ForComparison()
}
