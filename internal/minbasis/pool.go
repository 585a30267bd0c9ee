package minbasis

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// pool holds a round's lightest candidates in bounded memory. When it overflows
// it drops the heavier half and lowers its limit, which shortens the searches
// still to come. It always holds every candidate offered within that limit.
type pool struct {
	maxEdges, maxCycles int // what it keeps after an overflow; it holds twice as much

	limit float64
	cut   float64 // after an overflow, the weight of the heaviest candidate kept

	candidates   []candidate
	edges, spare []graph.EdgeID
}

// candidate is the cycle edges[start:end].
type candidate struct {
	weight     float64
	start, end int
}

func (p *pool) reset(limit float64, maxCycles int) {
	p.limit, p.maxCycles = limit, maxCycles
	p.candidates, p.edges = p.candidates[:0], p.edges[:0]
}

// add copies in a cycle whose weight is within the limit.
func (p *pool) add(cycle []graph.EdgeID, weight float64) {
	p.candidates = append(p.candidates, candidate{weight, len(p.edges), len(p.edges) + len(cycle)})
	p.edges = append(p.edges, cycle...)
	if len(p.candidates) > 2*p.maxCycles || len(p.edges) > 2*p.maxEdges {
		p.dropHeaviest()
	}
}

func (p *pool) dropHeaviest() {
	p.sort()
	kept, edges := p.candidates[:0], p.spare[:0]
	for _, c := range p.candidates {
		if len(kept) == p.maxCycles || len(edges) >= p.maxEdges {
			break
		}
		kept = append(kept, candidate{c.weight, len(edges), len(edges) + c.end - c.start})
		edges = append(edges, p.edges[c.start:c.end]...)
	}
	p.candidates, p.edges, p.spare = kept, edges, p.edges
	// Further ties with the heaviest can wait for the next round.
	p.cut = kept[len(kept)-1].weight
	p.limit = math.Nextafter(p.cut, math.Inf(-1))
}

// sort orders the candidates by weight, and then by arrival.
func (p *pool) sort() {
	slices.SortFunc(p.candidates, func(a, b candidate) int {
		if a.weight != b.weight {
			return cmp.Compare(a.weight, b.weight)
		}
		return a.start - b.start
	})
}

func (p *pool) lightestFirst() iter.Seq[[]graph.EdgeID] {
	return func(yield func([]graph.EdgeID) bool) {
		p.sort()
		for _, c := range p.candidates {
			if !yield(p.edges[c.start:c.end]) {
				return
			}
		}
	}
}
