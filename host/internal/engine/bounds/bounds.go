// Package bounds proves how low the participation of a graph's bases can go.
// A bound may fall short of the optimum but never passes it: each rests on a
// theorem and on exact arithmetic, and less effort only makes it weaker.
// docs/bounds.md gives the proofs.
//
// The optimum of a graph is the largest over its blocks, and contracting a path
// does not change it, so every argument is applied to each contracted block.
package bounds

import (
	"context"
	"math"

	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/planar"
)

// Bound is a participation that no basis of a graph can beat.
type Bound struct {
	Value int
	// Reason is a short phrase for users. It names the first argument that reached Value.
	Reason string
	// Effort is the highest effort that was applied.
	Effort Effort
}

// Lower returns the best bound on g that the effort can prove. The weights of g
// play no part, and the same graph always gives the same bound.
func Lower(g *graph.Graph, effort Effort) Bound {
	p := NewProver(g)
	for p.Effort < effort {
		p.Advance(context.Background(), math.MaxInt)
	}
	return p.Bound
}

// A Prover raises the bound of one graph, an argument at a time.
type Prover struct {
	Bound
	nonplanar []*graph.Graph // blocks; the others have met their optimum
}

// NewProver returns a prover that holds the [Cheap] bound of g.
func NewProver(g *graph.Graph) *Prover {
	p := &Prover{Bound: Bound{Reason: "no cycles"}}
	// Without weights, a block's weights are the lengths of its paths.
	for _, block := range blocks.Split(&graph.Graph{N: g.N, Edges: g.Edges}) {
		switch {
		case rank(block.Graph) == 1:
			p.raise(1, "has a cycle")
		case planar.IsPlanar(block.Graph): // its faces reach 2, so no argument gives more
			p.raise(2, "two cycles must share an edge")
		default:
			p.raise(3, "not planar (Mac Lane)")
			p.nonplanar = append(p.nonplanar, block.Graph)
		}
	}
	p.apply(math.MaxInt, p.byGirth)
	return p
}

// Count counts short cycles, in a second or two at most. On large expanders that
// proves nearly as much as [Length]. It stops early if ctx ends.
func (p *Prover) Count(ctx context.Context) {
	p.apply(math.MaxInt, func(block *graph.Graph) { p.byCounting(ctx, block) })
}

// Advance applies the next effort, which must exist. It stops early once the bound is
// goal, or between two minimum bases once ctx has ended.
func (p *Prover) Advance(ctx context.Context, goal int) {
	p.Effort++
	p.apply(goal, func(block *graph.Graph) {
		if ctx.Err() != nil {
			return
		}
		if p.Effort == Length {
			p.byLength(block)
		} else {
			p.byReweighting(ctx, block, goal)
		}
	})
}

// Cost is the estimate of the function [Cost], for the blocks that are still in question.
func (p *Prover) Cost(effort Effort) (seconds float64) {
	p.apply(math.MaxInt, func(block *graph.Graph) { seconds += Cost(block.N, len(block.Edges), effort) })
	return seconds
}

// apply passes argue each block that could raise a bound below goal.
func (p *Prover) apply(goal int, argue func(block *graph.Graph)) {
	for _, block := range p.nonplanar {
		if p.Value < goal && p.Value < rank(block) { // no edge is in more cycles than there are
			argue(block)
		}
	}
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
