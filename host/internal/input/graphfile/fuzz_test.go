package graphfile

import (
	"math"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/input/filetest"
	"github.com/cyclebasis/tournament/internal/graph"
)

// FuzzGraphs tries detection and every reader: whatever is accepted is a graph.
func FuzzGraphs(f *testing.F) {
	for _, c := range slices.Concat(edgeListCases, formatCases, badGraphCases, refusedCases) {
		f.Add(c.text, uint8(0))
	}
	formats := append([]string{""}, Formats()...)
	for i, c := range formatCases {
		f.Add(c.text, uint8(i))
	}
	for _, c := range readCases {
		f.Add(c.text, uint8(0))
		f.Add(c.text, uint8(slices.Index(formats, c.format)))
	}
	for i, e := range readExamples(f) {
		f.Add(e.text, uint8(32*(i%8)))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		o := stdin(text)
		o.Format, o.Header = formats[int(choice%32)%len(formats)], []string{"", "yes", "no"}[choice/32%3]
		if choice/32 > 5 {
			o.Columns = [][]string{{"2", "3"}, {"u", "1", "w"}}[choice/32-6]
		}
		graphs, notes, err := read("-", o)
		filetest.CheckSafe(t, err, notes...)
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
		if min(e.U, e.V) < 0 || int(max(e.U, e.V)) >= g.N || math.IsNaN(weight) || math.IsInf(weight, 0) {
			t.Errorf("edge %v of weight %v among %d vertices", e, weight, g.N)
		}
	}
}
