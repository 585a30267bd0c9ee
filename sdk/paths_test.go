package sdk_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/sdk"
)

// recorder plays like shortest, and expands each cycle that it takes into input edges.
type recorder struct {
	shortest
	t      *testing.T
	cycles *[][]int
}

func (r recorder) RemovedEdge(g *sdk.Game, cycle sdk.Cycle) sdk.EdgeID {
	var expanded []int
	vertices := g.CycleVertices(cycle)
	for i, e := range cycle.Edges {
		path := g.InputEdges(e)
		if from, _ := g.Ends(e); from != vertices[i] {
			slices.Reverse(path)
		}
		for _, input := range path {
			expanded = append(expanded, int(input))
		}
	}
	*r.cycles = append(*r.cycles, expanded)
	// The reduction of a simple graph makes no parallel edges.
	if edges, err := g.CycleEdges(vertices); err != nil || !slices.Equal(edges, cycle.Edges) {
		r.t.Errorf("the vertices %v give the edges %v (%v), want %v", vertices, edges, err, cycle.Edges)
	}
	return r.shortest.RemovedEdge(g, cycle)
}

func TestExpandedCyclesAreThoseOfTheHostsBasis(t *testing.T) {
	var g host.Graph
	for _, e := range generate.Regular(200, 3, rand.New(rand.NewPCG(1, 2))).Edges {
		g.Edges = append(g.Edges, [2]int{int(e.U), int(e.V)})
	}
	var cycles [][]int
	result, err := host.Solve(g, host.Options{}, sdk.Plugin{
		Name: "recorder", Params: []sdk.Param{{Name: "candidates", Default: 2}},
		NewStrategy: func(*sdk.Game) sdk.Strategy { return recorder{t: t, cycles: &cycles} },
	})
	if err != nil || len(cycles) < 50 {
		t.Fatal(len(cycles), err)
	}
	for _, cycle := range cycles {
		if !slices.ContainsFunc(result.Cycles, func(c []int) bool { return slices.Equal(c, cycle) }) {
			t.Fatalf("the basis has no cycle %v", cycle)
		}
	}
}

func TestCycleEdgesInAMultigraph(t *testing.T) {
	plugin := sdk.Plugin{Name: "p", NewStrategy: func(*sdk.Game) sdk.Strategy { return shortest{} }}
	g := plugin.NewGame([][2]int{{0, 1}, {1, 0}, {1, 2}, {2, 0}, {2, 2}}, nil)
	for _, c := range []struct {
		vertices []sdk.VertexID
		want     []sdk.EdgeID // nil for an error
	}{
		{[]sdk.VertexID{2, 1, 0}, []sdk.EdgeID{2, 0, 3}},
		{[]sdk.VertexID{2, 1, 0, 2}, []sdk.EdgeID{2, 0, 3}},
		{[]sdk.VertexID{0, 1}, []sdk.EdgeID{0, 1}},
		{[]sdk.VertexID{2}, []sdk.EdgeID{4}},
		{[]sdk.VertexID{1, 2}, nil},
		{[]sdk.VertexID{0}, nil},
		{[]sdk.VertexID{0, -1, 7}, nil},
	} {
		if got, err := g.CycleEdges(c.vertices); !slices.Equal(got, c.want) || (err == nil) != (c.want != nil) {
			t.Errorf("%v gives %v and %v, want %v", c.vertices, got, err, c.want)
		}
	}
}

func TestABoundThatIsLeftOutIsOpen(t *testing.T) {
	for _, c := range []struct {
		param sdk.Param
		want  string
	}{
		{sdk.Param{Default: 8, Min: 1}, "(1 or more)"},
		{sdk.Param{Default: 0, Min: 1}, "(1 or more)"},
		{sdk.Param{Default: 0.5, Min: -1}, "(-1 or more)"},
		{sdk.Param{Default: -0.5, Min: -1}, "(-1 to 0)"},
		{sdk.Param{Default: 8, Max: 9}, "(0 to 9)"},
		{sdk.Param{Default: -8, Max: 9}, "(9 or less)"},
		{sdk.Param{Default: 8, Max: math.Inf(1)}, "(0 or more)"},
	} {
		c.param.Name = "x"
		plugin := sdk.Plugin{Name: "p", Params: []sdk.Param{c.param}}
		plugin.NewStrategy = func(*sdk.Game) sdk.Strategy { return shortest{} }
		_, low := host.Solve(host.Graph{}, host.Options{Params: map[string]any{"x": -100}}, plugin)
		_, high := host.Solve(host.Graph{}, host.Options{Params: map[string]any{"x": 100}}, plugin)
		if err := cmp.Or(low, high); err == nil || !strings.HasSuffix(err.Error(), c.want) {
			t.Errorf("%+v: got %v, want the range %s", c.param, err, c.want)
		}
	}
}
