package surgery

import (
	"slices"

	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
)

// The choice of the cycles to drop makes at most maxSwaps swaps, and fewer if they
// would look at more than swapSteps edges in all.
const (
	maxSwaps  = 20_000
	swapSteps = 1 << 24
)

// impliedCycles returns a basis of the cycles whose checks may be dropped, each as its
// edges. Old checks whose product was the identity multiply to such a cycle once they
// have gained their paths.
func (p *Plan) impliedCycles(g *graph.Graph, r routes) [][]int32 {
	if p.Options.KeepImplied {
		return nil
	}
	checks := p.assemble(g, r, nil).Checks(p.Type.Opposite())
	return gf2.SpanOf(checks.Columns, checks.Rows).Tail(p.Qubits)
}

// relations returns a basis of the sets of cycles whose sum the old checks imply.
func (p *Plan) relations(basis graph.Basis) (relations []gf2.Vector) {
	// Each cycle gets a column of its own after the edges, which records its use.
	edges := len(p.Graph.Edges)
	span := gf2.SpanOf(edges+len(basis), p.implied)
	for i, cycle := range basis {
		v := gf2.VectorOf(edges+len(basis), cycle)
		v.Flip(int32(edges + i))
		span.Insert(v)
	}
	for _, cycles := range span.Tail(edges) {
		relations = append(relations, gf2.VectorOf(len(basis), cycles))
	}
	return relations
}

// dropImplied returns the basis without as many cycles as the other checks imply. Each
// relation lets one of its cycles go. Which one is chosen by a random walk of swaps.
func (p *Plan) dropImplied(basis graph.Basis) graph.Basis {
	if len(p.implied) == 0 {
		return basis
	}
	d := &dropping{
		plan: p, basis: basis, relations: p.relations(basis),
		loads: make([]int, len(p.Graph.Edges)), isDropped: make([]bool, len(basis)),
	}
	for i := range basis {
		d.count(int32(i), 1)
	}
	d.dropped = make([]int32, len(d.relations))
	byLength := func(i, j int32) int { return len(basis[i]) - len(basis[j]) }
	for r, relation := range d.relations {
		d.drop(r, slices.MaxFunc(slices.Collect(relation.Ones()), byLength))
	}
	rng, cost := p.Options.rand(dropStream), d.cost()
	best, bestCost := slices.Clone(d.isDropped), cost
	stepsPerSwap := len(d.loads) + len(basis) + len(d.relations)*len(d.relations[0])
	for range min(maxSwaps, 50*len(d.relations)*len(basis), swapSteps/stepsPerSwap) {
		r := rng.IntN(len(d.relations))
		before, choices := d.dropped[r], slices.Collect(d.relations[r].Ones())
		d.swap(r, choices[rng.IntN(len(choices))])
		next := d.cost()
		keep := slices.Compare(next[:], cost[:]) <= 0
		if !keep {
			// Now and then a worse choice is kept, to leave a local minimum.
			keep = rng.IntN(10*len(d.relations)) == 0
		}
		if keep {
			cost = next
		} else {
			d.swap(r, before)
		}
		if slices.Compare(cost[:], bestCost[:]) < 0 {
			best, bestCost = slices.Clone(d.isDropped), cost
		}
	}
	var kept graph.Basis
	for i, cycle := range basis {
		if !best[i] {
			kept = append(kept, cycle)
		}
	}
	return kept
}

// dropping is one choice of the cycles to drop.
type dropping struct {
	plan  *Plan
	basis graph.Basis
	// relations[r] holds the cycle dropped[r] and no other dropped one, so that the
	// kept cycles and the old checks imply it.
	relations []gf2.Vector
	dropped   []int32
	isDropped []bool
	loads     []int // of the kept cycles
}

func (d *dropping) count(cycle int32, copies int) {
	d.isDropped[cycle] = copies < 0
	for _, e := range d.basis[cycle] {
		d.loads[e] += copies
	}
}

// drop drops a cycle of relation r, and removes it from the other relations.
func (d *dropping) drop(r int, cycle int32) {
	d.dropped[r] = cycle
	d.count(cycle, -1)
	for other, relation := range d.relations {
		if other != r && relation.Has(cycle) {
			relation.Add(d.relations[r])
		}
	}
}

func (d *dropping) swap(r int, cycle int32) {
	d.count(d.dropped[r], 1)
	d.drop(r, cycle)
}

// cost lists what should be low, the most important first: the chords, the greatest
// participation, check weight and qubit degree, and the sum of the squared loads.
func (d *dropping) cost() [5]int {
	var chords, participation, weight, degree, squares int
	for i, cycle := range d.basis {
		if !d.isDropped[i] {
			chords += chordsFor(len(cycle), d.plan.Options.MaxWeight)
			weight = max(weight, len(cycle))
		}
	}
	for e, load := range d.loads {
		participation, squares = max(participation, load), squares+load*load
		degree = max(degree, load+d.plan.routes.uses[e])
	}
	return [...]int{chords, participation, weight, degree, squares}
}
