package graphfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// unwrappedTable is a table whose cells hold what its punctuation encloses.
type unwrappedTable struct {
	*delimited.Table
	// example is a line that was taken apart, or "" if the table is as it was written.
	example  string
	names    []string        // in the example
	titles   []delimited.Row // the lines above those that have the punctuation
	directed bool
	// isList is set if the rows are neighbour lists, and isWrapped if brackets hold both ends.
	isList, isWrapped bool
	// mayBeNames is set if each list could also be one name.
	mayBeNames bool
}

// noteIn tells the user how the punctuation was read.
func (t *unwrappedTable) noteIn(r *reading) {
	for _, title := range t.titles {
		r.noteTitle(title.Line, title.Text)
	}
	if t.example != "" && !t.isList {
		r.note("punctuation is read as syntax, so %s joins %s and %s",
			scan.Quote(t.example), scan.Quote(t.names[0]), scan.Quote(t.names[1]))
	}
}

// unwrap returns a table without the punctuation that [punctuationRules] finds in it.
func unwrap(plain *delimited.Table) (*unwrappedTable, error) {
	var best *fit
	if mayHavePunctuation(plain) {
		for _, p := range punctuationRules {
			f := p.fitTo(plain)
			if f.isSyntax() && (best == nil || f.isBetterThan(best)) {
				best = f
			}
		}
	}
	if best == nil {
		return &unwrappedTable{Table: plain}, nil
	}
	return best.rewrite(plain)
}

// mayHavePunctuation reports false for a table of bare names, and for rows such as "a -> b 2.5",
// which the table's own reader takes.
func mayHavePunctuation(t *delimited.Table) bool {
	isBare := func(cell string) bool { return isWeight(cell) && !strings.ContainsAny(cell, "{,") || bareName(cell) }
	hasBareCells := func(r delimited.Row) bool { return scan.All(r.Cells, isBare) }
	if len(t.Typical().Text) > len(scan.Opening(t.Typical().Text)) || scan.All(t.Head, hasBareCells) {
		return false
	}
	hasArrow := func(r delimited.Row) bool { return slices.ContainsFunc(r.Cells, scan.IsArrow) }
	if t.Delimiter != delimited.Spaces || !hasArrow(t.Typical()) {
		return true
	}
	return slices.ContainsFunc(t.Head, func(r delimited.Row) bool { return hasArrow(r) && !isPlainArrow(r) })
}

// isPlainArrow reports whether a row is two names with an arrow between them, and perhaps a weight.
// With brackets on one side only, as in Octave's "(1, 2) -> 5", it is not.
func isPlainArrow(r delimited.Row) bool {
	edge := withoutArrow(r)
	u, v := edge.Cell(0), edge.Cell(1)
	alike := strings.ContainsAny(u, "([{") == strings.ContainsAny(v, "([{")
	return len(edge.Cells) < len(r.Cells) && alike && !notOneName.MatchString(v) && isWeight(edge.Cell(2))
}

// notOneName matches a list, or a name that a colon or a comma clings to.
var notOneName = regexp.MustCompile(`^[^(\[]*[,;]|:$`)

func bareName(cell string) bool {
	isPunctuation := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' }
	return !strings.ContainsFunc(cell, isPunctuation)
}

// fit is how well one kind of punctuation fits the head of a table.
type fit struct {
	punctuation
	model  delimited.Row // a row that has the punctuation
	label  string        // that the rows have before their names
	titles []delimited.Row
	rows   []punctuatedRow
	misses int // the rows below the titles that lack the punctuation
	ends   overlap
}

func (p punctuation) fitTo(t *delimited.Table) *fit {
	// Any one row may be a title, a lone vertex, or where SciPy leaves entries out.
	candidates := []delimited.Row{t.Head[len(t.Head)-1], t.Typical(), t.Head[0]}
	at := slices.IndexFunc(candidates, func(r delimited.Row) bool {
		row, ok := p.split(scan.Opening(r.Text))
		return ok && len(row.names) > 1
	})
	if at < 0 {
		return &fit{}
	}
	typical, _ := p.split(scan.Opening(candidates[at].Text))
	f := &fit{punctuation: p, model: candidates[at], label: typical.label}
	ends := &sample{columns: make([][]string, 2), pairs: map[columnPair]overlap{}}
	for _, r := range t.Head {
		row, ok := f.splitRow(scan.Opening(r.Text))
		switch {
		case r.Line == t.Head[0].Line && row.between != typical.between && countsRows(r, t):
			f.titles = append(f.titles, r)
		case ok:
			f.rows = append(f.rows, row)
			for _, name := range row.names[1:] {
				ends.columns[0] = append(ends.columns[0], row.names[0])
				ends.columns[1] = append(ends.columns[1], name)
			}
		case f.rows == nil && len(f.titles) < scan.MaxPreamble && !bareName(strings.TrimSpace(r.Text)):
			f.titles = append(f.titles, r)
		default:
			f.misses++
		}
	}
	f.ends = ends.overlap(firstColumns.columnPair)
	return f
}

// countsRows reports whether a row is one or two numbers, of which the first could count the others.
func countsRows(r delimited.Row, t *delimited.Table) bool {
	fields := strings.Fields(r.Text)
	count, _ := scan.SmallNumber(fields[0])
	return len(fields) <= 2 && scan.All(fields, scan.IsDigits) && count >= len(t.Head)-1
}

