package planar_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/internal/planar"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func TestKnownGraphs(t *testing.T) {
	for name, test := range map[string]struct {
		g    *graph.Graph
		want bool
	}{
		"empty":      {&graph.Graph{}, true},
		"loop":       {graphtest.Of(0, 0), true},
		"five bonds": {graphtest.Of(0, 1, 1, 0, 0, 1, 0, 1, 1, 0), true},
		"K4":         {generate.Complete(4), true},
		"K2,9":       {generate.CompleteBipartite(2, 9), true},
		"cube":       {generate.Hypercube(3), true},
		"K5":         {generate.Complete(5), false},
		"K3,3":       {generate.CompleteBipartite(3, 3), false},
		"Petersen":   {generate.Petersen(), false},
		"torus":      {generate.Torus(30, 30), false},
	} {
		faces, ok := planar.Faces(test.g)
		if got := planar.IsPlanar(test.g); got != test.want || ok != test.want {
			t.Errorf("%s: IsPlanar says %t and Faces %t, want %t", name, got, ok, test.want)
		}
		if err := cycletest.Check(test.g, faces); ok && err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// nearlyPlanar draws most edges of a random triangulation, some of them twice,
// and adds up to extra edges anywhere.
func nearlyPlanar(rng *rand.Rand, extra int) *graph.Graph {
	n := 3 + rng.IntN(40)
	pairs := [][2]int{{0, 1}, {1, 2}, {2, 0}}
	// Each new vertex is joined to a stretch of the outer face.
	for outer, v := []int{0, 1, 2}, 3; v < n; v++ {
		turn := rng.IntN(len(outer))
		outer = slices.Concat(outer[turn:], outer[:turn])
		stretch := 2 + rng.IntN(min(4, len(outer)-1))
		for _, u := range outer[:stretch] {
			pairs = append(pairs, [2]int{u, v})
		}
		outer = slices.Replace(outer, 1, stretch-1, v)
	}
	drop := rng.Float64() / 2
	pairs = slices.DeleteFunc(pairs, func([2]int) bool { return rng.Float64() < drop })
	pairs = append(pairs, pairs[:rng.IntN(len(pairs)/2+1)]...)
	for range rng.IntN(extra + 1) {
		pairs = append(pairs, [2]int{rng.IntN(n), rng.IntN(n)})
	}
	g, name := &graph.Graph{N: n, Edges: []graph.Edge{}}, rng.Perm(n)
	for _, i := range rng.Perm(len(pairs)) {
		g.Edges = append(g.Edges, graph.Edge{U: graph.VertexID(name[pairs[i][0]]), V: graph.VertexID(name[pairs[i][1]])})
	}
	return g
}

func TestFacesAreABasisThatUsesNoEdgeThrice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		g := nearlyPlanar(rng, 0)
		var basis graph.Basis
		load := make([]int, len(g.Edges)+1)
		for _, b := range blocks.Split(g) {
			faces, ok := planar.Faces(b.Graph)
			if !ok {
				t.Fatalf("%v is planar, but has no faces", b.Graph)
			}
			for _, face := range faces {
				basis = append(basis, b.Expand(face))
			}
		}
		for _, e := range slices.Concat(basis...) {
			load[e]++
		}
		if err := cycletest.Check(g, basis); err != nil || slices.Max(load) > 2 {
			t.Fatalf("%v: participation %d, error %v", g, slices.Max(load), err)
		}
	}
}

func TestLargeGridsLoseTheirOuterFace(t *testing.T) {
	for _, g := range []*graph.Graph{generate.Grid(1000, 1000), generate.Grid(2, 5e5)} {
		faces, ok := planar.Faces(g)
		if !ok || len(faces) != g.Rank() {
			t.Fatalf("%d faces, want %d", len(faces), g.Rank())
		}
		// A ladder has many drawings, so only the total is sure: each edge borders
		// two faces, and the one left out is no shorter than the others.
		longest := len(slices.MaxFunc(faces, func(a, b []graph.EdgeID) int { return len(a) - len(b) }))
		if outer := 2*len(g.Edges) - int(cycletest.Weight(g, faces...)); outer < longest {
			t.Errorf("left out a face of %d edges and kept one of %d", outer, longest)
		}
	}
}

func TestAgreesWithNetworkX(t *testing.T) {
	const script = `
import json, sys, networkx as nx
graphs = [nx.Graph((e["U"], e["V"]) for e in g["Edges"]) for g in json.load(sys.stdin)]
json.dump([nx.is_planar(g) for g in graphs], sys.stdout)`
	python := testenv.Python(t, "networkx")
	rng := rand.New(rand.NewPCG(2, 2))
	graphs := make([]*graph.Graph, 1500)
	for i := range graphs {
		graphs[i] = nearlyPlanar(rng, 4)
	}
	input, err := json.Marshal(graphs)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), python, "-c", script)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), t.Output()
	output, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	var want []bool
	if err := json.Unmarshal(output, &want); err != nil {
		t.Fatal(err)
	}
	count := map[bool]int{}
	for i, g := range graphs {
		count[want[i]]++
		if got := planar.IsPlanar(g); got != want[i] {
			t.Errorf("IsPlanar(%v) = %t, unlike NetworkX", g, got)
		}
	}
	if min(count[true], count[false]) < len(graphs)/4 {
		t.Errorf("the graphs are too one-sided to test both answers: %v", count)
	}
}

func BenchmarkFaces(b *testing.B) {
	for name, g := range map[string]*graph.Graph{"grid": generate.Grid(1000, 1000), "ladder": generate.Grid(2, 5e5)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				planar.Faces(g)
			}
		})
	}
}
