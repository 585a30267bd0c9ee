package referee

import (
	"crypto/subtle"
	"fmt"
	"math/bits"

	"github.com/cyclebasis/tournament/internal/graph"
)

// maxEliminationBytes caps the dense matrix: about 130,000 entangled cycles.
const maxEliminationBytes = 2 << 30

// checkIndependent finds the first cycle that is a sum of earlier ones. loads
// counts the cycles through each edge.
func checkIndependent(g *graph.Graph, basis graph.Basis, loads []int32) error {
	core := peel(basis, loads)
	if len(core) == 0 {
		return nil
	}
	column, width := columns(g, basis, core)
	rowBytes := (width + 7) / 8
	if min(len(core), width)*rowBytes > maxEliminationBytes {
		return fmt.Errorf("it is too large to check: %d cycles have no edge of their own, which passes the limit of %d GiB for elimination",
			len(core), maxEliminationBytes>>30)
	}
	pivots := make([][]byte, width)
	for _, i := range core {
		row := make([]byte, rowBytes)
		for _, e := range basis[i] {
			if c := column[e]; c >= 0 {
				row[c/8] |= 1 << (c % 8)
			}
		}
		if !insert(pivots, row) {
			return &graph.CycleError{Index: i, Cause: "is a sum of earlier cycles"}
		}
	}
	return nil
}

// peel repeatedly sets aside a cycle that has an edge to itself, since such a
// cycle is in no dependency, and returns the indices of the rest. Nothing is
// left of a reduction's basis, so its check is linear.
func peel(basis graph.Basis, loads []int32) []int {
	// When one cycle is left on an edge, the XOR of the indices there names it.
	type tally struct{ cycles, xor int32 }
	tallies := make([]tally, len(loads))
	for i, cycle := range basis {
		for _, e := range cycle {
			tallies[e] = tally{loads[e], tallies[e].xor ^ int32(i)}
		}
	}
	peeled := make([]bool, len(basis))
	var private []graph.EdgeID
	for e := range tallies {
		private = append(private, graph.EdgeID(e))
		for len(private) > 0 {
			t := tallies[private[len(private)-1]]
			private = private[:len(private)-1]
			if t.cycles != 1 {
				continue
			}
			peeled[t.xor] = true
			for _, f := range basis[t.xor] {
				tallies[f].xor ^= t.xor
				if tallies[f].cycles--; tallies[f].cycles == 1 {
					private = append(private, f)
				}
			}
		}
	}
	var core []int
	for i, gone := range peeled {
		if !gone {
			core = append(core, i)
		}
	}
	return core
}

// columns numbers the edges that close a cycle as a spanning forest of the core
// grows; they alone determine a cycle. Every other edge is negative.
func columns(g *graph.Graph, basis graph.Basis, core []int) (column []int32, width int) {
	const unseen, inForest = -1, -2
	column = make([]int32, len(g.Edges))
	for e := range column {
		column[e] = unseen
	}
	forest := graph.NewForest(g.N)
	for _, i := range core {
		for _, e := range basis[i] {
			switch {
			case column[e] != unseen:
			case forest.Join(g.Edges[e].U, g.Edges[e].V):
				column[e] = inForest
			default:
				column[e] = int32(width)
				width++
			}
		}
	}
	return column, width
}

// insert reduces row by the pivots, each of which is kept under its highest
// bit, and keeps what remains. It reports false if nothing does.
func insert(pivots [][]byte, row []byte) bool {
	for len(row) > 0 {
		top := row[len(row)-1]
		if top == 0 {
			row = row[:len(row)-1]
			continue
		}
		c := 8*(len(row)-1) + bits.Len8(top) - 1
		if pivots[c] == nil {
			pivots[c] = row
			return true
		}
		subtle.XORBytes(row, row, pivots[c]) // the standard library's vectorised XOR
	}
	return false
}
