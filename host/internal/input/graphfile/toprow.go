package graphfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// topRowRules says what a row at the top of an edge list is. A row that no rule decides is
// unclear. One that is found to be a header is only a title if it does not fit the columns.
var topRowRules = []rule[*topRow, role]{
	when("too short for the chosen columns", (*topRow).lacksChosenColumns, roleTitle),
	when("numbered columns", (*topRow).numbersColumns, roleHeader),
	when("numbered columns and rows", (*topRow).numbersColumnsAndRows, roleHeader),
	when("numbers", (*topRow).hasNumberedEnds, roleEdge),
	{"one cell", (*topRow).asOneCell},
	{"empty corner", (*topRow).asEmptyCorner},
	when("known headings", (*topRow).hasKnownHeadings, roleHeader),
	{"known pair of headings", (*topRow).asKnownPair},
	when("names recur", (*topRow).namesRecur, roleEdge),
	when("name with a space", (*topRow).hasSplitName, roleEdge),
	when("word above numbers", (*topRow).hasWordAboveNumbers, roleHeader),
	when("weight like the rest", (*topRow).hasWeightLikeRest, roleEdge),
	{"names like the rest", (*topRow).asLikeNames},
	when("prose", (*topRow).isProse, roleTitle),
	when("headings of ends", (*topRow).hasHeadingsOfEnds, roleHeader),
	when("word above empty cells", (*topRow).hasWordAboveEmptyCells, roleHeader),
	when("number beside a word", (*topRow).mixesKindsLikeRest, roleEdge),
}

// topRow is a row near the top of an edge list, and the rows that it is compared with. In all of
// them the ends come first, as [edgeList.endsFirst] puts them.
type topRow struct {
	delimited.Row
	list        *edgeList
	written     delimited.Row // the row in its own order
	u, v, third string
	headings    headings
	typical     delimited.Row
	below       []delimited.Row
	// recurring counts those of u and v that are words, and are ends in a later row.
	recurring func() int
}

// roleOf compares the head's row i with the rows below it.
func (l *edgeList) roleOf(i int) role {
	if i == len(l.Head)-1 {
		return l.roleOfLast(l.Head[i].Cells)
	}
	t := &topRow{Row: l.endsFirst(l.Head[i]), list: l, written: l.Head[i], typical: l.endsFirst(l.Typical())}
	t.u, t.v, t.third = t.Cell(0), t.Cell(1), t.Cell(2)
	t.headings = headingsOf(t.Cells)
	t.recurring = sync.OnceValue(func() int { return t.countRecurring(t.u, t.v) })
	for _, r := range l.Head[i+1:] {
		t.below = append(t.below, l.endsFirst(r))
	}
	found := firstVerdict(topRowRules, t, roleUnclear)
	if found == roleHeader && !t.fitsColumns() {
		return roleTitle
	}
	return found
}

// roleOfLast takes a row with nothing below it for an edge, unless it has headings.
func (l *edgeList) roleOfLast(cells []string) role {
	switch {
	case headingsOf(cells).nameEnds():
		return roleHeader
	case hasTwinsAmongWords(cells) && len(l.given.Columns) == 0:
		return roleUnclear
	}
	return roleEdge
}

// hasTwinsAmongWords reports whether a row is three words or more, of which two are twin headings.
func hasTwinsAmongWords(cells []string) bool {
	return len(cells) > 2 && scan.All(cells, plainWords.MatchString) && len(headingsOf(cells).twins()) > 0
}

var plainWords = wholeWord(`\pL[\pL\pN_ ]*`)

// lacksChosenColumns holds for a row that does not reach the ends that --columns names, and has
// neither numbers nor headings for ends.
func (t *topRow) lacksChosenColumns() bool {
	ends, _ := t.list.chosenEnds()
	isShort := len(t.written.Cells) > 1 && t.written.Width <= max(ends.from, ends.to)
	return isShort && !t.hasNumberedEnds() && !t.headings.nameEnds() && !t.mayNameEnds()
}

// numbersColumns holds for "0,1" above names, which pandas writes for columns without headings.
func (t *topRow) numbersColumns() bool {
	isCSV := t.list.Delimiter != delimited.Spaces
	return isCSV && matrixfile.IsSequence([]string{t.u, t.v}) && len(t.below) > 1 && scan.All(t.below, hasWordEnds)
}

// numbersColumnsAndRows holds for an indented "0 1" above rows that start with their own number, as
// pandas prints a table without headings.
func (t *topRow) numbersColumnsAndRows() bool {
	for i, r := range t.list.Head[len(t.list.Head)-len(t.below):] {
		if r.Cell(0) != strconv.Itoa(i) || r.Width != t.Width+1 {
			return false
		}
	}
	return strings.HasPrefix(t.Text, " ") && matrixfile.IsSequence(t.written.Cells)
}

// hasNumberedEnds holds for a row whose ends are numbers, as in "1 2".
func (t *topRow) hasNumberedEnds() bool { return scan.IsNumber(t.u) && scan.IsNumber(t.v) }

