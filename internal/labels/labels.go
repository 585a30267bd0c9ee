// Package labels decides which exchanges of one cycle for another leave a basis a
// basis. A basis has a slot for each cycle, and a chord is an edge outside a
// spanning tree. Each chord has a label of one bit a slot, and the XOR of the labels
// on a cycle gives that cycle's coordinates in the current basis. A cycle fits a
// slot, and so can replace the cycle there, exactly when its coordinate there is 1.
package labels

import (
	"context"
	"iter"
	"math/bits"
	"slices"

	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
)

// batch is the number of exchanges that one flush applies: a word of them.
const batch = 64

// Labels holds the labels of a run of edges, in one bit for each pair of its chords.
// Earlier edges count as zero, and a cycle with a later edge fits no slot.
//
// An exchange adds one vector to about half of the labels. That is the slowest
// part of a large search, so it is put off: chord i's label is its stored row plus
// pending[t] for each bit t of due[i], until flush adds a whole batch at once.
type Labels struct {
	start, end graph.EdgeID
	chords     []graph.EdgeID // by row
	row        []int32        // by edge, from start: its index in chords, or -1
	// stored[k][i] is tile k of chord i's row. Cutting rows into tiles keeps
	// both a row and a column cheap to read.
	stored  [][]tile
	pending [batch][]tile
	due     []uint64
	count   int // of pending vectors in use
	// used is one past the highest slot that has been in focus. The rows from there
	// on still hold their own slot alone, so no exchange changes them.
	used int
	// firstTile is the first that exchanges keep true. See [Labels.ForgetBefore].
	firstTile int

	slot  int    // in focus
	flips uint64 // each pending vector's bit at that slot

	cached     []uint64   // the last result of column
	cachedWord int        // its slot over 64
	vector     gf2.Vector // the last result of Coordinates
}

// New returns labels for the edges from start up to end, of which the given ones are
// chords. They describe a basis whose slot i holds a cycle with chords[i] and no other.
//
// If ctx ends, New stops early, and the labels must not be used.
func New(ctx context.Context, start, end graph.EdgeID, chords []graph.EdgeID) *Labels {
	rank := len(chords)
	l := &Labels{
		chords: chords,
		start:  start,
		end:    end,
		row:    slices.Repeat([]int32{-1}, int(end-start)),
		stored: make([][]tile, (rank+tileBits-1)/tileBits),
		due:    make([]uint64, rank),
	}
	for t := range l.pending {
		l.pending[t] = make([]tile, len(l.stored))
	}
	for i, e := range chords {
		k, word, bit := locate(i)
		if i%tileBits == 0 {
			if ctx.Err() != nil {
				break
			}
			l.stored[k] = make([]tile, rank)
		}
		l.row[e-start] = int32(i)
		l.stored[k][i][word] = 1 << bit
	}
	return l
}

// rowOf returns the index of e in chords, or -1. e must come before end.
func (l *Labels) rowOf(e graph.EdgeID) int32 {
	if e < l.start {
		return -1
	}
	return l.row[e-l.start]
}

// locate returns the tile, word and bit that hold a slot's coordinate.
func locate(slot int) (k int, word, bit uint) {
	return slot / tileBits, uint(slot) / 64 % tileWords, uint(slot) % 64
}

// Focus chooses the slot that Coordinate, Fits and Exchange refer to.
func (l *Labels) Focus(slot int) {
	l.slot, l.flips, l.used = slot, 0, max(l.used, slot+1)
	k, word, bit := locate(slot)
	for t, vector := range l.pending[:l.count] {
		l.flips |= (vector[k][word] >> bit & 1) << t
	}
}

// ForgetBefore promises that no earlier slot is used until [Labels.Adopt] is called. While
// slots are filled in order, that saves two thirds of the work.
func (l *Labels) ForgetBefore(slot int) { l.firstTile = slot / tileBits }

