//go:build linux

package descent_test

import (
	"math/rand/v2"
	"syscall"
	"testing"
	"time"

	"github.com/cyclebasis/tournament/host"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/plugins/descent"
	"github.com/cyclebasis/tournament/plugins/exchange"
	"github.com/cyclebasis/tournament/sdk"
)

// A set is one of those in the suites beyond and shapes. A limit of 0 is none.
type set struct {
	name       string
	draw       func(*rand.Rand) *graph.Graph
	maxRatio   float64
	maxSeconds float64
}

func regular(degree, n int) func(*rand.Rand) *graph.Graph {
	return func(rng *rand.Rand) *graph.Graph { return generate.Regular(n, degree, rng) }
}

var sets = []set{
	{name: "d3-n64", draw: regular(3, 64)},
	{name: "d3-n256", draw: regular(3, 256)},
	{name: "d3-n1024", draw: regular(3, 1024)},
	{name: "d3-n4096", draw: regular(3, 4096), maxRatio: 10},
	{name: "d3-n16384", draw: regular(3, 16384), maxSeconds: 60},
	{name: "d8-n64", draw: regular(8, 64)},
	{name: "d8-n256", draw: regular(8, 256)},
	{name: "d8-n1024", draw: regular(8, 1024)},
	{name: "d8-n4096", draw: regular(8, 4096)},
	{name: "scalefree-250", draw: func(rng *rand.Rand) *graph.Graph { return generate.ScaleFree(250, 3, rng) }},
	{name: "scalefree-1000", draw: func(rng *rand.Rand) *graph.Graph { return generate.ScaleFree(1000, 3, rng) }},
	{name: "geometric-500", draw: func(rng *rand.Rand) *graph.Graph { return generate.Geometric(500, 1500, rng) }},
	{name: "geometric-4000", draw: func(rng *rand.Rand) *graph.Graph { return generate.Geometric(4000, 12000, rng) }},
	{name: "grid3d-6", draw: func(*rand.Rand) *graph.Graph { return generate.Grid3D(6) }},
	{name: "grid3d-14", draw: func(*rand.Rand) *graph.Graph { return generate.Grid3D(14) }},
	{name: "torus-60", draw: func(*rand.Rand) *graph.Graph { return generate.Torus(60, 60) }},
	{name: "K3,1000", draw: func(*rand.Rand) *graph.Graph { return generate.CompleteBipartite(3, 1000) }},
}

// BenchmarkBesideExchange plays both solvers on a new graph in each iteration, and fails
// where descent misses a target. Use -benchtime 3x for three graphs a set.
func BenchmarkBesideExchange(b *testing.B) {
	for _, set := range sets {
		b.Run(set.name, func(b *testing.B) {
			var ours, theirs tally
			rng := rand.New(rand.NewPCG(1, 0))
			for b.Loop() {
				g := set.draw(rng)
				ours.play(b, g, descent.Plugin())
				theirs.play(b, g, exchange.Plugin())
			}
			set.judge(b, ours, theirs)
		})
	}
}

func (s set) judge(b *testing.B, ours, theirs tally) {
	games := float64(ours.games)
	ratio, seconds := ours.cpu.Seconds()/theirs.cpu.Seconds(), ours.cpu.Seconds()/games
	megabytes := float64(usage(b).Maxrss) / 1000
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(ours.participation)/games, "μ-descent")
	b.ReportMetric(float64(theirs.participation)/games, "μ-exchange")
	b.ReportMetric(seconds, "cpu-s")
	b.ReportMetric(ratio, "cpu-ratio")
	b.ReportMetric(megabytes, "peak-MB-so-far")
	if ours.participation > theirs.participation+ours.games {
		b.Error("the mean participation is more than 1 above that of exchange")
	}
	if s.maxRatio > 0 && ratio > s.maxRatio {
		b.Errorf("%.1f times the CPU time of exchange, want at most %v", ratio, s.maxRatio)
	}
	if s.maxSeconds > 0 && (seconds > s.maxSeconds || megabytes > 1000) {
		b.Errorf("%.0f s and %.0f MB, want at most %v s and 1000 MB", seconds, megabytes, s.maxSeconds)
	}
}

// A tally sums the games of one solver.
type tally struct {
	games, participation int
	cpu                  time.Duration // in Solve alone, without the host's bound and referee
}

func (t *tally) play(b *testing.B, g *graph.Graph, plugin sdk.Plugin) {
	var input host.Graph
	for _, e := range g.Edges {
		input.Edges = append(input.Edges, [2]int{int(e.U), int(e.V)})
	}
	plugin.Solver = timed{plugin.Solver, b, &t.cpu}
	result, err := host.Solve(input, host.Options{Seed: uint64(t.games)}, plugin)
	if err != nil {
		b.Fatal(err)
	}
	t.games++
	t.participation += result.MaxParticipation
}

// timed is a solver that adds its CPU time to a total.
type timed struct {
	sdk.Solver
	b     *testing.B
	total *time.Duration
}

func (t timed) Solve(game *sdk.Game) ([][]sdk.EdgeID, error) {
	before := cpuTime(t.b)
	defer func() { *t.total += cpuTime(t.b) - before }()
	return t.Solver.Solve(game)
}

func cpuTime(b *testing.B) time.Duration {
	u := usage(b)
	return time.Duration(u.Utime.Nano() + u.Stime.Nano())
}

func usage(b *testing.B) (u syscall.Rusage) {
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &u); err != nil {
		b.Fatal(err)
	}
	return u
}
