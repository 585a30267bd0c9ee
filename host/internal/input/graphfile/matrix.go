package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// groupAndMore matches a line such as "(0, 0) (0, 1)", where brackets hold names and not a row.
var groupAndMore = regexp.MustCompile(`^[\[(][^\[(\])]*[\])][ \t,;]*[^\s,;]`)

func readAdjacencyMatrix(r *reading) error {
	d, err := matrixfile.NewDense(r.text, matrixfile.GuessHeader)
	if err != nil || r.guessing && starts(groupAndMore)(scan.SkipComments(r.text)) {
		return cmp.Or(err, errors.New("it is no matrix"))
	}
	first := slices.IndexFunc(d.Head, func(row delimited.Row) bool { return row.Line >= d.From })
	labelled := d.RowLabels && len(d.Header) > 1 && !matrixfile.IsSequence(d.Header[:2]) && d.Row(first).Cell(0) == d.Header[0] && d.Row(first+1).Cell(0) == d.Header[1]
	cells := d.Typical().Cells
	if d.RowLabels {
		cells = cells[1:]
	}
	// An edge list of numbers has few columns, and a matrix as many rows as columns.
	const widestEdgeList = 6
	edges := namesEnds(d.Header) || mayNameEnds(d.Header) || !scan.All(cells, matrixfile.IsEntry)
	bits := len(cells) == 1 && len(cells[0]) >= len(d.Head)
	if r.guessing && !labelled && (edges || len(cells) <= widestEdgeList && len(d.Head) == delimited.HeadRows && !bits) {
		return errors.New("it is no matrix")
	}
	m, labels, err := d.Matrix()
	whole := err == nil
	err = cmp.Or(err, checkSquare(m.Rows, m.Columns))
	others := slices.DeleteFunc(slices.Clone(d.Head[first:]), func(row delimited.Row) bool { return scan.All(row.Cells, matrixfile.IsBinary) })
	switch rows := len(d.Head) - first; {
	case labelled && err == nil:
		r.evidence = checked
	case labelled:
		r.evidence = likely
	case err == nil:
		r.evidence = judgeSquare(d, m, labels, len(cells) == 1)
	case len(cells) > widestEdgeList && whole, len(cells) > 3 && 2*len(others) <= rows, len(cells) == 3 && len(others) == 0 && rows > 2,
		len(cells) > widestEdgeList && scan.All(d.Head[first:], func(row delimited.Row) bool { return len(row.Cells) == len(d.Typical().Cells) }):
		r.evidence = strong
	}
	if err != nil {
		return err
	}
	for _, title := range d.Titles {
		r.noteTitle(title.Line, title.Text)
	}
	if labels != nil && d.Header != nil && !slices.Equal(labels, d.Header) && slices.Contains(labels, d.Header[0]) {
		return scan.Errorf(d.From, "the rows are not labelled as the columns are; put both in the same order")
	}
	if labels == nil || d.Header != nil && matrixfile.IsSequence(labels) { // pandas' row numbers
		labels = d.Header
	}
	return r.addMatrix(m, labels)
}

