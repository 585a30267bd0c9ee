package graphfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// absurdRules says why an edge list that was read without a fault cannot be what its author meant.
var absurdRules = []rule[*outcome, string]{
	when("only loops", (*outcome).hasOnlyLoops, "every edge would be a loop"),
	when("headings of vertices", (*outcome).isHeadedAsVertices, listsVertices),
	when("ids of vertices", (*outcome).isHeadedByID, listsVertices),
	when("labels or coordinates", (*outcome).describesVertices, listsVertices),
	when("kinds of record", (*outcome).hasKindsOfRecord,
		"its first column seems to say what kind of line each is, and not to name a vertex"),
	when("punctuation in the names", (*outcome).hasClingingPunctuation,
		"the names in one column all have punctuation, without which they would meet those in the other"),
}

const listsVertices = "it seems to list vertices and what is known of them, and no edges"

// outcome is an edge list that has been read, and its first rows.
type outcome struct {
	*edgeList
	glance *sample
	ends   overlap
}

// checkOutcome asks for the columns if the graph is absurd, unless the user has chosen them.
func (l *edgeList) checkOutcome() error {
	hasNoChoice := !l.guessing && l.widest == 2
	if len(l.given.Columns) > 0 || hasNoChoice || l.sides[0] != "" {
		return nil
	}
	o := &outcome{edgeList: l, glance: l.sample(max(l.from, l.to)+1, glanceRows)}
	o.ends = o.glance.overlap(l.columnPair)
	cause := firstVerdict(absurdRules, o, "")
	if cause == "" {
		return nil
	}
	return l.ask(fmt.Errorf("%s; if it has edges, name their two columns with --columns", cause), l.choose(l.columnPair))
}

// hasOnlyLoops holds if there are several vertices, and no edge joins two of them.
func (o *outcome) hasOnlyLoops() bool {
	return o.b.N > 1 && len(o.b.Edges) > 0 && scan.All(o.b.Edges, func(e graph.Edge) bool { return e.U == e.V })
}

// isHeadedAsVertices holds for headings such as "Id,Label" or "name,x,y" above ids that never repeat.
func (o *outcome) isHeadedAsVertices() bool {
	// Ends may be headed x and y too, but they are whole numbers or words, and seldom the same.
	areCoordinates := o.headings.has(o.from, coordinateWord) && !o.glance.hasWords(o.from) && o.ends.simple < o.glance.rows
	switch {
	case !o.headings.has(o.to, attributeWord) && !o.headings.has(o.to, coordinateWord):
		return false
	case o.headings.has(o.from, vertexWord):
		return o.ends.first == o.glance.rows
	}
	return o.headings.has(0, vertexWord) && (areCoordinates || o.headings.has(o.from, attributeWord))
}

// isHeadedByID holds if ids head the table, and labels or values that are no ids follow, as in
// "Id,Label,timeset" or "id,score". A tree's "id,parent" has edges.
func (o *outcome) isHeadedByID() bool {
	if o.endsAreNamed || o.ends.shared > 0 || slices.Index(o.headings, "id") != 0 {
		return false
	}
	hasEnd := o.headings.find(sourceWord) >= 0 || o.headings.find(targetWord) >= 0
	return slices.Index(o.headings, "label") == 1 || o.from == 0 && o.ends.first == o.glance.rows && !hasEnd
}

// describesVertices holds if each row has a vertex of its own, and beside it a fraction, or a word
// of its own after a running number, as in "1 0.5 0.25" or "1 Ann".
func (o *outcome) describesVertices() bool {
	const chanceRows = 2
	s := o.glance
	if o.endsAreNamed || s.rows <= chanceRows || o.ends.first < s.rows {
		return false
	}
	fractions := scan.CountFunc(s.columns[o.to], func(cell string) bool { return scan.IsNumber(cell) && !isWhole(cell) })
	hasCoordinates := 2*fractions > s.rows && 2*o.ends.shared < s.rows
	hasLabels := s.countsRows(o.from) && o.ends.second == s.rows && !slices.ContainsFunc(s.columns[o.to], isWeight)
	return hasCoordinates || hasLabels
}

// hasKindsOfRecord holds if a few words start the rows, are no second ends, and each have rows of
// a width of their own, as in "node 1" and "edge 1 2".
func (o *outcome) hasKindsOfRecord() bool {
	const mostKinds = 4
	s := o.glance
	if o.header != nil || o.ends.shared > 0 || o.ends.first > min(mostKinds, s.rows/2) || !s.hasWords(o.from) {
		return false
	}
	widthOf, widths := map[string]int{}, map[int]bool{}
	for r, err := range o.Rows(o.first.Line) {
		if err != nil || cmp.Or(widthOf[r.Cell(o.from)], r.Width) != r.Width {
			return false
		}
		widthOf[r.Cell(o.from)], widths[r.Width] = r.Width, true
	}
	return len(widths) > 1
}

// clinging matches the punctuation of a name that is no part of it: "(0," or "target=1".
var clinging = regexp.MustCompile(`^[(\[{<（]+|^\w+=|[>,:;]+$|[)\]}）].*|[:=(\[] .*`)

// hasClingingPunctuation holds for a forest whose two columns share names only once punctuation is
// taken off all those in one of them.
func (o *outcome) hasClingingPunctuation() bool {
	from, to := o.glance.columns[o.from], o.glance.columns[o.to]
	punctuated := scan.All(from, clinging.MatchString) || scan.All(to, clinging.MatchString)
	if o.ends.shared > 0 || !punctuated {
		return false
	}
	bare := &sample{columns: make([][]string, 2), pairs: map[columnPair]overlap{}}
	for i := range from {
		bare.columns[0] = append(bare.columns[0], clinging.ReplaceAllString(from[i], ""))
		bare.columns[1] = append(bare.columns[1], clinging.ReplaceAllString(to[i], ""))
	}
	return bare.overlap(firstColumns.columnPair).shared > 0
}
