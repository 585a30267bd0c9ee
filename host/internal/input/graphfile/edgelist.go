package graphfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// readTable reads rows and columns that may be an edge list or a matrix.
func readTable(r *reading, text string) error {
	t, err := asTable(matrixfile.NewTable(text))
	if err != nil {
		return err
	}
	if len(r.Columns) > 0 {
		return r.addEdgeList(t)
	}
	switch isMatrix, err := t.isAdjacencyMatrix(); {
	case err != nil:
		return err
	case isMatrix:
		return r.addDense(t)
	}
	return r.addEdgeList(t)
}

func readEdgeList(r *reading, text string) error {
	t, err := asTable(matrixfile.NewTable(text))
	if err != nil {
		return err
	}
	return r.addEdgeList(t)
}

// edgeList is a table that is being read as edges.
type edgeList struct {
	*table
	columns
	builder
	// width is the number of cells in the first edge, and lone the first line
	// that has only a name.
	width, lone int
}

func (r *reading) addEdgeList(t *table) error {
	c, from, err := r.findEdges(t)
	if err != nil {
		return err
	}
	if c, err = r.settleColumns(t, c, from); err != nil {
		return err
	}
	r.tookColumns = true
	list := edgeList{table: t, columns: c}
	for row, err := range t.Rows(from) {
		if err != nil {
			return err
		}
		if err := list.addRow(row); err != nil {
			return scan.AtLine(row.Line, err)
		}
	}
	if len(list.Edges) == 0 {
		return errors.New("it has no edges: an edge list has two vertex names on each line, parted by spaces, tabs, commas or semicolons")
	}
	if err := list.checkComments(); err != nil {
		return err
	}
	if err := r.checkNames(&list); err != nil {
		return err
	}
	if list.lone > 0 {
		r.note("a name that stands alone, as on line %d, is read as a vertex", list.lone)
	}
	if unused := list.unusedColumns(); len(unused) > 0 {
		r.note("%s, not column %s; choose others with --columns (columns in a suite)", list.takenColumns(), scan.Clip(strings.Join(unused, ", "), 200))
	}
	return r.add(&list.builder)
}

// withoutArrow drops the middle of "a -- b".
func withoutArrow(cells []string) []string {
	if len(cells) > 2 && scan.IsArrow(cells[1]) && (cells[1] != "-" || len(cells) == 3) {
		return append([]string{cells[0]}, cells[2:]...)
	}
	return cells
}

func (l *edgeList) addRow(r delimited.Row) error {
	if l.header != nil && slices.Equal(r.Cells, l.header) {
		return nil // joined files repeat their header
	}
	if l.Delimiter == delimited.Spaces {
		l.directed = l.directed || r.Cell(1) == "->" || r.Cell(1) == "→"
		r.Cells = withoutArrow(r.Cells)
	}
	u, v := r.Cell(l.source), r.Cell(l.target)
	if u == "" || v == "" {
		return l.addLoneVertex(r, u+v)
	}
	if err := l.checkWidth(r); err != nil {
		return err
	}
	weight, err := l.weightIn(r)
	if err != nil {
		return err
	}
	err = l.edge(l.vertex(u), l.vertex(v), weight)
	if err != nil && l.Delimiter == delimited.Spaces && !isWeight(weight) {
		return fmt.Errorf("%w; if a name has spaces, put it in quotes", err)
	}
	return err
}

// addLoneVertex reads a row that lacks an end, unless it looks like a broken edge.
func (l *edgeList) addLoneVertex(r delimited.Row, name string) error {
	if name == "" || r.Cell(l.weight) != "" || r.Cell(l.source) == "" {
		return fmt.Errorf("%s lacks an end of its edge", scan.Quote(r.Text))
	}
	if _, known := l.find(name); !known && len(r.Cells) == 1 && strings.ContainsAny(delimited.Outline(r.Text), " \t,;|") && strings.IndexByte(r.Text, l.Delimiter) < 0 ||
		l.Delimiter == delimited.Spaces && strings.ContainsAny(delimited.Outline(name), ",;|") {
		return fmt.Errorf("%s is not split by %s, as the other lines are", scan.Quote(r.Text), delimiterName(l.Delimiter))
	}
	if l.Delimiter == delimited.Spaces && hashName.MatchString(r.Text) {
		return fmt.Errorf("%s could end in a comment or a name; put such a name in quotes", scan.Quote(r.Text))
	}
	if l.lone == 0 {
		l.lone = r.Line
	}
	l.vertex(name)
	return scan.CheckTotals(1, l.N, 0)
}

