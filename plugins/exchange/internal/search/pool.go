package search

import (
	"context"
	"math"

	"github.com/cyclebasis/tournament/internal/graph"
)

const (
	// groupSize is the number of candidates that share one entry of lowest.
	groupSize = 64
	// taken is added to a candidate's price while it is in the basis, which
	// keeps it out of every search for a cheap one.
	taken = math.MaxInt64 / 2
	// maxRefusals ends a pass over the whole pool. In a grid nearly every cheap
	// cycle is far from the slot in focus, and none of those fits.
	maxRefusals = 64
)

// candidateID numbers a cycle in the pool. It holds until the next thin.
type candidateID int32

const noCandidate candidateID = -1

// noSlot is the slot of a candidate outside the basis.
const noSlot = -1

// A candidate is a cycle that is in the basis or might enter it.
type candidate struct {
	edges   []graph.EdgeID // in walking order, and never changed
	highest graph.EdgeID   // of its edges; it decides the cycle's window
	key     uint64         // the same for equal cycles
	slot    int
	seen    int64 // the last step at which it moved or a search met it
	frozen  int64 // the step before which it should not move again
}

// A pool keeps candidates with their prices current, so that a cycle found once
// is noticed whenever it becomes cheap. A price is the sum of its edges' prices.
type pool struct {
	candidates []candidate
	prices     []int64
	lowest     []int64         // for each group, no more than its lowest price
	through    [][]candidateID // for each edge
	byKey      map[uint64]candidateID
	edgePrices []int64
	length     int // of all candidates together
}

func newPool(edges int) *pool {
	return &pool{
		through:    make([][]candidateID, edges),
		byKey:      map[uint64]candidateID{},
		edgePrices: make([]int64, edges),
	}
}

func (p *pool) add(c candidate) candidateID {
	id := candidateID(len(p.candidates))
	var price int64
	if c.slot != noSlot {
		price = taken
	}
	for _, e := range c.edges {
		price += p.edgePrices[e]
		p.through[e] = append(p.through[e], id)
	}
	if id%groupSize == 0 {
		p.lowest = append(p.lowest, price)
	}
	p.lowest[id/groupSize] = min(p.lowest[id/groupSize], price)
	p.candidates = append(p.candidates, c)
	p.prices = append(p.prices, price)
	p.byKey[c.key] = id
	p.length += len(c.edges)
	return id
}

func (p *pool) setEdgePrice(e graph.EdgeID, price int64) {
	change := price - p.edgePrices[e]
	p.edgePrices[e] = price
	prices, lowest := p.prices, p.lowest
	switch {
	case change > 0: // lowest stays too low until cheapest corrects it
		for _, id := range p.through[e] {
			prices[id] += change
		}
	case change < 0:
		for _, id := range p.through[e] {
			prices[id] += change
			group := uint32(id) / groupSize
			lowest[group] = min(lowest[group], prices[id])
		}
	}
}

// inBasis reads the prices, which are denser in memory than the slots.
func (p *pool) inBasis(id candidateID) bool { return p.prices[id] >= taken }

func (p *pool) take(id candidateID, slot int) {
	p.candidates[id].slot = slot
	p.prices[id] += taken
}

func (p *pool) release(id candidateID) {
	p.candidates[id].slot = noSlot
	p.prices[id] -= taken
	p.lowest[id/groupSize] = min(p.lowest[id/groupSize], p.prices[id])
}

// An offer is the best candidate so far, or noCandidate and the price to beat.
type offer struct {
	id    candidateID
	price int64
}

// cheapestThrough improves on best with acceptable candidates that hold one of
// the edges.
func (p *pool) cheapestThrough(edges []graph.EdgeID, best offer, accept func(*candidate) bool) offer {
	for _, e := range edges {
		for _, id := range p.through[e] {
			if p.prices[id] < best.price && accept(&p.candidates[id]) {
				best = offer{id, p.prices[id]}
			}
		}
	}
	return best
}

// cheapest improves on best with acceptable candidates from anywhere. It goes
// round the groups from the given one, and skips those with no price low enough.
func (p *pool) cheapest(first int, best offer, accept func(*candidate) bool) offer {
	refusals := 0
	for i := 0; i < len(p.lowest) && refusals < maxRefusals; i++ {
		group := first + i
		if group >= len(p.lowest) {
			group -= len(p.lowest)
		}
		if p.lowest[group] >= best.price {
			continue
		}
		low := int64(math.MaxInt64)
		for id := group * groupSize; id < min((group+1)*groupSize, len(p.prices)); id++ {
			low = min(low, p.prices[id])
			switch {
			case p.prices[id] >= best.price:
			case accept(&p.candidates[id]):
				best = offer{candidateID(id), p.prices[id]}
			default:
				refusals++
			}
		}
		p.lowest[group] = low
	}
	return best
}

// thin keeps the basis and, up to about a total length, the candidates seen last. By
// price it would keep the wrong ones: the useful lie where prices are highest. If ctx
// ends, it stops early and may lose any of them.
func (p *pool) thin(ctx context.Context, length int) {
	old, since := p.candidates, p.latestWithin(length)
	p.candidates, p.prices, p.lowest, p.length = old[:0], p.prices[:0], p.lowest[:0], 0
	clear(p.byKey)
	clear(p.through)
	for _, c := range old {
		if ctx.Err() != nil {
			break
		}
		if c.slot != noSlot || c.seen >= since {
			p.add(c)
		}
	}
	clear(old[len(p.candidates):])
}

// latestWithin returns the step since which the candidates outside the basis that were
// seen have no more than the given length. It sums them by period, as to sort them all
// would take too long without a look at the context.
func (p *pool) latestWithin(length int) int64 {
	first, last := int64(math.MaxInt64), int64(0)
	for i := range p.candidates {
		if c := &p.candidates[i]; c.slot == noSlot {
			first, last = min(first, c.seen), max(last, c.seen)
		}
	}
	var lengths [1024]int // by period, latest first
	period := max(0, last-first)/int64(len(lengths)) + 1
	for i := range p.candidates {
		if c := &p.candidates[i]; c.slot == noSlot {
			lengths[(last-c.seen)/period] += len(c.edges)
		}
	}
	since := last + 1
	for _, more := range lengths {
		length -= more
		if length < 0 {
			break
		}
		since -= period
	}
	return since
}
