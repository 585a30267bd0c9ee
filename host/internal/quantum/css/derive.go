package css

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/internal/gf2"
)

// SideBySide returns the code that has the given ones as its blocks. Its qubits and checks
// are numbered block by block, and it comes with no operators.
func SideBySide(blocks []*Code) (*Code, error) {
	var qubits, xChecks, zChecks int
	for _, block := range blocks {
		qubits += block.Qubits()
		xChecks += len(block.Hx.Rows)
		zChecks += len(block.Hz.Rows)
	}
	if qubits > MaxQubits || max(xChecks, zChecks) > MaxChecks {
		return nil, TooManyBlocks(len(blocks))
	}
	all := &Code{}
	for _, block := range blocks {
		first := all.Qubits()
		all.Hx.Rows = append(all.Hx.Rows, ShiftAll(block.Hx.Rows, first)...)
		all.Hz.Rows = append(all.Hz.Rows, ShiftAll(block.Hz.Rows, first)...)
		all.Hx.Columns += block.Qubits()
		all.Hz.Columns += block.Qubits()
	}
	return all, nil
}

// TooManyBlocks is the error for blocks that are together past the limits on a code's size.
func TooManyBlocks(blocks int) error {
	return fmt.Errorf("these %d blocks are past the limit of %d qubits and %d checks of each type",
		blocks, MaxQubits, MaxChecks)
}

// Shift returns some qubits with an offset added to their numbers.
func Shift(qubits []int32, offset int) []int32 {
	moved := slices.Clone(qubits)
	for i := range moved {
		moved[i] += int32(offset)
	}
	return moved
}

// ShiftAll is Shift for each of several operators.
func ShiftAll(operators [][]int32, offset int) (moved [][]int32) {
	for _, operator := range operators {
		moved = append(moved, Shift(operator, offset))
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
	s := &search{same: c.Checks(p), sameAt: Transpose(c.Checks(p))}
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
	return WithChecks(p, c.Checks(p), checks)
}
