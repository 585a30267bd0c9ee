package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// edgeList is a table that is being read as edges.
type edgeList struct {
	*reading
	*delimited.Table
	columns
	b builder
	// header holds the headings, and headerRow does too unless they are in a comment.
	header, headerRow []string
	first             delimited.Row // the first edge
	// sides holds what goes before the names in each column, if they are numbered apart.
	sides [2]string

	width, widest int // the cells in the first edge, and the most in any
	lone          int // the first line that has only a name
}

func readEdgeList(r *reading) error {
	if r.json {
		return readJSON(r)
	}
	l := edgeList{reading: r}
	return cmp.Or(l.read(), r.add(&l.b))
}

// readKONECT reads an edge list whose first comments give its kind and perhaps its size.
// The two sides of a bipartite graph each number their vertices from 1.
func readKONECT(r *reading) error {
	l, banner := edgeList{reading: r}, konectBanner.FindStringSubmatch(scan.Opening(r.text))
	if banner == nil {
		return errors.New(`a KONECT file starts with "% sym", "% asym" or "% bip"`)
	}
	if banner[1] == "bip" {
		l.sides = [2]string{"L", "R"}
		r.note("the two sides number their vertices separately, so they are named L1, L2, ... and R1, R2, ...")
	}
	err := l.read()
	if listed := strconv.Itoa(len(l.b.Edges)); banner[2] != "" && banner[2] != listed {
		r.note("its second line claims %s edges, but %s follow", scan.Clip(banner[2], 20), listed)
	}
	for i := 0; i < 2 && err == nil && banner[1] == "bip" && banner[3] != ""; i++ {
		var n int
		n, err = scan.Claim(banner[3+i], "vertices", len(r.text))
		for v := range n {
			l.b.vertex(l.sides[i] + strconv.Itoa(v+1))
		}
	}
	return cmp.Or(err, r.add(&l.b))
}

func (l *edgeList) read() (err error) {
	if l.Table, err = delimited.New(l.text); err != nil {
		return err
	}
	if err := l.findEdges(); err != nil || l.first.Cells == nil {
		return cmp.Or(err, errNoEdges)
	}
	if err := l.findColumns(); err != nil {
		return err
	}
	l.tookColumns = true
	if err := l.EachRow(l.first.Line, l.addRow); err != nil || len(l.b.Edges) == 0 {
		l.others = nil
		return cmp.Or(err, errNoEdges)
	}
	if err := l.checkNames(); err != nil {
		return err
	}
	if l.lone > 0 {
		l.note("a name that stands alone, as on line %d, is read as a vertex", l.lone)
	}
	l.noteColumns()
	l.evidence = max(l.evidence, likely)
	return nil
}

var errNoEdges = errors.New("it has no edges: an edge list has two vertex names on each line, parted by spaces, tabs, commas or semicolons")

// withoutArrow drops the middle of "a -- b".
func withoutArrow(r delimited.Row) delimited.Row {
	if len(r.Cells) > 2 && scan.IsArrow(r.Cells[1]) && (r.Cells[1] != "-" || len(r.Cells) == 3) {
		r.Cells = append([]string{r.Cells[0]}, r.Cells[2:]...)
	}
	return r
}

func (l *edgeList) edgeRow(r delimited.Row) delimited.Row {
	if l.Delimiter == delimited.Spaces {
		return withoutArrow(r)
	}
	return r
}

// isWeight reports whether a cell is meant as a weight, valid or not.
func isWeight(cell string) bool {
	word := strings.TrimLeft(cell, "+-")
	return cell == "" || cell[0] == '{' || scan.IsNumber(cell) || strings.EqualFold(word, "nan") || strings.EqualFold(word, "inf")
}

func isWhole(cell string) bool {
	_, ok := scan.WholeNumber(cell)
	return ok
}

func (l *edgeList) addRow(r delimited.Row) error {
	if l.headerRow != nil && slices.Equal(r.Cells, l.headerRow) { // as in joined files
		l.note("the rows that repeat the header are left out")
		return nil
	}
	l.b.directed = l.b.directed || l.Delimiter == delimited.Spaces && (r.Cell(1) == "->" || r.Cell(1) == "→")
	r = l.edgeRow(r)
	u, v, width := r.Cell(l.from), r.Cell(l.to), len(r.Cells)
	if l.widest = max(l.widest, width); u == "" || v == "" {
		return l.addLoneVertex(r, u)
	}
	switch l.width = cmp.Or(l.width, width); {
	case l.header != nil && width > len(l.header) && !strings.HasPrefix(r.Cells[width-1], "{"):
		return fmt.Errorf("it has %d cells, but the header has %d; put a name or number that has %s in quotes", width, len(l.header), l.DelimiterName())
	case l.header == nil && width != l.width && max(width, l.width) > 3 && l.weight >= 0:
		return fmt.Errorf("it has %d cells, but the first edge has %d; put names that have %s in quotes", width, l.width, l.DelimiterName())
	}
	weight, err := l.weightIn(r.Cell(l.weight))
	if err != nil {
		return err
	}
	err = l.b.edge(l.b.vertex(l.sides[0]+u), l.b.vertex(l.sides[1]+v), weight)
	if err != nil && l.Delimiter == delimited.Spaces && !isWeight(weight) {
		return fmt.Errorf("%w; if a name has spaces, put it in quotes", err)
	}
	return err
}

