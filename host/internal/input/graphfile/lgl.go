package graphfile

import (
	"fmt"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// lgl is an LGL file that is being read.
type lgl struct {
	*reading
	b       *builder
	current graph.VertexID // whose neighbours follow
	// headed holds the vertices that have had a heading, and neighbours those named below one.
	headed, neighbours map[graph.VertexID]bool
	recurs             bool // some vertex is both
	hasWords           bool // some name or weight is no whole number
}

// readLGL reads "# name" for a vertex, then a line for each neighbour with perhaps a weight.
func readLGL(r *reading) error {
	l := lgl{reading: r, b: r.newBuilder(), headed: map[graph.VertexID]bool{}, neighbours: map[graph.VertexID]bool{}}
	number := 0
	for line := range strings.Lines(r.text) {
		number++
		if err := l.readLine(strings.TrimSpace(line)); err != nil {
			return scan.AtLine(number, err)
		}
	}
	r.evidence = l.judge()
	return r.add(l.b)
}

func (l *lgl) readLine(line string) error {
	rest, isHeading := strings.CutPrefix(line, "#")
	cells := scan.Words(nil, rest, 3)
	isNeighbour := !isHeading && len(cells) <= 2 && len(l.headed) > 0
	switch {
	case len(cells) == 0 && !isHeading:
		return nil
	case !isNeighbour && (!isHeading || len(cells) != 1):
		return fmt.Errorf(`%s is neither "# vertex" nor, below that, a neighbour and perhaps a weight`, scan.Quote(line))
	}
	v := l.b.vertex(cells[0])
	repeats := isHeading && l.headed[v] || isNeighbour && v == l.current
	if l.guessing && (repeats || strings.ContainsAny(rest, ",;|")) {
		return errNotLists
	}
	l.hasWords = l.hasWords || !scan.All(cells, isWhole)
	if isHeading {
		l.current, l.headed[v], l.recurs = v, true, l.recurs || l.neighbours[v]
		return l.b.checkSize()
	}
	l.neighbours[v], l.recurs = true, l.recurs || l.headed[v]
	return l.b.edge(l.current, v, strings.Join(cells[1:], ""))
}

// judge weighs the evidence for LGL. An edge list under one comment has the same form, but its
// comment is unlike its names.
func (l *lgl) judge() evidence {
	b := l.b
	alike := len(b.Edges) > 0 && formOf(b.Names[0]) == formOf(b.Names[b.Edges[0].V])
	several, related := len(l.headed) > 1, l.recurs || alike
	onlyNames := b.unweighted && b.Weights == nil
	switch {
	case several && l.recurs && l.hasWords:
		return strong
	case related && (onlyNames || several && b.unweighted):
		return strong
	case several && related, alike && l.hasWords, onlyNames:
		return possible
	}
	return remote
}
