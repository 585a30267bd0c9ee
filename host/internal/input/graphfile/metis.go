package graphfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// This file reads the neighbour lists that have a syntax of their own: METIS, LGL and SIF.

var metisHeader = regexp.MustCompile(`^(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d{1,6}))?)?$`)

// readMETIS reads "n m [fmt [ncon]]", then a line of neighbours for each vertex. The digits
// of fmt say whether a line starts with the vertex's size, then with its ncon weights, and
// whether a weight follows each neighbour.
func readMETIS(r *reading) error {
	body := scan.SkipComments(r.text)
	top, rest, _ := strings.Cut(body, "\n")
	start, fields := scan.LineOf(r.text, len(r.text)-len(body)), scan.Words(nil, top, 5)
	header := metisHeader.FindStringSubmatch(strings.Join(fields, " "))
	if header == nil {
		return scan.Errorf(start, "%s is not a METIS header: vertices, edges and perhaps up to three digits 0 or 1 for the weights", scan.Quote(top))
	}
	n, errN := scan.Claim(header[1], "vertices", len(r.text))
	m, errM := scan.Count(header[2], "edges")
	if err := cmp.Or(errN, errM); err != nil {
		return scan.AtLine(start, err)
	}
	flags := fmt.Sprintf("%03s", header[3])
	ncon, _ := scan.SmallNumber(header[4])
	skip, step := int(flags[0]-'0')+int(flags[1]-'0')*max(ncon, 1), 1+int(flags[2]-'0')
	if skip > 0 {
		r.note("the vertices' sizes and weights are left out")
	}
	b, v, number, table := numberedFrom1(n), 0, start, true
	var cells []string
	var err error
	for line := range strings.Lines(rest) {
		if number++; scan.IsComment(strings.TrimSpace(line)) {
			continue
		}
		if cells = scan.Words(cells, line, scan.MaxCells); v >= n && len(cells) == 0 {
			continue
		}
		v, table = v+1, table && (len(cells) == len(fields) || len(cells) == 0)
		switch {
		case err != nil:
		case v > n:
			err = scan.Errorf(number, "the METIS header claims %d vertices, but more lines follow", n)
		case len(cells) < skip || (len(cells)-skip)%step != 0:
			err = scan.Errorf(number, "its %d numbers do not fit the METIS header's weights, %s", len(cells), flags)
		}
		for i := skip; i < len(cells) && err == nil; i += step {
			err = scan.AtLine(number, b.numberedEdge(append([]string{strconv.Itoa(v)}, cells[i:i+step]...)))
		}
		if v > n {
			break
		}
	}
	// A faulty METIS file must not pass for an edge list, unless it is a regular table.
	if !table && n > 3 && m <= int64(n)*int64(n) && (r.extension == ".graph" && m >= int64(n/2) || v == n && len(fields) == 2 && m >= int64(n)) {
		r.evidence = possible
	}
	if err != nil {
		return err
	}
	s := symmetryOf(&b.Graph)
	if !table && s.mirrored >= max(4, s.arcs/3) {
		r.evidence = possible
	}
	switch {
	case s.mirrored+s.loops < s.arcs && v < n:
		return scan.Errorf(start, "the METIS header claims %d vertices, but %d lines follow; the file may be cut short", n, v)
	case s.mirrored+s.loops < s.arcs:
		return fmt.Errorf("in METIS each edge is in the lists of both ends, but vertices %d and %d list each other unequally often", s.unmatched.U+1, s.unmatched.V+1)
	case int64(s.arcs) == m && m > 0:
		r.note("line %d counts each edge at both of its ends", start)
	case int64(s.arcs/2) != m && int64((s.arcs+s.loops)/2) != m:
		return scan.Errorf(start, "the METIS header claims %d edges, but the lists hold %d", m, s.arcs/2)
	}
	if b.repeats = bothDirections; s.mirrored > s.loops && (r.extension == ".graph" && v == n || !table || len(fields) > 2 || v == n && len(b.Edges) < 2*n) {
		r.evidence = checked
	} else if m > 0 {
		r.evidence = possible
	}
	return r.add(b)
}