// Coordinate returns the bit of e's label at the slot in focus.
func (l *Labels) Coordinate(e graph.EdgeID) uint8 {
	i := l.rowOf(e)
	if i < 0 || int(i) >= l.used {
		return 0
	}
	k, word, bit := locate(l.slot)
	return uint8(flipped(l.stored[k][i][word]>>bit, l.due[i]&l.flips))
}

// Witness yields the chords whose coordinate at the slot in focus is 1. Every cycle that
// fits holds one of them.
func (l *Labels) Witness() iter.Seq[graph.EdgeID] {
	return func(yield func(graph.EdgeID) bool) {
		_, _, bit := locate(l.slot)
		for i, stored := range l.column() {
			if flipped(stored>>bit, l.due[i]&l.flips) == 1 && !yield(l.chords[i]) {
				return
			}
		}
	}
}

// Fits reports whether cycle can take the slot in focus.
func (l *Labels) Fits(cycle []graph.EdgeID) bool {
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

// Coordinates returns a vector with a one for each slot that cycle fits. The vector
// is valid until the next call.
func (l *Labels) Coordinates(cycle []graph.EdgeID) gf2.Vector {
	x := l.pending[l.count]
	l.sum(cycle, x)
	l.vector = l.vector[:0]
	for k := range x {
		l.vector = append(l.vector, x[k][:]...)
	}
	return l.vector
}

// sum writes the XOR of the labels on cycle to x.
func (l *Labels) sum(cycle []graph.EdgeID, x []tile) {
	clear(x)
	var due uint64
	for _, e := range cycle {
		if i := l.rowOf(e); i >= 0 {
			due ^= l.due[i]
			for k := l.firstTile; k < len(x); k++ {
				x[k].setSum(&x[k], &l.stored[k][i])
			}
		}
	}
	for ; due != 0; due &= due - 1 {
		addTiles(x, l.pending[bits.TrailingZeros64(due)])
	}
}

// Exchange puts cycle, which must fit, in the slot in focus. The cycle that
// leaves is the sum of the new one and the new one's other coordinates, so
// those are added to every label that has the slot. A new Focus must follow.
//
// If ctx ends, Exchange stops early, and the labels must not be used again.
func (l *Labels) Exchange(ctx context.Context, cycle []graph.EdgeID) {
	x := l.pending[l.count]
	l.sum(cycle, x)
	k, word, bit := locate(l.slot)
	x[k][word] &^= 1 << bit
	markDue(l.due, l.column(), 1<<bit, l.flips, 1<<l.count)
	l.count++
	if l.count == batch {
		l.flush(ctx)
	}
}

// markDue adds mark to due for each row whose coordinate is 1, given a column of stored
// words and the slot's bit in them.
func markDue(due, column []uint64, slotBit, flips, mark uint64) {
	due = due[:len(column)]
	for i, stored := range column {
		due[i] |= mark & -uint64(bits.OnesCount64(stored&slotBit^due[i]&flips)&1)
	}
}

// column returns the stored word that holds the slot in focus, for each used row. It
// keeps them side by side, which is faster to scan when the next slot shares the word.
func (l *Labels) column() []uint64 {
	if l.slot/64 != l.cachedWord {
		l.cachedWord, l.cached = l.slot/64, l.cached[:0]
	}
	k, word, _ := locate(l.slot)
	known, rows := len(l.cached), l.stored[k][:l.used]
	l.cached = slices.Grow(l.cached, len(rows)-known)[:len(rows)]
	for i := known; i < len(rows); i++ {
		l.cached[i] = rows[i][word]
	}
	return l.cached
}

// flush adds a full batch of pending vectors to the stored rows.
func (l *Labels) flush(ctx context.Context) {
	table := spareSums.Get().(*sums)
	defer spareSums.Put(table)
	for k := l.firstTile; k < len(l.stored) && ctx.Err() == nil; k++ {
		if table.fill(&l.pending, k) {
			table.addTo(l.stored[k][:l.used], l.due[:l.used])
		}
	}
	l.dropPending()
}

func (l *Labels) dropPending() {
	clear(l.due)
	l.count, l.cached = 0, l.cached[:0]
}
