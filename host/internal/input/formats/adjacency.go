package formats

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// isAdjacencyMatrix tells a matrix, sound or faulty, from an edge list.
func (t *table) isAdjacencyMatrix() (bool, error) {
	const widestEdgeList = 6 // that has only numbers
	f := t.findFrame()
	cells := t.typical().cells
	if f.rowLabels {
		cells = cells[1:]
	}
	switch {
	case t.labelsMatch(f):
		return true, nil
	case namesEnds(f.header) || mayNameEnds(f.header) || !all(cells, isEntry):
		return false, nil
	case len(cells) > widestEdgeList:
		return true, nil
	case len(t.head) == headRows:
		return false, nil
	}
	m, labels, err := t.dense(f)
	if err != nil || m.rows != m.columns || m.rows < 3 && len(cells) > 1 || m.rows == 1 {
		return len(cells) > 3 && t.isMostlyBinary(f), nil // the chosen reader finds any fault again
	}
	if f.rowLabels {
		// pandas numbers the rows and columns of three weighted edges just so.
		return f.header != nil && (m.rows > 3 || slices.Equal(labels, f.header) && (m.isSymmetric() || m.isBinary())), nil
	}
	return m.isAdjacency()
}

// labelsMatch reports whether the first two rows are labelled with the words that
// head the first two columns.
func (t *table) labelsMatch(f frame) bool {
	first := slices.IndexFunc(t.head, func(r row) bool { return r.line >= f.from })
	return f.rowLabels && len(f.header) > 1 && first >= 0 && first+1 < len(t.head) && !isSequence(f.header[:2]) &&
		t.head[first].cell(0) == f.header[0] && t.head[first+1].cell(0) == f.header[1]
}

func (t *table) isMostlyBinary(f frame) bool {
	balance := 0
	for _, r := range t.head {
		switch {
		case r.line < f.from:
		case all(r.cells, isBinary):
			balance++
		default:
			balance--
		}
	}
	return balance >= 0
}

// isAdjacency judges a small square, which could also be a few weighted edges, by
// whether it has the symmetry and empty diagonal of an adjacency matrix.
func (m *sparse) isAdjacency() (bool, error) {
	symmetric, binary := m.isSymmetric(), m.isBinary()
	hollow := !slices.ContainsFunc(m.entries, func(e entry) bool { return e.row == e.column })
	switch {
	case symmetric && hollow, m.rows > 3 && (symmetric || hollow || binary):
		return true, nil
	case m.rows == 3 && !hollow && (!symmetric || !binary && len(m.entries) >= 8):
		// A weighted path or triangle may happen to be symmetric, but then has no
		// zero except its first vertex.
		return false, nil
	}
	return false, fmt.Errorf("its %d rows of %d numbers could be an adjacency matrix or an edge list; use %s or %s",
		m.rows, m.columns, setting("format", "adjacency"), setting("format", "edgelist"))
}

func readAdjacencyMatrix(r *reading, text string) error {
	t, err := newDenseTable(text)
	if err != nil {
		return err
	}
	return r.addDense(t)
}

func (r *reading) addDense(t *table) error {
	f := t.findFrame()
	m, labels, err := t.dense(f)
	if err != nil {
		return err
	}
	if err := m.checkSquare(); err != nil {
		return orEdgeList(err)
	}
	for _, title := range f.titles {
		r.noteTitle(title.line, title.text)
	}
	if labels == nil {
		labels = f.header
	} else if f.header != nil && m.rows == m.columns && !slices.Equal(labels, f.header) {
		if slices.Contains(labels, f.header[0]) {
			return lineErrorf(f.from, "the rows are not labelled as the columns are; put both in the same order")
		}
		if isSequence(labels) { // pandas' row numbers
			labels = f.header
		}
	}
	return r.addMatrix(m, labels)
}

// addMatrix adds the graph of a whole adjacency matrix, with an edge for each
// entry on or above the diagonal if it is symmetric. Nil labels count from 0.
func (r *reading) addMatrix(m *sparse, labels []string) error {
	if err := m.checkSquare(); err != nil {
		return err
	}
	b := &builder{}
	for _, label := range labels {
		if int(b.vertex(label)) != b.N-1 {
			return fmt.Errorf("two rows or columns are labelled %s", show(label))
		}
	}
	if labels != nil && b.N != m.rows {
		return fmt.Errorf("it has %d distinct labels for %d rows", b.N, m.rows)
	}
	b.N = m.rows
	m.normalise()
	if m.isSymmetric() {
		m.entries = slices.DeleteFunc(m.entries, func(e entry) bool { return e.row > e.column })
	}
	if !m.isBinary() {
		r.note("the matrix's entries are read as weights, not as numbers of parallel edges")
	}
	return r.addEntries(b, m)
}

func readMatrixMarketGraph(r *reading, text string) error {
	m, err := parseMatrixMarket(text)
	if err == nil {
		err = m.checkSquare()
	}
	if err != nil {
		return err
	}
	return r.addEntries(numberedFrom1(m.rows), m)
}

// addEntries adds a graph that has an edge for each entry of m.
func (r *reading) addEntries(b *builder, m *sparse) error {
	signed := slices.ContainsFunc(m.entries, func(e entry) bool { return e.value < 0 })
	if signed {
		r.note("the matrix has negative entries, so its values are not read as weights")
	}
	above, below := false, false
	for _, e := range m.entries {
		if signed {
			e.value = 1
		}
		b.weightedEdge(graph.VertexID(e.row), graph.VertexID(e.column), e.value)
		above, below = above || e.row < e.column, below || e.row > e.column
	}
	b.directed = above && below && !m.mirrored && !m.isSymmetric()
	return r.add(b)
}
