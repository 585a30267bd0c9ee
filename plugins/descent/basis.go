package descent

import (
	"context"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/labels"
	"github.com/cyclebasis/tournament/internal/ordered"
)

// thresholdShare sets the threshold to the potential over so many times the rank. The
// proof needs 4 or more. A higher value takes smaller gains too, in more rounds.
const thresholdShare = 4

// A basis holds a cycle in each slot, and knows what an exchange would gain. The
// potential is the sum of the edges' weights.
type basis struct {
	g       *ordered.Graph
	labels  *labels.Labels
	cycles  graph.Basis // by slot
	through [][]int32   // by edge: the slots whose cycles hold it, as many as its load

	// These are set by weigh.
	weights   weights
	threshold int64   // the least gain for which an exchange is made
	savings   []int64 // by slot: the sum of the savings on its cycle's edges
}

// newBasis puts each of the cycles in a slot. It reports false if ctx ends first.
func newBasis(ctx context.Context, g *ordered.Graph, cycles graph.Basis) (*basis, bool) {
	b := &basis{
		g:       g,
		labels:  labels.New(ctx, 0, graph.EdgeID(len(g.Edges)), g.Chords),
		cycles:  make(graph.Basis, len(cycles)),
		through: make([][]int32, len(g.Edges)),
		savings: make([]int64, len(cycles)),
	}
	for i, slot := range b.labels.Adopt(ctx, cycles) {
		b.cycles[slot] = cycles[i]
	}
	if ctx.Err() != nil {
		return nil, false
	}
	for slot, cycle := range b.cycles {
		for _, e := range cycle {
			b.through[e] = append(b.through[e], int32(slot))
		}
	}
	return b, true
}

func (b *basis) load(e graph.EdgeID) int { return len(b.through[e]) }

func (b *basis) participation() int { return b.g.Participation(b.cycles) }

// weigh fixes the weight of each load, and the threshold, for one round.
func (b *basis) weigh(beta int64) {
	b.weights = newWeights(beta, b.participation())
	clear(b.savings)
	var potential int64
	for _, slots := range b.through {
		potential += b.weights.at(len(slots))
		for _, slot := range slots {
			b.savings[slot] += b.weights.saving(len(slots))
		}
	}
	// An integer gain is below this quotient, rounded up, only if it is below the exact one.
	divisor := thresholdShare * int64(len(b.cycles))
	b.threshold = (potential + divisor - 1) / divisor
}

// weighted returns the graph with a weight for each edge's load.
func (b *basis) weighted(weight func(weights, int) int64) *graph.Graph {
	g := &graph.Graph{N: b.g.N, Edges: b.g.Edges, Weights: make([]float64, len(b.g.Edges))}
	for e, slots := range b.through {
		g.Weights[e] = float64(weight(b.weights, len(slots)))
	}
	return g
}

// improveWith makes exchanges that gain the threshold or more, until none is left, and
// reports whether it made any. It tries the given cycles, and those that they displace.
// Going over them again costs less than another minimum basis would.
func (b *basis) improveWith(ctx context.Context, cycles graph.Basis) (changed bool) {
	candidates := slices.Clone(cycles)
	for i, refused := 0, 0; refused < len(candidates) && ctx.Err() == nil; i = (i + 1) % len(candidates) {
		slot, gain := b.bestExchange(candidates[i])
		if gain < b.threshold {
			refused++
			continue
		}
		candidates[i] = b.exchange(ctx, slot, candidates[i])
		changed, refused = true, 0
	}
	return changed
}

// bestExchange returns the slot, of all that cycle fits, where it would lower the
// potential most, and by how much.
func (b *basis) bestExchange(cycle []graph.EdgeID) (slot int, gain int64) {
	// Where a slot's cycle shares an edge with the new one, the load stays, so the edge
	// has neither a cost nor a saving. The savings are corrected for this call alone.
	cost := b.correctForSharing(cycle, 1)
	defer b.correctForSharing(cycle, -1)
	most := int64(math.MinInt64)
	for fitting := range b.labels.Coordinates(cycle).Ones() {
		if b.savings[fitting] > most {
			slot, most = int(fitting), b.savings[fitting]
		}
	}
	return slot, most - cost
}

// correctForSharing adds sign times each edge's cost, less its saving, to the savings
// of the slots that hold it. It returns the cost of the whole cycle.
func (b *basis) correctForSharing(cycle []graph.EdgeID, sign int64) (cost int64) {
	for _, e := range cycle {
		load := b.load(e)
		cost += b.weights.cost(load)
		b.addSaving(e, sign*(b.weights.cost(load)-b.weights.saving(load)))
	}
	return cost
}

// addSaving adds to the savings of each slot whose cycle holds e.
func (b *basis) addSaving(e graph.EdgeID, change int64) {
	for _, slot := range b.through[e] {
		b.savings[slot] += change
	}
}

// exchange puts cycle in a slot that it fits, and returns the cycle that was there.
func (b *basis) exchange(ctx context.Context, slot int, cycle []graph.EdgeID) []graph.EdgeID {
	old := b.cycles[slot]
	b.labels.Focus(slot)
	b.labels.Exchange(ctx, cycle)
	for _, e := range old {
		i := slices.Index(b.through[e], int32(slot))
		b.setThrough(e, func(slots []int32) []int32 { return slices.Delete(slots, i, i+1) })
	}
	for _, e := range cycle {
		b.setThrough(e, func(slots []int32) []int32 { return append(slots, int32(slot)) })
	}
	b.cycles[slot] = cycle
	return old
}

// setThrough changes the slots that hold e, and keeps their savings current.
func (b *basis) setThrough(e graph.EdgeID, change func([]int32) []int32) {
	b.addSaving(e, -b.weights.saving(b.load(e)))
	b.through[e] = change(b.through[e])
	b.addSaving(e, b.weights.saving(b.load(e)))
}
