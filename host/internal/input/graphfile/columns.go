package graphfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// columnPair is two columns of a table, counted from 0 after any empty ones on the left.
type columnPair struct{ from, to int }

// columns says where an edge list keeps its ends and its weight, which is -1 for none.
type columns struct {
	columnPair
	weight int
}

// firstColumns is where a table has them unless something says otherwise.
var firstColumns = columns{columnPair{0, 1}, 2}

// chosenColumns finds the columns that --columns names, by their headings or their numbers from 1.
func chosenColumns(choice, header []string, margin, width int) (columns, error) {
	found := []int{-1, -1, -1}
	for i, name := range choice {
		column, err := chosenColumn(strings.TrimSpace(name), header, margin, width)
		if err != nil {
			return columns{}, err
		}
		if slices.Contains(found, column) {
			return columns{}, fmt.Errorf("--columns names column %d twice", margin+column+1)
		}
		found[i] = column
	}
	return columns{columnPair{found[0], found[1]}, found[2]}, nil
}

func chosenColumn(name string, header []string, margin, width int) (int, error) {
	if number, isPlace := scan.SmallNumber(name); isPlace {
		if number <= margin || number > margin+width {
			return 0, fmt.Errorf("--columns names column %d, but the table has the columns %d to %d",
				number, margin+1, margin+width)
		}
		return number - 1 - margin, nil
	}
	column := indexFold(header, name)
	switch {
	case header == nil:
		return 0, fmt.Errorf("--columns names %s, but the table has no such heading; give numbers from 1",
			scan.Quote(name))
	case column < 0:
		return 0, fmt.Errorf("--columns names %s, but the headings are %s",
			scan.Quote(name), scan.Quote(strings.Join(header, ", ")))
	case slices.Contains(header[column+1:], header[column]):
		return 0, fmt.Errorf("--columns names %s, which heads several columns; give numbers from 1", scan.Quote(name))
	}
	return column, nil
}

// indexFold returns the place of a heading, in another case of letters if need be, or -1.
func indexFold(header []string, name string) int {
	if column := slices.Index(header, name); column >= 0 {
		return column
	}
	return slices.IndexFunc(header, func(heading string) bool { return strings.EqualFold(heading, name) })
}

// chosenHeadings returns those of the chosen columns that are not given by number.
func (l *edgeList) chosenHeadings() (names []string) {
	for _, name := range l.given.Columns {
		if trimmed := strings.TrimSpace(name); !scan.IsDigits(trimmed) {
			names = append(names, trimmed)
		}
	}
	return names
}

// chosenEnds returns the ends if --columns gives them by number.
func (l *edgeList) chosenEnds() (columnPair, bool) {
	if len(l.given.Columns) == 0 {
		return columnPair{}, false
	}
	chosen, err := chosenColumns(l.given.Columns[:2], nil, l.Margin, scan.MaxCells)
	return chosen.columnPair, err == nil
}

// endsFirst returns a row with the cells of its ends in front, as far as those are known before
// the header is.
func (l *edgeList) endsFirst(r delimited.Row) delimited.Row {
	r = l.edgeRow(r)
	ends, chosen := l.chosenEnds()
	if !chosen || len(r.Cells) <= max(ends.from, ends.to) {
		return r
	}
	cells := []string{r.Cells[ends.from], r.Cells[ends.to]}
	for column, cell := range r.Cells {
		if column != ends.from && column != ends.to {
			cells = append(cells, cell)
		}
	}
	r.Cells = cells
	return r
}

