package cli_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
)

// hostView follows a game by the host's own steps, which owe nothing to the changes
// that the plugin is sent.
type hostView struct {
	vertices map[graph.VertexID]bool
	edges    map[graph.EdgeID]reduce.Link
	// lines has the graph before each Case 3, as witness.py writes it.
	lines strings.Builder
}

func newHostView(g *graph.Graph) *hostView {
	view := &hostView{vertices: map[graph.VertexID]bool{}, edges: map[graph.EdgeID]reduce.Link{}}
	for v := range g.N {
		view.vertices[graph.VertexID(v)] = true
	}
	for i, e := range g.Edges {
		view.edges[graph.EdgeID(i)] = reduce.Link{From: e.U, To: e.V}
	}
	return view
}

func (h *hostView) watch(step reduce.Step) {
	if step.Case == reduce.Case3 {
		h.writeLine()
	}
	for _, link := range step.Cycle {
		h.edges[link.ID] = link
	}
	if step.Edge != nil && step.Case != reduce.Case2A {
		delete(h.edges, step.Edge.ID)
		return
	}
	delete(h.vertices, step.Vertex)
	maps.DeleteFunc(h.edges, func(_ graph.EdgeID, e reduce.Link) bool {
		return e.From == step.Vertex || e.To == step.Vertex
	})
	if step.Edge != nil {
		h.edges[step.Edge.ID] = *step.Edge
	}
}

func (h *hostView) writeLine() {
	var words []any
	for _, v := range slices.Sorted(maps.Keys(h.vertices)) {
		words = append(words, v)
	}
	for _, id := range slices.Sorted(maps.Keys(h.edges)) {
		e := h.edges[id]
		words = append(words, fmt.Sprintf("%d:%d:%d:%d", id, min(e.From, e.To), max(e.From, e.To), e.Load))
	}
	fmt.Fprintln(&h.lines, words...)
}

func TestThePythonViewIsTheHostsGraph(t *testing.T) {
	t.Parallel()
	dir, folder := pythonFolder(t, pythonPlugins, "networkx"), t.TempDir()
	registry := entrant.Registry{Limits: record.DefaultLimits(), Log: hclog.NewNullLogger()}
	witness, err := registry.Resolve(t.Context(), spec.Entrant{
		Command: []string{"witness.py"}, Dir: dir, Params: map[string]any{"folder": folder},
	})
	if err != nil {
		t.Fatal(err)
	}
	var games []play.Game
	var views []*hostView
	for i := range 200 {
		g := graphtest.Multigraph(24, 60).Example(i)
		g.N = 24 + i // isolated vertices give each game a file of its own
		views = append(views, newHostView(g))
		games = append(games, play.Game{Graph: g, Seed: uint64(i), Watch: views[i].watch})
	}
	outcomes, err := witness.PlayAll(t.Context(), 16, games...)
	if err != nil {
		t.Fatal(err)
	}
	steps := 0
	for i, o := range outcomes {
		if o.Status != record.OK {
			t.Fatalf("%v: %s", games[i].Graph, o.Cause)
		}
		seen, _ := os.ReadFile(filepath.Join(folder, strconv.Itoa(games[i].Graph.N))) // none if no choice was needed
		if diff := cmp.Diff(views[i].lines.String(), string(seen)); diff != "" {
			t.Fatalf("%v (-host +plugin):\n%s", games[i].Graph, diff)
		}
		steps += o.Cases[reduce.Case3]
	}
	t.Logf("compared %d steps", steps)
	if steps < 200 {
		t.Error("those are too few to tell")
	}
}
