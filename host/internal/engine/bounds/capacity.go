package bounds

import (
	"fmt"
	"math"

	"github.com/cyclebasis/tournament/internal/graph"
)

// capacity says how much a basis of a given participation can weigh, under integer edge
// weights. It weighs Σ weight × load, which is at most participation × Σ weight.
//
// An odd participation allows less. A cycle takes two edges at a vertex, so the loads
// there have an even sum, and a vertex of odd degree has an edge that is not full.
type capacity struct {
	edges  int64 // the total weight
	unused int64 // no more than the weight of any edges that touch every odd vertex
}

// newCapacity takes weights of 1 or more, or nil for all 1.
func newCapacity(g *graph.Graph, adjacency graph.Adjacency, weights []float64) capacity {
	weighted := graph.Graph{Weights: weights}
	c := capacity{}
	for e := range graph.EdgeID(len(g.Edges)) {
		c.edges += int64(weighted.Weight(e))
	}
	// Each odd vertex gets a share, in halves, such that no edge weighs less than the
	// shares at its ends. Edges that touch them all then weigh at least all the shares.
	// The first pass splits each edge evenly, and the second hands out what is left.
	halves := make([]int64, g.N)
	for pass := range 2 {
		for v := range graph.VertexID(g.N) {
			arcs := adjacency.Of(v)
			if len(arcs)%2 == 0 {
				continue
			}
			share := int64(math.MaxInt64)
			for _, arc := range arcs {
				free := int64(weighted.Weight(arc.Edge))
				if pass == 1 {
					free = 2*free - halves[arc.To]
				}
				share = min(share, free)
				if share == 1 { // none is lower, as no weight is
					break
				}
			}
			halves[v] = share
		}
	}
	for _, share := range halves {
		c.unused += share
	}
	c.unused = (c.unused + 1) / 2
	return c
}

// at returns the most that a basis with the given participation can weigh.
func (c capacity) at(participation int) int64 {
	return int64(participation)*c.edges - int64(participation%2)*c.unused
}

// raiseByWeight raises the bound until it allows a weight that every basis has.
func (b *Bound) raiseByWeight(c capacity, weight int64, format string, args ...any) {
	value := int((weight + c.edges - 1) / c.edges)
	if c.at(value) < weight {
		value++
		format += ", and vertices of odd degree"
	}
	if value > b.Value {
		b.raise(value, fmt.Sprintf(format, args...))
	}
}
