// Package bounds proves how low the participation of a graph's bases can go.
// A bound may fall short of the optimum but never passes it: each rests on a
// theorem and on exact arithmetic, and less effort only makes it weaker.
//
// The optimum of a graph is the largest over its blocks, and contracting a path
// does not change it, so every argument is applied to each contracted block.
package bounds

import (
	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/planar"
)

// Bound is a participation that no basis of a graph can beat.
type Bound struct {
	Value int
	// Reason is a short phrase for users. It names the first argument that reached Value.
	Reason string
	// Effort is the effort that was asked for.
	Effort Effort
}

// Lower returns the best bound on g that the effort can prove. The weights of g
// play no part, and the same graph always gives the same bound.
func Lower(g *graph.Graph, effort Effort) Bound {
	b := Bound{Reason: "no cycles", Effort: effort}
	// Without weights, a block's weights are the lengths of its paths.
	var open []*graph.Graph
	for _, block := range blocks.Split(&graph.Graph{N: g.N, Edges: g.Edges}) {
		switch {
		case rank(block.Graph) == 1:
			b.raise(1, "has a cycle")
		case planar.IsPlanar(block.Graph): // its faces reach 2, so no argument gives more
			b.raise(2, "two cycles must share an edge")
		default:
			b.raise(3, "not planar (Mac Lane)")
			open = append(open, block.Graph)
		}
	}
	arguments := []func(*graph.Graph){Cheap: b.byGirth, Length: b.byLength, Full: b.byReweighting}
	for _, argue := range arguments[:effort+1] {
		for _, block := range open {
			if rank(block) > b.Value { // no edge is in more cycles than there are
				argue(block)
			}
		}
	}
	return b
}

func (b *Bound) raise(value int, reason string) {
	if value > b.Value {
		b.Value, b.Reason = value, reason
	}
}

// rank returns the number of cycles in a basis of a connected graph.
func rank(block *graph.Graph) int { return len(block.Edges) - block.N + 1 }

// hasPaths reports whether some edge of the block stands for more than one.
// Counting it once or at its full length can each give the better bound.
func hasPaths(block *graph.Graph) bool {
	for _, length := range block.Weights {
		if length > 1 {
			return true
		}
	}
	return false
}
