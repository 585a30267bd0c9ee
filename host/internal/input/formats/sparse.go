package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// sparse is a matrix of numbers as any format yields it: its non-zero entries in
// file order.
type sparse struct {
	rows, columns int
	entries       []entry
	// mirrored is set if each entry stands for its transpose too.
	mirrored bool
	// lines holds the line of each row, if the format has a row a line.
	lines []int
}

type entry struct {
	row, column int32
	value       float64
}

func byPlace(a, b entry) int {
	return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column))
}

func (m *sparse) set(row, column int, value float64) error {
	switch {
	case value == 0:
		return nil
	case math.IsNaN(value) || math.IsInf(value, 0):
		return fmt.Errorf("row %d, column %d (counting from 0) is %v", row, column, value)
	case len(m.entries) == graph.MaxEdges:
		return fmt.Errorf("it passes the limit of %d non-zero entries", graph.MaxEdges)
	}
	m.entries = append(m.entries, entry{int32(row), int32(column), value})
	return nil
}

// normalise spells out mirrored entries, sorts by place, and adds up entries in
// the same place, as SciPy does.
func (m *sparse) normalise() {
	if m.mirrored {
		for _, e := range m.entries {
			if e.row != e.column {
				m.entries = append(m.entries, entry{e.column, e.row, e.value})
			}
		}
		m.mirrored = false
	}
	slices.SortFunc(m.entries, byPlace)
	sums := m.entries[:0]
	for _, e := range m.entries {
		if last := len(sums) - 1; last >= 0 && byPlace(sums[last], e) == 0 {
			sums[last].value = min(sums[last].value+e.value, math.MaxFloat64)
		} else {
			sums = append(sums, e)
		}
	}
	m.entries = slices.DeleteFunc(sums, func(e entry) bool { return e.value == 0 })
}

func (m *sparse) transpose() {
	m.rows, m.columns, m.lines = m.columns, m.rows, nil
	for i, e := range m.entries {
		m.entries[i] = entry{e.column, e.row, e.value}
	}
}

func (m *sparse) isSymmetric() bool {
	a, b := sparse{entries: slices.Clone(m.entries)}, sparse{entries: slices.Clone(m.entries)}
	b.transpose()
	a.normalise()
	b.normalise()
	return slices.Equal(a.entries, b.entries)
}

func (m *sparse) isBinary() bool { return all(m.entries, func(e entry) bool { return e.value == 1 }) }

func (m *sparse) checkSquare() error {
	if m.rows != m.columns {
		return fmt.Errorf("it is a matrix of %d rows and %d columns, but an adjacency matrix is square", m.rows, m.columns)
	}
	return nil
}

// orEdgeList adds advice to the error of a file that can be read as edges too.
func orEdgeList(err error) error {
	return fmt.Errorf("%w; if it lists edges, use %s", err, setting("format", "edgelist"))
}
