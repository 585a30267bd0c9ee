package formats

import (
	"math"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/internal/graph"
)

func checkSafe(t *testing.T, err error, notes ...string) {
	t.Helper()
	if err != nil {
		notes = append(notes, err.Error())
	}
	for _, message := range notes {
		if display.Line(message) != message {
			t.Errorf("%q is not one safe line", message)
		}
	}
}

// FuzzGraphs tries detection and every reader: whatever is accepted is a graph.
func FuzzGraphs(f *testing.F) {
	for _, c := range slices.Concat(edgeListCases, formatCases, badGraphCases) {
		f.Add(c.text, uint8(0))
	}
	formats := append([]string{""}, GraphFormats()...)
	for choice := range formats {
		for _, c := range formatCases {
			f.Add(c.text, uint8(choice))
		}
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		o := stdin(text)
		o.Format, o.Header = formats[int(choice%32)%len(formats)], []string{"", "yes", "no"}[choice/32%3]
		graphs, notes, err := ReadGraphs("-", o)
		checkSafe(t, err, notes...)
		if (err == nil) != (len(graphs) > 0) {
			t.Fatalf("%d graphs and the error %v", len(graphs), err)
		}
		for _, g := range graphs {
			checkGraph(t, g)
		}
	})
}

func checkGraph(t *testing.T, g *graph.Graph) {
	t.Helper()
	if g.Names != nil && len(slices.Compact(slices.Sorted(slices.Values(g.Names)))) != g.N {
		t.Errorf("names %q for %d vertices", g.Names, g.N)
	}
	if g.Weights != nil && len(g.Weights) != len(g.Edges) {
		t.Fatalf("%d weights for %d edges", len(g.Weights), len(g.Edges))
	}
	for id, e := range g.Edges {
		weight := g.Weight(graph.EdgeID(id))
		if min(e.U, e.V) < 0 || int(max(e.U, e.V)) >= g.N || !(weight >= 0) || math.IsInf(weight, 0) {
			t.Errorf("edge %v of weight %v among %d vertices", e, weight, g.N)
		}
	}
}

func checkMatrix(t *testing.T, data string) {
	t.Helper()
	m, err := parseBinaryMatrix("", data)
	checkSafe(t, err)
	for _, row := range m.Rows {
		for i, column := range row {
			if column < 0 || int(column) >= m.Columns || i > 0 && column <= row[i-1] {
				t.Fatalf("row %v of %d columns", row, m.Columns)
			}
		}
	}
}

func FuzzMatrix(f *testing.F) {
	for _, c := range matrixCases {
		f.Add(c.text)
	}
	f.Fuzz(checkMatrix)
}

// FuzzSparseArchive builds the archive itself, since a mutated one fails its checksum.
func FuzzSparseArchive(f *testing.F) {
	f.Add(uint8(0), "\x02\x02", "(2,)", "\x01\x01", "\x00\x01", "\x00\x01\x02")
	f.Add(uint8(2), "\x02\x02", "(1, 1, 2)", "\x01\x01", "\x00", "\x00\x01\x01")
	f.Add(uint8(3), "\x02\x02", "(2,)", "\x01\x01", "\x00\x01", "\x00\x01")
	f.Add(uint8(4), "\x02\x02", "(1, 2)", "\x01\x01", "\xff", "")
	f.Fuzz(func(t *testing.T, layout uint8, shape, dataShape, data, first, second string) {
		checkMatrix(t, zipOf(t, map[string]string{
			"format": npy("|S3", "()", []string{"csr", "csc", "bsr", "coo", "dia"}[layout%5]),
			"shape":  vector(shape), "data": npy("|i1", dataShape, data),
			"indices": vector(first), "row": vector(first), "offsets": vector(first),
			"indptr": vector(second), "col": vector(second),
		}))
	})
}

func FuzzBasis(f *testing.F) {
	for _, c := range basisCases {
		f.Add(c.graph, c.text)
	}
	f.Fuzz(func(t *testing.T, graphText, text string) {
		graphs, _, err := ReadGraphs("-", stdin(graphText))
		if err != nil || graphs[0].N > 1000 {
			t.Skip()
		}
		basis, err := ReadBasis("-", graphs[0], stdin(text))
		checkSafe(t, err)
		for _, id := range slices.Concat(basis...) {
			if id < 0 || int(id) >= len(graphs[0].Edges) {
				t.Fatalf("edge %d of %d", id, len(graphs[0].Edges))
			}
		}
	})
}
