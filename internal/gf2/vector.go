// Package gf2 does dense linear algebra over GF(2), the field of the two bits.
//
// The referee does not use it: a fault here must not both make a basis and
// approve it.
package gf2

import (
	"iter"
	"math/bits"
)

// Vector is a dense vector. Position i is bit i%64 of word i/64.
type Vector []uint64

// NewVector returns a vector of zeros.
func NewVector(length int) Vector { return make(Vector, (length+63)/64) }

// VectorOf returns the sum of the unit vectors at the given positions.
func VectorOf[T ~int32](length int, ones []T) Vector {
	v := NewVector(length)
	for _, i := range ones {
		v.Flip(int32(i))
	}
	return v
}

// Has reports whether position i holds a one.
func (v Vector) Has(i int32) bool { return v[i>>6]>>(i&63)&1 != 0 }

// Flip adds one at position i.
func (v Vector) Flip(i int32) { v[i>>6] ^= 1 << (i & 63) }

// FlipAll adds one at each of the positions.
func (v Vector) FlipAll(positions []int32) {
	for _, i := range positions {
		v.Flip(i)
	}
}

// Add adds w to the start of v.
func (v Vector) Add(w Vector) {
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

// Weight returns the number of ones.
func (v Vector) Weight() int {
	weight := 0
	for _, word := range v {
		weight += bits.OnesCount64(word)
	}
	return weight
}

// Ones yields the positions of the ones, in rising order.
func (v Vector) Ones() iter.Seq[int32] {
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
