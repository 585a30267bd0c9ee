package graphfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// How much of a table is looked at to judge which columns are the ends. Most
// tables are settled by the glance.
const (
	glanceRows    = 2_000
	sampleRows    = 200_000
	sampleColumns = 12
)

// settleColumns applies [Options.Columns], or else holds ends that no heading
// names against the rows from a line on.
func (r *reading) settleColumns(t *table, c columns, from int) (columns, error) {
	width := len(c.header)
	for _, top := range t.Head {
		if top.Line >= from {
			width = max(width, len(t.edgeCells(top)))
		}
	}
	if len(r.Columns) > 0 {
		return t.chosenColumns(r.Columns, c.header, width)
	}
	if c.named || width < 3 {
		return c, nil
	}
	s := t.sample(from, min(width, sampleColumns), glanceRows)
	if len(s[0]) == glanceRows && (s.distinct(c.source) || s.shared(c.source, c.target) == 0) {
		s = t.sample(from, len(s), sampleRows)
	}
	if c.source == 0 && c.target == 1 && c.header != nil && edgeWord.MatchString(headerWord(c.header[0])) && s.distinct(0) && c.weight != 2 {
		c.source, c.target = 1, 2
	}
	other, cause := s.doubt(c)
	switch {
	case cause != "":
		return c, fmt.Errorf("it is unclear which columns are the ends of the edges: %s; for %s use %s, and for %s use --columns %s",
			cause, t.showEnds(other), setting("columns", t.spell(other)), t.showEnds(c), t.spell(c))
	case c.header == nil && len(s[0]) > 3 && s.countsRows(0) && s.fits(1, 2):
		// So does a tree that is written as child, parent and length.
		r.note("%s are read as the ends; if the first only numbers the rows, use %s", t.showEnds(c), setting("columns", t.spell(c.withEnds(1, 2))))
	}
	return c, nil
}

// chosenColumns finds columns by their headings, or their numbers from 1.
func (t *table) chosenColumns(choice, header []string, width int) (columns, error) {
	found := []int{-1, -1, -1}
	for i, name := range choice {
		name = strings.TrimSpace(name)
		column := slices.Index(header, name)
		if column < 0 {
			column = slices.IndexFunc(header, func(heading string) bool { return strings.EqualFold(heading, name) })
		}
		number, isPlace := scan.SmallNumber(name)
		if isPlace {
			column = number - 1 - t.Margin
		}
		switch {
		case isPlace && (column < 0 || column >= width):
			return columns{}, fmt.Errorf("--columns names column %d, but the table has the columns %d to %d", number, t.Margin+1, t.Margin+width)
		case column < 0 && header == nil:
			return columns{}, fmt.Errorf("--columns names %s, but the table has no header; give numbers from 1", scan.Quote(name))
		case column < 0:
			return columns{}, fmt.Errorf("--columns names %s, but the headings are %s", scan.Quote(name), scan.Quote(strings.Join(header, ", ")))
		case !isPlace && slices.Contains(header[column+1:], header[column]):
			return columns{}, fmt.Errorf("--columns names %s, which heads several columns; give numbers from 1", scan.Quote(name))
		case slices.Contains(found, column):
			return columns{}, fmt.Errorf("--columns names column %d twice", t.Margin+column+1)
		}
		found[i] = column
	}
	return columns{source: found[0], target: found[1], weight: found[2], header: header, named: true}, nil
}

// choosesHeadings reports whether [Options.Columns] needs a header.
func (o Options) choosesHeadings() bool {
	return !scan.All(o.Columns, func(name string) bool { return scan.IsDigits(strings.TrimSpace(name)) })
}

// withEnds moves the ends, and drops the weight if it is now one of them.
func (c columns) withEnds(source, target int) columns {
	if c.source, c.target = source, target; c.weight == source || c.weight == target {
		c.weight = -1
	}
	return c
}

// spell returns the value of [Options.Columns] that chooses c.
func (t *table) spell(c columns) string {
	spelt := fmt.Sprintf("%d,%d", t.Margin+c.source+1, t.Margin+c.target+1)
	if c.weight >= 0 {
		spelt += fmt.Sprintf(",%d", t.Margin+c.weight+1)
	}
	return spelt
}

func (t *table) showColumn(c columns, column int) string {
	if column < len(c.header) && c.header[column] != "" {
		return scan.Quote(c.header[column])
	}
	return strconv.Itoa(t.Margin + column + 1)
}

