package search

import (
	"context"
	"math"
	"math/rand/v2"
	"sort"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/ordered"
)

const (
	// startTarget sets the prices while a graph's only window is filled. It is not
	// the floor, so that a floor decides when to stop and nothing else.
	startTarget = 5
	// startSteps is the most steps for each slot that are taken between the filling
	// of one window and the next. A window counts as no larger than mediumWindow.
	startSteps = 8
	// leftExcess is the share of a window's size, 1 in so many, up to which excess
	// is left for later steps without raising the target.
	leftExcess = 16
	// reportEvery is the number of slots or steps between two reports of progress.
	reportEvery = 256
)

type search struct {
	ctx context.Context
	Options
	g       *ordered.Graph
	rng     *rand.Rand
	windows []*window
	window  *window // of the slot in focus
	pool    *pool
	loads   *loads
	finder  *finder
	basis   []candidateID // for each slot
	clock   int64         // counts slots filled and steps taken
	steps   int64         // counts steps, each as often as its work calls for
	work    int           // edges tested, candidates passed and arcs scanned in this step
}

func newSearch(ctx context.Context, g *ordered.Graph, options Options, rng *rand.Rand) *search {
	s := &search{ctx: ctx, Options: options, g: g, rng: rng, pool: newPool(len(g.Edges))}
	s.finder = newFinder(g, s.pool.edgePrices, rng)
	return s
}

// start fills every slot, and reports whether it got to the end. It goes a window
// at a time, and evens out the loads before the next, while they are still cheap to
// move. The target begins at 3, and rises whenever that fails by much.
func (s *search) start(a attempt) bool {
	windows, target := a.cut(s.g), 3
	if len(windows) == 1 {
		target = startTarget
	}
	s.loads = newLoads(s.pool, target, int(windows[0].end))
	var lastStep int64 // steps that one window does not need are left to later ones
	for _, w := range windows {
		if !s.fill(w) {
			return false
		}
		if len(windows) == 1 {
			break
		}
		lastStep += int64(startSteps * min(len(w.chords), mediumWindow))
		for !s.settle(len(w.chords), lastStep) && s.loads.excess > len(w.chords)/leftExcess {
			target++
			if target > a.maxTarget && len(s.basis) < len(s.g.Chords) {
				return false
			}
			s.loads.aim(target)
		}
	}
	return true
}

// fill gives each slot of a new window the cheapest cycle that one search finds.
// This is de Pina's method for a minimum basis, but with one root a slot and with
// prices that follow the loads. The result is a few percent longer than a minimum
// basis, and far more even. It reports false if the context ends first.
func (s *search) fill(w *window) bool {
	w.open(s.rng)
	s.windows = append(s.windows, w)
	for _, chord := range w.chords {
		if s.ctx.Err() != nil {
			return false
		}
		slot := len(s.basis)
		if slot%reportEvery == 0 {
			s.Watcher.Stage("building a basis, %d%%", 100*slot/len(s.g.Chords))
		}
		s.clock++
		s.focus(slot)
		in := offer{noCandidate, anyPrice}
		// Some cycle through the chord fits, but a sample of a hub's arcs may miss it.
		for arcs := fillArcs; in.id == noCandidate; arcs *= 4 {
			in = s.find(query{root: s.g.Edges[chord].U, along: chord, maxArcs: arcs}, in)
		}
		s.basis = append(s.basis, noCandidate)
		s.enter(in.id, slot)
		s.trimPool()
	}
	return true
}

func (s *search) focus(slot int) {
	s.window = s.windowOf(slot)
	s.window.Focus(slot - s.window.firstSlot)
}

// reach takes steps until no load is above target, and reports whether it got there.
func (s *search) reach(target int) bool {
	s.loads.aim(target)
	lastStep := int64(math.MaxInt64)
	// Steps in a window as wide as memory allows take milliseconds. With more windows
	// after it, they go on gaining a little for many minutes, and seldom enough.
	if len(s.windows) > 1 && len(s.windows[0].chords) > mediumWindow {
		lastStep = s.steps + int64(s.Effort)*mediumWindow
	}
	return s.settle(len(s.basis), lastStep)
}

// settle takes steps until no edge is overloaded, and reports whether it got there.
// It gives up at lastStep, after the steps allowed for so many slots, or when those
// allowed for one window have brought no gain.
func (s *search) settle(slots int, lastStep int64) bool {
	least, began, gained := s.loads.excess, s.steps, s.steps
	for least > 0 {
		giveUp := min(lastStep, began+s.allowed(slots, least), gained+s.allowed(len(s.windows[0].chords), least))
		if s.steps >= giveUp || s.ctx.Err() != nil {
			return false
		}
		if s.clock%reportEvery == 0 && len(s.basis) == len(s.g.Chords) {
			s.Watcher.Stage("trying for %d, excess %d", s.loads.target, s.loads.excess)
		}
		s.step(s.loads.overloaded(s.rng))
		if s.loads.excess < least {
			least, gained = s.loads.excess, s.steps
		}
	}
	return true
}

// allowed returns the steps to spend on a target. Most targets are either met
// early or far out of reach, and steps pay only on those between, so it grows as
// the least excess so far shrinks.
func (s *search) allowed(slots, leastExcess int) int64 {
	rank, excess := int64(slots), int64(leastExcess)
	bulk := min(rank, rank*rank/(32*excess)) // one a slot, once the excess is small
	finish := 64 * min(rank, 1024) / excess  // for the last few overloads
	return int64(s.Effort) * (1 + bulk + finish)
}

// cycles returns the basis. Later steps do not change what it returns.
func (s *search) cycles() graph.Basis {
	cycles := make(graph.Basis, len(s.basis))
	for slot, id := range s.basis {
		cycles[slot] = s.pool.candidates[id].edges
	}
	return cycles
}

func (s *search) windowOf(slot int) *window {
	next := sort.Search(len(s.windows), func(i int) bool { return s.windows[i].firstSlot > slot })
	return s.windows[next-1]
}
