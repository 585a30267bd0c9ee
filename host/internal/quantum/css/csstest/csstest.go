// Package csstest draws small CSS codes for tests, and finds their logical operators
// by listing them all. An operator is a bit mask, so a code has at most 64 qubits.
package csstest

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/gf2"
)

// Code draws a code with random checks, which may be empty or depend on each other.
func Code(maxQubits int) *rapid.Generator[*css.Code] {
	return rapid.Custom(func(t *rapid.T) *css.Code {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n := maxQubits - rng.IntN(maxQubits)*rng.IntN(2)
		code := &css.Code{}
		code.Hx.Columns, code.Hz.Columns = n, n
		for range rng.IntN(n/2 + 1) {
			code.Hx.Rows = append(code.Hx.Rows, Qubits(rng.Uint64N(1<<n)))
		}
		commuting := commutingWith(n, code.Hx.Rows)
		for range rng.IntN(n/2 + 1) {
			code.Hz.Rows = append(code.Hz.Rows, Qubits(commuting[rng.IntN(len(commuting))]))
		}
		if len(code.Hz.Rows) > 1 {
			code.Hz.Rows = append(code.Hz.Rows, code.Product(code.Hz.Rows[:2]...))
		}
		return code
	})
}

// Mask returns the bit mask of some qubits.
func Mask(qubits []int32) uint64 { return gf2.VectorOf(64, qubits)[0] }

// Qubits returns the qubits of a bit mask.
func Qubits(mask uint64) []int32 { return slices.Collect(gf2.Vector{mask}.Ones()) }

// commutingWith lists the operators that meet every check in an even number of qubits.
func commutingWith(n int, checks [][]int32) []uint64 {
	span := gf2.SpanOf(n, checks)
	free := span.Free()
	basis := make([]uint64, len(free))
	for q, vectors := range span.Kernel(free) {
		for j := range vectors.Ones() {
			basis[j] |= 1 << q
		}
	}
	all := []uint64{0}
	for _, v := range basis {
		for _, sum := range all {
			all = append(all, sum^v)
		}
	}
	return all
}

// Logicals lists the logical operators of one type.
func Logicals(code *css.Code, p css.Pauli) []uint64 {
	stabilisers := gf2.SpanOf(code.Qubits(), code.Checks(p).Rows)
	return slices.DeleteFunc(commutingWith(code.Qubits(), code.Checks(p.Opposite()).Rows), func(mask uint64) bool {
		return stabilisers.Contains(gf2.Vector{mask})
	})
}

// Distance returns the least weight of a logical operator of one type, or 0 if there
// is none.
func Distance(code *css.Code, p css.Pauli) (least int) {
	for _, mask := range Logicals(code, p) {
		if weight := bits.OnesCount64(mask); least == 0 || weight < least {
			least = weight
		}
	}
	return least
}
