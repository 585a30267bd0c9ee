package formats

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// readNumPy reads an adjacency matrix, or an array of edges. Only two columns, in
// other than two rows, are taken for edges unasked.
func (r *reading) readNumPy(data string) error {
	if r.Format != "" && r.Format != "adjacency" && r.Format != "edgelist" {
		return fmt.Errorf("it is a NumPy file, which can be read as adjacency or edgelist, but not as %s", r.Format)
	}
	a, err := denseArray(data)
	if err != nil {
		return err
	}
	isTable := a != nil && len(a.shape) == 2
	switch {
	case r.Format == "edgelist" || r.Format == "" && len(r.Columns) > 0 && isTable:
		if !isTable {
			return errors.New("an edge list in NumPy is one dense array with a row for each edge, as np.array(G.edges) gives for vertices that are numbers or text")
		}
		return r.addEdgeArray(a)
	case r.Format == "" && isTable && a.shape[1] == 2 && a.shape[0] != 2 && a.kind != 'b':
		r.note("the array's %d rows of 2 are read as edges", a.shape[0])
		return r.addEdgeArray(a)
	case isTable && a.shape[0] != a.shape[1] && (a.shape[0] == 2 || a.shape[1] == 2 || a.shape[1] == 3):
		return orEdgeList((&sparse{rows: a.shape[0], columns: a.shape[1]}).checkSquare())
	}
	m, err := parseNumPy(data)
	if err != nil {
		return err
	}
	return r.addMatrix(m, nil)
}

// denseArray returns the one array of a file, or nil if it has several.
func denseArray(data string) (a *array, err error) {
	if !strings.HasPrefix(data, zipMagic) {
		return parseNPY(data)
	}
	arrays, _, err := unzipArrays(data)
	if len(arrays) == 1 {
		for _, only := range arrays {
			a = only
		}
	}
	return a, err
}

// addEdgeArray reads rows of two ends and perhaps a weight, or two long rows of
// ends as in PyTorch Geometric.
func (r *reading) addEdgeArray(a *array) error {
	edges, width, byColumn := a.shape[0], a.shape[1], a.fortran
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
		c, err = new(table).chosenColumns(r.Columns, nil, width)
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
				return a.text(column*edges + row)
			}
			return a.text(row*width + column)
		}
		if err := b.arrayEdge(cell(c.source), cell(c.target), cell(c.weight), a.kind == 'f'); err != nil {
			return fmt.Errorf("edge %d (counting from 0): %w", row, err)
		}
	}
	return r.add(&b)
}

func (b *builder) arrayEdge(u, v, weight string, floats bool) error {
	for _, name := range []string{u, v} {
		if name == "" || floats && !isDigits(strings.TrimPrefix(name, "-")) {
			return fmt.Errorf("the end %s is neither a whole number nor a name", show(name))
		}
	}
	return b.edge(b.vertex(u), b.vertex(v), weight)
}

// text spells the i-th element. Integers do not pass through a float, which would
// make one vertex of two large ids.
func (a *array) text(i int) string {
	element := a.data[i*a.size : (i+1)*a.size]
	switch a.kind {
	case 'S':
		return strings.ToValidUTF8(strings.TrimRight(element, "\x00"), "\ufffd")
	case 'U':
		var letters []rune
		for at := 0; at < len(element); at += 4 {
			letters = append(letters, rune(unsigned(element[at:at+4], a.bigEndian)))
		}
		return strings.TrimRight(string(letters), "\x00")
	case 'i':
		spare := 64 - 8*a.size
		return strconv.FormatInt(int64(unsigned(element, a.bigEndian)<<spare)>>spare, 10)
	case 'f':
		if x := a.at(i); x != 0 || !math.Signbit(x) {
			return strconv.FormatFloat(x, 'f', -1, 64)
		}
		return "0"
	}
	return strconv.FormatUint(unsigned(element, a.bigEndian), 10)
}
