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
	roleCounts // the numbers of vertices and edges
	roleUnclear
)

// findEdges reads the rows above the first edge, and sets the header and the line where
// the edges start.
func (l *edgeList) findEdges() error {
	roles, given := l.preamble(), l.given.Header
	byHeading := !scan.All(l.given.Columns, func(name string) bool { return scan.IsDigits(strings.TrimSpace(name)) })
	if given == "" && byHeading && l.commentedHeader(l.Row(len(roles))) == nil {
		given = "yes"
	}
	if given == "no" || given == "yes" && !slices.Contains(roles, roleHeader) && !slices.Contains(roles, roleCounts) {
		// The option is about the first row that is as wide as an edge, or was in doubt.
		titles := 0
		for titles < len(roles) && roles[titles] == roleTitle && len(l.Head[titles].Cells) != len(l.Typical().Cells) {
			titles++
		}
		if roles = roles[:titles]; given == "yes" && titles < len(l.Head) {
			roles = append(roles, roleHeader)
		}
	}
	l.first = l.Row(len(roles))
	l.header = l.commentedHeader(l.first)
	for i, role := range roles {
		top := l.Head[i]
		switch {
		case role == roleHeader:
			l.header, l.headerRow = top.Cells, top.Cells
			if given == "" && !namesEnds(top.Cells) {
				l.note("line %d (%s) is read as a header", top.Line, scan.Quote(top.Text))
				l.offer(Options{Header: "no"})
			}
		case role == roleCounts:
			l.note("line %d (%s) is read as counting the vertices or edges", top.Line, scan.Quote(top.Text))
			if len(top.Cells) != len(l.first.Cells) {
				l.evidence = checked
			} else if given == "" {
				l.offer(Options{Header: "no"})
			}
		case role == roleTitle || slices.Contains(roles[i:], roleHeader):
			l.noteTitle(top.Line, top.Text)
		default:
			return l.ask(scan.Errorf(top.Line, "%s could be a header or an edge", scan.Quote(top.Text)), Options{Header: "yes"}, Options{Header: "no"})
		}
	}
	if namesEnds(l.header) {
		l.evidence = checked
	} else if given == "" && l.header == nil && namesEnds(l.first.Cells) {
		l.note("line %d (%s) is read as an edge", l.first.Line, scan.Quote(l.first.Text))
		l.offer(Options{Header: "yes"})
	}
	return nil
}

// commentedHeader returns the cells of a header that is written as the comment just above
// the first edge, as np.savetxt does.
func (l *edgeList) commentedHeader(first delimited.Row) []string {
	lines := strings.SplitN(l.Text, "\n", max(first.Line, 1))
	comment := strings.TrimSpace(lines[max(len(lines)-2, 0)])
	header, _ := delimited.Split(nil, strings.TrimLeft(scan.Opening(comment), "#%/ "), l.Delimiter) // nil on an error
	if scan.IsComment(comment) && len(header) == len(first.Cells) && (namesEnds(header) || mayNameEnds(header)) {
		return header
	}
	return nil
}

// preamble returns the roles of the rows above the first edge. Only the last is a header.
func (l *edgeList) preamble() (roles []role) {
	for i := range min(len(l.Head), scan.MaxPreamble) {
		found := l.counts(i)
		if found == nil {
			found = []role{l.roleOf(i)}
		}
		role, belowHeader := found[0], i > 0 && roles[i-1] == roleHeader
		if role == roleEdge || role == roleUnclear && slices.Contains(roles, roleUnclear) || belowHeader && role != roleHeader && role != roleCounts {
			break
		}
		if belowHeader {
			roles[i-1] = roleTitle
		}
		if roles = append(roles, found...); role == roleCounts || role == roleHeader && namesEnds(l.Head[i].Cells) {
			break
		}
	}
	return roles
}

// counts checks whether the head's row i is "n m" or "n n m", or starts n and m on two lines,
// for the n vertices and m edges that follow. It returns nil if they are more likely data.
func (l *edgeList) counts(i int) []role {
	cells, roles := l.Head[i].Cells, []role{roleCounts}
	if next := l.Row(i + 1).Cells; len(cells) == 1 && len(next) == 1 {
		cells, roles = []string{cells[0], next[0]}, []role{roleCounts, roleCounts}
	} else if len(cells) == 3 && cells[0] == cells[1] {
		cells = cells[1:]
	}
	n, okN := scan.WholeNumber(cells[0])
	m, okM := scan.WholeNumber(cells[min(1, len(cells)-1)])
	if len(cells) == 1 || len(cells) == 3 && m <= n+1 || len(cells) > 3 || !okN || !okM || i+len(roles) >= len(l.Head) {
		return nil
	}
	var rows, words, high int64
	low, unlikeEdges := n, true
	for r, err := range l.Rows(l.Head[i+len(roles)].Line) {
		u, okU := scan.WholeNumber(r.Cell(0))
		v, okV := scan.WholeNumber(r.Cell(1))
		if rows++; !okU && !okV && words == rows-1 {
			words++
			continue
		}
		low, high, unlikeEdges = min(low, u, v), max(high, u, v), unlikeEdges && len(r.Cells) != len(l.Head[i].Cells)
		if err != nil || !okU || !okV || words > 1 || low < 0 || high > n-1+min(low, 1) {
			return nil
		}
	}
	switch {
	case words > 0 && rows == m+1 && l.roleOf(i+len(roles)) != roleEdge:
		return append(roles, roleHeader)
	case words == m && rows == m:
		return roles
	case words > 0:
	case rows == m && len(cells) == 2 && (unlikeEdges || m >= n && m > high && len(l.Head[i].Cells) == 2): // as an edge, it would bring in a new vertex
		return roles
	case len(roles) > 1:
	case rows == m && (m >= n || 2*high >= n), rows == n && n > m+1 && (high == m || high == m-1), // "m n"
		m >= n-1 && (unlikeEdges && rows > 2 || high >= n-1 && (rows == 2*m || m > n+1 && 2*rows > m)):
		return []role{roleUnclear}
	}
	return nil
}

