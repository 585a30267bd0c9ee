package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// groupAndMore matches a line such as "(0, 0) (0, 1)", where brackets hold names and not a row.
var groupAndMore = regexp.MustCompile(`^[\[(][^\[(\])]*[\])][ \t,;]*[^\s,;]`)

// widestEdgeList is the most columns that an edge list of numbers is taken to have.
const widestEdgeList = 6

// denseMatrix is a table that is being read as an adjacency matrix.
type denseMatrix struct {
	*matrixfile.Dense
	rows    []delimited.Row // of the head, below the titles and the header
	entries []string        // of a typical row
}

func readAdjacencyMatrix(r *reading) error {
	header := map[string]matrixfile.Header{headerYes: matrixfile.HasHeader, headerNo: matrixfile.NoHeader}
	dense, err := matrixfile.NewDense(r.text, header[r.given.Header])
	if err != nil {
		return err
	}
	d := denseMatrix{Dense: dense, entries: dense.Typical().Cells}
	d.rows = d.Head[slices.IndexFunc(d.Head, func(row delimited.Row) bool { return row.Line >= d.From }):]
	if d.RowLabels {
		d.entries = d.entries[1:]
	}
	if r.guessing && (starts(groupAndMore)(scan.SkipComments(r.text)) || d.isPlainlyOther()) {
		return errors.New("it is no matrix")
	}
	m, labels, errEntries := d.Matrix()
	err = cmp.Or(errEntries, checkSquare(m.Rows, m.Columns))
	switch {
	case d.hasMatchingLabels() && err == nil:
		r.evidence = checked
	case d.hasMatchingLabels():
		r.evidence = likely
	case err == nil:
		r.evidence = d.judgeSquare(m, labels)
	case d.isFaultyMatrix(errEntries == nil):
		r.evidence = strong
	}
	if err != nil {
		return err
	}
	return r.addDense(dense, m, labels)
}

// hasMatchingLabels reports whether the first two rows are labelled with the words that head the
// first two columns.
func (d denseMatrix) hasMatchingLabels() bool {
	if !d.RowLabels || len(d.Header) < 2 || len(d.rows) < 2 || matrixfile.IsSequence(d.Header[:2]) {
		return false
	}
	return d.rows[0].Cell(0) == d.Header[0] && d.rows[1].Cell(0) == d.Header[1]
}

// isPlainlyOther reports whether the table has words, headings of ends, or far more rows than columns.
func (d denseMatrix) isPlainlyOther() bool {
	h := headingsOf(d.Header)
	bits := len(d.entries) == 1 && len(d.entries[0]) >= len(d.Head)
	narrow := len(d.entries) <= widestEdgeList && len(d.Head) == delimited.HeadRows && !bits
	hasEdges := h.nameEnds() || h.mayNameEnds() || len(h.twins()) > 0 && len(d.rows) != len(d.entries)
	return !d.hasMatchingLabels() && (narrow || hasEdges || !scan.All(d.entries, matrixfile.IsEntry))
}

// isFaultyMatrix reports whether a table that is no sound square is too wide, or has too many
// zeros and ones, to be an edge list.
func (d denseMatrix) isFaultyMatrix(allNumbers bool) bool {
	binary := scan.CountFunc(d.rows, func(row delimited.Row) bool { return scan.All(row.Cells, matrixfile.IsBinary) })
	regular := scan.All(d.rows, func(row delimited.Row) bool { return len(row.Cells) == len(d.Typical().Cells) })
	switch width := len(d.entries); {
	case width > widestEdgeList && (allNumbers || regular):
		return true
	case width > 3:
		return 2*binary >= len(d.rows)
	}
	return len(d.entries) == 3 && binary == len(d.rows) && binary > 2
}

var errUnlikeLabels = errors.New("the rows are not labelled as the columns are; put both in the same order")

