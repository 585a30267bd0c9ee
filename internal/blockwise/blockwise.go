// Package blockwise runs a search for low participation on each block of a graph.
//
// Each 2-connected block is solved alone, with its degree-2 paths contracted. A planar
// block takes its faces, which are optimal. Every other block gets a quick basis before
// any is searched, so a search can be stopped at any time and still leave a basis of
// the whole graph. Edge weights play no part.
package blockwise

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/ordered"
	"github.com/cyclebasis/tournament/internal/planar"
)

// nonPlanarFloor is the least participation of a graph that is not planar (Mac Lane).
const nonPlanarFloor = 3

// A Search offers bases of one block to the task's watcher. It returns once it has
// offered one that meets the floor, when it gives up, or soon after ctx ends.
type Search func(ctx context.Context, task Task)

// A Task is one block to search.
type Task struct {
	// Graph is 2-connected, with no loop and no degree below 3.
	Graph *ordered.Graph
	// Start is the best basis of Graph so far. The search must not change it.
	Start graph.Basis
	// Floor is a participation at which the search may stop.
	Floor int
	// Rand is this task's own, so that one search's steps do not change the next's.
	Rand *rand.Rand
	// Watcher is told of the search's progress, and takes its bases of Graph.
	Watcher anytime.Watcher
}

// Blocks is a graph that has been split for solving.
type Blocks struct {
	faces graph.Basis // of the planar blocks, in the edges of the whole graph
	parts []part      // the other blocks, largest first
}

// A part is a block with the best basis of it so far.
type part struct {
	block         blocks.Block
	ordered       *ordered.Graph
	cycles        func() graph.Basis // in the edges of ordered
	participation int
	searched      bool
}

// Split divides g into its blocks and solves the planar ones, in linear time.
func Split(g *graph.Graph) *Blocks {
	b := &Blocks{}
	for _, block := range blocks.Split(&graph.Graph{N: g.N, Edges: g.Edges}) {
		faces, isPlanar := planar.Faces(block.Graph)
		if !isPlanar {
			b.parts = append(b.parts, part{block: block})
		}
		for _, face := range faces {
			b.faces = append(b.faces, block.Expand(face))
		}
	}
	// No block need go below the worst so far, and the largest is likely the worst.
	slices.SortStableFunc(b.parts, func(p, q part) int { return q.rank() - p.rank() })
	return b
}

// LargestRank returns the number of cycles in the largest block that is not planar, or 0.
func (b *Blocks) LargestRank() int {
	if len(b.parts) == 0 {
		return 0
	}
	return b.parts[0].rank()
}

// Solve searches each block down to floor, and returns the best basis of the whole
// graph, also if ctx ends. The watcher is offered the first basis and each improvement.
func (b *Blocks) Solve(ctx context.Context, search Search, floor int, rng *rand.Rand, w anytime.Watcher) graph.Basis {
	floor = max(floor, nonPlanarFloor)
	for i := range b.parts {
		b.parts[i].start(ctx)
	}
	reported := math.MaxInt
	report := func(whole int) {
		if whole < reported {
			reported = whole
			snapshot := Blocks{b.faces, slices.Clone(b.parts)}
			w.Found(whole, snapshot.basis)
		}
	}
	improve := func(p *part, stopAt int, onFound func()) {
		// A quick basis may meet the floor, but a search finds shorter cycles.
		isDone := p.searched && p.participation <= floor
		if isDone || ctx.Err() != nil {
			return
		}
		p.searched = true
		task := Task{Graph: p.ordered, Start: p.cycles(), Floor: stopAt, Watcher: w}
		task.Rand = rand.New(rand.NewPCG(rng.Uint64(), rng.Uint64()))
		task.Watcher.OnFound = func(participation int, cycles func() graph.Basis) {
			if participation <= p.participation {
				p.cycles, p.participation = cycles, participation
			}
			onFound()
		}
		search(ctx, task)
	}
	// The smaller blocks are searched up to their first basis, so that their quick
	// ones do not hide the progress on the largest.
	for i := 1; i < len(b.parts); i++ {
		improve(&b.parts[i], math.MaxInt, func() {})
	}
	before, after := 0, worstAfter(b.parts)
	for i := range b.parts {
		p := &b.parts[i]
		reportWhole := func() { report(max(before, p.participation, after[i])) }
		reportWhole()
		improve(p, floor, reportWhole)
		before = max(before, p.participation)
		floor = max(floor, before)
	}
	return b.basis()
}

// basis returns the faces and the parts' cycles, in the edges of the whole graph.
func (b *Blocks) basis() graph.Basis {
	basis := slices.Clone(b.faces)
	for _, p := range b.parts {
		for _, cycle := range p.ordered.Restore(p.cycles()) {
			basis = append(basis, p.block.Expand(cycle))
		}
	}
	return basis
}

// worstAfter returns, for each part, the highest participation of those after it.
func worstAfter(parts []part) []int {
	worst := make([]int, len(parts))
	for i := len(parts) - 2; i >= 0; i-- {
		worst[i] = max(worst[i+1], parts[i+1].participation)
	}
	return worst
}

// start gives the part its first basis.
func (p *part) start(ctx context.Context) {
	p.ordered = ordered.New(p.block.Graph)
	cycles := p.ordered.QuickBasis(ctx)
	p.cycles = func() graph.Basis { return cycles }
	p.participation = p.ordered.Participation(cycles)
}

func (p *part) rank() int { return len(p.block.Graph.Edges) - p.block.Graph.N + 1 }