// findColumns sets the columns of the ends and the weight, or asks for them.
func (l *edgeList) findColumns() error {
	width := 0
	for _, r := range l.edgeRows() {
		width = max(width, len(r.Cells), r.Width)
	}
	l.alignHeader()
	l.headings = headingsOf(l.header)
	width = max(width, len(l.header))
	if len(l.given.Columns) > 0 {
		var err error
		l.columns, err = chosenColumns(l.given.Columns, l.header, l.Margin, width)
		l.asked, l.endsAreNamed = err != nil, true
		return err
	}
	l.weight = l.weightColumn()
	l.columnPair = l.leadingColumns()
	found := firstVerdict(endsRules, l.newEndsQuestion(width), endsVerdict{ends: l.columnPair})
	if found.doubt != "" {
		cause := errors.New("it is unclear which columns are the ends of the edges: " + found.doubt)
		return l.ask(cause, l.choose(found.others), l.choose(found.ends))
	}
	if found.others != (columnPair{}) {
		l.offer(l.choose(found.others))
	}
	l.columnPair, l.endsAreNamed = found.ends, found.named
	if l.weight == l.from || l.weight == l.to {
		l.weight = -1
	}
	return nil
}

// edgeRows returns the rows of the head from the first edge on.
func (l *edgeList) edgeRows() (rows []delimited.Row) {
	for _, r := range l.Head {
		if r.Line >= l.first.Line {
			rows = append(rows, l.edgeRow(r))
		}
	}
	return rows
}

// alignHeader gives an empty heading to the row numbers that R and pandas print without one.
func (l *edgeList) alignHeader() {
	if l.header == nil || l.first.Width != max(l.headerRow.Width, len(l.header))+1 {
		return
	}
	quoted := strings.HasPrefix(l.first.Text, `"1"`)
	indented := strings.HasPrefix(l.headerRow.Text, " ") && l.Delimiter == delimited.Spaces
	var starts []string
	for _, r := range l.edgeRows() {
		starts = append(starts, r.Cell(0))
	}
	// Without either sign, two headings above three cells are the ends, and the third is a weight.
	if quoted || matrixfile.IsSequence(starts) && (indented || len(l.header) > 2) {
		l.header = append([]string{""}, l.header...)
	}
}

// weightColumn returns the column that is headed as the weight, or the third if it has no heading.
func (l *edgeList) weightColumn() int {
	if l.header == nil {
		// Words in a third column are labels, but between spaces they are more likely parts of a name.
		hasWeight := func(r delimited.Row) bool { return r.Cell(2) != "" && isWeight(r.Cell(2)) }
		rows := l.edgeRows()
		hasThird := slices.ContainsFunc(rows, func(r delimited.Row) bool { return len(r.Cells) > 2 })
		if hasThird && l.Delimiter != delimited.Spaces && !slices.ContainsFunc(rows, hasWeight) {
			return -1
		}
		return 2
	}
	if len(l.header) <= 2 && len(l.first.Cells) == 3 {
		l.header = slices.Concat(l.header, make([]string, 3-len(l.header)))
		return 2
	}
	if column := l.headings.find(weightWord); column >= 0 {
		return column
	}
	// pandas numbers columns that have no headings.
	if numbered := strings.Join(l.header, ","); numbered == "0,1,2" || numbered == ",0,1,2" {
		return len(l.header) - 1
	}
	return l.headings.find(costWord)
}

// leadingColumns returns the first two columns that are neither the weight nor headed as row numbers.
func (l *edgeList) leadingColumns() columnPair {
	var rest []int
	for column := range l.headings {
		if column != l.weight {
			rest = append(rest, column)
		}
	}
	if len(rest) < 2 {
		return firstColumns.columnPair
	}
	// A tree's rows are its vertices, so there an id is an end.
	isTree := strings.HasPrefix(l.headings[rest[0]]+l.headings[rest[1]], "idparent")
	if len(rest) > 2 && l.headings.has(rest[0], indexWord) && !isTree {
		rest = rest[1:]
	}
	return columnPair{rest[0], rest[1]}
}

// choose returns the option that takes two columns as the ends, and keeps the weight.
func (l *edgeList) choose(ends columnPair) (o Options) {
	chosen := []int{ends.from, ends.to}
	if l.first.Cell(l.weight) != "" && !slices.Contains(chosen, l.weight) {
		chosen = append(chosen, l.weight)
	}
	for _, column := range chosen {
		o.Columns = append(o.Columns, strconv.Itoa(l.Margin+column+1))
	}
	return o
}
