package bins

import "context"

// Start says how a coupled run's bins are loaded at first. The appendix's
// theorem is stated for any initial loads.
type Start string

// The initial loads that are tried.
const (
	Empty  Start = "empty"
	Uneven Start = "uneven" // each uniform from 0 to k
)

// Setting describes one coupled experiment.
type Setting struct {
	Coupling Coupling `json:"coupling"`
	Start    Start    `json:"start"`
	Bins     int      `json:"bins"`
	K        int      `json:"k"` // a round throws K - 3 balls
}

// Comparison counts the trials in which each of the appendix's inequalities
// held in every entry.
type Comparison struct {
	Setting
	Trials    int `json:"trials"`
	P1OverP1a int `json:"p1_ge_p1a"`
	P1aOverP2 int `json:"p1a_ge_p2"`
	P1OverP2  int `json:"p1_ge_p2"`
}

// Counterexample is a coupled run in which an inequality failed.
type Counterexample struct {
	Setting
	Trial int `json:"trial"`
	CoupledRun
}

// inequalities says which inequalities held in one run.
type inequalities struct{ p1OverP1a, p1aOverP2, p1OverP2 bool }

func checkInequalities(r CoupledRun) inequalities {
	return inequalities{dominates(r.P1, r.P1a), dominates(r.P1a, r.P2), dominates(r.P1, r.P2)}
}

// compareAll fills in the study's comparisons and its counterexample.
func (s *Study) compareAll(ctx context.Context) error {
	for _, how := range []Coupling{ByLabel, ByRank} {
		for _, start := range []Start{Empty, Uneven} {
			for _, m := range s.Config.CoupledSizes {
				if err := s.compare(ctx, Setting{how, start, m, cycleLength(m)}); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (s *Study) compare(ctx context.Context, setting Setting) error {
	c := s.Config
	results, err := repeat(ctx, c.Workers, c.CoupledTrials, func(trial int) (inequalities, error) {
		return checkInequalities(c.runCoupled(setting, trial)), nil
	})
	if err != nil {
		return err
	}
	tally := Comparison{Setting: setting, Trials: len(results)}
	for trial, v := range results {
		if v.p1OverP1a {
			tally.P1OverP1a++
		}
		if v.p1aOverP2 {
			tally.P1aOverP2++
		}
		if v.p1OverP2 {
			tally.P1OverP2++
		}
		if s.Counterexample == nil && (!v.p1OverP1a || !v.p1aOverP2) {
			// Running one trial again is cheaper than keeping them all.
			s.Counterexample = &Counterexample{setting, trial, c.runCoupled(setting, trial)}
		}
	}
	s.Comparisons = append(s.Comparisons, tally)
	return nil
}

// runCoupled runs one trial of a coupled experiment.
func (c Config) runCoupled(s Setting, trial int) CoupledRun {
	rng := c.random(coupledStream, s.Bins, trial)
	initial := make([]int, s.Bins)
	if s.Start == Uneven {
		for i := range initial {
			initial[i] = rng.IntN(s.K + 1)
		}
	}
	return couple(initial, s.K-removedPerRound, s.Coupling, rng)
}
