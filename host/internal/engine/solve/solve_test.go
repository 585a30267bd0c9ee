package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/plugins/exchange"
	"github.com/cyclebasis/tournament/plugins/minbasis"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	"github.com/cyclebasis/tournament/sdk"
)

var errStopped = errors.New("stopped by the test")

func cubic(n int) *graph.Graph { return generate.Regular(n, 3, rand.New(rand.NewPCG(1, 1))) }

func entrants(t testing.TB, plugins ...sdk.Plugin) (all []*entrant.Entrant) {
	registry := entrant.Registry{Bundled: plugins, InProcess: true, Unstored: true, Log: hclog.NewNullLogger()}
	for _, p := range plugins {
		e, err := registry.Resolve(t.Context(), spec.Entrant{Plugin: p.Name})
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, e)
	}
	return all
}

// scripted is a solver that does what a test says, and then fails with err.
type scripted struct {
	run     func(context.Context, anytime.Watcher)
	err     error
	ctx     context.Context
	watcher anytime.Watcher
}

func (s scripted) plugin() sdk.Plugin { return sdk.Plugin{Name: "scripted", Solver: s} }

func (s scripted) Watched(ctx context.Context, w anytime.Watcher) sdk.Solver {
	s.ctx, s.watcher = ctx, w
	return s
}

func (s scripted) Solve(*sdk.Game) ([][]sdk.EdgeID, error) {
	if s.run == nil {
		return nil, s.err
	}
	s.run(s.ctx, s.watcher)
	<-s.ctx.Done()
	return nil, s.ctx.Err()
}

// recorded is a session with all that it has shown, to be read after Close.
type recorded struct {
	*solve.Session
	shown []solve.Progress
	notes []string
}

func newSession() *recorded {
	r := &recorded{}
	r.Session = solve.NewSession(
		func(p solve.Progress) { r.shown = append(r.shown, p) },
		func(note string) { r.notes = append(r.notes, note) },
	)
	return r
}

func (r *recorded) solve(
	ctx context.Context, t *testing.T, g *graph.Graph, plugins []sdk.Plugin, rivals ...sdk.Plugin,
) (*solve.Solution, error) {
	defer r.Close()
	return r.Solve(ctx, play.Game{Graph: g, Seed: 1}, entrants(t, r.Watch(plugins)...), entrants(t, rivals...))
}

func TestOnlyARefusalPassesTheGameOn(t *testing.T) {
	s, game := newSession(), play.Game{Graph: generate.Petersen()}
	plugins := []sdk.Plugin{scripted{err: sdk.ErrTooLarge}.plugin(), v3.Plugin()}
	solution, err := s.solve(t.Context(), t, game.Graph, plugins)
	want := []string{"scripted declined: the graph is too large"}
	if err != nil || solution.Entrant != "v3" || !slices.Equal(s.notes, want) {
		t.Errorf("got %+v and %v, with the notes %q", solution, err, s.notes)
	}
	failing := entrants(t, scripted{err: errStopped}.plugin(), v3.Plugin())
	_, err = solve.First(t.Context(), game, new(solve.Bounds), failing...)
	if forfeit, ok := errors.AsType[*solve.Forfeit](err); !ok || forfeit.Entrant != "scripted" {
		t.Errorf("after a crash: got %v", err)
	}
}

func TestARivalWinsOnlyIfItDoesBetter(t *testing.T) {
	twin := minbasis.Plugin()
	twin.Name = "twin"
	for want, rivals := range map[string][]sdk.Plugin{
		"exchange": {scripted{err: errStopped}.plugin(), v3.Plugin(), exchange.Plugin()},
		"minbasis": {twin},
	} {
		solution, err := newSession().solve(t.Context(), t, cubic(200), []sdk.Plugin{minbasis.Plugin()}, rivals...)
		if err != nil || solution.Entrant != want {
			t.Errorf("got %+v and %v, want a win by %s", solution, err, want)
		}
	}
}

func TestShowsStageBestAndBound(t *testing.T) {
	s := newSession()
	if _, err := s.solve(t.Context(), t, cubic(1024), []sdk.Plugin{exchange.Plugin()}); err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(s.shown, func(p solve.Progress) bool {
		return strings.HasPrefix(p.Stage, "exchange: trying for 4") && p.Best == 5 && p.Bound == 4
	}) {
		t.Errorf("it showed %v", s.shown)
	}
}

