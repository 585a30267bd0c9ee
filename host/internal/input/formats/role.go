package formats

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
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
	top, below := t.head[i], t.head[i+1:]
	top.cells = withoutArrow(top.cells)
	u, v := top.cell(0), top.cell(1)
	switch {
	case len(below) == 0 && namesEnds(top.cells):
		return roleHeader
	case len(below) == 0:
		return roleEdge
	case len(top.cells) == 1:
		return t.roleOfLoneCell(top, below)
	case u == "" && (slices.ContainsFunc(top.cells, isNumber) && !isSequence(top.cells[1:]) || len(top.cells) == 2 && t.recurring(top) > 0):
		return roleEdge // that lacks an end
	case u == "":
		return t.headerOrTitle(top) // above pandas' row numbers
	case isNumber(u) && isNumber(v):
		return t.roleOfNumbers(top, below)
	case len(top.cells) > 2 && (namesEnds(top.cells) || weightWord.MatchString(headerWord(top.cell(2)))) && !slices.ContainsFunc(top.cells, isNumber):
		return t.headerOrTitle(top)
	}
	known := t.recurring(top)
	if !isWeight(top.cell(2)) && isWeight(withoutArrowAt(t.typical(), 2)) && known < 2 {
		return t.roleOfWords(top, known)
	}
	if known == 1 && namesEnds(top.cells) && top.cell(2) == "" {
		return roleUnclear
	}
	if known > 0 {
		return roleEdge
	}
	return t.roleOfNewNames(top, below)
}

// roleOfWords decides on a row that has a word where others have a weight or
// nothing. It is a faulty edge, and no title, if it ends as an edge does.
func (t *table) roleOfWords(top row, known int) role {
	last := top.cells[len(top.cells)-1]
	switch {
	case strings.HasPrefix(last, "{"):
		return roleEdge
	case top.aboveGap || slices.ContainsFunc(top.cells, titleWord.MatchString):
	case known > 0, isNumber(last) && t.typical().cell(2) != "":
		return roleEdge
	case t.recurring(row{line: top.line, cells: top.cells[len(top.cells)-2:]}) > 0:
		return roleEdge
	}
	return t.headerOrTitle(top)
}

func withoutArrowAt(r row, column int) string {
	r.cells = withoutArrow(r.cells)
	return r.cell(column)
}

// roleOfLoneCell tells a title from a vertex that stands alone.
func (t *table) roleOfLoneCell(top row, below []row) role {
	if !isNumber(top.cell(0)) && (t.recurring(top) > 0 || resembles(top.cell(0), below)) || len(t.typical().cells) == 1 {
		return roleEdge
	}
	if isNumber(top.cell(0)) && len(below[0].cells) == 1 {
		return roleEdge
	}
	return roleTitle
}

// roleOfNewNames decides on a row that has the form of an edge, but whose words
// are in no other edge.
func (t *table) roleOfNewNames(top row, below []row) role {
	u, v := top.cell(0), top.cell(1)
	numbered := all(below[len(below)/2:], func(r row) bool { return isNumber(r.cell(0)) && (len(r.cells) == 1 || isNumber(withoutArrowAt(r, 1))) })
	titled := titleWord.MatchString(u) || titleWord.MatchString(v)
	switch {
	case namesEnds(top.cells), strings.EqualFold(u+" "+v, "u v") && top.cell(2) == "":
		return roleHeader
	case top.cell(2) != "" && isWeight(top.cell(2)) && len(top.cells) == len(t.typical().cells) && !titled:
		return roleEdge
	case resembles(u, below) && resembles(v, below) && !numbered:
		if letters := strings.ToLower(u + v); letters == "xy" || letters == "ij" {
			return roleUnclear
		}
		return roleEdge
	case top.aboveGap && !below[0].aboveGap, titled && t.delimiter == spaces:
		return roleTitle
	case mayNameEnds(top.cells), numbered && !isNumber(u) && !isNumber(v):
		return t.headerOrTitle(top)
	case isNumber(u) != isNumber(v) && isNumber(u) == isNumber(t.typical().cell(0)) && isNumber(v) == isNumber(t.typical().cell(1)):
		return roleEdge
	}
	return roleUnclear
}

// headerOrTitle decides on a row that is no edge: a header is as wide as the table.
func (t *table) headerOrTitle(top row) role {
	width := len(t.typical().cells)
	named := namesEnds(top.cells) || mayNameEnds(top.cells)
	if named && (t.delimiter != spaces || len(top.cells) <= width+1) || len(top.cells) == width && t.delimiter != spaces {
		return roleHeader
	}
	if len(top.cells) == width && !top.aboveGap && !slices.ContainsFunc(top.cells, titleWord.MatchString) || top.cell(0) == "" && len(top.cells) > 2 {
		return roleHeader
	}
	return roleTitle
}

// roleOfNumbers looks for the line "n m" that heads many edge lists, and for the
// "0,1" that pandas puts above columns of names.
func (t *table) roleOfNumbers(top row, below []row) role {
	if isSequence(top.cells) && t.delimiter != spaces && len(below) > 1 &&
		all(below, func(r row) bool { return !isNumber(r.cell(0)) && !isNumber(r.cell(1)) }) {
		return roleHeader
	}
	n, okN := wholeNumber(top.cell(0))
	m, okM := wholeNumber(top.cell(1))
	if len(top.cells) != 2 || !okN || !okM || m < int64(len(below)) {
		return roleEdge
	}
	count, low, high := int64(0), n, int64(0)
	for r, err := range t.rows(top.line + 1) {
		u, okU := wholeNumber(r.cell(0))
		v, okV := wholeNumber(r.cell(1))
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
func (t *table) recurring(top row) int {
	var found [2]bool
	for r, err := range t.rows(top.line + 1) {
		if err != nil || found[0] && found[1] {
			break
		}
		if slices.Equal(r.cells, top.cells) && (namesEnds(top.cells) || mayNameEnds(top.cells)) {
			continue
		}
		for end := range found {
			name := top.cell(end)
			found[end] = found[end] || name != "" && (name == r.cell(0) || name == withoutArrowAt(r, 1))
		}
	}
	count := 0
	for end := range found {
		if found[end] && !isNumber(top.cell(end)) {
			count++
		}
	}
	return count
}

// resembles reports whether a name is formed like one in rows: a single letter
// of the same case, or the same but for its digits.
func resembles(name string, rows []row) bool {
	form := func(name string) string {
		if r, size := utf8.DecodeRuneInString(name); size == len(name) && unicode.IsLetter(r) {
			return strconv.FormatBool(unicode.IsUpper(r))
		}
		return digitRun.ReplaceAllLiteralString(name, "0")
	}
	want := form(name)
	return slices.ContainsFunc(rows, func(r row) bool { return form(r.cell(0)) == want || form(withoutArrowAt(r, 1)) == want })
}

var digitRun = regexp.MustCompile(`\d+`)
