package graphfile

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/input/basisfile"
	"github.com/cyclebasis/tournament/host/internal/input/filetest"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func run(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stdin, command.Stderr = strings.NewReader(input), &stderr
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &stderr)
	}
	return string(out)
}

// listing is a graph without regard to order, once sorted.
type listing struct {
	Vertices []string
	Edges    [][]string // ends and weight
}

func (l listing) sorted() listing {
	for _, e := range l.Edges {
		slices.Sort(e[:2])
	}
	slices.Sort(l.Vertices)
	slices.SortFunc(l.Edges, slices.Compare)
	return l
}

func listingOf(g *graph.Graph) (l listing) {
	for v := range graph.VertexID(g.N) {
		l.Vertices = append(l.Vertices, g.Name(v))
	}
	for id, e := range g.Edges {
		l.Edges = append(l.Edges, []string{g.Name(e.U), g.Name(e.V), fmt.Sprint(g.Weight(graph.EdgeID(id)))})
	}
	return l.sorted()
}

func readOne(t *testing.T, path string) *graph.Graph {
	t.Helper()
	graphs, _, err := read(path, Options{})
	if err != nil || len(graphs) != 1 {
		t.Fatalf("%d graphs, %v", len(graphs), err)
	}
	return graphs[0]
}

func TestFilesThatPythonLibrariesWrite(t *testing.T) {
	python, dir := testenv.Python(t, "networkx, igraph, scipy, numpy, pandas, pydot"), t.TempDir()
	var want struct {
		Graphs   map[string]listing
		Matrices map[string]matrixfile.Matrix
		Bases    map[string]struct {
			Graph  string
			Length int
		}
	}
	err := json.Unmarshal([]byte(run(t, "", python, filepath.Join("testdata", "write_samples.py"), dir)), &want)
	if err != nil || len(want.Graphs) == 0 || len(want.Matrices) == 0 || len(want.Bases) == 0 {
		t.Fatalf("no samples: %v", err)
	}
	for name, l := range want.Graphs {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(l.sorted(), listingOf(readOne(t, filepath.Join(dir, name)))); diff != "" {
				t.Error(diff)
			}
		})
	}
	for name, m := range want.Matrices {
		got, err := matrixfile.Read(filepath.Join(dir, name))
		if diff := cmp.Diff(m, got, cmpopts.EquateEmpty()); err != nil || diff != "" {
			t.Errorf("%s: %v %s", name, err, diff)
		}
	}
	for name, b := range want.Bases {
		g := readOne(t, filepath.Join(dir, b.Graph))
		basis, readErr := basisfile.Read(filepath.Join(dir, name), g, nil, func(g *graph.Graph, b graph.Basis) error {
			_, err := referee.Check(g, b)
			return err
		})
		if score, err := referee.Check(g, basis); readErr != nil || err != nil || score.TotalLength != b.Length {
			t.Errorf("%s: length %d, want %d; %v; %v", name, score.TotalLength, b.Length, readErr, err)
		}
	}
}

func TestSciPyReadsOurMatrixMarket(t *testing.T) {
	python := testenv.Python(t, "scipy")
	var text strings.Builder
	matrix := matrixfile.Matrix{Columns: 4, Rows: [][]int32{{0, 2}, nil, {1}}}
	if err := matrixfile.WriteMatrixMarket(&text, matrix); err != nil {
		t.Fatal(err)
	}
	got := run(t, "", python, "-c", "import sys, scipy.io; print(scipy.io.mmread(sys.argv[1]).toarray().tolist())",
		filetest.Write(t, "m.mtx", text.String()))
	if want := "[[1, 0, 1, 0], [0, 0, 0, 0], [0, 1, 0, 0]]"; strings.TrimSpace(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// nauty writes the same graphs in several formats, which four readers must agree on.
func TestFilesThatNautyWrites(t *testing.T) {
	nauty := func(input, name string, args ...string) string {
		return run(t, input, testenv.Command(t, "nauty-"+name, name), append([]string{"-q"}, args...)...)
	}
	edges := func(text string) (lists [][][]string) {
		graphs, _, err := read("-", stdin(text))
		if err != nil {
			t.Fatal(err)
		}
		for _, g := range graphs {
			if strings.Contains(text, "p edge") {
				g.Names = nil // to count from 0
			}
			lists = append(lists, listingOf(g).Edges)
		}
		return lists
	}
	graph6 := nauty("", "geng", "4") + nauty("", "geng", "6") + nauty("", "genrang", "-g", "-S1", "-r3", "70", "3")
	want := edges(graph6)
	if len(want) != 11+156+3 {
		t.Fatalf("%d graphs, want all on 4 and 6 vertices and 3 more", len(want))
	}
	for name, text := range map[string]string{
		"sparse6":  nauty(graph6, "copyg", "-s", "-h"),
		"digraph6": nauty(graph6, "copyg", "-z"),
		"DIMACS":   nauty(graph6, "listg", "-b"),
		"DOT":      nauty(graph6, "listg", "-y"),
	} {
		if diff := cmp.Diff(want, edges(text)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}
