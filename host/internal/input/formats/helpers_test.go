package formats

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/graph"
)

func write(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func stdin(content string) Options { return Options{Stdin: strings.NewReader(content)} }

func gzipped(t testing.TB, content string) string {
	t.Helper()
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	if _, err := w.Write([]byte(content)); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// describe spells graphs as "a-b b-c:2.5 lone", with " | " between them.
func describe(graphs []*graph.Graph) string {
	var described []string
	for _, g := range graphs {
		var parts []string
		touched := make([]bool, g.N)
		for id, e := range g.Edges {
			part := g.Name(e.U) + "-" + g.Name(e.V)
			if weight := g.Weight(graph.EdgeID(id)); weight != 1 {
				part += fmt.Sprint(":", weight)
			}
			parts, touched[e.U], touched[e.V] = append(parts, part), true, true
		}
		for v := range graph.VertexID(g.N) {
			if !touched[v] {
				parts = append(parts, g.Name(v))
			}
		}
		described = append(described, strings.Join(parts, " "))
	}
	return strings.Join(described, " | ")
}

func mustGraph(t testing.TB, content string) *graph.Graph {
	t.Helper()
	o := stdin(content)
	o.Repeats, o.Header, o.Format = "keep", "no", "edgelist"
	graphs, _, err := ReadGraphs("-", o)
	if err != nil {
		t.Fatal(err)
	}
	return graphs[0]
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", parts)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("error %q lacks %q", err, part)
		}
	}
}
