package search

import (
	"math/bits"

	"github.com/cyclebasis/tournament/internal/graph"
)

const (
	// tileWords is the width of a tile. Four words share the cost of a table
	// look-up, and still let the tables of one flush fit in cache.
	tileWords = 4
	tileBits  = 64 * tileWords
	// batch is the number of exchanges that one flush applies: a word of them.
	batch = 64
)

// A tile is a run of tileBits coordinates.
type tile [tileWords]uint64

func (t *tile) xor(u *tile) {
	t[0] ^= u[0]
	t[1] ^= u[1]
	t[2] ^= u[2]
	t[3] ^= u[3]
}

// labels decides which exchanges leave a basis a basis. Each chord (an edge
// outside one spanning forest) has a label of one bit a slot, and the XOR of
// the labels on a cycle gives that cycle's coordinates in the current basis. A
// cycle can take a slot exactly when its coordinate there is 1.
//
// An exchange adds one vector to about half of the labels. That is the dearest
// part of the search, so it is put off: chord i's label is its stored row plus
// pending[t] for each bit t of owed[i], until flush pays a whole batch at once.
type labels struct {
	chords []graph.EdgeID
	row    []int32 // each edge's index in chords, or -1
	// stored[k][i] is tile k of chord i's row. Cutting rows into tiles keeps
	// both a row and a column cheap to read.
	stored  [][]tile
	pending [batch][]tile
	owed    []uint64
	count   int // of pending vectors in use

	slot  int     // the slot in focus
	flips uint64  // each pending vector's bit at that slot
	odd   []uint8 // each edge's bit at that slot, if fresh
	fresh bool
}

// newLabels returns the labels of the fundamental basis of a spanning forest,
// in which slot i holds the cycle of chords[i].
func newLabels(g *graph.Graph) *labels {
	l := &labels{row: make([]int32, len(g.Edges)), odd: make([]uint8, len(g.Edges))}
	forest := graph.NewForest(g.N)
	for id, e := range g.Edges {
		l.row[id] = -1
		if !forest.Join(e.U, e.V) {
			l.row[id] = int32(len(l.chords))
			l.chords = append(l.chords, graph.EdgeID(id))
		}
	}
	rank := len(l.chords)
	l.owed = make([]uint64, rank)
	l.stored = make([][]tile, (rank+tileBits-1)/tileBits)
	for k := range l.stored {
		l.stored[k] = make([]tile, rank)
	}
	for t := range l.pending {
		l.pending[t] = make([]tile, len(l.stored))
	}
	for i := range rank {
		k, word, bit := locate(i)
		l.stored[k][i][word] = 1 << bit
	}
	return l
}

// locate returns the tile, word and bit that hold a slot's coordinate.
func locate(slot int) (k int, word, bit uint) {
	return slot / tileBits, uint(slot) / 64 % tileWords, uint(slot) % 64
}

// focus chooses the slot that fits, witness and exchange refer to.
func (l *labels) focus(slot int) {
	l.slot, l.flips, l.fresh = slot, 0, false
	k, word, bit := locate(slot)
	for t, vector := range l.pending[:l.count] {
		l.flips |= (vector[k][word] >> bit & 1) << t
	}
}

// fits reports whether cycle can take the slot in focus.
func (l *labels) fits(cycle []graph.EdgeID) bool {
	k, word, bit := locate(l.slot)
	var stored, owed uint64
	for _, e := range cycle {
		if i := l.row[e]; i >= 0 {
			stored ^= l.stored[k][i][word]
			owed ^= l.owed[i]
		}
	}
	return settle(stored>>bit, owed&l.flips) == 1
}