// titleWord matches what titles say and vertices are seldom called.
var titleWord = regexp.MustCompile(`(?i)^(graph|network|edges?|edgelist|list|table|data|export(ed)?|report|vertices|nodes|.*:)$`)

// roleOf compares the head's row i with the rows below it. The best evidence for an edge is
// that its names come up again, and the best against is a word above a column of numbers.
func (l *edgeList) roleOf(i int) role {
	top, typical, below := withoutArrow(l.Head[i]), withoutArrow(l.Typical()), l.Head[i+1:]
	u, v, third, last := top.Cell(0), top.Cell(1), top.Cell(2), top.Cells[len(top.Cells)-1]
	named, hasNumber := namesEnds(top.Cells), slices.ContainsFunc(top.Cells, scan.IsNumber)
	numbered := func(r delimited.Row) bool {
		return scan.IsNumber(r.Cell(0)) && (len(r.Cells) == 1 || scan.IsNumber(withoutArrow(r).Cell(1)))
	}
	hasNames := func(r delimited.Row) bool { return !scan.IsNumber(r.Cell(0)) && !scan.IsNumber(r.Cell(1)) }
	switch {
	case len(below) == 0 && named, matrixfile.IsSequence(top.Cells) && l.Delimiter != delimited.Spaces && len(below) > 1 && scan.All(below, hasNames): // pandas' "0,1"
		return roleHeader
	case len(below) == 0, numbered(top) && (v != "" || len(below[0].Cells) == 1), len(top.Cells) == 1 && len(typical.Cells) == 1:
		return roleEdge
	}
	known, titled := l.recurring(top, u, v), slices.ContainsFunc(top.Cells, titleWord.MatchString)
	wordy, prose := !isWeight(third) && isWeight(typical.Cell(2)), titled || below[0].Blanks > 0
	aboveNumbers := scan.All(below[len(below)/2:], numbered)
	switch {
	case len(top.Cells) == 1 && (hasNumber || known == 0 && !resembles(u, below)):
		return roleTitle
	case len(top.Cells) == 1, u == "" && (hasNumber && !matrixfile.IsSequence(top.Cells[1:]) || third == "" && known > 0):
		return roleEdge
	case u == "", third != "" && !hasNumber && (named || weightWord.MatchString(headerWord(third))):
	case known == 1 && named && third == "":
		return roleUnclear
	case known == 2, known == 1 && (!wordy || !prose), wordy && strings.HasPrefix(last, "{"),
		wordy && !prose && (scan.IsNumber(last) && typical.Cell(2) != "" || l.recurring(top, top.Cells[len(top.Cells)-2:]...) > 0):
		return roleEdge
	case wordy, named, strings.EqualFold(u+v+third, "uv"):
	case third != "" && isWeight(third) && len(top.Cells) == len(typical.Cells) && !titled,
		resembles(u, below) && resembles(v, below) && !aboveNumbers && !strings.EqualFold(u+v, "xy") && !strings.EqualFold(u+v, "ij"):
		return roleEdge
	case resembles(u, below) && resembles(v, below) && !aboveNumbers:
		return roleUnclear
	case below[0].Blanks > 0 && l.Row(i+2).Blanks == 0, titled && l.Delimiter == delimited.Spaces:
		return roleTitle
	case mayNameEnds(top.Cells), aboveNumbers && hasNames(top):
	case !hasNames(top) && scan.IsNumber(u) == scan.IsNumber(typical.Cell(0)) && scan.IsNumber(v) == scan.IsNumber(typical.Cell(1)):
		return roleEdge
	default:
		return roleUnclear
	}
	// The row is no edge. A header has known headings, or is as wide as the table.
	width, spaced := len(typical.Cells), l.Delimiter == delimited.Spaces
	if (named || mayNameEnds(top.Cells)) && (!spaced || len(top.Cells) <= width+1) || len(top.Cells) == width && (!spaced || !prose) || u == "" && third != "" {
		return roleHeader
	}
	return roleTitle
}

// recurring counts the names that are words and are ends in a row below top. A copy of a
// header does not count, since joined files repeat theirs.
func (l *edgeList) recurring(top delimited.Row, names ...string) int {
	missing := slices.DeleteFunc(slices.Clone(names), isWeight)
	words := len(missing)
	for r, err := range l.Rows(top.Line + 1) {
		if err != nil || len(missing) == 0 {
			break
		}
		if r = withoutArrow(r); !slices.Equal(r.Cells, top.Cells) || !namesEnds(top.Cells) && !mayNameEnds(top.Cells) {
			missing = slices.DeleteFunc(missing, func(name string) bool { return name == r.Cell(0) || name == r.Cell(1) })
		}
	}
	return words - len(missing)
}

// resembles reports whether a name is formed like an end in rows: a single letter of the
// same case, or the same but for its digits.
func resembles(name string, rows []delimited.Row) bool {
	form := func(name string) string {
		if r, size := utf8.DecodeRuneInString(name); size == len(name) && unicode.IsLetter(r) {
			return strconv.FormatBool(unicode.IsUpper(r))
		}
		return digitRun.ReplaceAllLiteralString(name, "0")
	}
	return slices.ContainsFunc(rows, func(r delimited.Row) bool {
		return form(r.Cell(0)) == form(name) || form(withoutArrow(r).Cell(1)) == form(name)
	})
}

var digitRun = regexp.MustCompile(`\d+`)
