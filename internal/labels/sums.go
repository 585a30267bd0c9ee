package labels

import (
	"crypto/subtle"
	"sync"
	"unsafe"
)

const (
	// tileWords is the width of a tile. Eight words fill a cache line, so a table look-up
	// wastes none of what it loads. More make BenchmarkAddTo no faster for each bit.
	tileWords = 8
	tileBits  = 64 * tileWords
)

// A tile is a run of tileBits coordinates.
type tile [tileWords]uint64

// setSum sets t to the XOR of u and v. It is unrolled for speed.
func (t *tile) setSum(u, v *tile) {
	t[0] = u[0] ^ v[0]
	t[1] = u[1] ^ v[1]
	t[2] = u[2] ^ v[2]
	t[3] = u[3] ^ v[3]
	t[4] = u[4] ^ v[4]
	t[5] = u[5] ^ v[5]
	t[6] = u[6] ^ v[6]
	t[7] = u[7] ^ v[7]
}

// addTiles adds y to x, with the standard library's vectorised XOR.
func addTiles(x, y []tile) { subtle.XORBytes(bytesOf(x), bytesOf(x), bytesOf(y)) }

func bytesOf(x []tile) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(x))), len(x)*tileBits/8)
}

// sums holds one tile of every sum of each eight pending vectors, so that a row
// takes eight additions and not about thirty-two (the Four Russians' method).
type sums [batch / 8][256]tile

// spareSums lends tables to flushes. They are too large for each Labels to keep one, and
// on the stack they would not be aligned to cache lines.
var spareSums = sync.Pool{New: func() any { return new(sums) }}

// fill tabulates tile k of the vectors, and reports whether any is not zero.
func (s *sums) fill(vectors *[batch][]tile, k int) bool {
	nonzero := false
	for t, vector := range vectors {
		nonzero = nonzero || vector[k] != tile{}
		table, half := &s[t/8], 1<<(t%8)
		for i := range half {
			table[half+i].setSum(&table[i], &vector[k])
		}
	}
	return nonzero
}

// addPortably adds to each row the vectors that due names for it. It is unrolled
// to stay in registers.
func (s *sums) addPortably(rows []tile, due []uint64) {
	rows = rows[:len(due)]
	for i, o := range due {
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
		row[4] ^= a[4] ^ b[4] ^ c[4] ^ d[4] ^ e[4] ^ f[4] ^ g[4] ^ h[4]
		row[5] ^= a[5] ^ b[5] ^ c[5] ^ d[5] ^ e[5] ^ f[5] ^ g[5] ^ h[5]
		row[6] ^= a[6] ^ b[6] ^ c[6] ^ d[6] ^ e[6] ^ f[6] ^ g[6] ^ h[6]
		row[7] ^= a[7] ^ b[7] ^ c[7] ^ d[7] ^ e[7] ^ f[7] ^ g[7] ^ h[7]
	}
}
