package bins

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// Coupling says which bin a drawn number names. The appendix's proof speaks of
// fixed labels, yet takes the bins left in P1 to be the first m - 3t. Both
// cannot hold, so each is tried.
type Coupling string

// The two readings of the proof.
const (
	// ByLabel gives each bin one number for the whole run.
	ByLabel Coupling = "label"
	// ByRank numbers each process's bins anew in every round, lightest first,
	// with removed or marked bins last.
	ByRank Coupling = "rank"
)

// CoupledRun is one run of the coupled P1, P1a and P2. Bins count from 0.
type CoupledRun struct {
	Initial []int   `json:"initial"` // each bin's load at the start
	Rounds  []Round `json:"rounds"`
	// The loads of the surviving bins, heaviest first.
	P1  []int `json:"p1"`
	P1a []int `json:"p1a"`
	P2  []int `json:"p2"`
}

// Round records one round of a [CoupledRun].
type Round struct {
	Removed []int `json:"removed"`  // by P1, at the start of the round
	Marked  []int `json:"marked"`   // by P1a
	Balls   []int `json:"balls"`    // where P1a and P2 put each ball
	BallsP1 []int `json:"balls_p1"` // where P1 put it
}

// couple runs P1, P1a and P2 from the initial loads, whose number is a multiple
// of 6, on shared draws of the given number of balls a round.
func couple(initial []int, balls int, how Coupling, rng *rand.Rand) CoupledRun {
	m := len(initial)
	p1, p1a := newLabelled(initial), newLabelled(initial)
	random := newSampler(m, rng)
	r := CoupledRun{Initial: initial}
	for range m / 6 {
		round := Round{Removed: p1.deactivateHeaviest(), Marked: p1a.deactivateHeaviest()}
		for _, drawn := range random.distinct(balls, m) {
			bin, binP1 := drawn, drawn
			if how == ByRank {
				bin, binP1 = p1a.order[drawn], p1.order[drawn]
			}
			if p1.inactive[binP1] {
				binP1 = p1.order[rng.IntN(p1.active)]
			}
			p1.loads[binP1]++
			p1a.loads[bin]++
			round.Balls, round.BallsP1 = append(round.Balls, bin), append(round.BallsP1, binP1)
		}
		r.Rounds = append(r.Rounds, round)
	}
	r.P1, r.P1a = p1.survivors(), p1a.survivors()
	// P2 places its balls as P1a does, and differs only in what it deletes.
	r.P2 = descending(slices.Clone(p1a.loads))[m/2:]
	return r
}

// labelled holds bins that keep their identity. An inactive bin is one that P1
// has removed, or P1a has marked.
type labelled struct {
	loads    []int
	inactive []bool
	order    []int // the active bins, lightest first at the round's start, then the others
	active   int
}

func newLabelled(initial []int) *labelled {
	m := len(initial)
	b := &labelled{loads: slices.Clone(initial), inactive: make([]bool, m), order: make([]int, m), active: m}
	for i := range b.order {
		b.order[i] = i
	}
	return b
}

// deactivateHeaviest deactivates the three heaviest active bins and returns them. Ties
// go to the highest label in every process, so that a tie alone never makes two differ.
func (b *labelled) deactivateHeaviest() []int {
	slices.SortFunc(b.order[:b.active], func(i, j int) int {
		return cmp.Or(b.loads[i]-b.loads[j], i-j)
	})
	b.active -= removedPerRound
	heaviest := b.order[b.active:][:removedPerRound]
	for _, bin := range heaviest {
		b.inactive[bin] = true
	}
	return slices.Sorted(slices.Values(heaviest))
}

func (b *labelled) survivors() []int {
	loads := make([]int, b.active)
	for i, bin := range b.order[:b.active] {
		loads[i] = b.loads[bin]
	}
	return descending(loads)
}

func descending(loads []int) []int {
	slices.Sort(loads)
	slices.Reverse(loads)
	return loads
}

// dominates reports whether a ≥ b in every entry.
func dominates(a, b []int) bool {
	for i := range a {
		if a[i] < b[i] {
			return false
		}
	}
	return true
}
