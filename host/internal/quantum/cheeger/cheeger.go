// Package cheeger measures how well a graph expands. Its Cheeger constant is the
// least number of edges that leave a set, per vertex of the set, over all sets
// of at most half the vertices. Parallel edges count; loops and weights do not.
//
// Finding it is NP-hard, so a large graph gets bounds. Both are proofs in whole
// numbers: the upper bound is a cut, and the lower bound is a routing or an
// enumeration that ruled out every sparser cut.
package cheeger

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/cyclebasis/tournament/internal/graph"
)

// ExactVertices is the size up to which the constant is always exact.
const ExactVertices = 30

// Ratio is a fraction in lowest terms. 1/0 stands for infinity.
type Ratio struct{ Num, Den int64 }

func ratio(num, den int64) Ratio {
	divisor, rest := num, den
	for rest != 0 {
		divisor, rest = rest, divisor%rest
	}
	return Ratio{num / divisor, den / divisor}
}

// Float returns the nearest float64.
func (r Ratio) Float() float64 { return float64(r.Num) / float64(r.Den) }

// Less reports whether r < s.
func (r Ratio) Less(s Ratio) bool {
	leftHigh, left := bits.Mul64(uint64(r.Num), uint64(s.Den))
	rightHigh, right := bits.Mul64(uint64(s.Num), uint64(r.Den))
	return leftHigh < rightHigh || leftHigh == rightHigh && left < right
}

// String returns a form such as "12/11", "1" or "infinite".
func (r Ratio) String() string {
	switch r.Den {
	case 0:
		return "infinite"
	case 1:
		return fmt.Sprint(r.Num)
	}
	return fmt.Sprintf("%d/%d", r.Num, r.Den)
}

// Cut is a set of at most half the vertices.
type Cut struct {
	Side []graph.VertexID
	// Edges counts the edges that leave Side.
	Edges int
}

// Ratio returns the cut's edges per vertex. The empty cut's is infinite.
func (c Cut) Ratio() Ratio {
	if len(c.Side) == 0 {
		return Ratio{1, 0}
	}
	return ratio(int64(c.Edges), int64(len(c.Side)))
}

// Bounds encloses a Cheeger constant.
type Bounds struct{ Lower, Upper Ratio }

// Exact reports whether the bounds meet.
func (b Bounds) Exact() bool { return b.Lower == b.Upper }

// ReachOne reports whether the constant is proven to be 1 or more.
func (b Bounds) ReachOne() bool { return !b.Lower.Less(Ratio{1, 1}) }

// String returns an exact value as a fraction, such as "12/11", and otherwise a
// form such as "0.412 to 0.75 (bounds)", rounded outwards.
func (b Bounds) String() string {
	if b.Exact() {
		return b.Lower.String()
	}
	return fmt.Sprintf("%g to %g (bounds)", rounded(b.Lower, math.Floor), rounded(b.Upper, math.Ceil))
}

// rounded keeps three significant digits of a positive ratio, or all of its
// whole part.
func rounded(r Ratio, direction func(float64) float64) float64 {
	scale := 1.0
	for r.Float()*scale < 100 {
		scale *= 10
	}
	return direction(float64(r.Num)*scale/float64(r.Den)) / scale
}

// Of returns the Cheeger constant of g: exactly if g is disconnected or has at
// most ExactVertices vertices, and otherwise as bounds, in a few seconds at most.
// With fewer than two vertices there is no cut, and the constant is infinite.
func Of(g *graph.Graph) Bounds { return Against(g, Target{}).Bounds }

func smallestPiece(g *graph.Graph) []graph.VertexID {
	forest := graph.NewForest(g.N)
	for _, e := range g.Edges {
		forest.Join(e.U, e.V)
	}
	sizes := make([]int, g.N)
	for v := range graph.VertexID(g.N) {
		sizes[forest.Root(v)]++
	}
	smallest := forest.Root(0)
	for root, size := range sizes {
		if size > 0 && size < sizes[smallest] {
			smallest = graph.VertexID(root)
		}
	}
	return vertices(g.N, func(v graph.VertexID) bool { return forest.Root(v) == smallest })
}

// vertices lists those of n vertices that pass a test.
func vertices(n int, keep func(graph.VertexID) bool) []graph.VertexID {
	var list []graph.VertexID
	for v := range graph.VertexID(n) {
		if keep(v) {
			list = append(list, v)
		}
	}
	return list
}

// cutOf returns the cut between the vertices that are inside and the rest.
func cutOf(g *graph.Graph, inside func(graph.VertexID) bool) Cut {
	cut := Cut{Side: vertices(g.N, inside)}
	if 2*len(cut.Side) > g.N {
		cut.Side = vertices(g.N, func(v graph.VertexID) bool { return !inside(v) })
	}
	for _, e := range g.Edges {
		if inside(e.U) != inside(e.V) {
			cut.Edges++
		}
	}
	return cut
}
