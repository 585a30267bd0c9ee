package distance

import (
	"math/bits"
	"slices"

	"github.com/cyclebasis/tournament/internal/gf2"
)

// tryVectors tries each vector, and the sum of each pair.
//
// Folding a vector, by adding all its rows' words together, cannot make it heavier,
// and the fold of a sum is the sum of the folds. So one word rules out most pairs.
func (t *tableau) tryVectors() {
	t.steps += len(t.free) * (len(t.free) + 20*len(t.blocks)) / 3
	t.markRows(t.uncountedRows, t.order[:t.uncounted])
	for i := range t.free {
		fold, weight := uint64(0), 1
		for w, uncounted := range t.uncountedRows {
			word := *t.word(i, w) &^ uncounted
			fold, weight = fold^word, weight+bits.OnesCount64(word)
		}
		t.folded[i] = fold
		if weight < t.below && t.blocks[0][i][0] != 0 {
			t.report(i)
		}
		for j := 0; ; j++ {
			j += nextNear(t.folded[j:i], fold, t.below-2)
			if j == i {
				break
			}
			t.tryPair(i, j)
		}
	}
}

func (t *tableau) tryPair(i, j int) {
	t.steps += 10
	if t.blocks[0][i][0] == t.blocks[0][j][0] {
		return
	}
	weight := 2
	for w, uncounted := range t.uncountedRows {
		t.steps += 2
		weight += bits.OnesCount64((*t.word(i, w) ^ *t.word(j, w)) &^ uncounted)
		if weight >= t.below {
			return
		}
	}
	t.report(i, j)
}

// report passes on the sum of some vectors, as its qubits in rising order.
func (t *tableau) report(vectors ...int) {
	var operator []int32
	rows := make(gf2.Vector, len(t.chosen))
	for _, j := range vectors {
		operator = append(operator, t.free[j])
		for w := range rows {
			rows[w] ^= *t.word(j, w)
		}
	}
	for row := range rows.Ones() {
		operator = append(operator, t.pivots[row])
	}
	slices.Sort(operator)
	t.steps += 100 * len(operator)
	t.found(operator)
}

// nextNear returns the place of the first word that differs from a in fewer than limit
// bits, or else the number of words. It tests four at a time, and is not inlined, so
// that its values stay in registers.
//
//go:noinline
func nextNear(words []uint64, a uint64, limit int) int {
	j := 0
	for ; j+4 <= len(words); j += 4 {
		w := (*[4]uint64)(words[j : j+4])
		// The sign bit is set if any of the four differences is negative.
		signs := (bits.OnesCount64(w[0]^a) - limit) | (bits.OnesCount64(w[1]^a) - limit) |
			(bits.OnesCount64(w[2]^a) - limit) | (bits.OnesCount64(w[3]^a) - limit)
		if signs < 0 {
			break
		}
	}
	for j < len(words) && bits.OnesCount64(words[j]^a) >= limit {
		j++
	}
	return j
}
