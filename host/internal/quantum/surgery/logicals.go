package surgery

import (
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Logicals holds the logical operators before and after the merge, by type.
type Logicals struct {
	// Before holds the old code's operators, as indices number them. Paired reports whether
	// X operator i and Z operator j among them anticommute if and only if i = j.
	Before [2][][]int32
	Paired bool
	// After is a basis of the merged code's, always in such pairs. The old qubits of each
	// are a logical operator of the old code. Its edge qubits are its correction: after
	// the split, that operator's value has changed by the product of their results.
	After [2][][]int32
}

// logicals returns the operators before and after a merge along a graph.
func (p *Plan) logicals(g *graph.Graph) Logicals {
	l := Logicals{Paired: true}
	var pairs [2][][]int32
	pairsOf := map[*Code][2][][]int32{}
	for _, b := range p.blocks[:p.distinct] {
		pairsOf[b.Code] = b.Pairs(b.Numbered, p.Type)
		l.Paired = l.Paired && b.ArePaired(b.Numbered)
	}
	for _, b := range p.blocks {
		for _, pauli := range css.Paulis() {
			l.Before[pauli] = append(l.Before[pauli], css.ShiftAll(b.Numbered[pauli], b.firstQubit)...)
			pairs[pauli] = append(pairs[pauli], css.ShiftAll(pairsOf[b.Code][pauli], b.firstQubit)...)
		}
	}
	l.After = p.survivors(newTree(g), pairs)
	return l
}

// survivors takes a basis of the old code in pairs. The measured operator is the product of
// those whose partners anticommute with it. The last such pair goes. The other such partners
// are multiplied by its partner, after which they commute with the measured operator.
func (p *Plan) survivors(t tree, pairs [2][][]int32) (after [2][][]int32) {
	opposite := p.Type.Opposite()
	anticommutes := func(partner []int32) bool { return len(p.verticesOf(partner))%2 == 1 }
	gone := len(pairs[opposite]) - 1
	for !anticommutes(pairs[opposite][gone]) {
		gone--
	}
	for i, partner := range pairs[opposite] {
		if i == gone {
			continue
		}
		if anticommutes(partner) {
			partner = p.code.Product(partner, pairs[opposite][gone])
		}
		after[p.Type] = append(after[p.Type], pairs[p.Type][i])
		after[opposite] = append(after[opposite], p.withCorrection(t, partner))
	}
	return after
}

// verticesOf returns the vertices of the qubits that an operator shares with the measured one.
func (p *Plan) verticesOf(operator []int32) (vertices []graph.VertexID) {
	for _, q := range operator {
		if v, isVertex := slices.BinarySearch(p.Operator, q); isVertex {
			vertices = append(vertices, graph.VertexID(v))
		}
	}
	return vertices
}

// withCorrection takes an old operator of the type that is not measured, and adds paths that
// pair off its vertices. If it commutes with the measured operator, it then commutes with
// each vertex check.
func (p *Plan) withCorrection(t tree, operator []int32) []int32 {
	return slices.Concat(operator, p.qubitsOf(t.pathsToRoot(p.verticesOf(operator))))
}