// asOneCell takes a cell by itself for a title, unless it is like the vertices below it.
func (t *topRow) asOneCell() (role, bool) {
	switch {
	case len(t.written.Cells) != 1:
		return roleUnclear, false
	case len(t.typical.Cells) == 1:
		return roleEdge, true
	case scan.IsNumber(t.u) && len(t.below[0].Cells) > 1:
		return roleTitle, true
	case t.recurring() > 0 || resembles(t.u, t.below):
		return roleEdge, true
	}
	return roleTitle, true
}

// asEmptyCorner takes a row that starts with an empty cell for a header above row numbers, unless
// it holds data, which makes it an edge that lacks an end.
func (t *topRow) asEmptyCorner() (role, bool) {
	next := t.list.Head[len(t.list.Head)-len(t.below)]
	if t.written.Cell(0) != "" || next.Cell(0) == "" {
		return roleUnclear, false
	}
	hasData := t.hasNumber() && !matrixfile.IsSequence(t.written.Cells[1:])
	if hasData || t.third == "" && t.recurring() > 0 {
		return roleEdge, true
	}
	return roleHeader, true
}

// hasKnownHeadings holds for three words or more that name the ends or the weight.
func (t *topRow) hasKnownHeadings() bool {
	return t.third != "" && !t.hasNumber() && (t.headings.nameEnds() || t.headings.has(2, weightWord))
}

// asKnownPair takes "source target" or "u v" for a header, unless those are vertices further down.
func (t *topRow) asKnownPair() (role, bool) {
	named := t.headings.nameEnds()
	isUV := strings.EqualFold(t.u+" "+t.v, "u v") && (t.third == "" || t.hasWordForWeight())
	if !named && !isUV {
		return roleUnclear, false
	}
	if named && t.third == "" && t.recurring() == 1 {
		return roleUnclear, true
	}
	return roleHeader, t.recurring() == 0
}

// namesRecur holds if an end comes up again further down. Prose may name one vertex by chance.
func (t *topRow) namesRecur() bool {
	if t.hasWordForWeight() && t.looksLikeProse() {
		return t.recurring() == 2
	}
	return t.recurring() > 0
}

// hasSplitName holds for an edge such as "New York Boston 5", whose reader then asks for quotes.
func (t *topRow) hasSplitName() bool {
	last := t.Cells[len(t.Cells)-1]
	switch {
	case !t.hasWordForWeight():
		return false
	case strings.HasPrefix(last, "{"):
		return true
	case t.looksLikeProse():
		return false
	}
	return scan.IsNumber(last) && t.typical.Cell(2) != "" || t.countRecurring(t.Cells[len(t.Cells)-2:]...) > 0
}

// hasWordAboveNumbers holds if a column of numbers is headed by a word, as in "here,there,km".
func (t *topRow) hasWordAboveNumbers() bool {
	if t.hasWordForWeight() && t.typical.Cell(2) != "" {
		return true
	}
	if t.hasNumber() || t.isProse() {
		return false
	}
	for column, cell := range t.Cells[:len(t.headings)] {
		isNumber := func(r delimited.Row) bool { return scan.IsNumber(r.Cell(column)) }
		// Vertices may be a few words among numbers, so one column of ends is not enough.
		if column >= 2 && !isWeight(cell) && !missingValue.MatchString(cell) && scan.All(t.lowerHalf(), isNumber) {
			return true
		}
	}
	return false
}

// hasWeightLikeRest holds for a row as wide as the others that has a weight, as in "ann bob 2".
func (t *topRow) hasWeightLikeRest() bool {
	return t.third != "" && isWeight(t.third) && isAsWide(t.Row, t.typical) && !hasTitleWord(t.Cells)
}

// asLikeNames takes names that are formed like those below, as n7 is like n12, for an edge. The
// letters x y and i j are as likely to be headings.
func (t *topRow) asLikeNames() (role, bool) {
	// Joined files repeat their header, so a copy of the row counts only if there is nothing else.
	isCopy := func(r delimited.Row) bool { return slices.Equal(r.Cells, t.Cells) }
	others := slices.DeleteFunc(slices.Clone(t.below), isCopy)
	if len(others) == 0 {
		others = t.below
	}
	alike := resembles(t.u, others) && resembles(t.v, others) && !t.isAboveNumberedEnds()
	if slices.Contains([]string{"x y", "i j"}, strings.ToLower(t.u+" "+t.v)) {
		return roleUnclear, alike && !t.hasWordForWeight()
	}
	return roleEdge, alike
}

// isProse holds for a row that an empty line sets apart, or a phrase such as "My graph".
func (t *topRow) isProse() bool {
	setApart := t.below[0].Blanks > 0 && (len(t.below) == 1 || t.below[1].Blanks == 0)
	return setApart || hasTitleWord(t.Cells) && t.list.Delimiter == delimited.Spaces && !t.mayNameEnds()
}

