package graphfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// readNumPy reads an adjacency matrix, or an array of edges. Only two columns, in
// other than two rows, are taken for edges unasked.
func (r *reading) readNumPy(data string) error {
	if r.Format != "" && r.Format != "adjacency" && r.Format != "edgelist" {
		return fmt.Errorf("it is a NumPy file, which can be read as adjacency or edgelist, but not as %s", r.Format)
	}
	a, err := matrixfile.DenseArray(data)
	if err != nil {
		return err
	}
	isTable := a != nil && len(a.Shape) == 2
	switch {
	case r.Format == "edgelist" || r.Format == "" && len(r.Columns) > 0 && isTable:
		if !isTable {
			return errors.New("an edge list in NumPy is one dense array with a row for each edge, as np.array(G.edges) gives for vertices that are numbers or text")
		}
		return r.addEdgeArray(a)
	case r.Format == "" && isTable && a.Shape[1] == 2 && a.Shape[0] != 2 && a.Kind != 'b':
		r.note("the array's %d rows of 2 are read as edges", a.Shape[0])
		return r.addEdgeArray(a)
	case isTable && a.Shape[0] != a.Shape[1] && (a.Shape[0] == 2 || a.Shape[1] == 2 || a.Shape[1] == 3):
		return orEdgeList((&matrixfile.Sparse{Rows: a.Shape[0], Columns: a.Shape[1]}).CheckSquare())
	}
	m, err := matrixfile.ParseNumPy(data)
	if err != nil {
		return err
	}
	return r.addMatrix(m, nil)
}

// addEdgeArray reads rows of two ends and perhaps a weight, or two long rows of
// ends as in PyTorch Geometric.
func (r *reading) addEdgeArray(a *matrixfile.Array) error {
	edges, width, byColumn := a.Shape[0], a.Shape[1], a.Fortran
	if edges == 2 && width > 3 && len(r.Columns) == 0 {
		edges, width, byColumn = width, edges, !byColumn
		r.note("the array's %d columns of 2 are read as edges", edges)
	}
	c, err := columns{source: 0, target: 1, weight: 2}, error(nil)
	switch {
	case edges == 0:
		return errors.New("it has no edges")
	case len(r.Columns) > 0:
		r.tookColumns = true
		c, err = (&table{&matrixfile.Table{Table: &delimited.Table{}}}).chosenColumns(r.Columns, nil, width)
	case width < 2 || width > 3:
		err = fmt.Errorf("its rows have %d entries, but an edge is two ends and perhaps a weight; choose them as in %s", width, setting("columns", "1,2"))
	}
	if err != nil {
		return err
	}
	var b builder
	for row := range edges {
		cell := func(column int) string {
			switch {
			case column < 0 || column >= width:
				return ""
			case byColumn:
				return a.Text(column*edges + row)
			}
			return a.Text(row*width + column)
		}
		if err := b.arrayEdge(cell(c.source), cell(c.target), cell(c.weight), a.Kind == 'f'); err != nil {
			return fmt.Errorf("edge %d (counting from 0): %w", row, err)
		}
	}
	return r.add(&b)
}

func (b *builder) arrayEdge(u, v, weight string, floats bool) error {
	for _, name := range []string{u, v} {
		if name == "" || floats && !scan.IsDigits(strings.TrimPrefix(name, "-")) {
			return fmt.Errorf("the end %s is neither a whole number nor a name", scan.Quote(name))
		}
	}
	return b.edge(b.vertex(u), b.vertex(v), weight)
}
