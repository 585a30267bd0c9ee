package matrixfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Sparse is a matrix of numbers as any format yields it: its non-zero entries in
// file order.
type Sparse struct {
	Rows, Columns int
	Entries       []Entry
	// Mirrored is set if each entry stands for its transpose too.
	Mirrored bool
	// complex is set if the entries are the moduli of complex numbers.
	complex bool
	// eitherWay is set if the format does not settle which side is the rows.
	eitherWay bool
	// lines holds the line of each row, if the format has a row a line.
	lines []int
}

// Entry is a non-zero entry of a matrix.
type Entry struct {
	Row, Column int32
	Value       float64
}

func byPlace(a, b Entry) int {
	return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Column, b.Column))
}

func (m *Sparse) set(row, column int, value float64) error {
	switch {
	case value == 0:
		return nil
	case math.IsNaN(value) || math.IsInf(value, 0):
		return fmt.Errorf("row %d, column %d (counting from 0) is %v", row, column, value)
	case len(m.Entries) == graph.MaxEdges:
		return fmt.Errorf("it passes the limit of %d non-zero entries", graph.MaxEdges)
	}
	m.Entries = append(m.Entries, Entry{int32(row), int32(column), value})
	return nil
}

// Normalise spells out mirrored entries, sorts by place, and adds up entries in
// the same place, as SciPy does.
func (m *Sparse) Normalise() {
	if m.Mirrored {
		for _, e := range m.Entries {
			if e.Row != e.Column {
				m.Entries = append(m.Entries, Entry{e.Column, e.Row, e.Value})
			}
		}
		m.Mirrored = false
	}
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

func (m *Sparse) transpose() {
	m.Rows, m.Columns, m.lines = m.Columns, m.Rows, nil
	for i, e := range m.Entries {
		m.Entries[i] = Entry{e.Column, e.Row, e.Value}
	}
}

// IsSymmetric reports whether the listed entries equal their transpose.
func (m *Sparse) IsSymmetric() bool {
	a, b := Sparse{Entries: slices.Clone(m.Entries)}, Sparse{Entries: slices.Clone(m.Entries)}
	b.transpose()
	a.Normalise()
	b.Normalise()
	return slices.Equal(a.Entries, b.Entries)
}

// IsBinary reports whether every entry is 0 or 1.
func (m *Sparse) IsBinary() bool {
	return scan.All(m.Entries, func(e Entry) bool { return e.Value == 1 })
}

// CheckSquare refuses a matrix that is not square.
func (m *Sparse) CheckSquare() error {
	if m.Rows != m.Columns {
		return fmt.Errorf("it is a matrix of %d rows and %d columns, but an adjacency matrix is square", m.Rows, m.Columns)
	}
	return nil
}
