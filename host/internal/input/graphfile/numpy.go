package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// readNumPy reads an adjacency matrix, or an array of edges.
func readNumPy(r *reading) error {
	format := r.given.Format
	archive := matrixfile.Unzip(r.text)
	a, err := archive.Only()
	switch isTable := a != nil && len(a.Shape) == 2; {
	case !slices.Contains([]string{"", "adjacency", "edgelist", "transposed"}, format):
		return fmt.Errorf("it is a NumPy file, which can be read as adjacency, edgelist or transposed, but not as %s", format)
	case err != nil:
		return err
	case isTable && r.isEdgeArray(a):
		r.Format, r.Title = cmp.Or(format, "edgelist"), "a NumPy array of edges"
		return r.addEdgeArray(a)
	case format == "edgelist" || format == "transposed":
		return errors.New("an edge list in NumPy is one dense array with a row for each edge, as np.array(G.edges) " +
			"gives for vertices that are numbers or text")
	case isTable && a.Shape[0] != a.Shape[1] && a.Shape[1] > 0:
		return r.ask(checkSquare(a.Shape[0], a.Shape[1]), Options{Format: "edgelist"}, Options{Format: "transposed"})
	}
	m, err := archive.Sparse()
	if err != nil {
		return err
	}
	r.Format, r.Title = "adjacency", "a NumPy adjacency matrix"
	return r.addMatrix(m, nil)
}

// isEdgeArray obeys the options. Only two columns, in other than two rows, are taken for edges unasked.
func (r *reading) isEdgeArray(a *matrixfile.Array) bool {
	if r.given.Format != "" {
		return r.given.Format != "adjacency"
	}
	return len(r.given.Columns) > 0 || a.Shape[1] == 2 && a.Shape[0] != 2 && a.Kind != 'b'
}

// edgeArray is an array that has a row or a column for each edge.
type edgeArray struct {
	*matrixfile.Array
	edges, width int
	// edgeStep and columnStep are how far apart the elements of two edges and of one edge are.
	edgeStep, columnStep int
}

// addEdgeArray reads rows of two ends and perhaps a weight, or two long rows of
// ends as in PyTorch Geometric.
func (r *reading) addEdgeArray(array *matrixfile.Array) error {
	rows, width := array.Shape[0], array.Shape[1]
	a := edgeArray{array, rows, width, width, 1}
	r.tookColumns = len(r.given.Columns) > 0
	if r.Format == "transposed" || rows == 2 && width > 3 && !r.tookColumns {
		a = edgeArray{array, width, rows, 1, width}
		r.note("the array's %d columns of %d are read as edges", width, rows)
	}
	c, err := r.arrayColumns(a)
	if err != nil {
		return err
	}
	b := r.newBuilder()
	for i := range a.edges {
		if err := a.addEdge(b, i, c); err != nil {
			return fmt.Errorf("edge %d (counting from 0): %w", i, err)
		}
	}
	return r.add(b)
}

func (r *reading) arrayColumns(a edgeArray) (columns, error) {
	switch {
	case a.edges == 0:
		return columns{}, errors.New("it has no edges")
	case r.tookColumns:
		return chosenColumns(r.given.Columns, nil, 0, a.width)
	case a.width < 2 || a.width > 3:
		cause := fmt.Errorf("its rows have %d entries, but an edge is two ends and perhaps a weight", a.width)
		return columns{}, r.ask(cause, Options{Columns: []string{"1", "2"}})
	}
	return firstColumns, nil
}

func (a edgeArray) addEdge(b *builder, i int, c columns) error {
	u, v := a.cell(i, c.from), a.cell(i, c.to)
	for _, end := range []string{u, v} {
		if end == "" || a.Kind == 'f' && !scan.IsDigits(strings.TrimPrefix(end, "-")) {
			return fmt.Errorf("the end %s is neither a whole number nor a name", scan.Quote(end))
		}
	}
	return b.edge(b.vertex(u), b.vertex(v), a.cell(i, c.weight))
}

// cell returns "" for a column that the array does not have.
func (a edgeArray) cell(edge, column int) string {
	if column < 0 || column >= a.width {
		return ""
	}
	return a.Text(a.Place(edge*a.edgeStep + column*a.columnStep))
}
