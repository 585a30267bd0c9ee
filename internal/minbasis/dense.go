package minbasis

import (
	"bytes"
	"crypto/subtle"
	"math/bits"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// denseLabels keeps the labels as rows of bits. They are bytes so that
// subtle.XORBytes, the standard library's vectorised XOR, can add them.
type denseLabels struct {
	rowOf  []int32 // by edge; row 0 is shared by the labels known to be zero
	matrix []byte
	stride int // bytes in a row
	sum    []byte
}

func newDenseLabels(edges, rows, width int) *denseLabels {
	stride := (width + 63) / 64 * 8
	return &denseLabels{
		rowOf:  make([]int32, edges),
		matrix: make([]byte, stride, (rows+1)*stride),
		stride: stride,
		sum:    make([]byte, stride),
	}
}

// newRow gives e a row of its own, all zero.
func (l *denseLabels) newRow(e graph.EdgeID) []byte {
	l.rowOf[e] = int32(len(l.matrix) / l.stride)
	l.matrix = append(l.matrix, l.zero()...)
	return l.row(e)
}

func (l *denseLabels) row(e graph.EdgeID) []byte {
	return l.matrix[int(l.rowOf[e])*l.stride:][:l.stride]
}

func (l *denseLabels) zero() []byte { return l.matrix[:l.stride] }

func (l *denseLabels) isZero(e graph.EdgeID) bool {
	return l.rowOf[e] == 0 || bytes.Equal(l.row(e), l.zero())
}

// spans leaves the sum in l.sum.
func (l *denseLabels) spans(edges []graph.EdgeID) bool {
	clear(l.sum)
	for _, e := range edges {
		if l.rowOf[e] != 0 {
			subtle.XORBytes(l.sum, l.sum, l.row(e))
		}
	}
	return bytes.Equal(l.sum, l.zero())
}

func (l *denseLabels) add(cycle []graph.EdgeID) bool {
	if l.spans(cycle) {
		return false
	}
	// With the last column of the sum as pivot, the words after it need no work.
	// Columns are then cleared from the end, so rows shorten without being moved.
	at := len(l.sum) - 1
	for l.sum[at] == 0 {
		at--
	}
	pivot := byte(1) << (bits.Len8(l.sum[at]) - 1)
	sum := l.sum[:(at/8+1)*8]
	for row := range slices.Chunk(l.matrix, l.stride) {
		if row[at]&pivot != 0 {
			subtle.XORBytes(row, row, sum)
		}
	}
	return true
}

func (l *denseLabels) fitted() labels { return l }

func setBit(row []byte, column int32) { row[column/8] |= 1 << (column % 8) }