// judgeSquare weighs the evidence that a square of numbers is an adjacency matrix. A small
// one could also be a few weighted edges, so it needs symmetry or an empty diagonal.
func judgeSquare(d *matrixfile.Dense, m *matrixfile.Sparse, labels []string, bits bool) evidence {
	symmetric, binary := m.IsSymmetric(), m.IsBinary()
	hollow, signed := !slices.ContainsFunc(m.Entries, matrixfile.Entry.OnDiagonal), m.IsSigned()
	labelled := d.RowLabels && slices.Equal(labels, d.Header)
	switch {
	case m.Rows == 1 || m.Rows == 2 && !bits && (!labelled || !symmetric || !hollow):
		return remote
	case d.RowLabels && m.Rows <= 6 && (d.Header == nil || m.Rows == 3 && (!labelled || !symmetric && !binary)):
		return remote // pandas numbers the rows and columns of three weighted edges just so
	case symmetric && (hollow || m.Rows > 3):
		return checked
	case d.RowLabels, m.Rows > 6, m.Rows > 3 && (hollow || binary):
		return strong
	case m.Rows == 3 && !hollow && (!binary || len(m.Entries) <= 3) && (!symmetric || !binary && !signed && len(m.Entries) >= 8):
		return remote // a weighted triangle may be symmetric, but then has no zero except its first vertex
	}
	return possible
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

func readMatrixMarket(r *reading) error {
	m, err := matrixfile.ParseMatrixMarket(r.text)
	if err != nil {
		return err
	}
	r.Notes = m.Notes
	return r.addEntries(numberedFrom1(m.Rows), m)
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

// readNumPy reads an adjacency matrix, or an array of edges. Only two columns, in other than
// two rows, are taken for edges unasked.
func readNumPy(r *reading) error {
	format := r.given.Format
	archive := matrixfile.Unzip(r.text)
	a, err := archive.Only()
	switch isTable := a != nil && len(a.Shape) == 2; {
	case format != "" && format != "adjacency" && format != "edgelist":
		return fmt.Errorf("it is a NumPy file, which can be read as adjacency or edgelist, but not as %s", format)
	case err != nil:
		return err
	case isTable && (format == "edgelist" || format == "" && (len(r.given.Columns) > 0 || a.Shape[1] == 2 && a.Shape[0] != 2 && a.Kind != 'b')):
		r.Format, r.Title = "edgelist", "a NumPy array of edges"
		return r.addEdgeArray(a)
	case format == "edgelist":
		return errors.New("an edge list in NumPy is one dense array with a row for each edge, as np.array(G.edges) gives for vertices that are numbers or text")
	case isTable && a.Shape[0] != a.Shape[1] && a.Shape[1] > 0:
		return r.ask(checkSquare(a.Shape[0], a.Shape[1]), Options{Format: "edgelist"})
	}
	m, err := archive.Sparse()
	if err != nil {
		return err
	}
	r.Format, r.Title = "adjacency", "a NumPy adjacency matrix"
	return r.addMatrix(m, nil)
}

// addEdgeArray reads rows of two ends and perhaps a weight, or two long rows of
// ends as in PyTorch Geometric.
func (r *reading) addEdgeArray(a *matrixfile.Array) (err error) {
	edges, width, c := a.Shape[0], a.Shape[1], columns{0, 1, 2}
	rowStep, columnStep := width, 1
	if r.tookColumns = len(r.given.Columns) > 0; edges == 2 && width > 3 && !r.tookColumns {
		edges, width, rowStep, columnStep = width, edges, 1, width
		r.note("the array's %d columns of 2 are read as edges", edges)
	}
	switch {
	case edges == 0:
		err = errors.New("it has no edges")
	case r.tookColumns:
		c, err = chosenColumns(r.given.Columns, nil, 0, width)
	case width < 2 || width > 3:
		err = r.ask(fmt.Errorf("its rows have %d entries, but an edge is two ends and perhaps a weight", width), Options{Columns: []string{"1", "2"}})
	}
	var b builder
	for row := 0; row < edges && err == nil; row++ {
		var cells [3]string
		for i, column := range [3]int{c.from, c.to, c.weight} {
			if column >= 0 && column < width {
				cells[i] = a.Text(a.Place(row*rowStep + column*columnStep))
			}
			if i < 2 && (cells[i] == "" || a.Kind == 'f' && !scan.IsDigits(strings.TrimPrefix(cells[i], "-"))) {
				return fmt.Errorf("edge %d (counting from 0): the end %s is neither a whole number nor a name", row, scan.Quote(cells[i]))
			}
		}
		if err = b.edge(b.vertex(cells[0]), b.vertex(cells[1]), cells[2]); err != nil {
			err = fmt.Errorf("edge %d (counting from 0): %w", row, err)
		}
	}
	return cmp.Or(err, r.add(&b))
}
