package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// edgeList is a table that is being read as edges.
type edgeList struct {
	*reading
	*delimited.Table
	unwrapped *unwrappedTable
	b         *builder

	guessedRoles func() []role // of the rows above the first edge
	first        delimited.Row // the first edge
	// header holds the cells of the header. headerRow is its row, unless it is in a comment.
	header    []string
	headerRow delimited.Row
	headings  headings

	columns
	endsAreNamed bool // by the user or by their headings
	// sides holds what goes before the names in each column, if they are numbered apart.
	sides [2]string

	model  delimited.Row // the first row that has two ends, whose width the others must have
	widest int           // the most cells in any row
	lone   int           // the first line that has only a name
}

func readEdgeList(r *reading) error {
	if r.json {
		return readJSON(r)
	}
	l := edgeList{reading: r, b: r.newBuilder()}
	if err := l.read(); err != nil {
		return err
	}
	return r.add(l.b)
}

// readKONECT reads an edge list whose first comments give its kind and perhaps its size.
// The two sides of a bipartite graph each number their vertices from 1.
func readKONECT(r *reading) error {
	banner := konectBanner.FindStringSubmatch(scan.Opening(r.text))
	if banner == nil {
		return errors.New(`a KONECT file starts with "% sym", "% asym" or "% bip"`)
	}
	l, bipartite := edgeList{reading: r, b: r.newBuilder()}, banner[1] == "bip"
	if bipartite {
		l.sides = [2]string{"L", "R"}
		r.note("the two sides number their vertices separately, so they are named L1, L2, ... and R1, R2, ...")
	}
	err := l.read()
	if listed := strconv.Itoa(len(l.b.Edges)); banner[2] != "" && banner[2] != listed {
		r.note("its second line claims %s edges, but %s follow", scan.Clip(banner[2], 20), listed)
	}
	for i := 0; i < 2 && err == nil && bipartite && banner[3] != ""; i++ {
		var n int
		n, err = r.claimVertices(banner[3+i])
		for v := range n {
			l.b.vertex(l.sides[i] + strconv.Itoa(v+1))
		}
	}
	return cmp.Or(err, r.add(l.b))
}

func (l *edgeList) read() error {
	if err := l.openTable(); err != nil {
		return err
	}
	if err := l.findFirstEdge(); err != nil {
		return err
	}
	if l.first.Cells == nil {
		return errors.New("it has no edges below its header")
	}
	if err := l.findColumns(); err != nil {
		return err
	}
	l.tookColumns = true
	l.b.reserve(strings.Count(l.Text, "\n"))
	if err := l.EachRow(l.first.Line, l.addRow); err != nil {
		l.others = nil
		return err
	}
	if err := l.checkOutcome(); err != nil {
		return err
	}
	if len(l.b.Edges) == 0 {
		l.others = nil
		return l.errNoEdges()
	}
	if err := l.checkNames(); err != nil {
		return err
	}
	if l.lone > 0 {
		l.note("a name that stands alone, as on line %d, is read as a vertex", l.lone)
	}
	l.noteTotal()
	l.noteColumns()
	if l.unwrapped.isList {
		l.evidence = possible
	} else {
		l.evidence = max(l.evidence, likely)
	}
	return nil
}

// openTable takes the table without its punctuation. A list in one cell can only be a name here.
func (l *edgeList) openTable() error {
	t, err := l.tables.unwrapped()
	if err != nil {
		return err
	}
	if t.mayBeNames {
		t = &unwrappedTable{isList: true}
		t.Table, err = l.tables.plain()
	}
	t.noteIn(l.reading)
	l.unwrapped, l.Table = t, t.Table
	l.b.directed, l.makeshift = t.directed, t.example != ""
	return err
}

func (l *edgeList) errNoEdges() error {
	if l.first.Width > 1 {
		return scan.Errorf(l.first.Line, "it has no edges, since the second end is empty here and in every other row")
	}
	return scan.Errorf(l.first.Line, "%s is read as one name, as is every other line; part the two ends of an edge "+
		"by spaces, tabs, commas or semicolons", scan.Quote(strings.TrimSpace(l.first.Text)))
}

// withoutArrow drops the middle of "a -- b".
func withoutArrow(r delimited.Row) delimited.Row {
	if len(r.Cells) > 2 && scan.IsArrow(r.Cells[1]) && (r.Cells[1] != "-" || len(r.Cells) == 3) {
		r.Cells = append([]string{r.Cells[0]}, r.Cells[2:]...)
		r.Width--
	}
	return r
}

// edgeRow drops an arrow between spaces.
func (l *edgeList) edgeRow(r delimited.Row) delimited.Row {
	if l.Delimiter == delimited.Spaces {
		return withoutArrow(r)
	}
	return r
}

// isWeight reports whether a cell is meant as a weight, valid or not.
func isWeight(cell string) bool {
	if cell == "" || cell[0] == '{' || scan.IsNumber(cell) {
		return true
	}
	word := strings.TrimLeft(cell, "+-")
	return strings.EqualFold(word, "nan") || strings.EqualFold(word, "inf")
}

func isWhole(cell string) bool {
	_, ok := scan.WholeNumber(cell)
	return ok
}

