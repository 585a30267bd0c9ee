package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/blockwise"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/ordered"
)

const (
	// lowestTarget is the least participation of a graph that is not planar.
	lowestTarget = 3
	// startSteps is the most steps for each slot that are taken between the filling of one
	// window and the next. More let small windows finish harder graphs, but delay giving
	// up on them (BenchmarkLarge). A window counts as no larger than mediumWindow.
	startSteps = 8
	// leftExcess is the share of a window's size, 1 in so many, up to which excess
	// is left for later steps without raising the target.
	leftExcess = 16
	// leastSample is the number of cycles from which their mean length is trusted.
	leastSample = 64
	// reportEvery is the number of slots or steps between two reports of progress.
	reportEvery = 256
)

// A search is the state of one attempt. Once its context has ended, its methods return
// early and leave that state unfit for use.
type search struct {
	ctx     context.Context
	attempt attempt
	effort  int64
	watcher anytime.Watcher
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
	spent   int64         // the work of all steps
	// findCredit is the time of the steps' exchanges less that of their searches, in arcs.
	findCredit int64
}

func newSearch(ctx context.Context, task blockwise.Task, options Options, a attempt) *search {
	g := task.Graph
	s := &search{
		ctx: ctx, attempt: a, effort: int64(options.Effort), watcher: task.Watcher,
		g: g, rng: task.Rand, pool: newPool(len(g.Edges)),
	}
	s.finder = newFinder(g, s.pool.edgePrices, s.rng)
	return s
}

// start fills every slot, and reports whether it got to the end. It goes a window
// at a time, and evens out the loads before the next, while they are still cheap to
// move. The target rises whenever that fails by much.
func (s *search) start() bool {
	windows := s.attempt.cut(s.g)
	s.loads = newLoads(s.pool, s.finder.openings, int(windows[0].end))
	if len(windows) == 1 {
		s.loads.setLengthPrice(fillLengthPrice)
		if !s.fill(windows[0]) {
			return false
		}
		s.loads.setLengthPrice(lengthPrice)
		return true
	}
	var lastStep int64 // steps that one window does not need are left to later ones
	for _, w := range windows {
		if !s.fill(w) {
			return false
		}
		lastStep += int64(startSteps * min(len(w.chords), mediumWindow))
		for !s.settle(len(w.chords), lastStep) && s.loads.excess > len(w.chords)/leftExcess {
			target := int(s.loads.target) + 1
			isHopeless := target > s.attempt.maxTarget && len(s.basis) < len(s.g.Chords)
			if isHopeless || s.mustStop() {
				return false
			}
			s.loads.aim(target)
		}
	}
	return true
}

// mustStop reports whether the context has ended or the attempt's work is spent.
func (s *search) mustStop() bool { return s.spent > s.attempt.maxWork || s.ctx.Err() != nil }

// fill gives each slot of a new window a cheap cycle that fits it. This is de Pina's
// method for a minimum basis, but with few roots a slot and with prices that follow
// the loads. The result is a few percent longer than a minimum basis, and far more
// even. It reports false if the context ends first.
func (s *search) fill(w *window) bool {
	w.open(s.ctx, s.rng)
	s.windows = append(s.windows, w)
	s.loads.extend(w.start, w.end)
	for _, chord := range w.chords {
		slot := len(s.basis)
		if slot%reportEvery == 0 {
			s.watcher.Stage("building a basis, %d%%", 100*slot/len(s.g.Chords))
		}
		if len(w.chords) == len(s.g.Chords) {
			s.aimAtMeanLoad()
		}
		s.clock++
		s.focus(slot)
		w.ForgetBefore(slot - w.firstSlot)
		in := offer{noCandidate, anyPrice}
		// Some cycle through the chord fits, but a sample of a hub's arcs may miss it.
		q := query{root: s.g.Edges[chord].U, along: chord, firstOpening: w.start, collect: poolRoom}
		for q.sample = hubSample; in.id == noCandidate; q.sample *= 4 {
			if s.ctx.Err() != nil {
				return false
			}
			in = s.find(q, in)
		}
		s.basis = append(s.basis, noCandidate)
		s.enter(in.id, slot)
		s.trimPool()
	}
	if s.ctx.Err() == nil {
		s.relabel(w)
	}
	return s.ctx.Err() == nil
}

// relabel makes the labels of a filled window whole again. That moves some cycles to other slots.
func (s *search) relabel(w *window) {
	ids := slices.Clone(s.basis[w.firstSlot:])
	cycles := make(graph.Basis, len(ids))
	for i, id := range ids {
		cycles[i] = s.pool.candidates[id].edges
	}
	for i, slot := range w.Adopt(s.ctx, cycles) {
		s.basis[w.firstSlot+slot] = ids[i]
		s.pool.candidates[ids[i]].slot = w.firstSlot + slot
	}
}

// aimAtMeanLoad raises the target to the mean load that the finished basis would have if
// its other cycles were as long as those so far. Prices then tell the edges with room
// from the full ones, at the load where the search will end.
func (s *search) aimAtMeanLoad() {
	if len(s.basis) < leastSample {
		return
	}
	length := int64(s.loads.length) * int64(len(s.g.Chords)) / int64(len(s.basis))
	edges := int64(len(s.g.Edges))
	mean := (length + edges/2) / edges // rounded to the nearest
	if mean > int64(s.loads.target) {
		s.loads.aim(int(mean))
	}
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
		lastStep = s.steps + s.effort*mediumWindow
	}
	return s.settle(len(s.basis), lastStep)
}

// settle takes steps until no edge is overloaded, and reports whether it got there.
// It gives up at lastStep, after the steps allowed for so many slots, when those
// allowed for one window have brought no gain, or when its pace is too slow.
func (s *search) settle(slots int, lastStep int64) bool {
	least, began, gained := s.loads.excess, s.steps, s.steps
	pace := newPace(s.effort*int64(len(s.g.Chords)), s.steps, least)
	for least > 0 {
		giveUp := min(lastStep, began+s.allowed(slots, least), gained+s.allowed(len(s.windows[0].chords), least))
		if s.steps >= giveUp || pace.isTooSlow() || s.mustStop() {
			return false
		}
		if s.clock%reportEvery == 0 && len(s.basis) == len(s.g.Chords) {
			s.watcher.Stage("trying for %d, excess %d", s.loads.target, s.loads.excess)
		}
		s.step(s.loads.overloaded(s.rng))
		if s.loads.excess < least {
			least, gained = s.loads.excess, s.steps
		}
		pace.record(s.steps, least)
	}
	return true
}

// allowed returns the steps to spend on a target. Most targets are either met
// early or far out of reach, and steps pay only on those between, so it grows as
// the least excess so far shrinks.
func (s *search) allowed(slots, leastExcess int) int64 {
	rank, excess := int64(slots), int64(leastExcess)
	// A step for each slot once the excess is small. Above a 16th of the slots it falls
	// with the square of the excess, as such a target is seldom met (BenchmarkMedians).
	bulk := min(rank, rank*rank/(32*excess))
	bulk = min(bulk, bulk*rank/(16*excess))
	finish := 64 * min(rank, 1024) / excess // for the last few overloads
	return s.effort * (1 + bulk + finish)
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
