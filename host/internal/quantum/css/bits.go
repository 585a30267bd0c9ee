package css

import (
	"iter"
	"math/bits"
)

// vector is a dense vector over GF(2).
type vector []uint64

func newVector(length int) vector { return make(vector, (length+63)/64) }

func (v vector) has(i int32) bool { return v[i/64]>>(i%64)&1 != 0 }

func (v vector) flip(i int32) { v[i/64] ^= 1 << (i % 64) }

func (v vector) flipAll(positions []int32) {
	for _, i := range positions {
		v.flip(i)
	}
}

// add adds w to the start of v.
func (v vector) add(w vector) {
	v = v[:len(w)]
	// Elimination spends its time here, and the compiler does not unroll.
	for len(w) >= 4 && len(v) >= 4 {
		v[0] ^= w[0]
		v[1] ^= w[1]
		v[2] ^= w[2]
		v[3] ^= w[3]
		v, w = v[4:], w[4:]
	}
	for i, word := range w {
		v[i] ^= word
	}
}

// ones yields the positions of the ones, in rising order.
func (v vector) ones() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range v {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(i*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