// witness returns a bit for each edge, such that a cycle fits exactly when its
// bits have an odd sum. It is valid until the next focus.
func (l *labels) witness() []uint8 {
	if !l.fresh {
		k, word, bit := locate(l.slot)
		stored, owed := l.stored[k][:len(l.chords)], l.owed[:len(l.chords)]
		odd, flips := l.odd, l.flips
		for i, e := range l.chords {
			odd[e] = settle(stored[i][word]>>bit, owed[i]&flips)
		}
		l.fresh = true
	}
	return l.odd
}

// settle returns the lowest bit of stored, flipped once for each bit of flips.
func settle(stored, flips uint64) uint8 {
	return uint8((stored ^ uint64(bits.OnesCount64(flips))) & 1)
}

// coordinates writes those of cycle to x.
func (l *labels) coordinates(cycle []graph.EdgeID, x []tile) {
	clear(x)
	var owed uint64
	for _, e := range cycle {
		if i := l.row[e]; i >= 0 {
			owed ^= l.owed[i]
			for k := range x {
				x[k].xor(&l.stored[k][i])
			}
		}
	}
	for ; owed != 0; owed &= owed - 1 {
		vector := l.pending[bits.TrailingZeros64(owed)]
		for k := range x {
			x[k].xor(&vector[k])
		}
	}
}

// exchange puts cycle, which must fit, in the slot in focus. The cycle that
// leaves is the sum of the new one and the new one's other coordinates, so
// those are added to every label that is odd at the slot. The focus is spent.
func (l *labels) exchange(cycle []graph.EdgeID) {
	x := l.pending[l.count]
	l.coordinates(cycle, x)
	k, word, bit := locate(l.slot)
	x[k][word] &^= 1 << bit
	owed, odd, t := l.owed[:len(l.chords)], l.witness(), uint(l.count)%batch
	for i, e := range l.chords {
		owed[i] |= uint64(odd[e]) << t
	}
	if l.count++; l.count == batch {
		l.flush()
	}
}

// flush adds a full batch of pending vectors to the stored rows.
func (l *labels) flush() {
	var table sums
	for k, rows := range l.stored {
		if table.fill(&l.pending, k) {
			table.addTo(rows, l.owed)
		}
	}
	clear(l.owed)
	l.count = 0
}

// sums holds one tile of every sum of each eight pending vectors, so that a row
// takes eight additions and not about thirty-two (the Four Russians' method).
type sums [batch / 8][256]tile

// fill tabulates tile k of the vectors, and reports whether any is not zero.
func (s *sums) fill(vectors *[batch][]tile, k int) bool {
	nonzero := false
	for t, vector := range vectors {
		nonzero = nonzero || vector[k] != tile{}
		table, half := &s[t/8], 1<<(t%8)
		for i := range half {
			table[half+i] = table[i]
			table[half+i].xor(&vector[k])
		}
	}
	return nonzero
}

// addTo adds to each row what it is owed. It is unrolled to stay in registers.
func (s *sums) addTo(rows []tile, owed []uint64) {
	rows = rows[:len(owed)]
	for i, o := range owed {
		if o == 0 {
			continue
		}
		a, b, c, d := &s[0][uint8(o)], &s[1][uint8(o>>8)], &s[2][uint8(o>>16)], &s[3][uint8(o>>24)]
		e, f, g, h := &s[4][uint8(o>>32)], &s[5][uint8(o>>40)], &s[6][uint8(o>>48)], &s[7][uint8(o>>56)]
		row := &rows[i]
		row[0] ^= a[0] ^ b[0] ^ c[0] ^ d[0] ^ e[0] ^ f[0] ^ g[0] ^ h[0]
		row[1] ^= a[1] ^ b[1] ^ c[1] ^ d[1] ^ e[1] ^ f[1] ^ g[1] ^ h[1]
		row[2] ^= a[2] ^ b[2] ^ c[2] ^ d[2] ^ e[2] ^ f[2] ^ g[2] ^ h[2]
		row[3] ^= a[3] ^ b[3] ^ c[3] ^ d[3] ^ e[3] ^ f[3] ^ g[3] ^ h[3]
	}
}
