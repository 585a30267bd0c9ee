package basisfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/input/filetest"
	"github.com/cyclebasis/tournament/host/internal/input/graphfile"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
)

const (
	house      = "a b\nb c\nc d\nd a\na e\ne b\n"
	houseEdges = `"edges": [["a","b"],["c","b"],["c","d"],["d","a"],["a","e"],["e","b"]]`
	houseBasis = "[[0 1 2 3] [0 4 5]]"
	multigraph = "a b\nb a\nb c\nc a\nc c\nc c\n"
	tuples     = "(0, 0) (0, 1)\n(0, 1) (1, 1)\n(1, 1) (0, 0)\n"
)

var basisCases = []struct{ name, graph, text, want string }{
	{"solve", house, `{` + houseEdges + `, "cycles": [[0,1,2,3],[0,4,5]], "optimal": true}`, houseBasis},
	{"lines", house, "# μ = 2\na b c d\n\na b e # roof\n", houseBasis},
	{"closed walks", house, "a -> b -> c -> d -> a\na,b,e,a,,\n,,,\n", houseBasis},
	{"title", house, "Cycle basis of a house\na b c d\na b e\n", houseBasis},
	{"spreadsheet", house, "sep=,\nMy results,,,\n,,,\na,b,c,d\na,b,e,\n", houseBasis},
	{"decomposed accent", "a b\nb é\né a\n", "a b e\u0301", "[[0 1 2]]"},
	{"JSON", house, "[[\"a\",\"b\",\"c\",\"d\"],\n[\"a\",\"b\",\"e\"]]", houseBasis},
	{"JSON in an object", house, `{"cycles": [["a","b","c","d"],["a","b","e"]]}`, houseBasis},
	{"Python", house, "[['a', 'b', 'c', 'd'], [np.str_('a'), 'b', 'e']]\n", houseBasis},
	{"a list a line", house, "['a', 'b', 'c', 'd']\n['a', 'b', 'e']\n", houseBasis},
	{"out of order", house, "a c b d\na b e\n", houseBasis},
	{"pairs", house, "[[('a','b'),('d','c'),('b','c'),('a','d')],[('a','b'),('a','e'),('b','e')]]", houseBasis},
	{"pairs on lines", house, "(a,b) (b,c) (c,d) (d,a)\n(a,b), (b,e), (e,a)\n", houseBasis},
	{"edge ids", house, "[(0, 1, 2, 3), (0, 4, 5)]", houseBasis},
	{"matrix", house,
		"%%MatrixMarket matrix coordinate integer general\n2 6 7\n1 1 1\n1 2 1\n1 3 1\n1 4 1\n2 1 1\n2 5 -1\n2 6 1\n",
		houseBasis},
	{"one list", "1 2\n2 3\n3 1\n", "[1, 2, 3]", "[[0 1 2]]"},
	{"one array", "1 2\n2 3\n3 1\n", "[1. 2. 3.]", "[[0 1 2]]"},
	{"one list of pairs", "1 2\n2 3\n3 1\n", "[(1, 2), (2, 3), (3, 1)]", "[[0 1 2]]"},
	{"no cycles", "a b\n", "[]", "[]"},
	{"no lines", "a b\n", "# a tree\n", "[]"},
	{"tuples", tuples, "[[(0, 0), (0, 1), (1, 1)]]", "[[0 1 2]]"},
	{"tuples in JSON", tuples, "[[[0,0],[0,1],[1,1]]]", "[[0 1 2]]"},
	{"tuples on a line", tuples, "(0, 0) (0,1) (1, 1)", "[[0 1 2]]"},
	{"pairs of tuples", tuples, "[[((0, 0), (0, 1)), ((0, 1), (1, 1)), ((0, 0), (1, 1))]]", "[[0 1 2]]"},
	{"names with spaces", "a b,c\nc,d\nd,a b\n", "a b,c,d\n", "[[0 1 2]]"},
	{"names in brackets", "[x a\na b\nb [x\n", "[x a b\n", "[[0 1 2]]"},
	{"parallel edges", multigraph, "a b\nc\nc\na @1 b c\n", "[[0 1] [4] [5] [1 2 3]]"},
	{"keys", multigraph,
		"[[('a','b',0),('a','b',1)], [('c','c',1)], [('c','c',0)], [('a','b',1),('b','c',0),('c','a',0)]]",
		"[[0 1] [5] [4] [1 2 3]]"},
	{"out of order with heavy chords", "0 1\n1 2\n2 3\n3 4\n4 0\n0 2 7\n", "0 1 3 2 4\n0 1 2\n", "[[0 1 2 3 4] [0 1 5]]"},
}

