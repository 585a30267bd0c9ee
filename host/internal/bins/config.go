package bins

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/rand/v2"

	"golang.org/x/sync/errgroup"
)

// Limits on a [Config].
const (
	// LeastMinBins is the least m_min. A round on 3 bins would have a cycle of
	// length 2, which cannot hold the 3 bins that it removes.
	LeastMinBins = 3
	// MaxBins keeps a trial under 300 MB.
	MaxBins = 1 << 26
	// MaxCoupledBins is far lower, as a coupled run sorts its bins every round.
	MaxCoupledBins = 6 << 10
	// MaxTrials bounds the outcomes that are held at once.
	MaxTrials = 1_000_000
	// MaxC is where the theorem's range for c ends.
	MaxC = 0.16
)

// Config says what to simulate. Only Workers has a default.
type Config struct {
	Sizes   []int   `json:"sizes"`    // the values of M, ascending
	Trials  int     `json:"trials"`   // for each size and process
	MinBins int     `json:"min_bins"` // the paper's m_min
	C       float64 `json:"c"`        // the constant of the theorem and the lemma

	CoupledSizes  []int `json:"coupled_sizes"`  // multiples of 6, ascending
	CoupledTrials int   `json:"coupled_trials"` // for each size, start and coupling

	Seed int64 `json:"seed"`
	// Workers is the number of trials that run at once, 1 unless given. It
	// changes no result.
	Workers int `json:"-"`
}

// Validate reports the first setting that is out of range.
func (c Config) Validate() error {
	switch {
	case !(c.C > 0 && c.C < MaxC): // This form also refuses NaN.
		return fmt.Errorf("c is %v, but the theorem needs 0 < c < %v", c.C, MaxC)
	case c.MinBins < LeastMinBins:
		return fmt.Errorf("m_min is %d, but must be at least %d, since a round needs 4 bins", c.MinBins, LeastMinBins)
	case c.Trials < 1 || c.Trials > MaxTrials:
		return fmt.Errorf("the number of trials is %d, but must be from 1 to %d", c.Trials, MaxTrials)
	case len(c.CoupledSizes) > 0 && (c.CoupledTrials < 1 || c.CoupledTrials > MaxTrials):
		return fmt.Errorf("the number of coupled trials is %d, but must be from 1 to %d", c.CoupledTrials, MaxTrials)
	}
	for _, m := range c.Sizes {
		if m <= c.MinBins || m > MaxBins {
			return fmt.Errorf("the number of bins is %d, but must be above m_min (%d) and at most %d", m, c.MinBins, MaxBins)
		}
	}
	for _, m := range c.CoupledSizes {
		if m < 6 || m%6 != 0 || m > MaxCoupledBins {
			return fmt.Errorf("a coupled size is %d, but must be a multiple of 6, from 6 to %d", m, MaxCoupledBins)
		}
	}
	return nil
}

// A stream keeps the random numbers of one experiment apart from the others'.
type stream uint64

const (
	process1Stream stream = iota
	process2Stream
	coupledStream
)

// random returns one trial's generator. It depends on nothing but its
// arguments and the seed, so adding sizes or trials changes no other trial.
func (c Config) random(s stream, size, trial int) *rand.Rand {
	var key [32]byte
	for i, word := range []uint64{uint64(c.Seed), uint64(s), uint64(size), uint64(trial)} {
		binary.LittleEndian.PutUint64(key[8*i:], word)
	}
	// ChaCha8 makes neighbouring keys unrelated; PCG is then quicker to draw from.
	mixer := rand.NewChaCha8(key)
	return rand.New(rand.NewPCG(mixer.Uint64(), mixer.Uint64()))
}

// repeat returns the results of n trials, in order, running several at once.
func repeat[T any](ctx context.Context, workers, n int, trial func(i int) (T, error)) ([]T, error) {
	all := make([]T, n)
	var group errgroup.Group
	group.SetLimit(max(workers, 1))
	for i := 0; i < n && ctx.Err() == nil; i++ {
		group.Go(func() (err error) {
			all[i], err = trial(i)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return all, ctx.Err()
}