// addDense adds the graph of a matrix that stood in a table, whose rows may have had labels.
func (r *reading) addDense(d *matrixfile.Dense, m *matrixfile.Sparse, labels []string) error {
	for _, title := range d.Titles {
		r.noteTitle(title.Line, title.Text)
	}
	if d.Header != nil && !slices.Equal(labels, d.Header) && slices.Contains(labels, d.Header[0]) {
		return scan.AtLine(d.From, errUnlikeLabels)
	}
	if labels == nil || d.Header != nil && matrixfile.IsSequence(labels) { // pandas' row numbers
		labels = d.Header
	}
	return r.addMatrix(m, labels)
}

// judgeSquare weighs the evidence that a square of numbers is an adjacency matrix. A small
// one could also be a few weighted edges, so it needs symmetry or an empty diagonal.
func (d denseMatrix) judgeSquare(m *matrixfile.Sparse, labels []string) evidence {
	s := square{size: m.Rows, entries: len(m.Entries), symmetric: m.IsSymmetric(), binary: m.IsBinary()}
	s.hollow, s.signed = !slices.ContainsFunc(m.Entries, matrixfile.Entry.OnDiagonal), m.IsSigned()
	s.labelled = d.RowLabels && slices.Equal(labels, d.Header)
	switch {
	case s.isTooSmall(len(d.entries) == 1), d.RowLabels && s.mayBeNumberedEdges(d.Header != nil):
		return remote
	case s.symmetric && (s.hollow || s.size > 3):
		return checked
	case d.RowLabels, s.size > widestEdgeList, s.size > 3 && (s.hollow || s.binary):
		return strong
	case s.isThreeEdges():
		return remote
	}
	return possible
}

// square describes a square matrix.
type square struct {
	size, entries             int
	symmetric, binary, signed bool
	hollow                    bool // its diagonal is empty
	labelled                  bool // alike in rows and columns
}

// isTooSmall reports whether the matrix is more likely one or two edges. bits says that its rows
// are strings such as 01.
func (s square) isTooSmall(bits bool) bool {
	beyondDoubt := bits || s.labelled && s.symmetric && s.hollow
	return s.size == 1 || s.size == 2 && !beyondDoubt
}

// mayBeNumberedEdges reports whether rows that start with labels could be edges. pandas numbers the
// rows and columns of three weighted edges just as those of a matrix.
func (s square) mayBeNumberedEdges(hasHeader bool) bool {
	if !hasHeader {
		return s.size <= widestEdgeList
	}
	return s.size == 3 && (!s.labelled || !s.symmetric && !s.binary)
}

// isThreeEdges reports whether three rows with something on the diagonal are weighted edges. A
// weighted triangle may be symmetric, but then has no zero except its first vertex.
func (s square) isThreeEdges() bool {
	if s.size != 3 || s.hollow || s.binary && s.entries > 3 {
		return false
	}
	return !s.symmetric || !s.binary && !s.signed && s.entries >= 8
}

func checkSquare(rows, columns int) error {
	if rows != columns {
		return fmt.Errorf("it is a matrix of %d rows and %d columns, but an adjacency matrix is square", rows, columns)
	}
	return nil
}

// addMatrix adds the graph of a whole adjacency matrix, with an edge for each
// entry on or above the diagonal if it is symmetric. Nil labels count from 0.
func (r *reading) addMatrix(m *matrixfile.Sparse, labels []string) error {
	b := r.newBuilder()
	for _, label := range labels {
		if _, taken := b.find(label); taken {
			return fmt.Errorf("two rows or columns are labelled %s", scan.Quote(label))
		}
		b.vertex(label)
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

func readMatrixMarket(r *reading) error {
	m, err := matrixfile.ParseMatrixMarket(r.text)
	if err != nil {
		return err
	}
	r.Notes = m.Notes
	return r.addEntries(r.numberedFrom1(m.Rows), m)
}

// addEntries adds a graph that has an edge for each entry of a square matrix.
func (r *reading) addEntries(b *builder, m *matrixfile.Sparse) error {
	if err := checkSquare(m.Rows, m.Columns); err != nil {
		return err
	}
	signed := m.IsSigned()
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
