package css

import (
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
)

// Files names the matrices of a code, in any format that matrixfile.Read reads.
type Files struct {
	Hx, Hz string
	// Logical holds a logical operator in each row. It may be empty.
	Logical string
	// Type is the type of the operators in Logical.
	Type Pauli
}

// Load reads a code and checks it. An error names the file and row at fault.
func Load(files Files) (*Code, error) {
	hx, err := readChecks(files.Hx)
	if err != nil {
		return nil, err
	}
	hz, err := readChecks(files.Hz)
	if err != nil {
		return nil, err
	}
	if hz.Columns != hx.Columns {
		return nil, mismatch(files.Hz, hz, files.Hx, hx)
	}
	code, from := &Code{Hx: hx, Hz: hz}, sources{X: files.Hx, Z: files.Hz}
	if err := code.commute(from); err != nil {
		return nil, err
	}
	if files.Logical == "" {
		return code, nil
	}
	return code.withOperators(files.Logical, files.Type, from)
}

// WithOperators returns a copy of the code whose operators of type p are the
// rows of a file, which it checks as Load does.
func (c *Code) WithOperators(path string, p Pauli) (*Code, error) {
	return c.withOperators(path, p, unnamed())
}

func (c *Code) withOperators(path string, p Pauli, from sources) (*Code, error) {
	operators, err := matrixfile.Read(path)
	if err != nil {
		return nil, err
	}
	// numpy.savetxt writes a single operator as a column.
	if operators.Columns == 1 && len(operators.Rows) == c.Qubits() {
		operators = matrixfile.Matrix{Columns: c.Qubits(), Rows: transpose(operators)}
	}
	switch {
	case len(operators.Rows) == 0:
		return nil, fmt.Errorf("%s: holds no operators", path)
	case operators.Columns != c.Qubits():
		return nil, mismatch(path, operators, from[X], c.Hx)
	case len(operators.Rows) > MaxChecks:
		return nil, fmt.Errorf("%s: %d operators are past the limit of %d", path, len(operators.Rows), MaxChecks)
	}
	if err := c.checkOperators(p, operators.Rows, path, from); err != nil {
		return nil, err
	}
	code := *c
	if p == X {
		code.Lx = operators
	} else {
		code.Lz = operators
	}
	return &code, nil
}

func readChecks(path string) (matrixfile.Matrix, error) {
	m, err := matrixfile.Read(path)
	switch {
	case err != nil:
		return m, err
	case m.Columns > MaxQubits:
		return m, fmt.Errorf("%s: %d qubits are past the limit of %d", path, m.Columns, MaxQubits)
	case len(m.Rows) > MaxChecks:
		return m, fmt.Errorf("%s: %d checks are past the limit of %d", path, len(m.Rows), MaxChecks)
	}
	return m, nil
}

// mismatch describes two matrices that differ in their number of columns.
func mismatch(path string, m matrixfile.Matrix, otherPath string, other matrixfile.Matrix) error {
	hint := ""
	switch {
	case len(m.Rows) == other.Columns || len(other.Rows) == m.Columns || len(m.Rows) == len(other.Rows) && len(m.Rows) > max(m.Columns, other.Columns):
		hint = "; is a matrix transposed?"
	case m.Columns == 2*other.Columns:
		hint = "; if it is in symplectic form, give only its X or Z half"
	}
	return fmt.Errorf("%s: shape %d × %d does not match %d × %d of %s: each needs a column for every qubit%s",
		path, len(m.Rows), m.Columns, len(other.Rows), other.Columns, otherPath, hint)
}