func TestReadBasis(t *testing.T) {
	for _, c := range basisCases {
		t.Run(c.name, func(t *testing.T) {
			g := mustGraph(t, c.graph)
			basis, err := Read("-", g, strings.NewReader(c.text), check)
			if err != nil {
				t.Fatal(err)
			}
			if _, err := referee.Check(g, basis); err != nil {
				t.Error(err)
			}
			for _, cycle := range basis {
				slices.Sort(cycle)
			}
			if got := fmt.Sprint(basis); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestBadBasesAreExplained(t *testing.T) {
	for _, c := range []struct {
		name, graph, text, want string
		badCycle                bool
	}{
		{"unknown vertex", house, "a b e\n\na b x\n", `line 3: cycle 1 names vertex "x"`, true},
		{"unknown first vertices", house, "x y z\na b e\n", `line 1: cycle 0 names vertex "x"`, true},
		{"no edge", house, "[['a','b','e'], ['a','b','c']]", `line 1, column 17: cycle 1 goes from "c" to "a", but no edge`,
			true},
		{"earlier fault", house, "a b e\nb e a\nx\n", "cycle 1 is a sum of earlier cycles", true},
		{"out of order with a chord", house, "a b c d e\n", "cycle 0 goes from", true},
		{"counted from 0", "1 2\n2 3\n3 1\n", "0 1 2\n", "counts vertices from 1", true},
		{"counted from 0, with no 0 in the first cycle", "1 2\n2 3\n3 1\n3 4\n4 5\n5 3\n", "[[2, 3, 4], [0, 1, 2]]",
			"no edge joins them; the cycles fit if you add 1 to every vertex, as the graph's file counts vertices from 1", true},
		{"counted from 1", "0 1\n1 2\n2 0\n2 3\n", "1 2 3\n",
			"take 1 from every vertex, as the graph's file counts vertices from 0", true},
		{"wrong edge", multigraph, "a @2 b c\n", `cycle 0 takes edge 2 from "a" to "b"`, true},
		{"huge index", house, `{` + houseEdges + `, "cycles": [[4294967296]]}`, `cycle 0 names edge "4294967296"`, true},
		{"ambiguous", multigraph, "c\na b c\n", `line 2: cycle 1: 2 parallel edges join "a" and "b"`, false},
		{"other edges", "a b\nb d\n", `{` + houseEdges + `, "cycles": []}`,
			`edge 1 joins "c" and "b", but in the graph it joins "b" and "d"`, false},
		{"more edges", "a b\n", `{` + houseEdges + `, "cycles": []}`, "it has 6 edges, but the graph has 1", false},
		{"transposed", house, "%%MatrixMarket matrix coordinate pattern general\n6 2 0\n", "transpose it", false},
		{"cut short", house, "[['a', 'b', 'e'], ['a'", "never closed", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := Read(filetest.Write(t, "basis", c.text), mustGraph(t, c.graph), nil, check)
			filetest.WantError(t, err, "basis: ", c.want)
			if _, badCycle := errors.AsType[*graph.CycleError](err); badCycle != c.badCycle {
				t.Errorf("is a CycleError: %v, want %v", badCycle, c.badCycle)
			}
		})
	}
}

// fundamentalBasis closes a cycle with each edge outside a growing forest.
func fundamentalBasis(g *graph.Graph) graph.Basis {
	var basis graph.Basis
	var tree []graph.EdgeID
	var path func(at, to graph.VertexID, via graph.EdgeID) ([]graph.EdgeID, bool)
	path = func(at, to graph.VertexID, via graph.EdgeID) ([]graph.EdgeID, bool) {
		for _, id := range tree {
			if e := g.Edges[id]; at != to && id != via && (e.U == at || e.V == at) {
				if rest, ok := path(e.Other(at), to, id); ok {
					return append(rest, id), true
				}
			}
		}
		return nil, at == to
	}
	for id, e := range g.Edges {
		if rest, ok := path(e.U, e.V, -1); ok {
			basis = append(basis, append(rest, graph.EdgeID(id)))
		} else {
			tree = append(tree, graph.EdgeID(id))
		}
	}
	return basis
}

func TestWrittenCyclesAreSafeAndReadBackExactly(t *testing.T) {
	awkward := []string{"", "a", "a b", "#", "@1", "--", "-", "[1]", "(0, 1)", `"`, `\`, "\x1b[2J", "\u202e", "\xff", "1",
		"1.0", "cycle", "a,b", "%%MatrixMarket matrix", "\ufeff", "Bw"}
	name := rapid.OneOf(rapid.SampledFrom(awkward), rapid.String())
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Multigraph(7, 14).Draw(t, "graph")
		if rapid.Bool().Draw(t, "distinct") {
			g.Names = rapid.SliceOfNDistinct(name, g.N, g.N, rapid.ID).Draw(t, "names")
		} else {
			g.Names = rapid.SliceOfN(name, g.N, g.N).Draw(t, "names")
		}
		basis := fundamentalBasis(g)
		for _, cycle := range basis {
			if rapid.Bool().Draw(t, "reversed") {
				slices.Reverse(cycle)
			}
		}
		var text strings.Builder
		if err := Write(&text, g, basis); err != nil {
			t.Fatal(err)
		}
		if display.Lines(text.String()) != text.String() {
			t.Fatalf("%q is not safe on a terminal", &text)
		}
		got, err := Read("-", g, strings.NewReader("# a comment\n"+text.String()), check)
		if diff := cmp.Diff(basis, got, cmpopts.EquateEmpty()); err != nil || diff != "" {
			t.Fatalf("%v %s in\n%s", err, diff, &text)
		}
	})
}

func mustGraph(t testing.TB, content string) *graph.Graph {
	t.Helper()
	o := stdin(content)
	o.Repeats, o.Header, o.Format = "keep", "no", "edgelist"
	file, err := graphfile.Read("-", o)
	if err != nil {
		t.Fatal(err)
	}
	return file.Graphs[0]
}

func FuzzBasis(f *testing.F) {
	for _, c := range basisCases {
		f.Add(c.graph, c.text)
	}
	f.Fuzz(func(t *testing.T, graphText, text string) {
		file, err := graphfile.Read("-", stdin(graphText))
		if err != nil || file.Graphs[0].N > 1000 {
			t.Skip()
		}
		basis, err := Read("-", file.Graphs[0], strings.NewReader(text), check)
		filetest.CheckSafe(t, err)
		for _, id := range slices.Concat(basis...) {
			if id < 0 || int(id) >= len(file.Graphs[0].Edges) {
				t.Fatalf("edge %d of %d", id, len(file.Graphs[0].Edges))
			}
		}
	})
}

func check(g *graph.Graph, b graph.Basis) error {
	_, err := referee.Check(g, b)
	return err
}

func stdin(content string) graphfile.Options {
	return graphfile.Options{Stdin: strings.NewReader(content)}
}
