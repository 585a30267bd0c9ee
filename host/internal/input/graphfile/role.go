package graphfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// role is what a row at the top of an edge list is.
type role int

const (
	roleEdge role = iota
	roleTitle
	roleHeader
	roleCounts // "n m"
	roleUnclear
)

// titleWord matches what titles say and vertices are seldom called.
var titleWord = regexp.MustCompile(`(?i)^(graph|network|edges?|edgelist|list|table|data|export(ed)?|report|vertices|nodes|.*:)$`)

// roleOf decides what head[i] is, given that no edge stands above it. The best
// evidence for an edge is that its names come up again.
func (t *table) roleOf(i int) role {
	top, below := t.Head[i], t.Head[i+1:]
	top.Cells = withoutArrow(top.Cells)
	u, v := top.Cell(0), top.Cell(1)
	switch {
	case len(below) == 0 && namesEnds(top.Cells):
		return roleHeader
	case len(below) == 0:
		return roleEdge
	case len(top.Cells) == 1:
		return t.roleOfLoneCell(top, below)
	case u == "" && (slices.ContainsFunc(top.Cells, scan.IsNumber) && !matrixfile.IsSequence(top.Cells[1:]) || len(top.Cells) == 2 && t.recurring(top) > 0):
		return roleEdge // that lacks an end
	case u == "":
		return t.headerOrTitle(top) // above pandas' row numbers
	case scan.IsNumber(u) && scan.IsNumber(v):
		return t.roleOfNumbers(top, below)
	case len(top.Cells) > 2 && (namesEnds(top.Cells) || weightWord.MatchString(headerWord(top.Cell(2)))) && !slices.ContainsFunc(top.Cells, scan.IsNumber):
		return t.headerOrTitle(top)
	}
	known := t.recurring(top)
	if !isWeight(top.Cell(2)) && isWeight(withoutArrowAt(t.Typical(), 2)) && known < 2 {
		return t.roleOfWords(top, known)
	}
	if known == 1 && namesEnds(top.Cells) && top.Cell(2) == "" {
		return roleUnclear
	}
	if known > 0 {
		return roleEdge
	}
	return t.roleOfNewNames(top, below)
}

// roleOfWords decides on a row that has a word where others have a weight or
// nothing. It is a faulty edge, and no title, if it ends as an edge does.
func (t *table) roleOfWords(top delimited.Row, known int) role {
	last := top.Cells[len(top.Cells)-1]
	switch {
	case strings.HasPrefix(last, "{"):
		return roleEdge
	case top.AboveGap || slices.ContainsFunc(top.Cells, titleWord.MatchString):
	case known > 0, scan.IsNumber(last) && t.Typical().Cell(2) != "":
		return roleEdge
	case t.recurring(delimited.Row{Line: top.Line, Cells: top.Cells[len(top.Cells)-2:]}) > 0:
		return roleEdge
	}
	return t.headerOrTitle(top)
}

func withoutArrowAt(r delimited.Row, column int) string {
	r.Cells = withoutArrow(r.Cells)
	return r.Cell(column)
}

// roleOfLoneCell tells a title from a vertex that stands alone.
func (t *table) roleOfLoneCell(top delimited.Row, below []delimited.Row) role {
	if !scan.IsNumber(top.Cell(0)) && (t.recurring(top) > 0 || resembles(top.Cell(0), below)) || len(t.Typical().Cells) == 1 {
		return roleEdge
	}
	if scan.IsNumber(top.Cell(0)) && len(below[0].Cells) == 1 {
		return roleEdge
	}
	return roleTitle
}

// roleOfNewNames decides on a row that has the form of an edge, but whose words
// are in no other edge.
func (t *table) roleOfNewNames(top delimited.Row, below []delimited.Row) role {
	u, v := top.Cell(0), top.Cell(1)
	numbered := scan.All(below[len(below)/2:], func(r delimited.Row) bool {
		return scan.IsNumber(r.Cell(0)) && (len(r.Cells) == 1 || scan.IsNumber(withoutArrowAt(r, 1)))
	})
	titled := titleWord.MatchString(u) || titleWord.MatchString(v)
	switch {
	case namesEnds(top.Cells), strings.EqualFold(u+" "+v, "u v") && top.Cell(2) == "":
		return roleHeader
	case top.Cell(2) != "" && isWeight(top.Cell(2)) && len(top.Cells) == len(t.Typical().Cells) && !titled:
		return roleEdge
	case resembles(u, below) && resembles(v, below) && !numbered:
		if letters := strings.ToLower(u + v); letters == "xy" || letters == "ij" {
			return roleUnclear
		}
		return roleEdge
	case top.AboveGap && !below[0].AboveGap, titled && t.Delimiter == delimited.Spaces:
		return roleTitle
	case mayNameEnds(top.Cells), numbered && !scan.IsNumber(u) && !scan.IsNumber(v):
		return t.headerOrTitle(top)
	case scan.IsNumber(u) != scan.IsNumber(v) && scan.IsNumber(u) == scan.IsNumber(t.Typical().Cell(0)) && scan.IsNumber(v) == scan.IsNumber(t.Typical().Cell(1)):
		return roleEdge
	}
	return roleUnclear
}

