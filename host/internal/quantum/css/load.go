package css

import (
	"cmp"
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

// Load reads a code and checks it. An error names the file and row at fault. An alist is
// read with its columns or its rows first, whichever makes the checks commute.
func Load(files Files) (code *Code, notes []string, err error) {
	hx, err := matrixfile.Readings(files.Hx)
	if err != nil {
		return nil, nil, err
	}
	hz, err := matrixfile.Readings(files.Hz)
	if err != nil {
		return nil, nil, err
	}
	from := sources{X: files.Hx, Z: files.Hz}
	code, turned, err := orient(hx, hz, from)
	if err != nil {
		return nil, nil, err
	}
	for p, path := range from {
		if turned[p] == 1 {
			notes = append(notes, fmt.Sprintf(
				"%s: the alist is read with its rows first, as %d checks on %d qubits, since the checks then commute",
				path, len(code.Checks(Pauli(p)).Rows), code.Qubits()))
		}
	}
	if files.Logical != "" {
		code, err = code.readOperators(files.Logical, files.Type, from)
	}
	return code, notes, err
}

// orient returns a code from one reading of each matrix, and the readings' indices. If
// several commute, it takes the first that has no more checks of a type than qubits.
func orient(hx, hz []matrixfile.Matrix, from sources) (code *Code, chosen [2]int, err error) {
	for _, choice := range [][2]int{{0, 0}, {1, 1}, {1, 0}, {0, 1}} {
		if choice[X] >= len(hx) || choice[Z] >= len(hz) {
			continue
		}
		candidate, fault := checked(hx[choice[X]], hz[choice[Z]], from)
		switch {
		case fault != nil:
			err = cmp.Or(err, fault)
		case max(len(candidate.Hx.Rows), len(candidate.Hz.Rows)) <= candidate.Qubits():
			return candidate, choice, nil
		case code == nil:
			code, chosen = candidate, choice
		}
	}
	if code != nil {
		err = nil
	}
	return code, chosen, err
}

// checked returns the code of two matrices, if they are within the limits and commute.
func checked(hx, hz matrixfile.Matrix, from sources) (*Code, error) {
	for p, m := range []matrixfile.Matrix{hx, hz} {
		switch {
		case m.Columns > MaxQubits:
			return nil, fmt.Errorf("%s: %d qubits are past the limit of %d", from[p], m.Columns, MaxQubits)
		case len(m.Rows) > MaxChecks:
			return nil, fmt.Errorf("%s: %d checks are past the limit of %d", from[p], len(m.Rows), MaxChecks)
		}
	}
	if hz.Columns != hx.Columns {
		return nil, mismatch(from[Z], hz, from[X], hx)
	}
	code := &Code{Hx: hx, Hz: hz}
	return code, code.commute(from)
}

// WithOperators returns a copy of the code whose operators of type p are the
// rows of a file, which it checks as Load does.
func (c *Code) WithOperators(path string, p Pauli) (*Code, error) {
	return c.readOperators(path, p, unnamed())
}

func (c *Code) readOperators(path string, p Pauli, from sources) (*Code, error) {
	readings, err := matrixfile.Readings(path)
	if err != nil {
		return nil, err
	}
	// An alist may have its rows first, and numpy.savetxt writes one operator as a column.
	operators := readings[0]
	hasARowAQubit := operators.Columns != c.Qubits() && len(operators.Rows) == c.Qubits()
	if hasARowAQubit && (len(readings) > 1 || operators.Columns == 1) {
		operators = matrixfile.Matrix{Columns: c.Qubits(), Rows: Transpose(operators)}
	}
	return c.withOperators(operators, path, p, from)
}

// withOperators is given what messages call the operators as path.
func (c *Code) withOperators(operators matrixfile.Matrix, path string, p Pauli, from sources) (*Code, error) {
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

// mismatch describes two matrices that differ in their number of columns.
func mismatch(path string, m matrixfile.Matrix, otherPath string, other matrixfile.Matrix) error {
	oneIsTransposed := len(m.Rows) == other.Columns || len(other.Rows) == m.Columns
	bothAreTransposed := len(m.Rows) == len(other.Rows) && len(m.Rows) > max(m.Columns, other.Columns)
	hint := ""
	switch {
	case oneIsTransposed || bothAreTransposed:
		hint = "; is a matrix transposed?"
	case m.Columns == 2*other.Columns:
		hint = "; if it is in symplectic form, give only its X or Z half"
	}
	return fmt.Errorf("%s: shape %d × %d does not match %d × %d of %s: each needs a column for every qubit%s",
		path, len(m.Rows), m.Columns, len(other.Rows), other.Columns, otherPath, hint)
}
