package css

import (
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/internal/gf2"
)

// Transpose returns the rows that hold each column.
func Transpose(m matrixfile.Matrix) [][]int32 {
	columns := make([][]int32, m.Columns)
	for r, row := range m.Rows {
		for _, c := range row {
			columns[c] = append(columns[c], int32(r))
		}
	}
	return columns
}

// anticommuting finds the first of rows that shares an odd number of qubits
// with one of checks, and the first such check.
func anticommuting(rows [][]int32, checks matrixfile.Matrix) (row, check int, found bool) {
	at := Transpose(checks)
	syndrome := gf2.NewVector(len(checks.Rows))
	// A qubit in many checks is added a word at a time, so dense matrices do not
	// cost a step for every pair of ones.
	dense := make([]gf2.Vector, len(at))
	for q, list := range at {
		if len(list) > len(syndrome) {
			dense[q] = gf2.NewVector(len(checks.Rows))
			dense[q].FlipAll(list)
			at[q] = nil
		}
	}
	for r, qubits := range rows {
		for _, q := range qubits {
			syndrome.Add(dense[q])
			syndrome.FlipAll(at[q])
		}
		for c := range syndrome.Ones() {
			return r, int(c), true
		}
	}
	return 0, 0, false
}

// sources holds what messages call the checks of each type: a file, or "Hx".
type sources [2]string

func unnamed() sources { return sources{X: "Hx", Z: "Hz"} }

// Commute reports the first pair of checks that do not commute.
func (c *Code) Commute() error { return c.commute(unnamed()) }

func (c *Code) commute(from sources) error {
	x, z, found := anticommuting(c.Hx.Rows, c.Hz)
	if !found {
		return nil
	}
	hint := ""
	if c.transposesCommute() {
		hint = "; their transposes do commute, so transpose both if a row is now a qubit"
	}
	return fmt.Errorf("%s: row %d does not commute with row %d of %s: they share an odd number of qubits "+
		"(rows count from 0); the shapes are %d × %d and %d × %d, read as checks × qubits%s",
		from[X], x, z, from[Z], len(c.Hx.Rows), c.Hx.Columns, len(c.Hz.Rows), c.Hz.Columns, hint)
}

func (c *Code) transposesCommute() bool {
	if len(c.Hx.Rows) != len(c.Hz.Rows) {
		return false
	}
	_, _, found := anticommuting(Transpose(c.Hx), matrixfile.Matrix{Columns: len(c.Hz.Rows), Rows: Transpose(c.Hz)})
	return !found
}

// checkOperators reports a row of operators that is no logical operator of type p.
func (c *Code) checkOperators(p Pauli, operators [][]int32, source string, from sources) error {
	fault := func(row int, format string, args ...any) error {
		return fmt.Errorf("%s: row %d is %s (rows count from 0)", source, row, fmt.Sprintf(format, args...))
	}
	if row, check, found := anticommuting(operators, c.Checks(p.Opposite())); found {
		hint := ""
		if _, _, found := anticommuting(operators, c.Checks(p)); !found {
			hint = fmt.Sprintf("; every row commutes with %s, so these may be %v operators", from[p], p.Opposite())
		}
		return fault(row, "not a logical %v operator: it does not commute with row %d of %s%s",
			p, check, from[p.Opposite()], hint)
	}
	stabilisers := spanOf(c.Checks(p))
	for row, operator := range operators {
		if len(operator) == 0 {
			return fault(row, "all zeros, not a logical operator")
		}
		if stabilisers.Contains(stabilisers.Scratch(operator)) {
			return fault(row, "a stabiliser, not a logical operator: it is a sum of rows of %s", from[p])
		}
	}
	return nil
}