// readLGL reads "# name" for a vertex, then a line for each neighbour with perhaps a weight.
func readLGL(r *reading) error {
	var b builder
	var cells []string
	headed, neighbours := map[graph.VertexID]bool{}, map[graph.VertexID]bool{}
	u, number, recurs, whole := graph.VertexID(-1), 0, false, true
	for line := range strings.Lines(r.text) {
		number++
		name, heading := strings.CutPrefix(strings.TrimSpace(line), "#")
		if cells = scan.Words(cells, name, 3); len(cells) == 0 && !heading {
			continue
		}
		if heading && len(cells) != 1 || len(cells) > 2 || !heading && u < 0 {
			return scan.Errorf(number, `%s is neither "# vertex" nor, below that, a neighbour and perhaps a weight`, scan.Quote(strings.TrimSpace(line)))
		}
		v := b.vertex(cells[0])
		recurs, whole = recurs || heading && neighbours[v] || !heading && headed[v], whole && scan.All(cells, isWhole)
		if r.guessing && (heading && headed[v] || !heading && v == u || strings.ContainsAny(name, ",;|")) {
			return errNotLists
		}
		if heading {
			u, headed[v] = v, true
			continue
		}
		neighbours[v] = true
		if err := b.edge(u, v, strings.Join(cells[1:], "")); err != nil {
			return scan.AtLine(number, err)
		}
	}
	// An edge list under one comment has the same form, but its comment is unlike its names.
	switch alike := len(b.Edges) > 0 && resembles(b.Names[0], []delimited.Row{{Cells: b.Names[b.Edges[0].V:][:1]}}); {
	case len(headed) > 1 && recurs && !whole, b.unweighted && (b.Weights == nil || len(headed) > 1) && (recurs || alike):
		r.evidence = strong
	case len(headed) > 1 && (recurs || alike), alike && !whole, b.unweighted && b.Weights == nil:
		r.evidence = possible
	}
	return r.add(&b)
}

// readSIF reads Cytoscape's lines of a vertex, a kind of relation and its neighbours.
func readSIF(r *reading) error {
	t, err := delimited.New(r.text)
	if err != nil {
		return err
	}
	var b builder
	kinds, rows := map[string]bool{}, 0
	err = t.EachRow(0, func(row delimited.Row) (err error) {
		_, isVertex := b.find(row.Cell(1))
		if len(row.Cells) == 2 || slices.Contains(row.Cells, "") || r.guessing && len(row.Cells) > 1 && (isVertex || kinds[row.Cells[0]] || isWeight(row.Cells[1]) || scan.IsArrow(row.Cells[1]) || strings.ContainsAny(row.Text, "{(") || len(kinds) > delimited.HeadRows) {
			return fmt.Errorf("%s is not a vertex, a relation and neighbours", scan.Quote(row.Text))
		}
		u := b.vertex(row.Cells[0])
		for _, name := range row.Cells[min(2, len(row.Cells)):] {
			kinds[row.Cells[1]], rows, err = true, rows+1, b.edge(u, b.vertex(name), "")
		}
		return err
	})
	// Rows of two ends and a label have the same form, but there the first two cells are alike.
	top := []delimited.Row{{Cells: t.Typical().Cells[:1]}}
	labelled := resembles(t.Typical().Cell(1), top) && !resembles(t.Typical().Cell(2), top)
	if s := symmetryOf(&b.Graph); err == nil && !labelled && s.loops+s.repeats == 0 && len(kinds) <= max(1, rows/2) && (rows > 1 && !slices.ContainsFunc(b.Names, scan.IsNumber) || scan.All(b.Names, scan.IsDigits)) {
		r.evidence = possible
	}
	r.note("the second column names kinds of relation, and is left out")
	return cmp.Or(err, r.add(&b))
}
