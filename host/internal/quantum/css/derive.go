package css

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/internal/gf2"
)

// Copies returns the code made of n blocks side by side, each a copy of c. Its qubits
// and checks are numbered block by block, and it comes with no operators.
func (c *Code) Copies(n int) (*Code, error) {
	if n > MaxQubits/max(c.Qubits(), 1) || n > MaxChecks/max(len(c.Hx.Rows), len(c.Hz.Rows), 1) {
		return nil, fmt.Errorf("%d blocks of this code are past the limit of %d qubits and %d checks of each type", n, MaxQubits, MaxChecks)
	}
	all := &Code{}
	all.Hx.Columns, all.Hz.Columns = n*c.Qubits(), n*c.Qubits()
	for block := range n {
		for _, row := range c.Hx.Rows {
			all.Hx.Rows = append(all.Hx.Rows, c.InBlock(block, row))
		}
		for _, row := range c.Hz.Rows {
			all.Hz.Rows = append(all.Hz.Rows, c.InBlock(block, row))
		}
	}
	return all, nil
}

// InBlock returns the numbers that some qubits of c have in a block of its copies.
func (c *Code) InBlock(block int, qubits []int32) []int32 {
	moved := slices.Clone(qubits)
	for i := range moved {
		moved[i] += int32(block * c.Qubits())
	}
	return moved
}

// Product multiplies operators of one type, and returns the qubits in rising order.
func (c *Code) Product(operators ...[]int32) []int32 {
	return slices.Collect(gf2.VectorOf(c.Qubits(), slices.Concat(operators...)).Ones())
}

// Descend multiplies an operator by single checks of its own type for as long as
// that makes it lighter, and returns its qubits in rising order.
func (c *Code) Descend(p Pauli, operator []int32) []int32 {
	s := &search{same: c.Checks(p), sameAt: transpose(c.Checks(p))}
	return s.descend(operator)
}

// Isolate returns a code with one logical qubit, whose logical operators of type p
// are the given one times the stabilisers of c. Its further checks are the logical
// operators of the opposite type that commute with the given one.
func (c *Code) Isolate(p Pauli, operator []int32) *Code {
	checks, qubits := c.Checks(p.Opposite()), gf2.VectorOf(c.Qubits(), operator)
	checks.Rows = slices.Clone(checks.Rows)
	var partner []int32 // the first that does not commute
	for _, other := range operatorsOf(new(search).anyBasis(c.Checks(p.Opposite()), c.Checks(p))) {
		switch {
		case overlap(qubits, other)%2 == 0:
			checks.Rows = append(checks.Rows, other)
		case partner == nil:
			partner = other
		default:
			checks.Rows = append(checks.Rows, c.Product(other, partner))
		}
	}
	if p == X {
		return &Code{Hx: c.Hx, Hz: checks}
	}
	return &Code{Hx: checks, Hz: c.Hz}
}
