package bounds

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/minbasis"
)

const (
	// reweightings is the most minimum bases that Full adds for a block.
	reweightings = 40
	// topWeight keeps every cycle's weight an integer that a float64 holds exactly.
	topWeight = 1 << 20
)

// weighing is a minimum basis under integer edge weights. Any basis weighs
// Σ weight × load ≤ participation × Σ weight, and none weighs less than this
// one. So every participation is at least basis / edges.
type weighing struct {
	basis, edges int64 // the total weights
	loads        []int64
}

func weigh(block *graph.Graph, weights []float64) weighing {
	w := weighing{loads: make([]int64, len(weights))}
	for _, cycle := range minbasis.Find(&graph.Graph{N: block.N, Edges: block.Edges, Weights: weights}) {
		for _, e := range cycle {
			w.loads[e]++
		}
	}
	for e, weight := range weights {
		w.basis += int64(weight) * w.loads[e]
		w.edges += int64(weight)
	}
	return w
}

func (w weighing) bound() int { return int((w.basis + w.edges - 1) / w.edges) }

// byLength weighs each edge 1, and then each by the length of its path.
func (b *Bound) byLength(block *graph.Graph) {
	try := func(weights []float64) {
		w := weigh(block, weights)
		b.raise(w.bound(), fmt.Sprintf("minimum basis length %d on %d edges", w.basis, w.edges))
	}
	try(slices.Repeat([]float64{1}, len(block.Edges)))
	if hasPaths(block) {
		try(block.Weights)
	}
}

// byReweighting moves weight to the edges that minimum bases cannot avoid, by
// multiplicative updates.
func (b *Bound) byReweighting(block *graph.Graph) {
	weights := slices.Repeat([]float64{topWeight}, len(block.Edges))
	totals := make([]int64, len(block.Edges)) // each edge's loads over all rounds
	for round := range int64(reweightings) {
		w := weigh(block, weights)
		b.raise(w.bound(), "minimum basis under reweighted edges")
		for e, load := range w.loads {
			totals[e] += load
		}
		// If one basis, or the mean of them all, loads no edge beyond the bound,
		// then no weights can raise it.
		if value := int64(b.Value); slices.Max(w.loads) <= value || slices.Max(totals) <= value*(round+1) {
			return
		}
		reweigh(weights, w.loads, 4+round)
	}
}

// reweigh multiplies each weight by damping + load, and scales the largest back
// to topWeight. It works in integers, so that every machine agrees.
func reweigh(weights []float64, loads []int64, damping int64) {
	grown := func(e int) int64 { return int64(weights[e]) * (damping + loads[e]) }
	most := int64(1)
	for e := range weights {
		most = max(most, grown(e))
	}
	unit := (most + topWeight - 1) / topWeight
	for e := range weights {
		weights[e] = float64(max(1, grown(e)/unit))
	}
}