func (t *table) showEnds(c columns) string {
	return "columns " + t.showColumn(c, c.source) + " and " + t.showColumn(c, c.target)
}

func (t *table) edgeCells(r delimited.Row) []string {
	if t.Delimiter == delimited.Spaces {
		return withoutArrow(r.Cells)
	}
	return r.Cells
}

// sample holds the first rows of an edge list, a column at a time.
type sample [][]string

func (t *table) sample(from, width, rows int) sample {
	s := make(sample, width)
	for r, err := range t.Rows(from) {
		if err != nil || len(s[0]) == rows {
			break // the reader finds any fault again
		}
		if r.Cells = t.edgeCells(r); len(r.Cells) > 1 {
			for column := range s {
				s[column] = append(s[column], r.Cell(column))
			}
		}
	}
	return s
}

// doubt returns other columns that could be the ends, and why, if there are any.
// Sharing no names is no cause by itself: stars and bipartite lists share none.
func (s sample) doubt(c columns) (other columns, cause string) {
	apart, labels := s.shared(c.source, c.target) == 0, s.distinct(c.source)
	for column, heading := range c.header[:min(len(c.header), len(s))] {
		word := headerWord(heading)
		if column == c.source || column == c.target || !sourceWord.MatchString(word) && !targetWord.MatchString(word) {
			continue
		}
		if apart || s.shared(c.target, column) > 0 {
			return c.withEnds(c.target, column), fmt.Sprintf("%s is the heading of an end, but the other end has no known heading", scan.Quote(heading))
		}
	}
	for v := c.target + 1; v < len(s) && (apart || labels); v++ {
		for u := c.source; u < v; u++ {
			if c.header != nil && (u == c.weight || v == c.weight) {
				continue
			}
			if cause := s.rivals(c, u, v, apart, labels); cause != "" {
				return c.withEnds(u, v), cause
			}
		}
	}
	return c, ""
}

// rivals says why u and v could be the ends in place of c's. Numbers need more
// evidence than words, since weights meet the names of vertices by chance.
func (s sample) rivals(c columns, u, v int, apart, labels bool) (cause string) {
	switch {
	case apart && s.hasWords(u) && s.hasWords(v):
		cause = "the first two have no name in common, while two others do"
	case !labels || u == c.source:
		return ""
	case apart:
		cause = "the first has a new name in every row and none from the second, as a column of ids does"
	case s.countsRows(c.source) && (c.header != nil && c.weight < 0 || s.loops(c.source, c.target) > s.loops(u, v)):
		cause = "the first may only number the rows"
	}
	if cause == "" || !s.fits(u, v) {
		return ""
	}
	return cause
}

// fits reports whether two columns look like ends: names that they have in
// common, in pairs of which few are loops or repeats.
func (s sample) fits(u, v int) bool {
	isName := func(cell string) bool {
		_, whole := scan.WholeNumber(cell)
		return whole || !isWeight(cell)
	}
	pairs := map[[2]string]bool{}
	for i, a := range s[u] {
		if b := s[v][i]; a != b && isName(a) && isName(b) {
			pairs[[2]string{a, b}] = true
		}
	}
	if 4*len(pairs) < 3*len(s[u]) {
		return false
	}
	shared := s.shared(u, v)
	return (shared > 1 || shared == 1 && s.hasWords(u)) && 5*shared >= max(len(s.names(u)), len(s.names(v)))
}

func (s sample) names(column int) map[string]bool {
	names := map[string]bool{}
	for _, name := range s[column] {
		if name != "" {
			names[name] = true
		}
	}
	return names
}

// shared counts the names that are in both columns.
func (s sample) shared(u, v int) (count int) {
	inV := s.names(v)
	for name := range s.names(u) {
		if inV[name] {
			count++
		}
	}
	return count
}

func (s sample) loops(u, v int) (count int) {
	for i, name := range s[u] {
		if name == s[v][i] {
			count++
		}
	}
	return count
}

func (s sample) distinct(column int) bool { return len(s.names(column)) == len(s[column]) }

func (s sample) hasWords(column int) bool { return !scan.All(s[column], isWeight) }

// countsRows reports whether a column goes up by one in each row.
func (s sample) countsRows(column int) bool {
	var last int64
	for i, cell := range s[column] {
		number, ok := scan.WholeNumber(cell)
		if !ok || i > 0 && number != last+1 {
			return false
		}
		last = number
	}
	return true
}
