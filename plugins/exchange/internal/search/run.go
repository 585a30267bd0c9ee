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
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/ordered"
)

// The sizes of the windows that are tried before the widest, in slots.
const (
	smallWindow  = 256
	mediumWindow = 4096
)

// slotsPerEffort is the size of graph, for each unit of effort, up to which the
// widest windows are tried even if smaller ones did well.
const slotsPerEffort = 1600

// Options adjust [Run].
type Options struct {
	// Floor is a participation at which the search may stop.
	Floor int
	// Effort scales the steps that are spent on a target before giving up.
	Effort int
	// LabelBytes limits the memory of the labels.
	LabelBytes int64
	// Watcher is told of the search's progress.
	Watcher anytime.Watcher
}

// An attempt is one search, from an empty basis, with one layout of windows.
type attempt struct {
	layout
	// maxTarget ends the attempt if its first windows need a higher target, which
	// shows early and cheaply that they are too small for this graph.
	maxTarget int
}

// Run returns a basis of g and its participation. The graph must be connected,
// with a cycle and no loop. The only error is the end of ctx.
func Run(ctx context.Context, g *graph.Graph, options Options, rng *rand.Rand) (graph.Basis, int, error) {
	o := ordered.New(g)
	rank := len(o.Chords)
	last := attempt{widest(rank, 8*options.LabelBytes), math.MaxInt}
	var attempts []attempt
	for _, a := range []attempt{{layout{smallWindow, smallWindow}, 3}, {layout{mediumWindow, mediumWindow}, 5}} {
		if rank > 4*a.first && a.rest <= last.rest && a.layout != last.layout {
			attempts = append(attempts, a)
		}
	}
	var best graph.Basis
	least := math.MaxInt
	for _, a := range append(attempts, last) {
		if a == last && best != nil && rank > slotsPerEffort*options.Effort && !worthWidening(o, best, least, a.layout) {
			break
		}
		s := newSearch(ctx, o, options, rng)
		for going := s.start(a); going; {
			participation := int(slices.Max(s.loads.load))
			if participation < least {
				cycles := s.cycles()
				best, least = cycles, participation
				options.Watcher.Found(least, func() graph.Basis { return o.Restore(cycles) })
			}
			going = least > options.Floor && s.reach(participation-1)
		}
		if ctx.Err() != nil {
			return nil, 0, context.Cause(ctx)
		}
		if least <= options.Floor {
			break
		}
	}
	return o.Restore(best), least, nil
}

// worthWidening guesses whether the widest windows, which take minutes, would improve
// on a basis that smaller ones found. They seldom do if the graph still needs several,
// or if the participation is 4 although the mean load leaves room for 3.
func worthWidening(g *ordered.Graph, basis graph.Basis, participation int, widest layout) bool {
	length := 0
	for _, cycle := range basis {
		length += len(cycle)
	}
	return widest.first >= len(g.Chords) && (participation > 4 || length > 3*len(g.Edges))
}
