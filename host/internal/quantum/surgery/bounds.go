package surgery

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Verdict says what is known of a merged code's distances.
type Verdict string

// The verdicts.
const (
	// Proven means that the Cheeger constant is certified to reach 1, so that neither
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

// boundBefore searches one block, whose distances are those of all the blocks.
func (p *Plan) boundBefore(ctx context.Context) {
	for _, pauli := range []css.Pauli{css.X, css.Z} {
		p.Options.progress("bounding the code's %v distance", pauli)
		s := distance.Search{Type: pauli, Known: p.known(pauli), Effort: p.Options.Effort, Rand: p.boundRand}
		p.before[pauli] = p.finder.Lightest(ctx, s)
	}
	p.offerBefore(p.Type, p.Operator)
}

// known returns the logical operators that came with the first block.
func (p *Plan) known(pauli css.Pauli) [][]int32 {
	if pauli == p.Type {
		return p.operators
	}
	return p.block.Given(pauli).Rows
}

// offerBefore lowers the bound on an old distance if the part of an operator in some
// block is logical and lighter.
func (p *Plan) offerBefore(pauli css.Pauli, operator []int32) {
	for n := int32(p.block.Qubits()); len(operator) > 0; {
		block := operator[0] / n
		count, _ := slices.BinarySearch(operator, (block+1)*n)
		if part := p.block.InBlock(-int(block), operator[:count]); count < len(p.before[pauli].Operator) && p.finder.IsLogical(pauli, part) {
			p.before[pauli].Operator = part
		}
		operator = operator[count:]
	}
}

// searchAfter describes a search of the merged code of g. It starts from the old code's
// operators, and from the cut around each block's part of the measured one.
func (p *Plan) searchAfter(pauli css.Pauli, g *graph.Graph, rng *rand.Rand) distance.Search {
	known := append([][]int32{p.before[pauli].Operator}, p.known(pauli)...)
	for _, part := range p.parts {
		if pauli != p.Type || len(p.parts) == 1 {
			break
		}
		inside := gf2.VectorOf(p.Qubits, part)
		var cut []int32
		for e, edge := range g.Edges {
			if inside.Has(p.Operator[edge.U]) != inside.Has(p.Operator[edge.V]) {
				cut = append(cut, p.qubit(graph.EdgeID(e)))
			}
		}
		known = append(known, cut)
	}
	return distance.Search{Type: pauli, Known: known, Effort: p.Options.Effort, Rand: rng}
}

// bound searches a verified merged code, with other random numbers than those that
// chose its edges.
func (p *Plan) bound(ctx context.Context, m *Merged, finder *distance.Finder) (d Distances, err error) {
	if finder.LogicalQubits() == 0 {
		return Distances{Verdict: NoLogicalQubits, Before: p.before}, nil
	}
	for _, pauli := range []css.Pauli{css.X, css.Z} {
		s := p.searchAfter(pauli, m.Graph, p.boundRand)
		// In mode Search the nearby operators chose the edges, so they would show nothing.
		if pauli == p.Type && p.Options.Distance != Search && !certifies(m.Cheeger) {
			light, _ := p.lightProducts(m.Graph, p.findNearby(ctx), len(p.before[pauli].Operator))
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

	fell := func(pauli css.Pauli) bool { return len(d.After[pauli].Operator) < len(d.Before[pauli].Operator) }
	switch {
	case fell(opposite) || fell(p.Type) && certifies(m.Cheeger):
		return d, fmt.Errorf("a distance fell where that is proven impossible: from %v to %v", d.Before, d.After)
	case fell(p.Type):
		d.Verdict = Lost
	case certifies(m.Cheeger):
		d.Verdict = Proven
	case p.Options.Distance == Search && (d.After[p.Type].Trials >= evidenceTrials || len(d.Before[p.Type].Operator) == 1):
		d.Verdict = Evidence
	default:
		d.Verdict = NotShown
	}
	return d, nil
}