func TestStopGivesTheBestBasisSoFar(t *testing.T) {
	k4, triangles := generate.Complete(4), graph.Basis{{0, 3, 1}, {0, 4, 2}, {1, 5, 2}, {3, 5, 4}}
	// stopAfter offers each basis with the claim 1, 2 and so on, and then stops the session.
	stopAfter := func(offers []graph.Basis, rivals ...sdk.Plugin) (*solve.Solution, error) {
		ctx, stop := context.WithCancelCause(t.Context())
		defer stop(nil)
		solver := scripted{run: func(_ context.Context, w anytime.Watcher) {
			for i, basis := range offers {
				w.Found(i+1, func() graph.Basis { return basis })
			}
			stop(errStopped)
		}}
		g := k4
		if len(rivals) > 0 {
			g = generate.Petersen()
		}
		return newSession().solve(ctx, t, g, []sdk.Plugin{solver.plugin()}, rivals...)
	}
	solution, err := stopAfter([]graph.Basis{triangles[:3], triangles})
	if !errors.Is(err, errStopped) || solution.Entrant != "scripted" || solution.Score.MaxParticipation != 2 {
		t.Errorf("got %+v and %v, want the first offer with the referee's score", solution, err)
	}
	solution, err = stopAfter([]graph.Basis{triangles})
	if solution != nil || !strings.Contains(err.Error(), "fails its check") {
		t.Errorf("a false basis: got %+v and %v", solution, err)
	}
	solution, err = stopAfter(nil)
	if solution != nil || !errors.Is(err, solve.ErrNoBasis) {
		t.Errorf("no basis: got %+v and %v", solution, err)
	}
	solution, err = stopAfter(nil, v3.Plugin())
	if !errors.Is(err, errStopped) || solution.Entrant != "v3" {
		t.Errorf("no basis, but a rival: got %+v and %v", solution, err)
	}
}

func TestProveSpendsEffortWhereItCanPay(t *testing.T) {
	g := cubic(1024) // whose optimum, 5, only the full effort proves
	for _, test := range []struct {
		reached      int
		most, effort bounds.Effort
		value        int
	}{
		{5, solve.Auto, bounds.Full, 5},
		{9, solve.Auto, bounds.Length, 4},
		{9, bounds.Full, bounds.Full, 5},
		{5, bounds.Length, bounds.Length, 4},
		{5, bounds.Cheap, bounds.Cheap, 4},
		{4, bounds.Full, bounds.Cheap, 4},
	} {
		got, err := new(solve.Bounds).Prove(t.Context(), g, test.reached, test.most, nil)
		if err != nil || got.Effort != test.effort || got.Value != test.value {
			t.Errorf("%+v: got %+v and %v", test, got, err)
		}
	}
	ctx, stop := context.WithCancelCause(t.Context())
	got, err := new(solve.Bounds).Prove(ctx, g, 5, bounds.Full, func(bounds.Bound) { stop(errStopped) })
	if !errors.Is(err, errStopped) || got.Effort != bounds.Cheap || got.Value != 4 {
		t.Errorf("when stopped: got %+v and %v", got, err)
	}
}

// The bounds' own tests reach only graphs with an optimum of 3 or less.
func TestNoBoundPassesABasis(t *testing.T) {
	rng, proven := rand.New(rand.NewPCG(1, 1)), 0
	for i := range 60 {
		n := 20 + 2*rng.IntN(40)
		g := []*graph.Graph{generate.Regular(2*n, 3, rng), generate.Regular(n, 5, rng), generate.ScaleFree(n, 3, rng),
			generate.GNM(2*n, 4*n, rng), generate.CompleteBipartite(3+rng.IntN(8), 3+rng.IntN(12))}[i%5]
		// Played without a bound, exchange goes as low as it can.
		outcomes, err := entrants(t, exchange.Plugin())[0].PlayAll(t.Context(), 1, play.Game{Graph: g})
		if err != nil {
			t.Fatal(err)
		}
		reached := outcomes[0].Score.MaxParticipation
		bound, _ := new(solve.Bounds).Prove(t.Context(), g, reached+1, bounds.Full, nil)
		if bound.Value > reached {
			t.Fatalf("%v: the bound is %+v, but a basis has %d", g, bound, reached)
		}
		if bound.Value == reached && reached > 3 {
			proven++
		}
	}
	if proven < 10 {
		t.Errorf("only %d bounds above 3 met their basis", proven)
	}
}

// BenchmarkProven reports the share of random regular graphs that the default settles.
func BenchmarkProven(b *testing.B) {
	for _, degree := range []int{3, 8} {
		for _, n := range []int{256, 1024, 4096} {
			b.Run(fmt.Sprintf("d%d-n%d", degree, n), func(b *testing.B) {
				rng, proven := rand.New(rand.NewPCG(1, 1)), 0
				for b.Loop() {
					g, known := generate.Regular(n, degree, rng), new(solve.Bounds)
					solution, err := solve.First(b.Context(), play.Game{Graph: g, Seed: 1}, known, entrants(b, exchange.Plugin())...)
					if err != nil {
						b.Fatal(err)
					}
					reached := solution.Score.MaxParticipation
					if bound, _ := known.Prove(b.Context(), g, reached, solve.Auto, nil); bound.Value == reached {
						proven++
					}
				}
				b.ReportMetric(100*float64(proven)/float64(b.N), "%proven")
			})
		}
	}
}
