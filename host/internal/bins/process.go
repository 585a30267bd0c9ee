// Package bins simulates the balls-into-bins model of Wang and Irani: a bin
// stands for an edge of a cubic graph, and a round for one Case 3 step.
//
// It assumes none of the paper's results. The processes follow
// the paper's pseudocode; docs/bins.md lists how each open point is read.
package bins

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// removedPerRound is the number of bins that a round removes: the edge of Case 3, and
// one more for each of its ends, which fall to degree 2.
const removedPerRound = 3

// load is a number of balls. It stays near log²M/4, so 16 bits are plenty, and
// a million bins fit in the cache.
type load = uint16

// outcome holds the two loads that may be called a process's maximum.
type outcome struct {
	peak      int     // over all bins, removed ones too, as participation is
	surviving int     // over the bins left at the end
	epochs    []epoch // of Process 2
}

// epoch records one halving of the bins in Process 2.
type epoch struct {
	bins, rounds, bad int
}

// cycleLength returns the paper's k = 2⌈log₂ n⌉, for n = 2m/3.
func cycleLength(m int) int {
	n := (2*m + 2) / 3 // rounding up changes no ⌈log₂⌉
	return 2 * bits.Len(uint(n-1))
}

// process1 runs Process 1 from m empty bins until at most minBins are left.
func process1(ctx context.Context, m, minBins int, rng *rand.Rand) (outcome, error) {
	bins, random := newRanking(m), newSampler(m, rng)
	peak := 0
	var chosen []load
	for ; m > minBins; m -= removedPerRound {
		if err := ctx.Err(); err != nil {
			return outcome{}, err
		}
		others := m - removedPerRound
		// Read every chosen load before raising any, since raising reorders.
		chosen = append(chosen[:0], bins.loads[others:]...)
		for _, i := range random.distinct(cycleLength(m)-removedPerRound, others) {
			chosen = append(chosen, bins.loads[i])
		}
		for _, l := range chosen {
			bins.raise(l)
		}
		peak = max(peak, bins.heaviest())
		bins.loads = bins.loads[:others]
	}
	return outcome{peak: peak, surviving: bins.heaviest()}, nil
}

// process2 runs Process 2 from total empty bins, and counts the bins that are
// bad for the constant c in each epoch.
func process2(ctx context.Context, total, minBins int, c float64, rng *rand.Rand) (outcome, error) {
	loads, gains := make([]load, total), make([]load, total)
	random := newSampler(total, rng)
	var out outcome
	for m, j := total, 1; m > minBins; j++ {
		e, k := epoch{bins: m}, cycleLength(m)
		clear(gains[:m])
		for ; m > total>>j; m -= removedPerRound {
			if err := ctx.Err(); err != nil {
				return outcome{}, err
			}
			for _, i := range random.distinct(k, e.bins) {
				gains[i]++
			}
			e.rounds++
		}
		limit := badGain(c, e.bins)
		for i, gain := range gains[:e.bins] {
			loads[i] += gain
			if int(gain) <= limit {
				e.bad++
			}
		}
		slices.Sort(loads)
		out.peak = max(out.peak, int(loads[e.bins-1]))
		out.epochs = append(out.epochs, e)
		loads = loads[:m]
	}
	out.surviving = int(loads[len(loads)-1])
	return out, nil
}

// ranking keeps loads in ascending order in constant time for each ball. Bins of equal
// load are interchangeable, so a ball always goes to the last of them.
type ranking struct {
	loads []load // Shortening it removes the heaviest bins.
	// atMost[l] is the number of bins with load ≤ l. After bins are removed it may
	// exceed len(loads), which is then the true number.
	atMost []int
}

func newRanking(m int) *ranking {
	return &ranking{loads: make([]load, m)}
}

// raise adds a ball to a bin that holds l.
func (r *ranking) raise(l load) {
	if int(l) == len(r.atMost) {
		r.atMost = append(r.atMost, len(r.loads))
	}
	last := min(r.atMost[l], len(r.loads)) - 1
	r.loads[last], r.atMost[l] = l+1, last
}

func (r *ranking) heaviest() int { return int(r.loads[len(r.loads)-1]) }
