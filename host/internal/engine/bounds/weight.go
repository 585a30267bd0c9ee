package bounds

import (
	"cmp"
	"context"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/minbasis"
)

const (
	// The minimum bases that Full adds for a block: as a rule, and at most. More take
	// longer, and sometimes raise the bound. BenchmarkLower shows both.
	reweightings, maxReweightings = 40, 100
	// topWeight keeps every cycle's weight an integer that a float64 holds exactly.
	topWeight = 1 << 20
)

// weigh returns the weight and the loads of a minimum basis under integer weights.
func weigh(block *graph.Graph, weights []float64) (weight int64, loads []int64) {
	loads = make([]int64, len(weights))
	for _, cycle := range minbasis.Find(&graph.Graph{N: block.N, Edges: block.Edges, Weights: weights}) {
		for _, e := range cycle {
			loads[e]++
			weight += int64(weights[e])
		}
	}
	return weight, loads
}

// byLength weighs each edge 1, and then each by the length of its path.
func (b *Bound) byLength(block *graph.Graph) {
	try := func(weights []float64) {
		length, _ := weigh(block, weights)
		capacity := newCapacity(block, block.Adjacency(), weights)
		b.raiseByWeight(capacity, length, "minimum basis length %d on %d edges", length, capacity.edges)
	}
	try(slices.Repeat([]float64{1}, len(block.Edges)))
	if hasPaths(block) {
		try(block.Weights)
	}
}

// byReweighting moves weight to the edges that minimum bases cannot avoid, by
// multiplicative updates, until the bound is goal or ctx ends.
func (b *Bound) byReweighting(ctx context.Context, block *graph.Graph, goal int) {
	adjacency := block.Adjacency()
	weights := slices.Repeat([]float64{topWeight}, len(block.Edges))
	totals := make([]int64, len(block.Edges)) // each edge's demand over all rounds
	var rounds []weighing
	for round := int64(0); round < maxReweightings && b.Value < goal && ctx.Err() == nil; round++ {
		weight, loads := weigh(block, weights)
		capacity := newCapacity(block, adjacency, weights)
		b.raiseByWeight(capacity, weight, "minimum basis under reweighted edges")
		rounds = append(rounds, weighing{weight, capacity})
		if !promising(rounds, b.Value) {
			return
		}
		demand := demands(adjacency, block.N, weights, loads, b.Value%2 == 1)
		for e, halves := range demand {
			totals[e] += halves
		}
		// If one basis, or the mean of them all, asks no more of any edge than the
		// bound, then other weights are of no use.
		if most := 2 * int64(b.Value); slices.Max(demand) <= most || slices.Max(totals) <= most*(round+1) {
			return
		}
		reweigh(weights, demand, 2*(4+round))
	}
}

// weighing is the weight of a minimum basis, and the capacity under the same weights.
type weighing struct {
	weight   int64
	capacity capacity
}

// promising guesses whether more rounds could raise the bound from value. The share
// of the capacity that the minimum basis fills converges like 1/rounds, so it has about
// as much left to gain as it gained in the latter half. Three times that is allowed.
func promising(rounds []weighing, value int) bool {
	const leastRounds = 8
	filled := func(w weighing) float64 { return float64(w.weight) / float64(w.capacity.at(value)) }
	now, halfway := filled(rounds[len(rounds)-1]), filled(rounds[(len(rounds)-1)/2])
	return len(rounds) < leastRounds || now > 0.99 || 3*(now-halfway) > 1-now
}

// demands turns loads into halves of a place on each edge. Under an odd participation,
// each vertex of odd degree also takes half a place, on its lightest edge.
func demands(adjacency graph.Adjacency, vertices int, weights []float64, loads []int64, odd bool) []int64 {
	for e := range loads {
		loads[e] *= 2
	}
	for v := range graph.VertexID(vertices) {
		if arcs := adjacency.Of(v); odd && len(arcs)%2 == 1 {
			lightest := slices.MinFunc(arcs, func(a, b graph.Arc) int { return cmp.Compare(weights[a.Edge], weights[b.Edge]) })
			loads[lightest.Edge]++
		}
	}
	return loads
}

// reweigh multiplies each weight by damping + demand, and scales the largest back
// to topWeight. It works in integers, so that every machine agrees.
func reweigh(weights []float64, demand []int64, damping int64) {
	grown := func(e int) int64 { return int64(weights[e]) * (damping + demand[e]) }
	most := int64(1)
	for e := range weights {
		most = max(most, grown(e))
	}
	unit := (most + topWeight - 1) / topWeight
	for e := range weights {
		weights[e] = float64(max(1, grown(e)/unit))
	}
}
