// Package css builds, loads and checks CSS quantum codes, and turns their
// logical operators into the graphs that lattice surgery starts from.
//
// All input is checked: checks must commute, and an operator
// must be logical. Matrices stay sparse; only elimination works on bits. Rows
// and qubits count from 0, in messages too.
package css

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/internal/gf2"
)

// Limits on a code's size. Elimination keeps up to a bit for each pair of an
// independent check and a qubit, and its time can grow with the cube.
const (
	MaxQubits = 100_000
	MaxChecks = 200_000 // of each type
)

// Pauli is the type of a check or an operator.
type Pauli uint8

// The two types. The zero value is X.
const (
	X Pauli = iota
	Z
)

// ParsePauli reads "X" or "Z", in either case.
func ParsePauli(s string) (Pauli, error) {
	switch strings.ToUpper(s) {
	case "X":
		return X, nil
	case "Z":
		return Z, nil
	}
	if err := RefuseMixed(s); err != nil {
		return X, err
	}
	return X, fmt.Errorf("an operator's type is X or Z, not %q", s)
}

// RefuseMixed returns an error if a text such as "Y" or "X0,Z7" names an operator
// that is not of one type.
func RefuseMixed(text string) error {
	const reason = "cannot be measured, since the merged code would not be a CSS code: choose all X or all Z"
	text = strings.ToUpper(text)
	switch {
	case strings.Trim(text, "XYZI0123456789,*_ ") != "" && text != "MIXED":
		return nil
	case strings.Contains(text, "Y"):
		return errors.New("a Y operator " + reason)
	case text == "MIXED" || strings.Contains(text, "X") && strings.Contains(text, "Z"):
		return errors.New("a mixed operator, with both X and Z, " + reason)
	}
	return nil
}

// Paulis returns both types, X first.
func Paulis() [2]Pauli { return [2]Pauli{X, Z} }

// Opposite returns the other type.
func (p Pauli) Opposite() Pauli { return p ^ 1 }

func (p Pauli) String() string { return "XZ"[p : p+1] }

// Code is a CSS code. In each matrix a column is a qubit, and a row lists its
// qubits in rising order. Nobody changes a Code once it is built.
type Code struct {
	Hx, Hz matrixfile.Matrix
	// Lx and Lz hold the logical operators that came with the code, and may have
	// no rows. Operators falls back on computed ones.
	Lx, Lz matrixfile.Matrix
	// Witnesses holds, by type, a light logical operator that the code's file gave as
	// evidence of its distance, or nil.
	Witnesses [2][]int32
}

// WithChecks returns the code with checks of a type, and of the opposite one.
func WithChecks(p Pauli, same, opposite matrixfile.Matrix) *Code {
	if p == Z {
		return &Code{Hx: opposite, Hz: same}
	}
	return &Code{Hx: same, Hz: opposite}
}

// Qubits returns the number of physical qubits, n.
func (c *Code) Qubits() int { return c.Hx.Columns }

// Checks returns the checks of one type.
func (c *Code) Checks(p Pauli) matrixfile.Matrix {
	if p == X {
		return c.Hx
	}
	return c.Hz
}

// LogicalQubits computes k, which is n less the ranks of Hx and Hz.
func (c *Code) LogicalQubits() int {
	return c.Qubits() - spanOf(c.Hx).Rank() - spanOf(c.Hz).Rank()
}

// Operators returns logical operators of one type, each as its qubits. If the
// code came with none, it computes a basis of them, lightest first and the same
// every time, and returns a note for the user.
func (c *Code) Operators(p Pauli) (operators [][]int32, note string, err error) {
	if given := c.Given(p).Rows; len(given) > 0 {
		return given, "", nil
	}
	operators = lightBasis(c.Checks(p), c.Checks(p.Opposite()))
	if len(operators) == 0 {
		return nil, "", errors.New("the code has no logical qubits: its checks have full rank")
	}
	weights := fmt.Sprint(len(operators[0]))
	if heaviest := len(operators[len(operators)-1]); heaviest > len(operators[0]) {
		weights += fmt.Sprint(" to ", heaviest)
	}
	note = fmt.Sprintf("computed a basis of logical %v operators (%d, of weight %s); they need not be the lightest",
		p, len(operators), weights)
	return operators, note, nil
}

// Given returns the logical operators of one type that came with the code.
func (c *Code) Given(p Pauli) matrixfile.Matrix {
	if p == X {
		return c.Lx
	}
	return c.Lz
}

// spanOf returns the row space of m.
func spanOf(m matrixfile.Matrix) *gf2.Span { return gf2.SpanOf(m.Columns, m.Rows) }
