package surgery

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Verdict says what is known of a merged code's distances.
type Verdict string

// The verdicts.
const (
	// Proven means that every cut is certified to have enough edges, so that neither
	// distance is lower than before.
	Proven Verdict = "proven"
	// Evidence means that the mode was [Search], and that enough trials found no lighter
	// operator.
	Evidence Verdict = "evidence"
	// NotShown means that there is no proof, though no lighter operator was found.
	NotShown Verdict = "not_shown"
	// Lost means that the merged code has a logical operator lighter than any of that
	// type found in the old code.
	Lost Verdict = "lost"
	// NoLogicalQubits means that the measurement leaves none, so there is no distance.
	NoLogicalQubits Verdict = "no_logical_qubits"
)

// evidenceTrials is the fewest trials that count as evidence.
const evidenceTrials = 100

// Distances holds the upper bounds on both distances, by type.
type Distances struct {
	Verdict       Verdict
	Before, After [2]distance.Bound
}

// BoundBefore returns the lesser of the bounds on the old code's two distances.
func (d Distances) BoundBefore() int {
	return min(len(d.Before[css.X].Operator), len(d.Before[css.Z].Operator))
}

// searchBefore searches each different code. The distance of all the blocks is the least of theirs.
func (p *Plan) searchBefore(ctx context.Context) {
	for _, pauli := range css.Paulis() {
		p.Options.progress("bounding the code's %v distance", pauli)
		for i, b := range p.blocks[:p.distinct] {
			s := distance.Search{Type: pauli, Known: b.known(pauli), Effort: p.Options.Effort, Rand: p.boundRand}
			found := b.finder.Lightest(ctx, s)
			found.Operator = css.Shift(found.Operator, b.firstQubit)
			if i == 0 || len(found.Operator) < len(p.searched[pauli].Operator) {
				p.searched[pauli] = found
			}
		}
	}
}

// known returns the logical operators of one type that a search need not find.
func (c *Code) known(pauli css.Pauli) [][]int32 {
	if c.Witnesses[pauli] == nil {
		return c.Numbered[pauli]
	}
	return append(slices.Clip(c.Numbered[pauli]), c.Witnesses[pauli])
}

// offerBefore lowers the bound on an old distance if the part of an operator in some
// block is logical and lighter.
func (p *Plan) offerBefore(pauli css.Pauli, operator []int32) {
	for len(operator) > 0 {
		b := p.blockOf(operator[0])
		count, _ := slices.BinarySearch(operator, int32(b.firstQubit+b.Qubits()))
		part := operator[:count]
		if count < len(p.before[pauli].Operator) && b.finder.IsLogical(pauli, css.Shift(part, -b.firstQubit)) {
			p.before[pauli].Operator = part
		}
		operator = operator[count:]
	}
}

// searchAfter describes a search of the merged code of g. It starts from the old code's
// operators, and from the cut around each block's part of the measured one.
func (p *Plan) searchAfter(pauli css.Pauli, g *graph.Graph, rng *rand.Rand) distance.Search {
	known := [][]int32{p.before[pauli].Operator}
	for _, b := range p.blocks[:p.distinct] {
		known = append(known, css.ShiftAll(b.known(pauli), b.firstQubit)...)
	}
	if pauli == p.Type {
		known = append(known, p.blockCuts(g)...)
	} else {
		t := newTree(g)
		for i, operator := range known {
			known[i] = p.withCorrection(t, operator)
		}
	}
	return distance.Search{Type: pauli, Known: known, Effort: p.Options.Effort, Rand: rng}
}

// blockCuts returns, for each block that has some, the qubits of the edges that leave it.
func (p *Plan) blockCuts(g *graph.Graph) (cuts [][]int32) {
	leaving := map[int][]int32{} // by the block's first qubit
	for e, edge := range g.Edges {
		from, to := p.blockOf(p.Operator[edge.U]).firstQubit, p.blockOf(p.Operator[edge.V]).firstQubit
		if from != to {
			leaving[from] = append(leaving[from], p.qubit(graph.EdgeID(e)))
			leaving[to] = append(leaving[to], p.qubit(graph.EdgeID(e)))
		}
	}
	for _, b := range p.blocks {
		if cut := leaving[b.firstQubit]; cut != nil {
			cuts = append(cuts, cut)
		}
	}
	return cuts
}

// bound searches a verified merged code, with other random numbers than those that
// chose its edges.
func (p *Plan) bound(ctx context.Context, m *Merged, finder *distance.Finder) (d Distances, err error) {
	if finder.LogicalQubits() == 0 {
		return Distances{Verdict: NoLogicalQubits, Before: p.before}, nil
	}
	for _, pauli := range css.Paulis() {
		s := p.searchAfter(pauli, m.Graph, p.boundRand)
		// In mode Search the nearby operators chose the edges, so they would show nothing.
		if pauli == p.Type && p.Options.Distance != Search && !m.Certified {
			light, _ := p.lightProducts(m.Graph, p.findNearby(ctx), p.distanceBound())
			s.Known = append(s.Known, light...)
		}
		p.Options.progress("bounding the merged code's %v distance", pauli)
		d.After[pauli] = finder.Lightest(ctx, s)
		if !finder.IsLogical(pauli, d.After[pauli].Operator) {
			return d, fmt.Errorf("the search gave an operator of type %v that is not logical", pauli)
		}
	}
	// Two searches may differ by luck alone. Giving the old code what was found in the
	// merged one leaves a difference only where a cut is too sparse.
	opposite := p.Type.Opposite()
	p.pullBack(newTree(m.Graph), d.After[p.Type].Operator)
	p.offerBefore(opposite, p.oldQubits(d.After[opposite].Operator))
	d.Before = p.before

	if d.fell(opposite) || d.fell(p.Type) && m.Certified {
		return d, fmt.Errorf("a distance fell where that is proven impossible: from %v to %v", d.Before, d.After)
	}
	d.Verdict = p.verdict(d, m.Certified)
	return d, nil
}

func (d Distances) fell(pauli css.Pauli) bool {
	return len(d.After[pauli].Operator) < len(d.Before[pauli].Operator)
}

func (p *Plan) verdict(d Distances, certified bool) Verdict {
	// No operator is lighter than one qubit, so that needs no trials.
	searchedEnough := d.After[p.Type].Trials >= evidenceTrials || p.distanceBound() == 1
	switch {
	case d.fell(p.Type):
		return Lost
	case certified:
		return Proven
	case p.Options.Distance == Search && searchedEnough:
		return Evidence
	}
	return NotShown
}
