package graphfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// readTransposed reads two rows, of the first ends and of the second ends, as PyTorch Geometric's
// edge_index has them. A row may start with a label, and a header may number the edges.
func readTransposed(r *reading) error {
	rows, err := twoRows(r)
	if err != nil {
		return err
	}
	from, to := rows[0].Cells, rows[1].Cells
	hasLabel := func(row []string) bool { return !scan.IsNumber(row[0]) && scan.All(row[1:], scan.IsNumber) }
	if len(from) > 1 && (hasLabel(from) && hasLabel(to) || headingsOf([]string{from[0], to[0]}).nameEnds()) {
		r.note("the first column is read as the rows' labels")
		from, to = from[1:], to[1:]
	}
	b := r.newBuilder()
	for i := range from {
		if from[i] == "" || to[i] == "" {
			return fmt.Errorf("edge %d (counting from 0) lacks an end", i)
		}
		if err := b.edge(b.vertex(from[i]), b.vertex(to[i]), ""); err != nil {
			return err
		}
	}
	r.evidence = judgeTransposed(b)
	return r.add(b)
}

// twoRows returns the rows of a table that has two of equal width.
func twoRows(r *reading) ([]delimited.Row, error) {
	const mostRows = 3
	errShape := errors.New("a table with a column for each edge has two rows of equal width, one for each end")
	if r.guessing && strings.Count(r.text, "]")+strings.Count(r.text, ")") > mostRows+1 {
		return nil, errShape // This spares long lists in JSON from being copied.
	}
	t, err := r.tables.plain()
	if body := scan.SkipComments(r.text); scan.Closer(body[0]) != 0 {
		t, err = delimited.New(matrixfile.Unbracket(body))
	}
	if err != nil {
		return nil, err
	}
	rows := t.Head
	hasIndex := len(rows) == mostRows && rows[0].Cell(0) == "" // pandas numbers both the rows and the columns
	if hasIndex {
		rows = slices.Clone(rows)
		for i := range rows {
			rows[i].Cells = rows[i].Cells[1:]
		}
	}
	numbersEdges := r.given.Header == "" && len(rows) == mostRows && matrixfile.IsSequence(rows[0].Cells)
	if r.given.Header == headerYes || numbersEdges {
		r.note("line %d (%s) is read as a header", rows[0].Line, scan.Quote(rows[0].Text))
		rows = rows[1:]
	}
	if len(rows) != 2 || len(rows[0].Cells) != len(rows[1].Cells) || len(rows[0].Cells) == 0 {
		return nil, errShape
	}
	return rows, nil
}

// judgeTransposed weighs the evidence that two rows are the ends of many edges, and not two edges
// with many columns: the names are all whole numbers or all words, and most edges meet others.
func judgeTransposed(b *builder) evidence {
	const widestPlainEdge, widestEdge = 3, 6
	edges, s := len(b.Edges), symmetryOf(&b.Graph)
	alike := scan.All(b.Names, isWhole) || !slices.ContainsFunc(b.Names, isWeight)
	mostlySimple := 4*(s.loops+s.repeats) < edges
	switch {
	case edges <= widestPlainEdge || !alike || !mostlySimple || b.N > edges+1:
		return remote
	case edges <= widestEdge:
		return possible
	}
	return checked
}