// hasHeadingsOfEnds holds for twin headings such as bus0 and bus1, and for words above numbered ends.
func (t *topRow) hasHeadingsOfEnds() bool {
	return t.mayNameEnds() || t.isAboveNumberedEnds() && hasWordEnds(t.Row)
}

// hasWordAboveEmptyCells holds if the third cell is a word, and other rows leave it empty.
func (t *topRow) hasWordAboveEmptyCells() bool { return t.hasWordForWeight() }

// mixesKindsLikeRest holds for a number and a word in the columns where the other rows have them.
func (t *topRow) mixesKindsLikeRest() bool {
	sameKind := func(column int) bool { return scan.IsNumber(t.Cell(column)) == scan.IsNumber(t.typical.Cell(column)) }
	return !hasWordEnds(t.Row) && sameKind(0) && sameKind(1)
}

// fitsColumns reports whether a row of headings can be the table's header.
func (t *topRow) fitsColumns() bool {
	spaced := t.list.Delimiter == delimited.Spaces
	switch {
	case t.written.Cell(0) == "" && len(t.Cells) > 2, t.numbersColumnsAndRows():
		return true
	case t.headings.nameEnds() || t.mayNameEnds():
		return !spaced || len(t.Cells) <= len(t.typical.Cells)+1
	}
	return isAsWide(t.Row, t.typical) && (!spaced || !t.looksLikeProse())
}

// mayNameEnds reports whether the row has headings such as u and v, or twins. Those do not count
// in a row that is like the others, such as "L1,bus1,bus2".
func (t *topRow) mayNameEnds() bool {
	return t.headings.mayNameEnds() || slices.ContainsFunc(t.headings.twins(), func(p columnPair) bool {
		return !t.isLikeColumn(0) || !t.isLikeColumn(p.from)
	})
}

func (t *topRow) isLikeColumn(column int) bool {
	return formOf(t.Cell(column)) == formOf(t.below[0].Cell(column))
}

func (t *topRow) hasNumber() bool { return slices.ContainsFunc(t.Cells, scan.IsNumber) }

// hasWordForWeight reports whether the third cell is a word, where other rows have a weight or nothing.
func (t *topRow) hasWordForWeight() bool { return !isWeight(t.third) && isWeight(t.typical.Cell(2)) }

// titleWord matches what titles say and vertices are seldom called.
var titleWord = wholeWord(`(?i)graph|network|edges?|edgelist|list|table|data|export(ed)?|report|vertices|nodes|.*:`)

func hasTitleWord(words []string) bool { return slices.ContainsFunc(words, titleWord.MatchString) }

func (t *topRow) looksLikeProse() bool { return hasTitleWord(t.Cells) || t.below[0].Blanks > 0 }

// lowerHalf returns rows that are data, even if more titles follow this row.
func (t *topRow) lowerHalf() []delimited.Row { return t.below[len(t.below)/2:] }

func (t *topRow) isAboveNumberedEnds() bool {
	return scan.All(t.lowerHalf(), func(r delimited.Row) bool {
		return scan.IsNumber(r.Cell(0)) && (len(r.Cells) == 1 || scan.IsNumber(r.Cell(1)))
	})
}

func hasWordEnds(r delimited.Row) bool { return !scan.IsNumber(r.Cell(0)) && !scan.IsNumber(r.Cell(1)) }

// countRecurring counts the names that are words and are ends in a later row. A copy of a
// header does not count, since joined files repeat theirs.
func (t *topRow) countRecurring(names ...string) int {
	mayBeHeader := t.headings.nameEnds() || t.mayNameEnds()
	// Searching the text first spares a long file from being split for a word that it has once.
	sought := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return isWeight(name) || strings.Count(t.list.Text, name) == 1
	})
	words := len(sought)
	for r, err := range t.list.Rows(t.Line + 1) {
		if err != nil || len(sought) == 0 {
			break
		}
		ends := t.list.endsFirst(r)
		if !mayBeHeader || !slices.Equal(ends.Cells, t.Cells) {
			sought = slices.DeleteFunc(sought, func(name string) bool { return name == ends.Cell(0) || name == ends.Cell(1) })
		}
	}
	return words - len(sought)
}

// resembles reports whether a name is formed like an end in rows.
func resembles(name string, rows []delimited.Row) bool {
	form := formOf(name)
	return slices.ContainsFunc(rows, func(r delimited.Row) bool {
		return formOf(r.Cell(0)) == form || formOf(r.Cell(1)) == form
	})
}

// formOf is the same for single letters of one case, and for names that differ only in their digits.
func formOf(name string) string {
	letter, size := utf8.DecodeRuneInString(name)
	switch {
	case size != len(name) || !unicode.IsLetter(letter):
		return digitRun.ReplaceAllLiteralString(name, "0")
	case unicode.IsUpper(letter):
		return "A"
	}
	return "a"
}

var digitRun = regexp.MustCompile(`\d+`)
