package graphfile

import (
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// findEdges returns the columns of an edge list, and the line where its edges
// start.
func (r *reading) findEdges(t *table) (c columns, from int, err error) {
	roles, given := t.preamble(), r.Header
	if given == "" && r.choosesHeadings() && t.commentedHeader(t.below(roles)) == nil {
		given = "yes"
	}
	roles = t.overrule(roles, given)
	first := t.below(roles)
	c = t.plainColumns(len(roles))
	if header := t.commentedHeader(first); header != nil {
		c = headedColumns(header, first)
	}
	for i, role := range roles {
		top := t.Head[i]
		from = top.Line + strings.Count(top.Text, "\n") + 1
		switch {
		case role == roleHeader:
			if c = headedColumns(top.Cells, first); given == "" && !namesEnds(top.Cells) {
				r.note("line %d (%s) is read as a header; if it is an edge, use %s", top.Line, scan.Quote(top.Text), setting("header", "no"))
			}
		case role == roleCounts && given != "":
			r.note("line %d is read as the numbers of vertices and edges", top.Line)
		case role == roleCounts:
			r.note("line %d is read as the numbers of vertices and edges; if it is an edge, use %s", top.Line, setting("header", "no"))
		case role == roleTitle || slices.Contains(roles[i:], roleHeader):
			r.noteTitle(top.Line, top.Text)
		default:
			return c, 0, scan.Errorf(top.Line, "%s could be a header or an edge; use %s or %s",
				scan.Quote(top.Text), setting("header", "yes"), setting("header", "no"))
		}
	}
	if r.Header == "" && namesEnds(first.Cells) && c.header == nil {
		r.note("line %d (%s) is read as an edge; if it is a header, use %s", first.Line, scan.Quote(first.Text), setting("header", "yes"))
	}
	return c, from, nil
}

// below returns the first row that has none of the roles, if there is one.
func (t *table) below(roles []role) delimited.Row {
	if len(roles) < len(t.Head) {
		return t.Head[len(roles)]
	}
	return delimited.Row{}
}

// overrule applies [Options.Header] to the first row that has the width of an edge,
// or was in doubt.
func (t *table) overrule(roles []role, header string) []role {
	if header == "" || header == "yes" && (slices.Contains(roles, roleHeader) || slices.Contains(roles, roleCounts)) {
		return roles
	}
	titles := 0
	for titles < len(roles) && roles[titles] == roleTitle && len(t.Head[titles].Cells) != len(t.Typical().Cells) {
		titles++
	}
	if header == "no" || titles == len(t.Head) {
		return roles[:titles]
	}
	return append(roles[:titles], roleHeader)
}

// plainColumns returns the columns of a list that has no header, and whose edges
// start at head[first]. A third column is the weight unless it is all words, which
// between spaces are more likely parts of a name.
func (t *table) plainColumns(first int) columns {
	words := false
	for _, r := range t.Head[min(first, len(t.Head)):] {
		if r.Cell(2) != "" && (isWeight(r.Cell(2)) || t.Delimiter == delimited.Spaces) {
			return columns{target: 1, weight: 2}
		}
		words = words || r.Cell(2) != ""
	}
	if words {
		return columns{target: 1, weight: -1}
	}
	return columns{target: 1, weight: 2}
}

// isWeight reports whether a cell is meant as a weight, valid or not.
func isWeight(cell string) bool {
	word := strings.ToLower(strings.TrimLeft(cell, "+-"))
	return cell == "" || cell[0] == '{' || scan.IsNumber(cell) || word == "nan" || word == "inf"
}

// commentedHeader returns the cells of a header that is written as the comment
// just above the first edge, as np.savetxt does.
func (t *table) commentedHeader(first delimited.Row) []string {
	for line, comment := range t.Comments() {
		if line >= first.Line {
			break
		}
		if line < first.Line-1 {
			continue
		}
		header, err := delimited.Split(nil, strings.TrimLeft(comment, "#%/ "), t.Delimiter)
		if err == nil && len(header) == len(first.Cells) && (namesEnds(header) || mayNameEnds(header)) {
			return header
		}
	}
	return nil
}

// preamble returns the roles of the rows above the first edge.
func (t *table) preamble() []role {
	var roles []role
	for i := range min(len(t.Head), scan.MaxPreamble) {
		role := t.roleOf(i)
		// Below an unclear row, only a header in known words settles the matter.
		if role == roleEdge || slices.Contains(roles, roleUnclear) && role == roleUnclear {
			break
		}
		if roles = append(roles, role); role == roleCounts || role == roleHeader && !t.headerBelow(i) {
			break
		}
		if role == roleHeader {
			roles[i] = roleTitle
		}
	}
	return roles
}

// headerBelow reports whether head[i], which is no edge, has another such row
// under it.
func (t *table) headerBelow(i int) bool {
	if i+1 == len(t.Head) || namesEnds(t.Head[i].Cells) {
		return false
	}
	return t.roleOf(i+1) == roleHeader || t.roleOf(i+1) == roleCounts
}
