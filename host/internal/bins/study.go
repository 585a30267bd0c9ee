package bins

import "context"

// Study holds the results of [Run].
type Study struct {
	Config Config `json:"config"`
	// Process1 and Process2 give the highest load that any bin reached. The
	// Survivors curves count only the bins left at the end.
	Process1   Curve `json:"process_1"`
	Process2   Curve `json:"process_2"`
	Survivors1 Curve `json:"process_1_survivors"`
	Survivors2 Curve `json:"process_2_survivors"`
	// Real is for the caller to set, from [PlayV3]. It has a point for each of
	// the first sizes, in order.
	Real Curve `json:"real"`

	Theorem     []Theorem    `json:"theorem"` // one for each size
	Epochs      []Epoch      `json:"epochs"`  // by size, then in order
	Comparisons []Comparison `json:"coupled"`
	// Counterexample is the first coupled run that broke an inequality, if any did.
	Counterexample *Counterexample `json:"counterexample"`
}

// Theorem compares the paper's bound with Process 2 at one size.
type Theorem struct {
	Bins  int     `json:"bins"`
	Bound float64 `json:"bound"`
	Held  int     `json:"held"` // trials whose maximum load reached the bound
}

// Epoch compares the bad bins of one epoch of Process 2 with the paper's lemma.
type Epoch struct {
	Size    int `json:"size"`     // M
	Index   int `json:"epoch"`    // from 0, as in the lemma
	Bins    int `json:"bins"`     // at its start
	K       int `json:"k"`        // balls a round
	BadGain int `json:"bad_gain"` // a bin that gains at most this many is bad

	MeanBad     float64 `json:"mean_bad"`
	MaxBad      int     `json:"max_bad"`
	ExpectedBad float64 `json:"expected_bad"` // exact, from the binomial distribution

	// The lemma says that the count reaches Bound with at most this Chance.
	// Reached is the number of trials in which it did.
	Bound   float64 `json:"bound"`
	Chance  float64 `json:"chance"`
	Reached int     `json:"reached"`
}

// Run simulates what the configuration asks for.
func Run(ctx context.Context, c Config) (Study, error) {
	if err := c.Validate(); err != nil {
		return Study{}, err
	}
	s := Study{Config: c}
	var peak1, peak2, left1, left2 []Point
	for _, m := range c.Sizes {
		first, err := repeat(ctx, c.Workers, c.Trials, func(trial int) (outcome, error) {
			return process1(ctx, m, c.MinBins, c.random(process1Stream, m, trial))
		})
		if err != nil {
			return Study{}, err
		}
		second, err := repeat(ctx, c.Workers, c.Trials, func(trial int) (outcome, error) {
			return process2(ctx, m, c.MinBins, c.C, c.random(process2Stream, m, trial))
		})
		if err != nil {
			return Study{}, err
		}
		peak, left := summarise(m, first)
		peak1, left1 = append(peak1, peak), append(left1, left)
		peak, left = summarise(m, second)
		peak2, left2 = append(peak2, peak), append(left2, left)
		s.Theorem = append(s.Theorem, checkTheorem(c.C, m, second))
		s.Epochs = append(s.Epochs, checkLemma(c.C, m, second)...)
	}
	s.Process1, s.Survivors1 = NewCurve("Process 1", peak1), NewCurve("Process 1, survivors", left1)
	s.Process2, s.Survivors2 = NewCurve("Process 2", peak2), NewCurve("Process 2, survivors", left2)
	if err := s.compareAll(ctx); err != nil {
		return Study{}, err
	}
	return s, nil
}

func summarise(m int, trials []outcome) (peak, surviving Point) {
	var peaks, survivors []int
	for _, t := range trials {
		peaks, survivors = append(peaks, t.peak), append(survivors, t.surviving)
	}
	return NewPoint(m, peaks), NewPoint(m, survivors)
}

func checkTheorem(c float64, m int, trials []outcome) Theorem {
	theorem := Theorem{Bins: m, Bound: TheoremBound(c, m)}
	for _, t := range trials {
		if float64(t.peak) >= theorem.Bound {
			theorem.Held++
		}
	}
	return theorem
}

func checkLemma(c float64, m int, trials []outcome) []Epoch {
	var epochs []Epoch
	// Every trial has the same epochs; only the bad bins differ.
	for j, shape := range trials[0].epochs {
		e := Epoch{
			Size: m, Index: j, Bins: shape.bins, K: cycleLength(shape.bins),
			BadGain: badGain(c, shape.bins), ExpectedBad: expectedBad(c, shape.bins, shape.rounds),
		}
		e.Bound, e.Chance = lemma(c, shape.bins)
		sum := 0
		for _, t := range trials {
			bad := t.epochs[j].bad
			sum, e.MaxBad = sum+bad, max(e.MaxBad, bad)
			if float64(bad) >= e.Bound {
				e.Reached++
			}
		}
		e.MeanBad = float64(sum) / float64(len(trials))
		epochs = append(epochs, e)
	}
	return epochs
}
