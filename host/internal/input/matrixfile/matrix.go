// Package matrixfile reads matrices from text, NumPy, MatrixMarket and alist files, and
// writes MatrixMarket.
package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Matrix is a binary matrix.
type Matrix struct {
	Columns int
	// Rows holds, for each row, the columns of its ones in increasing order.
	Rows [][]int32
}

// Read returns the binary matrix in a file: dense text or CSV, .npy, SciPy's sparse .npz,
// MatrixMarket or alist. A vector is one row. An entry other than 0 or 1 is an error, and is
// not taken modulo 2.
func Read(path string) (Matrix, error) {
	readings, err := Readings(path)
	if err != nil {
		return Matrix{}, err
	}
	return readings[0], nil
}

// Readings returns what [Read] does, followed for an alist by its transpose. Programs
// disagree on whether an alist has its columns or its rows first.
func Readings(path string) (readings []Matrix, err error) {
	data, err := scan.Load(path, nil, scan.MaxFileBytes)
	if err == nil {
		readings, err = parseReadings(path, data)
	}
	return readings, scan.InFile(path, err)
}

func parseReadings(path, data string) ([]Matrix, error) {
	if IsNumPy(data) {
		m, err := Unzip(data).Sparse()
		return binaries(err, m)
	}
	text, _, err := scan.DecodeData(data)
	switch {
	case err != nil || scan.SkipComments(text) == "":
		return nil, cmp.Or(err, errors.New("it holds no matrix: it is empty, or has only comments"))
	case HasMatrixMarketBanner(text):
		m, err := ParseMatrixMarket(text)
		return binaries(err, m)
	case opensAlist(text) || scan.Extension(path) == ".alist":
		byColumn, err := parseAlist(text)
		return binaries(err, byColumn.transposed(), byColumn)
	}
	t, err := NewDense(text, GuessHeader)
	if err != nil {
		return nil, err
	}
	m, _, err := t.Matrix()
	if err == nil && m.Columns == 1 {
		m = m.transposed() // np.savetxt writes a vector as a column
	}
	return binaries(err, m)
}

// ErrComplex refuses a complex MatrixMarket matrix where a binary one is needed.
var ErrComplex = errors.New("it is a complex MatrixMarket matrix, which holds a stabiliser code that is not CSS; " +
	"only CSS codes can be used")

// binaries converts matrices, unless reading them gave an error.
func binaries(err error, matrices ...*Sparse) (converted []Matrix, _ error) {
	for _, m := range matrices {
		if err != nil || m.complex {
			return nil, cmp.Or(err, ErrComplex)
		}
		m.Normalise()
		rows := make([][]int32, m.Rows)
		for _, e := range m.Entries {
			if e.Value != 1 {
				return nil, scan.Errorf(m.lines[e.Row], "row %d, column %d (counting from 0) is %v, but entries must "+
					"be 0 or 1; reduce the matrix modulo 2 if that is meant", e.Row, e.Column, e.Value)
			}
			rows[e.Row] = append(rows[e.Row], e.Column)
		}
		converted = append(converted, Matrix{m.Columns, rows})
	}
	return converted, nil
}

// Sparse is a matrix of numbers as any format yields it: its non-zero entries in file order.
type Sparse struct {
	Rows, Columns int
	Entries       []Entry
	Mirrored      bool     // each entry stands for its transpose too
	Notes         []string // on what was left out

	complex bool          // the entries are the moduli of complex numbers
	lines   map[int32]int // of each row, if the format has a row a line
	err     error         // the first fault that set met
	memory  scan.Memory
}

// Entry is a non-zero entry of a matrix.
type Entry struct {
	Row, Column int32
	Value       float64
}

func (m *Sparse) set(row, column int, value float64) {
	switch {
	case value == 0 || m.err != nil:
	case math.IsNaN(value) || math.IsInf(value, 0):
		m.err = fmt.Errorf("row %d, column %d (counting from 0) is %v", row, column, value)
	case len(m.Entries) == graph.MaxEdges:
		m.err = fmt.Errorf("it passes the limit of %d non-zero entries", graph.MaxEdges)
	default:
		m.Entries = append(m.Entries, Entry{int32(row), int32(column), value})
		m.err = m.memory.CheckGraph(0, len(m.Entries))
	}
}

// Normalise spells out mirrored entries, sorts by place, and adds up entries in the same
// place, as SciPy does.
func (m *Sparse) Normalise() {
	if m.Mirrored {
		m.Entries = append(m.Entries, slices.DeleteFunc(m.transposed().Entries, Entry.OnDiagonal)...)
		m.Mirrored = false
	}
	byPlace := func(a, b Entry) int { return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Column, b.Column)) }
	slices.SortFunc(m.Entries, byPlace)
	sums := m.Entries[:0]
	for _, e := range m.Entries {
		if last := len(sums) - 1; last >= 0 && byPlace(sums[last], e) == 0 {
			sums[last].Value = min(sums[last].Value+e.Value, math.MaxFloat64)
		} else {
			sums = append(sums, e)
		}
	}
	m.Entries = slices.DeleteFunc(sums, func(e Entry) bool { return e.Value == 0 })
}

// OnDiagonal reports whether the entry's row and column are the same.
func (e Entry) OnDiagonal() bool { return e.Row == e.Column }

func (m *Sparse) transposed() *Sparse {
	t := &Sparse{Rows: m.Columns, Columns: m.Rows, Entries: make([]Entry, len(m.Entries))}
	for i, e := range m.Entries {
		t.Entries[i] = Entry{e.Column, e.Row, e.Value}
	}
	return t
}

// IsSymmetric reports whether the listed entries equal their transpose.
func (m *Sparse) IsSymmetric() bool {
	a, b := Sparse{Entries: slices.Clone(m.Entries)}, m.transposed()
	a.Normalise()
	b.Normalise()
	return slices.Equal(a.Entries, b.Entries)
}

// IsBinary reports whether every entry is 0 or 1.
func (m *Sparse) IsBinary() bool {
	return scan.All(m.Entries, func(e Entry) bool { return e.Value == 1 })
}

// IsSigned reports whether some entry is negative.
func (m *Sparse) IsSigned() bool {
	return slices.ContainsFunc(m.Entries, func(e Entry) bool { return e.Value < 0 })
}