// headerOrTitle decides on a row that is no edge: a header is as wide as the table.
func (t *table) headerOrTitle(top delimited.Row) role {
	width := len(t.Typical().Cells)
	named := namesEnds(top.Cells) || mayNameEnds(top.Cells)
	if named && (t.Delimiter != delimited.Spaces || len(top.Cells) <= width+1) || len(top.Cells) == width && t.Delimiter != delimited.Spaces {
		return roleHeader
	}
	if len(top.Cells) == width && !top.AboveGap && !slices.ContainsFunc(top.Cells, titleWord.MatchString) || top.Cell(0) == "" && len(top.Cells) > 2 {
		return roleHeader
	}
	return roleTitle
}

// roleOfNumbers looks for the line "n m" that heads many edge lists, and for the
// "0,1" that pandas puts above columns of names.
func (t *table) roleOfNumbers(top delimited.Row, below []delimited.Row) role {
	if matrixfile.IsSequence(top.Cells) && t.Delimiter != delimited.Spaces && len(below) > 1 &&
		scan.All(below, func(r delimited.Row) bool { return !scan.IsNumber(r.Cell(0)) && !scan.IsNumber(r.Cell(1)) }) {
		return roleHeader
	}
	n, okN := scan.WholeNumber(top.Cell(0))
	m, okM := scan.WholeNumber(top.Cell(1))
	if len(top.Cells) != 2 || !okN || !okM || m < int64(len(below)) {
		return roleEdge
	}
	count, low, high := int64(0), n, int64(0)
	for r, err := range t.Rows(top.Line + 1) {
		u, okU := scan.WholeNumber(r.Cell(0))
		v, okV := scan.WholeNumber(r.Cell(1))
		count, low, high = count+1, min(low, u, v), max(high, u, v)
		if err != nil || !okU || !okV || count > m || low < 0 || high > n-1+min(low, 1) {
			return roleEdge
		}
	}
	switch {
	case count != m || m < n && high < n-1:
		return roleEdge
	case m >= n && m > high: // as an edge, it would bring in a vertex from nowhere
		return roleCounts
	}
	return roleUnclear
}

// recurring counts the ends of top that are words and come up in a later row.
// A copy of the row does not count, since joined files repeat their header.
func (t *table) recurring(top delimited.Row) int {
	var found [2]bool
	for r, err := range t.Rows(top.Line + 1) {
		if err != nil || found[0] && found[1] {
			break
		}
		if slices.Equal(r.Cells, top.Cells) && (namesEnds(top.Cells) || mayNameEnds(top.Cells)) {
			continue
		}
		for end := range found {
			name := top.Cell(end)
			found[end] = found[end] || name != "" && (name == r.Cell(0) || name == withoutArrowAt(r, 1))
		}
	}
	count := 0
	for end := range found {
		if found[end] && !scan.IsNumber(top.Cell(end)) {
			count++
		}
	}
	return count
}

// resembles reports whether a name is formed like one in rows: a single letter
// of the same case, or the same but for its digits.
func resembles(name string, rows []delimited.Row) bool {
	form := func(name string) string {
		if r, size := utf8.DecodeRuneInString(name); size == len(name) && unicode.IsLetter(r) {
			return strconv.FormatBool(unicode.IsUpper(r))
		}
		return digitRun.ReplaceAllLiteralString(name, "0")
	}
	want := form(name)
	return slices.ContainsFunc(rows, func(r delimited.Row) bool { return form(r.Cell(0)) == want || form(withoutArrowAt(r, 1)) == want })
}

var digitRun = regexp.MustCompile(`\d+`)