// repeatsHeader reports whether a row is a copy of the header, as joined files have.
func (l *edgeList) repeatsHeader(r delimited.Row) bool {
	return slices.Equal(r.Cells, l.headerRow.Cells)
}

func (l *edgeList) addRow(r delimited.Row) error {
	// Numbers such as pandas' "0,1" may head a table and be one of its edges too.
	if l.repeatsHeader(r) && !scan.IsNumber(r.Cell(l.to)) {
		l.note("the rows that repeat the header are left out")
		return nil
	}
	if len(r.Cells) > 2 && l.Delimiter == delimited.Spaces {
		l.b.directed = l.b.directed || r.Cells[1] == "->" || r.Cells[1] == "→"
		r = withoutArrow(r)
	}
	u, v := r.Cell(l.from), r.Cell(l.to)
	l.widest = max(l.widest, len(r.Cells))
	if u == "" || v == "" {
		return l.addLoneVertex(r, u)
	}
	if err := l.checkWidth(&r); err != nil {
		return err
	}
	weight, err := l.weightIn(r.Cell(l.weight))
	if err != nil {
		return err
	}
	if l.sides[0] != "" {
		u, v = l.sides[0]+u, l.sides[1]+v
	}
	err = l.b.edge(l.b.vertex(u), l.b.vertex(v), weight)
	if err != nil && l.Delimiter == delimited.Spaces && !isWeight(weight) {
		return fmt.Errorf("%w; if a name has spaces, put it in quotes", err)
	}
	return err
}

// checkWidth refuses a row whose cells may have slipped into other columns.
func (l *edgeList) checkWidth(r *delimited.Row) error {
	filled := len(r.Cells)
	if l.header != nil {
		width := max(len(l.header), l.headerRow.Width)
		if filled > width && !strings.HasPrefix(r.Cells[filled-1], "{") {
			return fmt.Errorf("it has %d cells, but the header has %d; put a name or number that has %s in quotes",
				filled, width, l.DelimiterName())
		}
		return nil
	}
	if l.model.Line == 0 {
		l.model = *r
	}
	if filled == len(l.model.Cells) || max(filled, len(l.model.Cells)) <= 3 || l.weight < 0 {
		return nil
	}
	if r.Width != l.model.Width {
		return fmt.Errorf("it has %d cells, but the first edge has %d; put names that have %s in quotes",
			r.Width, l.model.Width, l.DelimiterName())
	}
	l.makeshift = true // A spreadsheet pads neighbour lists in just this way.
	return nil
}

var hashName = regexp.MustCompile(`\s#[^\s#]`)

// addLoneVertex reads a row that lacks its second end, unless it looks like a broken edge.
func (l *edgeList) addLoneVertex(r delimited.Row, name string) error {
	switch {
	case name == "" || r.Cell(l.weight) != "" || l.sides[0] != "":
		return fmt.Errorf("%s lacks an end of its edge", scan.Quote(r.Text))
	case l.hasOtherDelimiter(r, name):
		return fmt.Errorf("%s is not split by %s, as the other lines are", scan.Quote(r.Text), l.DelimiterName())
	case l.Delimiter == delimited.Spaces && hashName.MatchString(r.Text):
		return fmt.Errorf("%s could end in a comment or a name; put such a name in quotes", scan.Quote(r.Text))
	}
	l.lone = cmp.Or(l.lone, r.Line)
	l.b.vertex(name)
	return l.b.checkSize()
}

// hasOtherDelimiter reports whether a name that stands alone would be an edge with another delimiter.
func (l *edgeList) hasOtherDelimiter(r delimited.Row, name string) bool {
	if l.Delimiter == delimited.Spaces && strings.ContainsAny(delimited.Outline(name), ",;|") {
		return true
	}
	_, known := l.b.find(name)
	unsplit := len(r.Cells) == 1 && strings.IndexByte(r.Text, l.Delimiter) < 0
	return !known && unsplit && strings.ContainsAny(delimited.Outline(r.Text), " \t,;|")
}

// weightIn returns the text of the weight in a cell, which may be NetworkX's dictionary.
func (l *edgeList) weightIn(cell string) (string, error) {
	if cell == "" || cell == "{}" {
		return "", nil
	} else if cell[0] != '{' {
		return l.PlainNumber(cell)
	}
	data, err := literal.Parse(cell)
	weight, errWeight := data.Lookup("weight")
	if err != nil || errWeight != nil {
		return "", fmt.Errorf("the edge's data %s is not a Python dictionary", scan.Quote(cell))
	}
	return weightText(weight[0]), nil
}

// noteColumns names the columns that were left out.
func (l *edgeList) noteColumns() {
	show := func(column int) string {
		if column < len(l.header) && l.header[column] != "" {
			return scan.Quote(l.header[column])
		}
		return strconv.Itoa(l.Margin + column + 1)
	}
	var unused []string
	weight := ""
	for column := range max(l.widest, len(l.header)) {
		if column == l.weight {
			weight = " and " + show(column) + " as the weight"
		} else if column != l.from && column != l.to {
			unused = append(unused, show(column))
		}
	}
	if len(unused) > 0 {
		l.note("columns %s and %s are read as the ends%s, not column %s",
			show(l.from), show(l.to), weight, scan.Clip(strings.Join(unused, ", "), 200))
	}
}