func (f *fit) splitRow(line string) (punctuatedRow, bool) {
	row, ok := f.split(line)
	return row, ok && row.label == f.label
}

// isSyntax reports whether nearly every row has the punctuation, and it is no part of a name.
func (f *fit) isSyntax() bool {
	const mostTitlesPerRow = 3 // SciPy prints three lines above its entries.
	if f.ends.first == 0 || len(f.rows) < 2*f.misses || len(f.titles) > mostTitlesPerRow*len(f.rows) {
		return false
	}
	if slices.ContainsFunc(f.titles, func(r delimited.Row) bool { return isEdgeLike(r, f.model) }) {
		return false
	}
	if f.isList {
		return f.holdsLists()
	}
	return !f.mayBeName || !slices.ContainsFunc(f.rows, func(r punctuatedRow) bool { return r.value != "" }) ||
		f.holdsEdges()
}

// isEdgeLike reports whether a row without the punctuation is as much an edge as the others, which
// makes the punctuation part of their names.
func isEdgeLike(r, typical delimited.Row) bool {
	isTitle := hasTitleWord(r.Cells) || scan.All(r.Cells, scan.IsDigits)
	if len(r.Cells) < 2 || len(r.Cells) != len(typical.Cells) || isTitle {
		return false
	}
	return formOf(r.Cells[0]) == formOf(typical.Cells[0]) || formOf(r.Cells[1]) == formOf(typical.Cells[1])
}

// holdsEdges tells "0-1 5", which is an edge and its weight, from "user-1 5", which is two names.
// Most edges are listed once, and their ends are alike, unless the second cell cannot be a name.
func (f *fit) holdsEdges() bool {
	last := f.rows[len(f.rows)-1]
	onlyJoins := f.wraps || arrowInside.MatchString(last.between)
	alike := f.ends.shared > 0 || formOf(last.names[0]) == formOf(last.names[1])
	isFraction := scan.IsNumber(last.value) && !isWhole(last.value)
	return isFraction || (onlyJoins || alike) && 2*(f.ends.simple+f.ends.loops) > len(f.rows)
}

// holdsLists reports whether some row lists several names, and they are of the vertices' kind.
// Where a list could be one name, such as "Lee, Ann", they must be numbers or mostly vertices.
func (f *fit) holdsLists() bool {
	var names, vertices, listed []string
	seen := map[string]bool{}
	for _, r := range f.rows {
		names, vertices = append(names, r.names...), append(vertices, r.names[0])
		if key := strings.Join(r.names[1:], ","); r.isList && !seen[key] {
			seen[key], listed = true, append(listed, r.names[1:]...)
		}
	}
	numbers := scan.CountFunc(names, scan.IsNumber)
	switch {
	case len(listed) == 0 || numbers > 0 && !scan.All(names, scan.IsDigits):
		return false
	case !f.mayBeName:
		return !scan.All(f.rows, punctuatedRow.mayBeWeighted)
	}
	known := scan.CountFunc(listed, func(name string) bool { return slices.Contains(vertices, name) })
	return numbers > 0 || 2*known > len(listed)
}

// isBetterThan prefers the fit that leaves fewer rows out, and then ends that overlap more.
func (f *fit) isBetterThan(other *fit) bool {
	return cmp.Or(len(f.rows)-len(other.rows), f.ends.shared-other.ends.shared, f.ends.simple-other.ends.simple) > 0
}

var oneWayArrow = regexp.MustCompile(`^\s*([^<]*>|<[^>]*|[→←⟶\x{f3d5}]|\\\[DirectedEdge\])\s*$`)

// rewrite returns the table with tabs in place of its punctuation. Each row stays on its line.
func (f *fit) rewrite(plain *delimited.Table) (*unwrappedTable, error) {
	t := &unwrappedTable{titles: f.titles, isList: f.isList, isWrapped: f.wraps, mayBeNames: f.isList && f.mayBeName}
	var memory scan.Memory
	if err := memory.CheckList(strings.Count(plain.Text, "\n")); err != nil {
		return nil, err
	}
	var b strings.Builder
	line := 1
	err := plain.EachRow(plain.Head[len(f.titles)].Line, func(r delimited.Row) error {
		text := strings.TrimSpace(r.Text)
		row, ok := f.splitRow(text)
		switch {
		case !ok && !bareName(text):
			return fmt.Errorf("%s is not written as the other rows are; mend or remove it", scan.Quote(text))
		case !ok:
			row.names = []string{text}
		case t.example == "":
			t.example, t.names, t.directed = text, row.names, oneWayArrow.MatchString(row.between)
		}
		b.WriteString(strings.Repeat("\n", r.Line-line))
		line = r.Line
		for _, name := range row.names {
			b.WriteString(quoteCell(name) + "\t")
		}
		b.WriteString(row.value)
		return nil
	})
	if err != nil {
		return nil, err
	}
	t.Table, err = delimited.NewWith(strings.ReplaceAll(b.String()+"\n", "\t\n", "\n"), '\t')
	return t, err
}

func quoteCell(name string) string {
	if bareName(name) {
		return name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}