var hashName = regexp.MustCompile(`\s#[^\s#]`)

// addLoneVertex reads a row that lacks its second end, unless it looks like a broken edge.
func (l *edgeList) addLoneVertex(r delimited.Row, name string) error {
	_, known := l.b.find(name)
	switch spaced := l.Delimiter == delimited.Spaces; {
	case name == "" || r.Cell(l.weight) != "" || l.sides[0] != "":
		return fmt.Errorf("%s lacks an end of its edge", scan.Quote(r.Text))
	case !known && len(r.Cells) == 1 && strings.ContainsAny(delimited.Outline(r.Text), " \t,;|") && strings.IndexByte(r.Text, l.Delimiter) < 0,
		spaced && strings.ContainsAny(delimited.Outline(name), ",;|"):
		return fmt.Errorf("%s is not split by %s, as the other lines are", scan.Quote(r.Text), l.DelimiterName())
	case spaced && hashName.MatchString(r.Text):
		return fmt.Errorf("%s could end in a comment or a name; put such a name in quotes", scan.Quote(r.Text))
	}
	l.lone = cmp.Or(l.lone, r.Line)
	l.b.vertex(name)
	return scan.CheckTotals(1, l.b.N, 0)
}

// weightIn returns the text of the weight in a cell, which may be NetworkX's dictionary.
func (l *edgeList) weightIn(cell string) (string, error) {
	if !strings.HasPrefix(cell, "{") {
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
		l.note("columns %s and %s are read as the ends%s, not column %s", show(l.from), show(l.to), weight, scan.Clip(strings.Join(unused, ", "), 200))
	}
}

// tightComment matches a comment that has no space after its mark.
var tightComment = regexp.MustCompile(`(?m)^[ \t]*((?:#|%|//)[#%/]*[^\s#%/].*)`)

// missingValue matches what programs write for a cell that has no value.
var missingValue = regexp.MustCompile(`^(?i)(nan|na|n/a|<na>|null|none|-?inf|-|\?)$`)

// checkNames looks for names that are more likely damage than vertices. Any text is a name
// in an edge list, so no syntax catches these.
func (l *edgeList) checkNames() error {
	if scan.All(l.b.Names, scan.IsDigits) {
		return nil
	}
	const few = 2
	words := slices.DeleteFunc(slices.Clone(l.b.Names), scan.IsNumber)
	numbered, whole := len(words) <= few && 2*len(words) < l.b.N, scan.All(l.b.Names, isWhole)
	seen, alike := make(map[string]string, len(words)), false
	for _, name := range l.b.Names {
		if len(words) == 0 && !isWhole(name) {
			l.note("numbers that are not whole are read as the names of vertices")
		} else if !whole || !strings.ContainsAny(name, ".eE") { // as in a column that became floating-point
			continue
		} else if v, ok := l.b.find(scan.PlainSpelling(name)); ok {
			return scan.Errorf(l.lineOf(name), "%s and %q could be one vertex or two; spell each vertex one way", scan.Quote(name), l.b.Names[v])
		}
	}
	for _, word := range words {
		if word == "{}" || word[0] == '#' && scan.SpreadsheetError.MatchString(word) || numbered && missingValue.MatchString(word) {
			return scan.Errorf(l.lineOf(word), "%s is a missing value, not a vertex; mend or remove the row", scan.Quote(word))
		}
		if numbered {
			l.note("%s on line %d is read as a vertex, though the others are numbers", scan.Quote(word), l.lineOf(word))
		}
		key := norm.NFKC.String(word)
		if utf8.RuneCountInString(key) > 1 { // single letters differ in case on purpose
			key = strings.ToLower(strings.TrimSuffix(key, "."))
		}
		if other, ok := seen[key]; ok && !alike {
			l.note("%s and %s are read as two vertices", strconv.QuoteToASCII(scan.Clip(other, 60)), strconv.QuoteToASCII(scan.Clip(word, 60)))
			alike = true
		}
		seen[key] = word
	}
	if slices.ContainsFunc(words, scan.IsComment) {
		if at := tightComment.FindStringSubmatchIndex(l.text); at != nil {
			return scan.Errorf(scan.LineOf(l.text, at[2]), "%s could be a comment or an edge, since names start like comments; put such names in quotes, or a space after the comment's mark", scan.Quote(l.text[at[2]:at[3]]))
		}
	}
	return nil
}

// lineOf returns the first line that has a name as a cell.
func (l *edgeList) lineOf(name string) int {
	for r, err := range l.Rows(0) {
		if err == nil && slices.Contains(r.Cells, name) {
			return r.Line
		}
	}
	return 1
}
