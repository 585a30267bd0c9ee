package search

import (
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// The parts of an edge's price. They were fitted together on BenchmarkMedians,
// at the edge of what the search can do, and none is sensitive to a
// factor of two. All are integers, so every machine makes the same choices.
const (
	// lengthPrice is paid for any edge: short cycles leave room for others.
	lengthPrice = 256
	// fillLengthPrice takes its place while a single window is filled. Edges that are
	// empty then will not stay so, and a detour over them wastes room that steps seldom
	// win back. A higher one leaves loads less even (K300 in BenchmarkLarge).
	fillLengthPrice = 1024
	// crowdPrice is paid for a full edge, and halves with each free place.
	crowdPrice = 1152
	// excessPrice is paid for taking an edge past the target.
	excessPrice = 896
	// penaltyRise is added to an edge's penalty when a step fails to unload it.
	penaltyRise = 48
	// penaltyFade is the share of every penalty that is forgotten from time to time.
	penaltyFade = 8
)

// loads counts the basis cycles on each edge, and turns the counts into the
// pool's prices. An edge is overloaded if its load is above the target.
type loads struct {
	pool   *pool
	load   []int32
	target int32
	length int // the sum of the loads
	// lengthPrice is paid for any edge.
	lengthPrice int64
	excess      int // the sum of the loads' parts above the target

	// Penalties remember which edges stay overloaded. They make those cost ever more,
	// until some cycle gives way: this is how the search leaves a local minimum.
	penalty     []int64
	penalised   []graph.EdgeID // those with a penalty
	rises       int
	windowEdges int // of the first window

	suspects []graph.EdgeID // every overloaded edge, and some that were
	suspect  []bool

	openings *openings
}

func newLoads(p *pool, o *openings, windowEdges int) *loads {
	edges := len(p.edgePrices)
	l := &loads{
		pool: p, openings: o, lengthPrice: lengthPrice, windowEdges: windowEdges,
		load: make([]int32, edges), penalty: make([]int64, edges), suspect: make([]bool, edges),
	}
	l.aim(lowestTarget)
	return l
}

// price returns the cost of one more cycle on e when it has the given load.
func (l *loads) price(e graph.EdgeID, load int32) int64 {
	price, over := l.lengthPrice+l.penalty[e]/2, int64(load-l.target)
	if over < 0 {
		return price + crowdPrice>>-over
	}
	return price + crowdPrice + (excessPrice+l.penalty[e])*(2+over)/2
}

// saving returns what a basis cycle would cost to put back once taken out.
func (l *loads) saving(cycle []graph.EdgeID) int64 {
	var sum int64
	for _, e := range cycle {
		sum += l.price(e, l.load[e]-1)
	}
	return sum
}

// shift adds by to the load of each edge of cycle.
func (l *loads) shift(cycle []graph.EdgeID, by int32) {
	for _, e := range cycle {
		l.excess -= l.excessAt(e)
		l.load[e] += by
		l.excess += l.excessAt(e)
		l.refresh(e)
	}
	l.length += int(by) * len(cycle)
}

func (l *loads) excessAt(e graph.EdgeID) int { return int(max(0, l.load[e]-l.target)) }

// aim sets the target, and with it every price.
func (l *loads) aim(target int) {
	l.target, l.excess = int32(target), 0
	for e := range graph.EdgeID(len(l.load)) {
		l.excess += l.excessAt(e)
		l.refresh(e)
	}
}

// setLengthPrice changes that part of every price.
func (l *loads) setLengthPrice(price int64) {
	l.lengthPrice = price
	l.aim(int(l.target))
}

// extend brings the edges of a new window into play.
func (l *loads) extend(start, end graph.EdgeID) {
	l.openings.end = end
	for e := start; e < end; e++ {
		l.refresh(e)
	}
}

func (l *loads) refresh(e graph.EdgeID) {
	l.openings.set(e, l.load[e] < l.target)
	l.pool.setEdgePrice(e, l.price(e, l.load[e]))
	if l.load[e] > l.target && !l.suspect[e] {
		l.suspect[e] = true
		l.suspects = append(l.suspects, e)
	}
}

// raisePenalty makes e cost more. Penalties fade after a number of rises in proportion to
// the edges in play, which bounds them and makes fading cost little for each rise.
func (l *loads) raisePenalty(e graph.EdgeID) {
	if l.penalty[e] == 0 {
		l.penalised = append(l.penalised, e)
	}
	l.penalty[e] += penaltyRise
	l.refresh(e)
	l.rises++
	if l.rises <= max(l.windowEdges, len(l.penalised))/3 {
		return
	}
	l.rises = 0
	l.penalised = slices.DeleteFunc(l.penalised, func(f graph.EdgeID) bool {
		l.penalty[f] -= (l.penalty[f] + penaltyFade - 1) / penaltyFade
		l.refresh(f)
		return l.penalty[f] == 0
	})
}

// overloaded returns a random overloaded edge. There must be one.
func (l *loads) overloaded(rng *rand.Rand) graph.EdgeID {
	for {
		i, last := rng.IntN(len(l.suspects)), len(l.suspects)-1
		e := l.suspects[i]
		if l.load[e] > l.target {
			return e
		}
		l.suspect[e], l.suspects[i] = false, l.suspects[last]
		l.suspects = l.suspects[:last]
	}
}
