package gf2

import (
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Span is a subspace, held as a basis in echelon form. It is not safe for
// concurrent use.
type Span struct {
	// rows[c] is the basis vector whose first one, its pivot, is in column c, or
	// nil. Only the words from the pivot's to the last non-zero one are kept,
	// which makes a banded matrix cheap.
	rows        []Vector
	rank, steps int
	scratch     Vector
}

// NewSpan returns the span of no vectors of the given length.
func NewSpan(columns int) *Span {
	return &Span{rows: make([]Vector, columns), scratch: NewVector(columns)}
}

// SpanOf returns the span of the rows, each given as the positions of its ones.
func SpanOf(columns int, rows [][]int32) *Span {
	s := NewSpan(columns)
	for _, row := range rows {
		s.Insert(s.Scratch(row))
	}
	return s
}

// Clone returns a copy that can grow without changing s.
func (s *Span) Clone() *Span {
	return &Span{rows: slices.Clone(s.rows), rank: s.rank, scratch: NewVector(len(s.rows))}
}

// Rank returns the dimension of the span.
func (s *Span) Rank() int { return s.rank }

// Steps returns the number of words added so far. It measures effort in the same
// way on every machine.
func (s *Span) Steps() int { return s.steps }

// Scratch returns the vector with the given ones, to pass to Insert or Contains.
// It is valid until the next call.
func (s *Span) Scratch(ones []int32) Vector {
	clear(s.scratch)
	s.scratch.FlipAll(ones)
	return s.scratch
}

// reduce adds basis vectors to v until its first one is no pivot, and returns
// that column. It reports false if nothing is left, so that v was in the span.
func (s *Span) reduce(v Vector) (column int, outside bool) {
	s.steps += len(v)
	for i := range v {
		for v[i] != 0 {
			column = i*64 + bits.TrailingZeros64(v[i])
			row := s.rows[column]
			if row == nil {
				return column, true
			}
			v[i:].Add(row)
			s.steps += len(row)
		}
	}
	return 0, false
}

// Contains reports whether v, which it overwrites, is in the span.
func (s *Span) Contains(v Vector) bool {
	_, outside := s.reduce(v)
	return !outside
}

// Insert extends the span by v, which it overwrites, and reports whether the
// span grew.
func (s *Span) Insert(v Vector) bool {
	pivot, outside := s.reduce(v)
	if !outside {
		return false
	}
	end := len(v)
	for v[end-1] == 0 {
		end--
	}
	s.rows[pivot] = slices.Clone(v[pivot/64 : end])
	s.rank++
	return true
}

// Free returns the columns that are not pivots.
func (s *Span) Free() []int32 {
	var columns []int32
	for c, row := range s.rows {
		if row == nil {
			columns = append(columns, int32(c))
		}
	}
	return columns
}

// Tail returns a basis of the span's vectors that are zero before a column, each as
// the positions of its ones, counted from that column.
func (s *Span) Tail(column int) [][]int32 {
	var basis [][]int32
	for pivot := column; pivot < len(s.rows); pivot++ {
		if s.rows[pivot] != nil {
			ones := []int32{int32(pivot - column)}
			for c := range s.afterPivot(pivot) {
				ones = append(ones, int32(c-column))
			}
			basis = append(basis, ones)
		}
	}
	return basis
}

// afterPivot yields the other columns in which the basis vector of a pivot has a one.
func (s *Span) afterPivot(pivot int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range s.rows[pivot].Ones() {
			if c := pivot&^63 + int(i); c != pivot && !yield(c) {
				return
			}
		}
	}
}

// Kernel finds, for each of the given free columns, the vector orthogonal to
// the span that has a one there and in no other free column. It returns them
// transposed: bit j of result[c] is column c of the vector for free[j]. That way
// back-substitution solves for 64 vectors with each word.
func (s *Span) Kernel(free []int32) []Vector {
	words := len(NewVector(len(free)))
	flat := make(Vector, words*len(s.rows))
	result := make([]Vector, len(s.rows))
	for c := range result {
		result[c] = flat[c*words : (c+1)*words]
	}
	for j, c := range free {
		result[c].Flip(int32(j))
	}
	for pivot := range slices.Backward(s.rows) {
		for c := range s.afterPivot(pivot) {
			result[pivot].Add(result[c])
			s.steps += words + 1
		}
	}
	return result
}

// Hash returns a word for each column, such that the words of a vector's ones sum to
// zero if the vector is in the span. For any other vector the chance of that is 2⁻⁶⁴.
// Bit j of the words is a random vector orthogonal to the span.
func (s *Span) Hash(rng *rand.Rand) []uint64 {
	words := make([]uint64, len(s.rows))
	for pivot, row := range slices.Backward(s.rows) {
		if row == nil {
			words[pivot] = rng.Uint64()
		}
		for c := range s.afterPivot(pivot) {
			words[pivot] ^= words[c]
		}
	}
	return words
}

// KernelSums takes a word for each column. For each free column it returns the sum of
// the words at the ones of that column's [Span.Kernel] vector, without forming it.
func (s *Span) KernelSums(words []uint64) []uint64 {
	sums := slices.Clone(words)
	for pivot := range s.rows {
		for c := range s.afterPivot(pivot) {
			sums[c] ^= sums[pivot]
		}
	}
	return sums
}