var hashName = regexp.MustCompile(`\s#[^\s#]`)

func delimiterName(delimiter byte) string {
	return map[byte]string{delimited.Spaces: "spaces", '\t': "tabs", ',': "commas", ';': "semicolons", '|': "bars"}[delimiter]
}

// checkWidth refuses a row whose cells cannot be matched with the columns.
func (l *edgeList) checkWidth(r delimited.Row) error {
	width := len(r.Cells)
	if l.width == 0 {
		l.width = width
	}
	switch {
	case l.header != nil && width > len(l.header) && !strings.HasPrefix(r.Cells[width-1], "{"):
		return fmt.Errorf("it has %d cells, but the header has %d; put a name or number that has %s in quotes", width, len(l.header), delimiterName(l.Delimiter))
	case l.header == nil && width != l.width && max(width, l.width) > 3 && l.weight >= 0:
		return fmt.Errorf("it has %d cells, but the first edge has %d; put names that have %s in quotes, or for an adjacency list use %s",
			width, l.width, delimiterName(l.Delimiter), setting("format", "adjlist"))
	}
	return nil
}

// weightIn returns the text of a row's weight, from its column or from the
// dictionary that NetworkX writes there.
func (l *edgeList) weightIn(r delimited.Row) (string, error) {
	cell := r.Cell(l.weight)
	switch {
	case cell == "" || cell == "{}":
		return "", nil
	case cell[0] != '{':
		return l.PlainNumber(cell)
	}
	var weight [1]literal.Value
	data, err := literal.Parse(cell)
	if err != nil || data.Lookup(weight[:], "weight") != nil {
		return "", fmt.Errorf("the edge's data %s is not a Python dictionary", scan.Quote(cell))
	}
	return weightText(weight[0]), nil
}

func (l *edgeList) takenColumns() string {
	taken := l.showEnds(l.columns) + " are read as the ends"
	if l.weight >= 0 && l.weight < max(l.width, len(l.header)) {
		taken += " and " + l.showColumn(l.columns, l.weight) + " as the weight"
	}
	return taken
}

func (l *edgeList) unusedColumns() []string {
	var unused []string
	for column := range max(l.width, len(l.header)) {
		switch {
		case column == l.source || column == l.target || column == l.weight:
		case column >= len(l.header):
			unused = append(unused, l.showColumn(l.columns, column))
		case l.header[column] != "":
			unused = append(unused, scan.Quote(l.header[column]))
		}
	}
	return unused
}

// readAdjacencyList reads NetworkX's adjacency lists: on each line a vertex, then
// its neighbours.
func readAdjacencyList(r *reading, text string) error {
	t, err := asTable(matrixfile.NewTable(text))
	if err != nil {
		return err
	}
	var b builder
	for row, err := range t.Rows(0) {
		if err != nil {
			return err
		}
		u := b.vertex(strings.TrimSuffix(row.Cells[0], ":"))
		for _, name := range row.Cells[1:] {
			if name == "" || name[0] == '{' {
				return scan.Errorf(row.Line, "%s is not a neighbour; write multiline adjacency lists as edge lists", scan.Quote(name))
			}
			if err := b.edge(u, b.vertex(name), ""); err != nil {
				return scan.AtLine(row.Line, err)
			}
		}
	}
	return r.add(&b)
}

// table is delimited text that may hold an edge list or a matrix.
type table struct{ *matrixfile.Table }

func asTable(t *matrixfile.Table, err error) (*table, error) { return &table{t}, err }
