package graphfile

import (
	"slices"
	"strings"
	"sync"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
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

// headerRules gives the roles of the rows above the first edge, where the user or the table
// says whether there is a header. If no rule decides, each row is judged by [topRowRules].
var headerRules = []rule[*edgeList, []role]{
	{"no header flag", (*edgeList).withoutHeader},
	{"chosen headings", (*edgeList).underChosenHeadings},
	{"underlined header", (*edgeList).underRuler},
	{"header flag", (*edgeList).withHeader},
}

// withoutHeader obeys --header no: the first row that is as wide as the table is an edge.
func (l *edgeList) withoutHeader() ([]role, bool) {
	return titles(l.narrowTitles()), l.given.Header == headerNo
}

// underChosenHeadings takes as the header the first row that has the headings of --columns.
func (l *edgeList) underChosenHeadings() ([]role, bool) {
	chosen := l.chosenHeadings()
	at := slices.IndexFunc(l.Head, func(r delimited.Row) bool {
		return scan.All(chosen, func(name string) bool { return indexFold(r.Cells, name) >= 0 })
	})
	if len(chosen) == 0 || at < 0 || at > scan.MaxPreamble {
		return nil, false
	}
	return append(titles(at), roleHeader), true
}

// underRuler takes as the header the row that a ruler underlines, as in Markdown.
func (l *edgeList) underRuler() ([]role, bool) {
	at := slices.IndexFunc(l.Head, func(r delimited.Row) bool { return r.Line == l.Underlined })
	return append(titles(max(at, 0)), roleHeader), at >= 0
}

// withHeader obeys --header yes: the first row that is no title is the header.
func (l *edgeList) withHeader() ([]role, bool) {
	if l.given.Header != headerYes {
		return nil, false
	}
	guessed, first := l.guessedRoles(), l.narrowTitles()
	at := slices.IndexFunc(guessed, func(r role) bool { return r == roleHeader || r == roleCounts })
	switch {
	case at >= 0 && (scan.All(l.Head[:at], l.isPlainlyTitle) || headingsOf(l.Head[at].Cells).nameEnds()):
		return guessed, true
	case len(l.unwrapped.titles) > 0, first > 0 && scan.IsDigits(l.Head[first-1].Text):
		return titles(first), true // The header is words above punctuated rows, or the number of vertices.
	}
	return append(titles(first), roleHeader), true
}

// isPlainlyTitle reports whether a row of the head is not as wide as the table, has a word of
// titles, or stands above an empty line.
func (l *edgeList) isPlainlyTitle(r delimited.Row) bool {
	next := slices.IndexFunc(l.Head, func(other delimited.Row) bool { return other.Line > r.Line })
	return !isAsWide(r, l.Typical()) || hasTitleWord(strings.Fields(r.Text)) || l.Head[next].Blanks > 0
}

func titles(count int) []role { return slices.Repeat([]role{roleTitle}, count) }

// narrowTitles counts the titles at the top that are not as wide as the table.
func (l *edgeList) narrowTitles() (count int) {
	guessed := l.guessedRoles()
	for count < len(guessed) && guessed[count] == roleTitle && !isAsWide(l.Head[count], l.Typical()) {
		count++
	}
	return count
}

// isAsWide reports whether two rows have equally many cells, with or without the empty ones at
// the end. One cell that a spreadsheet has padded does not make a row wide.
func isAsWide(row, other delimited.Row) bool {
	return len(row.Cells) == len(other.Cells) || len(row.Cells) > 1 && row.Width == other.Width
}

// guessRoles judges the rows one by one, down to the first edge. Only the last is a header.
func (l *edgeList) guessRoles() (roles []role) {
	for i := range min(len(l.Head), scan.MaxPreamble) {
		if counts := l.countsAt(i); counts != nil && counts[0] == roleCounts {
			return append(withHeaderAsTitle(roles), counts...)
		} else if counts != nil && !slices.Contains(roles, roleHeader) {
			return append(roles, counts...)
		}
		role := l.roleOf(i)
		secondDoubt := role == roleUnclear && slices.Contains(roles, roleUnclear)
		if role == roleEdge || secondDoubt || role != roleHeader && slices.Contains(roles, roleHeader) {
			break
		}
		roles = append(withHeaderAsTitle(roles), role)
		cells := l.Head[i].Cells
		if role == roleHeader && (headingsOf(cells).nameEnds() || hasTwinsAmongWords(cells)) {
			break
		}
	}
	return roles
}

func withHeaderAsTitle(roles []role) []role {
	if at := slices.Index(roles, roleHeader); at >= 0 {
		roles[at] = roleTitle
	}
	return roles
}

// findFirstEdge reads the rows above the first edge, and sets that edge and the header.
func (l *edgeList) findFirstEdge() error {
	l.guessedRoles = sync.OnceValue(l.guessRoles)
	roles := firstVerdict(headerRules, l, nil)
	guessed := roles == nil
	if guessed {
		roles = l.guessedRoles()
	}
	l.first = l.Row(len(roles))
	l.header = l.commentedHeader()
	for i, role := range roles {
		switch top := l.Head[i]; {
		case role == roleHeader:
			l.takeHeader(top, guessed)
		case role == roleCounts:
			l.takeCounts(top, guessed)
		case role == roleTitle || slices.Contains(roles[i:], roleHeader):
			l.noteTitle(top.Line, top.Text)
		default:
			return l.ask(scan.Errorf(top.Line, "%s could be a header or an edge", scan.Quote(top.Text)),
				Options{Header: headerYes}, Options{Header: headerNo})
		}
	}
	if headingsOf(l.header).nameEnds() {
		l.evidence = checked
	} else if guessed && l.header == nil && headingsOf(l.first.Cells).nameEnds() {
		l.note("line %d (%s) is read as an edge", l.first.Line, scan.Quote(l.first.Text))
		l.offer(Options{Header: headerYes})
	}
	return nil
}

func (l *edgeList) takeHeader(top delimited.Row, guessed bool) {
	l.header, l.headerRow = top.Cells, top
	if guessed && !headingsOf(top.Cells).nameEnds() {
		l.note("line %d (%s) is read as a header", top.Line, scan.Quote(top.Text))
		l.offer(Options{Header: headerNo})
	}
}

func (l *edgeList) takeCounts(top delimited.Row, guessed bool) {
	l.note("line %d (%s) is read as counting the vertices or edges", top.Line, scan.Quote(top.Text))
	if len(top.Cells) != len(l.first.Cells) {
		l.evidence = checked
	} else if guessed {
		l.offer(Options{Header: headerNo})
	}
}

// commentedHeader returns the cells of a header that is written as the comment just above
// the first edge, as np.savetxt does.
func (l *edgeList) commentedHeader() []string {
	lines := strings.SplitN(l.Text, "\n", max(l.first.Line, 1))
	comment := strings.TrimSpace(lines[max(len(lines)-2, 0)])
	header, _ := delimited.Split(nil, strings.TrimLeft(scan.Opening(comment), "#%/ "), l.Delimiter) // nil on an error
	if !scan.IsComment(comment) || len(header) != len(l.first.Cells) && len(header) != l.first.Width {
		return nil
	}
	if h := headingsOf(header); h.nameEnds() || h.mayNameEnds() || len(l.chosenHeadings()) > 0 {
		return header
	}
	return nil
}
