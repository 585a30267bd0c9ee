package css

import (
	"slices"

	"github.com/cyclebasis/tournament/internal/gf2"
)

// Independent returns those operators of type p that are no product of earlier ones and
// of stabilisers.
func (c *Code) Independent(p Pauli, operators [][]int32) (independent [][]int32) {
	span := spanOf(c.Checks(p))
	for _, operator := range operators {
		grew := span.Insert(span.Scratch(operator))
		if grew {
			independent = append(independent, operator)
		}
	}
	return independent
}

// Pairs returns a basis of the logical operators of each type, in conjugate pairs: X operator
// i and Z operator j anticommute if and only if i = j.
//
// It starts from some logical operators of each type. The independent ones of type keep
// come first, unchanged. Their partners are products of the others, so operators that are
// pairs already stay as they are.
func (c *Code) Pairs(operators [2][][]int32, keep Pauli) (pairs [2][][]int32) {
	other, k := keep.Opposite(), c.LogicalQubits()
	pairs[keep] = c.completeBasis(keep, operators[keep], k)
	candidates := c.completeBasis(other, operators[other], k)
	s := &search{same: c.Checks(other), sameAt: Transpose(c.Checks(other))}
	for _, row := range invert(c.commutation(candidates, pairs[keep])) {
		var factors [][]int32
		for i := range row.Ones() {
			factors = append(factors, candidates[i])
		}
		partner := factors[0]
		if len(factors) > 1 {
			partner = s.descend(c.Product(factors...))
		}
		pairs[other] = append(pairs[other], partner)
	}
	return pairs
}

// ArePaired reports whether X operator i and Z operator j anticommute if and only if i = j.
func (c *Code) ArePaired(operators [2][][]int32) bool {
	if len(operators[X]) != len(operators[Z]) {
		return false
	}
	for i, row := range c.commutation(operators[X], operators[Z]) {
		if row.Weight() != 1 || !row.Has(int32(i)) {
			return false
		}
	}
	return true
}

// completeBasis returns the independent operators, and then computed ones until there are k.
func (c *Code) completeBasis(p Pauli, operators [][]int32, k int) [][]int32 {
	basis := c.Independent(p, operators)
	if len(basis) == k {
		return basis
	}
	return c.Independent(p, slices.Concat(basis, lightBasis(c.Checks(p), c.Checks(p.Opposite()))))
}

// commutation returns the matrix with a one where an operator of rows anticommutes with
// one of columns, which has the other type.
func (c *Code) commutation(rows, columns [][]int32) []gf2.Vector {
	holders := make([]gf2.Vector, c.Qubits())
	for j, operator := range columns {
		for _, q := range operator {
			if holders[q] == nil {
				holders[q] = gf2.NewVector(len(columns))
			}
			holders[q].Flip(int32(j))
		}
	}
	matrix := make([]gf2.Vector, len(rows))
	for i, operator := range rows {
		matrix[i] = gf2.NewVector(len(columns))
		for _, q := range operator {
			matrix[i].Add(holders[q])
		}
	}
	return matrix
}

// invert returns the inverse of an invertible matrix, which it overwrites.
func invert(matrix []gf2.Vector) []gf2.Vector {
	size := int32(len(matrix))
	inverse := make([]gf2.Vector, size)
	for i := range size {
		inverse[i] = gf2.VectorOf(len(matrix), []int32{i})
	}
	for column := range size {
		pivot := column
		for !matrix[pivot].Has(column) {
			pivot++
		}
		matrix[column], matrix[pivot] = matrix[pivot], matrix[column]
		inverse[column], inverse[pivot] = inverse[pivot], inverse[column]
		for row := range size {
			if row != column && matrix[row].Has(column) {
				matrix[row].Add(matrix[column])
				inverse[row].Add(inverse[column])
			}
		}
	}
	return inverse
}
