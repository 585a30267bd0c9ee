package search

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// batch is the number of exchanges that one flush applies: a word of them.
const batch = 64

// labels decides which exchanges in one window leave a basis a basis. Each chord
// has a label of one bit a slot, and the XOR of the labels on a cycle gives that
// cycle's coordinates in the current basis. A cycle can take a slot exactly when
// its coordinate there is 1.
//
// An exchange adds one vector to about half of the labels. That is the slowest
// part of a large search, so it is put off: chord i's label is its stored row plus
// pending[t] for each bit t of due[i], until flush adds a whole batch at once.
type labels struct {
	window
	row []int32 // by edge, from the window's start: its index in chords, or -1
	// stored[k][i] is tile k of chord i's row. Cutting rows into tiles keeps
	// both a row and a column cheap to read.
	stored  [][]tile
	pending [batch][]tile
	due     []uint64
	count   int // of pending vectors in use
	// used is one past the highest slot that has been in focus. The rows from there
	// on still hold their own slot alone, so no exchange changes them.
	used int

	slot  int    // in focus, counted from the window's first
	flips uint64 // each pending vector's bit at that slot
}

// newLabels shuffles the window's chords, and returns the labels of the basis in
// which slot i holds a cycle with chords[i] and no other chord.
func newLabels(w window, rng *rand.Rand) *labels {
	rank := len(w.chords)
	w.chords = slices.Clone(w.chords)
	rng.Shuffle(rank, func(i, j int) { w.chords[i], w.chords[j] = w.chords[j], w.chords[i] })
	l := &labels{
		window: w,
		row:    slices.Repeat([]int32{-1}, int(w.end-w.start)),
		stored: make([][]tile, (rank+tileBits-1)/tileBits),
		due:    make([]uint64, rank),
	}
	for k := range l.stored {
		l.stored[k] = make([]tile, rank)
	}
	for t := range l.pending {
		l.pending[t] = make([]tile, len(l.stored))
	}
	for i, e := range w.chords {
		l.row[e-w.start] = int32(i)
		k, word, bit := locate(i)
		l.stored[k][i][word] = 1 << bit
	}
	return l
}

// rowOf returns the index of e in chords, or -1. e must not be past the window.
func (l *labels) rowOf(e graph.EdgeID) int32 {
	if e < l.start {
		return -1
	}
	return l.row[e-l.start]
}

// locate returns the tile, word and bit that hold a slot's coordinate.
func locate(slot int) (k int, word, bit uint) {
	return slot / tileBits, uint(slot) / 64 % tileWords, uint(slot) % 64
}

// focus chooses the slot that coordinate, fits and exchange refer to.
func (l *labels) focus(slot int) {
	l.slot, l.flips, l.used = slot, 0, max(l.used, slot+1)
	k, word, bit := locate(slot)
	for t, vector := range l.pending[:l.count] {
		l.flips |= (vector[k][word] >> bit & 1) << t
	}
}

// coordinate returns the bit of e's label at the slot in focus.
func (l *labels) coordinate(e graph.EdgeID) uint8 {
	i := l.rowOf(e)
	if i < 0 {
		return 0
	}
	k, word, bit := locate(l.slot)
	return uint8(flipped(l.stored[k][i][word]>>bit, l.due[i]&l.flips))
}

// fits reports whether cycle can take the slot in focus.
func (l *labels) fits(cycle []graph.EdgeID) bool {
	k, word, bit := locate(l.slot)
	var stored, due uint64
	for _, e := range cycle {
		if e >= l.end {
			return false
		}
		if i := l.rowOf(e); i >= 0 {
			stored ^= l.stored[k][i][word]
			due ^= l.due[i]
		}
	}
	return flipped(stored>>bit, due&l.flips) == 1
}

// flipped returns the lowest bit of stored, flipped once for each bit of flips.
func flipped(stored, flips uint64) uint64 { return (stored ^ uint64(bits.OnesCount64(flips))) & 1 }

// coordinates writes those of cycle to x.
func (l *labels) coordinates(cycle []graph.EdgeID, x []tile) {
	clear(x)
	var due uint64
	for _, e := range cycle {
		if i := l.rowOf(e); i >= 0 {
			due ^= l.due[i]
			for k := range x {
				x[k].xor(&l.stored[k][i])
			}
		}
	}
	for ; due != 0; due &= due - 1 {
		vector := l.pending[bits.TrailingZeros64(due)]
		for k := range x {
			x[k].xor(&vector[k])
		}
	}
}

// exchange puts cycle, which must fit, in the slot in focus. The cycle that
// leaves is the sum of the new one and the new one's other coordinates, so
// those are added to every label that has the slot. A new focus must follow.
func (l *labels) exchange(cycle []graph.EdgeID) {
	x := l.pending[l.count]
	l.coordinates(cycle, x)
	k, word, bit := locate(l.slot)
	x[k][word] &^= 1 << bit
	stored, due, flips, t := l.stored[k][:l.used], l.due[:l.used], l.flips, uint(l.count)%batch
	for i := range stored {
		due[i] |= flipped(stored[i][word]>>bit, due[i]&flips) << t
	}
	l.count++
	if l.count == batch {
		l.flush()
	}
}

// flush adds a full batch of pending vectors to the stored rows.
func (l *labels) flush() {
	var table sums
	for k, rows := range l.stored {
		if table.fill(&l.pending, k) {
			table.addTo(rows[:l.used], l.due[:l.used])
		}
	}
	clear(l.due)
	l.count = 0
}
