// Package search lowers the participation of a cycle basis by exchanging one
// cycle at a time. Cycles form a matroid, so exchanges reach every basis, and
// not only the weakly fundamental ones that the reduction can make.
//
// Edges have prices that rise with their loads. Each of the basis's slots is
// first filled with a cheap cycle that fits there. Then the search sets a target
// one below the participation, and replaces cycles on overloaded edges by
// cheaper ones until no edge is overloaded; and so on down.
//
// Labels tell which cycles fit a slot, loads set the prices, a finder finds cheap
// cycles, and the pool keeps them for reuse. Labels take memory and time that grow
// with the square of a window's size, so small windows are tried before large ones.
// Nothing depends on time, so a seed gives the same basis everywhere.
package search

import (
	"context"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/blockwise"
	"github.com/cyclebasis/tournament/internal/graph"
)

// The windows that are tried before the widest. BenchmarkLarge has graphs that end in each.
const (
	// smallWindow, in slots, makes an exchange cost about as little as a step's other work.
	smallWindow = 256
	// mediumWindow is about the largest at which the labels still fit in the processor's cache.
	mediumWindow = 4096
	// mediumTarget is the highest target for medium windows. A graph that needs more has
	// little locality, and wider windows give it a lower participation.
	mediumTarget = 5
	// An attempt that a single window can follow gets so much work for each slot, and one
	// unit more for so many pairs of slots. More would spare some graphs the single window
	// (K4,12000), and be wasted on those that need it (hexagonal-170).
	workPerSlot  = 1024
	pairsPerWork = 32
)

// Options adjust a search.
type Options struct {
	// Effort scales the steps that are spent on a target before giving up.
	Effort int
	// LabelBytes limits the memory of the labels.
	LabelBytes int64
}

// An attempt is one search, from an empty basis, with one layout of windows. Its limits
// end it early and cheaply if the windows are too small for the graph.
type attempt struct {
	layout
	maxTarget int   // that a window may need
	maxWork   int64 // of all steps together
}

// attempts lists the searches for a block of the given rank, smallest windows first.
func (o Options) attempts(rank int) []attempt {
	last := attempt{widest(rank, 8*o.LabelBytes), math.MaxInt, math.MaxInt64}
	maxWork := last.maxWork
	if last.first >= rank { // A single window will follow, unless smaller ones meet the floor.
		maxWork = int64(rank) * int64(workPerSlot+rank/pairsPerWork)
	}
	var attempts []attempt
	for _, a := range []attempt{
		{layout{smallWindow, smallWindow}, lowestTarget, maxWork},
		{layout{mediumWindow, mediumWindow}, mediumTarget, maxWork},
	} {
		isSmaller := a.rest <= last.rest && a.layout != last.layout
		if isSmaller && rank > 4*a.first {
			attempts = append(attempts, a)
		}
	}
	return append(attempts, last)
}

// Run is a [blockwise.Search].
func (o Options) Run(ctx context.Context, task blockwise.Task) {
	rank, least := len(task.Graph.Chords), math.MaxInt
	for _, a := range o.attempts(rank) {
		// Several windows as wide as memory allows take minutes, and seldom improve on
		// a basis that smaller ones were able to finish.
		isSlow := mediumWindow < a.first && a.first < rank
		if isSlow && least < math.MaxInt {
			return
		}
		s := newSearch(ctx, task, o, a)
		for going := s.start(); going && ctx.Err() == nil; {
			participation := int(slices.Max(s.loads.load))
			if participation < least {
				least = participation
				cycles := s.cycles()
				task.Watcher.Found(least, func() graph.Basis { return cycles })
			}
			if least <= task.Floor {
				return
			}
			going = s.reach(participation - 1)
		}
		if ctx.Err() != nil {
			return
		}
	}
}
