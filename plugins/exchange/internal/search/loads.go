package search

import (
	"math/rand/v2"

	"github.com/cyclebasis/tournament/internal/graph"
)

// The parts of an edge's price. They were fitted together on random regular
// graphs at the edge of what the search can do, and none is sensitive to a
// factor of two. All are integers, so every machine makes the same choices.
const (
	// lengthPrice is paid for any edge: short cycles leave room for others.
	lengthPrice = 256
	// crowdPrice is paid for a full edge, and halves with each free place.
	crowdPrice = 1152
	// excessPrice is paid for taking an edge past the target.
	excessPrice = 896
	// tollRise is added to an edge's toll when a step fails to relieve it.
	tollRise = 48
	// tollFade is the share of every toll that is forgotten from time to time.
	tollFade = 8
)

// loads counts the basis cycles on each edge, and turns the counts into the
// pool's prices. An edge is overloaded if its load is above the target.
type loads struct {
	pool   *pool
	load   []int32
	target int32
	length int // the sum of the loads
	excess int // the sum of the loads' parts above the target

	// Tolls remember which edges stay overloaded. They make those ever dearer,
	// until some cycle gives way: this is how the search leaves a local minimum.
	toll  []int64
	rises int

	suspects []graph.EdgeID // every overloaded edge, and some that were
	suspect  []bool
}

func newLoads(p *pool, target int) *loads {
	edges := len(p.edgePrices)
	l := &loads{pool: p, load: make([]int32, edges), toll: make([]int64, edges), suspect: make([]bool, edges)}
	l.aim(target)
	return l
}

// price returns the cost of one more cycle on e when it has the given load.
func (l *loads) price(e graph.EdgeID, load int32) int64 {
	price, over := lengthPrice+l.toll[e]/2, int64(load-l.target)
	if over < 0 {
		return price + crowdPrice>>-over
	}
	return price + crowdPrice + (excessPrice+l.toll[e])*(2+over)/2
}

// saving returns what a basis cycle would cost to put back once lifted out.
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

func (l *loads) refresh(e graph.EdgeID) {
	l.pool.setEdgePrice(e, l.price(e, l.load[e]))
	if l.load[e] > l.target && !l.suspect[e] {
		l.suspect[e] = true
		l.suspects = append(l.suspects, e)
	}
}

// raiseToll makes e dearer. Tolls fade after a number of rises in proportion to
// the edges, which bounds them and makes fading cost little for each rise.
func (l *loads) raiseToll(e graph.EdgeID) {
	l.toll[e] += tollRise
	l.refresh(e)
	if l.rises++; l.rises > len(l.load)/3 {
		for f := range l.toll {
			l.toll[f] -= l.toll[f] / tollFade
		}
		l.rises = 0
		l.aim(int(l.target))
	}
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
