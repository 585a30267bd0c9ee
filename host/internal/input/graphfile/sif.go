package graphfile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// readSIF reads Cytoscape's lines of a vertex, a kind of relation and its neighbours.
func readSIF(r *reading) error {
	t, err := r.tables.plain()
	if err != nil {
		return err
	}
	s := sif{b: r.newBuilder(), kinds: map[string]bool{}, guessing: r.guessing}
	if err := t.EachRow(0, s.addRow); err != nil {
		return err
	}
	top := headingsOf(t.Head[0].Cells)
	isHeaded := len(top) > 3 && (top.mayNameEnds() || len(top.twins()) > 0)
	if !isHeaded && s.isPlausible(t.Typical()) {
		r.evidence = possible
	}
	r.note("the second column names kinds of relation, and is left out")
	return r.add(s.b)
}

// sif is a SIF file that is being read.
type sif struct {
	b        *builder
	kinds    map[string]bool // of relation
	guessing bool
}

func (s *sif) addRow(row delimited.Row) error {
	if len(row.Cells) == 2 || slices.Contains(row.Cells, "") || s.guessing && s.isPlainlyOther(row) {
		return fmt.Errorf("%s is not a vertex, a relation and neighbours", scan.Quote(row.Text))
	}
	u := s.b.vertex(row.Cells[0])
	for _, name := range row.Cells[min(2, len(row.Cells)):] {
		s.kinds[row.Cells[1]] = true
		if err := s.b.edge(u, s.b.vertex(name), ""); err != nil {
			return err
		}
	}
	return s.b.checkSize()
}

// isPlainlyOther reports whether a row's second cell cannot be a kind of relation.
func (s *sif) isPlainlyOther(row delimited.Row) bool {
	if len(row.Cells) == 1 {
		return false
	}
	kind := row.Cells[1]
	_, isVertex := s.b.find(kind)
	mixedUp := isVertex || s.kinds[row.Cells[0]]
	isSyntax := isWeight(kind) || !strings.ContainsFunc(kind, unicode.IsLetter) || strings.ContainsAny(row.Text, "{(")
	return mixedUp || isSyntax || len(s.kinds) > delimited.HeadRows
}

// isPlausible reports whether the graph is simple, with few kinds of relation and names of one kind.
// Rows of two ends and a label have the same form, but there the first two cells are alike.
func (s *sif) isPlausible(typical delimited.Row) bool {
	form := formOf(typical.Cell(0))
	if formOf(typical.Cell(1)) == form && formOf(typical.Cell(2)) != form {
		return false
	}
	edges, listed := len(s.b.Edges), symmetryOf(&s.b.Graph)
	alike := scan.All(s.b.Names, scan.IsDigits) || edges > 1 && !slices.ContainsFunc(s.b.Names, scan.IsNumber)
	return alike && listed.loops+listed.repeats == 0 && len(s.kinds) <= max(1, edges/2)
}
