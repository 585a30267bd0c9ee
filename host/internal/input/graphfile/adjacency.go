package graphfile

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// isAdjacencyMatrix tells a matrix, sound or faulty, from an edge list.
func (t *table) isAdjacencyMatrix() (bool, error) {
	const widestEdgeList = 6 // that has only numbers
	f := t.FindFrame()
	cells := t.Typical().Cells
	if f.RowLabels {
		cells = cells[1:]
	}
	switch {
	case t.labelsMatch(f):
		return true, nil
	case namesEnds(f.Header) || mayNameEnds(f.Header) || !scan.All(cells, matrixfile.IsEntry):
		return false, nil
	case len(cells) > widestEdgeList:
		return true, nil
	case len(t.Head) == delimited.HeadRows:
		return false, nil
	}
	m, labels, err := t.Dense(f)
	if err != nil || m.Rows != m.Columns || m.Rows < 3 && len(cells) > 1 || m.Rows == 1 {
		return len(cells) > 3 && t.isMostlyBinary(f), nil // the chosen reader finds any fault again
	}
	if f.RowLabels {
		// pandas numbers the rows and columns of three weighted edges just so.
		return f.Header != nil && (m.Rows > 3 || slices.Equal(labels, f.Header) && (m.IsSymmetric() || m.IsBinary())), nil
	}
	return isAdjacency(m)
}

// labelsMatch reports whether the first two rows are labelled with the words that
// head the first two columns.
func (t *table) labelsMatch(f matrixfile.Frame) bool {
	first := slices.IndexFunc(t.Head, func(r delimited.Row) bool { return r.Line >= f.From })
	return f.RowLabels && len(f.Header) > 1 && first >= 0 && first+1 < len(t.Head) && !matrixfile.IsSequence(f.Header[:2]) &&
		t.Head[first].Cell(0) == f.Header[0] && t.Head[first+1].Cell(0) == f.Header[1]
}

func (t *table) isMostlyBinary(f matrixfile.Frame) bool {
	balance := 0
	for _, r := range t.Head {
		switch {
		case r.Line < f.From:
		case scan.All(r.Cells, matrixfile.IsBinary):
			balance++
		default:
			balance--
		}
	}
	return balance >= 0
}

// isAdjacency judges a small square, which could also be a few weighted edges, by
// whether it has the symmetry and empty diagonal of an adjacency matrix.
func isAdjacency(m *matrixfile.Sparse) (bool, error) {
	symmetric, binary := m.IsSymmetric(), m.IsBinary()
	hollow := !slices.ContainsFunc(m.Entries, func(e matrixfile.Entry) bool { return e.Row == e.Column })
	switch {
	case symmetric && hollow, m.Rows > 3 && (symmetric || hollow || binary):
		return true, nil
	case m.Rows == 3 && !hollow && (!symmetric || !binary && len(m.Entries) >= 8):
		// A weighted path or triangle may happen to be symmetric, but then has no
		// zero except its first vertex.
		return false, nil
	}
	return false, fmt.Errorf("its %d rows of %d numbers could be an adjacency matrix or an edge list; use %s or %s",
		m.Rows, m.Columns, setting("format", "adjacency"), setting("format", "edgelist"))
}

func readAdjacencyMatrix(r *reading, text string) error {
	t, err := asTable(matrixfile.NewDenseTable(text))
	if err != nil {
		return err
	}
	return r.addDense(t)
}

func (r *reading) addDense(t *table) error {
	f := t.FindFrame()
	m, labels, err := t.Dense(f)
	if err != nil {
		return err
	}
	if err := m.CheckSquare(); err != nil {
		return orEdgeList(err)
	}
	for _, title := range f.Titles {
		r.noteTitle(title.Line, title.Text)
	}
	if labels == nil {
		labels = f.Header
	} else if f.Header != nil && m.Rows == m.Columns && !slices.Equal(labels, f.Header) {
		if slices.Contains(labels, f.Header[0]) {
			return scan.Errorf(f.From, "the rows are not labelled as the columns are; put both in the same order")
		}
		if matrixfile.IsSequence(labels) { // pandas' row numbers
			labels = f.Header
		}
	}
	return r.addMatrix(m, labels)
}

// addMatrix adds the graph of a whole adjacency matrix, with an edge for each
// entry on or above the diagonal if it is symmetric. Nil labels count from 0.
func (r *reading) addMatrix(m *matrixfile.Sparse, labels []string) error {
	if err := m.CheckSquare(); err != nil {
		return err
	}
	b := &builder{}
	for _, label := range labels {
		if int(b.vertex(label)) != b.N-1 {
			return fmt.Errorf("two rows or columns are labelled %s", scan.Quote(label))
		}
	}
	if labels != nil && b.N != m.Rows {
		return fmt.Errorf("it has %d distinct labels for %d rows", b.N, m.Rows)
	}
	b.N = m.Rows
	m.Normalise()
	if m.IsSymmetric() {
		m.Entries = slices.DeleteFunc(m.Entries, func(e matrixfile.Entry) bool { return e.Row > e.Column })
	}
	if !m.IsBinary() {
		r.note("the matrix's entries are read as weights, not as numbers of parallel edges")
	}
	return r.addEntries(b, m)
}

func readMatrixMarketGraph(r *reading, text string) error {
	m, err := matrixfile.ParseMatrixMarket(text)
	if err == nil {
		err = m.CheckSquare()
	}
	if err != nil {
		return err
	}
	return r.addEntries(numberedFrom1(m.Rows), m)
}

// addEntries adds a graph that has an edge for each entry of m.
func (r *reading) addEntries(b *builder, m *matrixfile.Sparse) error {
	signed := slices.ContainsFunc(m.Entries, func(e matrixfile.Entry) bool { return e.Value < 0 })
	if signed {
		r.note("the matrix has negative entries, so its values are not read as weights")
	}
	above, below := false, false
	for _, e := range m.Entries {
		if signed {
			e.Value = 1
		}
		b.weightedEdge(graph.VertexID(e.Row), graph.VertexID(e.Column), e.Value)
		above, below = above || e.Row < e.Column, below || e.Row > e.Column
	}
	b.directed = above && below && !m.Mirrored && !m.IsSymmetric()
	return r.add(b)
}
