package labels

const (
	// tileWords is the width of a tile. Four words share the cost of a table
	// look-up, and still let the tables of one flush fit in cache.
	tileWords = 4
	tileBits  = 64 * tileWords
)

// A tile is a run of tileBits coordinates.
type tile [tileWords]uint64

func (t *tile) xor(u *tile) {
	t[0] ^= u[0]
	t[1] ^= u[1]
	t[2] ^= u[2]
	t[3] ^= u[3]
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
	}
}
