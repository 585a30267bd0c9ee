package minbasis

import "math"

// size measures a path or a cycle: by weight, and among equals by its edges.
// Without that tie-break, zero weights would let a ladder's basis grow
// quadratic in length.
type size struct {
	weight float64
	edges  int32
}

// upTo returns the largest size of the given weight.
func upTo(weight float64) size { return size{weight, math.MaxInt32} }

func (a size) plus(b size) size { return size{a.weight + b.weight, a.edges + b.edges} }

func (a size) less(b size) bool {
	return a.weight < b.weight || a.weight == b.weight && a.edges < b.edges
}
