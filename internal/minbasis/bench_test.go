package minbasis_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"testing"

	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/minbasis"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func regular(degree, n int) *graph.Graph {
	return generate.Regular(n, degree, rand.New(rand.NewPCG(1, 1)))
}

// igraph returns the length of python-igraph's minimum basis, and the CPU
// seconds of that call alone.
func igraph(tb testing.TB, g *graph.Graph) (length, seconds float64) {
	tb.Helper()
	const script = `
import json, sys, time, igraph
g = json.load(sys.stdin)
g = igraph.Graph(g["N"], [(e["U"], e["V"]) for e in g["Edges"]])
start = time.process_time()
basis = g.minimum_cycle_basis()
print(sum(map(len, basis)), time.process_time() - start)`
	input, err := json.Marshal(g)
	if err != nil {
		tb.Fatal(err)
	}
	cmd := exec.CommandContext(tb.Context(), testenv.Python(tb, "igraph"), "-c", script)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), tb.Output()
	output, err := cmd.Output()
	if err != nil {
		tb.Fatal(err)
	}
	if _, err := fmt.Sscan(string(output), &length, &seconds); err != nil {
		tb.Fatal(err)
	}
	return length, seconds
}

func TestEqualsIgraph(t *testing.T) {
	for _, g := range []*graph.Graph{regular(3, 700), regular(6, 300)} {
		want, _ := igraph(t, g)
		if got := weigh(t, g); got != want {
			t.Errorf("%d vertices: length %g, but igraph's is %g", g.N, got, want)
		}
	}
}

// The ratio sets igraph's CPU time against our wall time, so a busy machine lowers it.
func BenchmarkAgainstIgraph(b *testing.B) {
	for _, size := range []struct{ degree, n int }{{3, 1024}, {3, 4096}, {8, 1024}} {
		b.Run(fmt.Sprintf("d%d-n%d", size.degree, size.n), func(b *testing.B) {
			g := regular(size.degree, size.n)
			want, seconds := igraph(b, g)
			var basis graph.Basis
			for b.Loop() {
				basis = minbasis.Find(g)
			}
			if got := cycletest.Weight(g, basis...); got != want {
				b.Fatalf("length %g, but igraph's is %g", got, want)
			}
			ratio := seconds / (b.Elapsed().Seconds() / float64(b.N))
			b.ReportMetric(seconds, "igraph-s")
			b.ReportMetric(ratio, "times-faster")
			if ratio < 20 {
				b.Errorf("%.1f times as fast as igraph, want at least 20", ratio)
			}
		})
	}
}

func BenchmarkFind(b *testing.B) {
	randomly := func(g *graph.Graph) *graph.Graph {
		rng := rand.New(rand.NewPCG(1, 1))
		return weighted(g, func(graph.Edge) float64 { return rng.Float64() })
	}
	for _, bench := range []struct {
		name  string
		build func() *graph.Graph
	}{
		{"d3-n64", func() *graph.Graph { return regular(3, 64) }},
		{"d3-n16384", func() *graph.Graph { return regular(3, 16384) }},
		{"d8-n4096", func() *graph.Graph { return regular(8, 4096) }},
		{"d3-n4096-weighted", func() *graph.Graph { return randomly(regular(3, 4096)) }},
		{"complete-300", func() *graph.Graph { return generate.Complete(300) }},
		{"hypercube-14", func() *graph.Graph { return generate.Hypercube(14) }},
		{"ladder-1e6", func() *graph.Graph { return generate.Grid(2, 5e5) }},
		{"ladder-1e6-weighted", func() *graph.Graph { return randomly(generate.Grid(2, 5e5)) }},
		{"grid-1000", func() *graph.Graph { return generate.Grid(1000, 1000) }},
		{"grid-300-weighted", func() *graph.Graph { return randomly(generate.Grid(300, 300)) }},
		{"torus-300", func() *graph.Graph { return generate.Torus(300, 300) }},
	} {
		b.Run(bench.name, func(b *testing.B) {
			g := bench.build()
			b.ReportAllocs()
			for b.Loop() {
				minbasis.Find(g)
			}
		})
	}
}
