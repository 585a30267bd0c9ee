package minbasis

import (
	"cmp"
	"iter"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// pool holds a round's lightest candidates in bounded memory. When it overflows
// it drops the heavier half and lowers its limit, which shortens the searches
// still to come. It always holds every candidate offered within that limit.
type pool struct {
	maxEdges, maxCycles int // what it keeps after an overflow; it holds twice as much

	limit size
	cut   size // after an overflow, the size of the heaviest candidate kept

	candidates   []candidate
	edges, spare []graph.EdgeID
}

// candidate is the cycle that begins at edges[start].
type candidate struct {
	size
	start int
}

func (p *pool) reset(limit size, maxCycles int) {
	p.limit, p.maxCycles = limit, maxCycles
	p.candidates, p.edges = p.candidates[:0], p.edges[:0]
}

// add copies in a cycle whose size is within the limit.
func (p *pool) add(cycle []graph.EdgeID, measured size) {
	p.candidates = append(p.candidates, candidate{measured, len(p.edges)})
	p.edges = append(p.edges, cycle...)
	if len(p.candidates) > 2*p.maxCycles || len(p.edges) > 2*p.maxEdges {
		p.dropHeaviest()
	}
}

func (p *pool) cycle(c candidate) []graph.EdgeID { return p.edges[c.start:][:c.edges] }

func (p *pool) dropHeaviest() {
	p.sort()
	kept, edges := p.candidates[:0], p.spare[:0]
	for _, c := range p.candidates {
		if len(kept) == p.maxCycles || len(edges) >= p.maxEdges {
			break
		}
		kept = append(kept, candidate{c.size, len(edges)})
		edges = append(edges, p.cycle(c)...)
	}
	p.candidates, p.edges, p.spare = kept, edges, p.edges
	// Further ties with the heaviest can wait for the next round.
	p.cut = kept[len(kept)-1].size
	p.limit = size{p.cut.weight, p.cut.edges - 1}
}

// sort orders the candidates by size, and then by arrival.
func (p *pool) sort() {
	slices.SortFunc(p.candidates, func(a, b candidate) int {
		if a.weight != b.weight {
			return cmp.Compare(a.weight, b.weight)
		}
		return cmp.Or(int(a.edges-b.edges), a.start-b.start)
	})
}

func (p *pool) lightestFirst() iter.Seq[[]graph.EdgeID] {
	return func(yield func([]graph.EdgeID) bool) {
		p.sort()
		for _, c := range p.candidates {
			if !yield(p.cycle(c)) {
				return
			}
		}
	}
}
