package graphfile

import "github.com/cyclebasis/tournament/host/internal/input/scan"

// countsRules says whether numbers n and m above an edge list count its vertices and edges. If no
// rule decides, they are judged as any other row.
var countsRules = []rule[*counts, []role]{
	when("counts above a header", (*counts).fitBelowHeader, []role{roleCounts, roleHeader}),
	when("counts above names", (*counts).fitNames, []role{roleCounts}),
	when("counts that are no edge", (*counts).fitAndAreNoEdge, []role{roleCounts}),
	when("counts that may be an edge", (*counts).fit, []role{roleUnclear}),
	when("counts in the other order", (*counts).fitReversed, []role{roleUnclear}),
	when("counts that nearly fit", (*counts).nearlyFit, []role{roleUnclear}),
}

// counts is a row "n m" or "n n m", or n and m on two lines, and what follows it.
type counts struct {
	n, m  int64
	lines int  // that the counts take
	extra bool // a third number follows m

	rows     int64 // below the counts
	wordRows int64 // at the top of those, whose ends are no numbers
	highest  int64 // of the numbered ends
	// otherWidth is set if no numbered row below is as wide as the counts, and asPair if they have two cells.
	otherWidth, asPair bool
	headerFollows      func() bool
}

// countsAt returns the roles of the head's rows from i on if they are or may be counts, and otherwise nil.
func (l *edgeList) countsAt(i int) []role {
	c := countsIn(l.Row(i).Cells, l.Row(i+1).Cells)
	if c == nil || i+c.lines >= len(l.Head) || !c.measure(l, i) {
		return nil
	}
	c.headerFollows = func() bool { return l.roleOf(i+c.lines) != roleEdge }
	roles := firstVerdict(countsRules, c, nil)
	switch {
	case roles == nil || c.lines == 1:
		return roles
	case roles[0] == roleUnclear: // Two numbers on two lines cannot be an edge.
		return nil
	}
	return append([]role{roleCounts}, roles...)
}

// countsIn returns nil unless a row, or it and the next, has the form of counts.
func countsIn(cells, next []string) *counts {
	c := &counts{lines: 1, asPair: len(cells) == 2}
	if len(cells) == 1 && len(next) == 1 {
		cells, c.lines = []string{cells[0], next[0]}, 2
	} else if len(cells) == 3 && cells[0] == cells[1] {
		cells = cells[1:]
	}
	if len(cells) < 2 || len(cells) > 3 || !isWhole(cells[0]) || !isWhole(cells[1]) {
		return nil
	}
	c.n, _ = scan.WholeNumber(cells[0])
	c.m, _ = scan.WholeNumber(cells[1])
	c.extra = len(cells) == 3
	if c.extra && c.m <= c.n+1 { // This could be a weighted edge.
		return nil
	}
	return c
}

// measure reads the rows below the counts at the head's row i. It reports false as soon as an end
// is no vertex from 0 to n-1 or from 1 to n.
func (c *counts) measure(l *edgeList, i int) bool {
	lowest := c.n
	c.otherWidth = true
	for r, err := range l.Rows(l.Head[i+c.lines].Line) {
		u, okU := scan.WholeNumber(r.Cell(0))
		v, okV := scan.WholeNumber(r.Cell(1))
		c.rows++
		if !okU && !okV && c.wordRows == c.rows-1 {
			c.wordRows++
			continue
		}
		lowest, c.highest = min(lowest, u, v), max(c.highest, u, v)
		c.otherWidth = c.otherWidth && len(r.Cells) != len(l.Head[i].Cells)
		inRange := okU && okV && lowest >= 0 && c.highest < c.n+min(lowest, 1)
		if err != nil || !inRange || c.wordRows > 1 {
			return false
		}
	}
	return true
}

// fitBelowHeader holds if a header and then m edges follow.
func (c *counts) fitBelowHeader() bool { return c.wordRows > 0 && c.rows == c.m+1 && c.headerFollows() }

// fitNames holds if m edges between words follow.
func (c *counts) fitNames() bool { return c.wordRows == c.m && c.rows == c.m }

// fitAndAreNoEdge holds if m edges follow, and they are of another width or m is none of their vertices.
func (c *counts) fitAndAreNoEdge() bool {
	newVertex := c.asPair && c.m >= c.n && c.m > c.highest
	return c.wordRows == 0 && c.rows == c.m && !c.extra && (c.otherWidth || newVertex)
}

// fit holds if m edges follow, and n is not far more than their vertices.
func (c *counts) fit() bool {
	return c.wordRows == 0 && c.rows == c.m && (c.m >= c.n || 2*c.highest >= c.n)
}

// fitReversed holds if n edges on m vertices follow.
func (c *counts) fitReversed() bool {
	return c.wordRows == 0 && c.rows == c.n && c.n > c.m+1 && (c.highest == c.m || c.highest == c.m-1)
}

// nearlyFit holds if the vertices fit and the edges do not, as when each is listed twice or the
// file is cut short.
func (c *counts) nearlyFit() bool {
	if c.wordRows > 0 || c.m < c.n-1 {
		return false
	}
	cutShort := c.m > c.n+1 && 2*c.rows > c.m
	return c.otherWidth && c.rows > 2 || c.highest >= c.n-1 && (c.rows == 2*c.m || cutShort)
}
