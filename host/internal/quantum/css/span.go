package css

import (
	"math/bits"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
)

// span is a subspace over GF(2), held as a basis in echelon form.
type span struct {
	// rows[c] is the basis vector whose first one, its pivot, is in column c, or
	// nil. Only the words from the pivot's to the last non-zero one are kept,
	// which makes a code with local checks cheap.
	rows []vector
	rank int
	// steps counts words added, a measure of effort that is the same everywhere.
	steps   int
	scratch vector
}

func newSpan(columns int) *span {
	return &span{rows: make([]vector, columns), scratch: newVector(columns)}
}

// spanOf returns the row space of m.
func spanOf(m matrixfile.Matrix) *span {
	s := newSpan(m.Columns)
	for _, row := range m.Rows {
		s.insert(s.dense(row))
	}
	return s
}

// dense returns the vector with the given ones. It is valid until the next call.
func (s *span) dense(ones []int32) vector {
	clear(s.scratch)
	s.scratch.flipAll(ones)
	return s.scratch
}

// reduce adds basis vectors to v until its first one is no pivot, and returns
// that column. It reports false if nothing is left, so that v was in the span.
func (s *span) reduce(v vector) (column int, outside bool) {
	s.steps += len(v)
	for i := range v {
		for v[i] != 0 {
			column = i*64 + bits.TrailingZeros64(v[i])
			row := s.rows[column]
			if row == nil {
				return column, true
			}
			v[i:].add(row)
			s.steps += len(row)
		}
	}
	return 0, false
}

// insert extends the span by v, which it overwrites, and reports whether the
// span grew.
func (s *span) insert(v vector) bool {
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

// free returns the columns that are not pivots.
func (s *span) free() []int32 {
	var columns []int32
	for c, row := range s.rows {
		if row == nil {
			columns = append(columns, int32(c))
		}
	}
	return columns
}

// kernel finds, for each of the given free columns, the vector orthogonal to
// the span that has a one there and in no other free column. It returns them
// transposed: bit j of result[c] is column c of the vector for free[j]. That way
// back-substitution solves for 64 vectors with each word.
func (s *span) kernel(free []int32) []vector {
	words := len(newVector(len(free)))
	flat := make(vector, words*len(s.rows))
	result := make([]vector, len(s.rows))
	for c := range result {
		result[c] = flat[c*words : (c+1)*words]
	}
	for j, c := range free {
		result[c].flip(int32(j))
	}
	for pivot, row := range slices.Backward(s.rows) {
		for i := range row.ones() {
			if c := pivot&^63 + int(i); c != pivot {
				result[pivot].add(result[c])
				s.steps += words + 1
			}
		}
	}
	return result
}
