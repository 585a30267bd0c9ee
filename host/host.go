// Package host plays and checks cycle bases from Go, and runs the command line.
//
// It bundles no plugin itself: pass it those that you want, from this module's
// plugins folder or your own.
package host

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/cli"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/sdk"
)

// Main runs the tournament command line with the given plugins bundled, and exits.
// It must be all that main does, because the program starts itself again to serve
// each of them.
func Main(bundled ...sdk.Plugin) {
	os.Exit(cli.Run(os.Args[1:], bundled))
}

// Options adjust [Solve]. The zero value is ready to use.
type Options struct {
	// Seed is the game's only source of randomness.
	Seed uint64
	// Params sets parameters of the first plugin, each to an int, float64, bool or
	// string. All others keep their defaults.
	Params map[string]any
	// Log receives the plugins' logs. Nil discards them.
	Log hclog.Logger
}

// Result is a basis that the referee has passed.
type Result struct {
	// Cycles holds each cycle as indices into the graph's Edges, in walking order.
	Cycles [][]int
	// MaxParticipation is the most cycles that share one edge.
	MaxParticipation int
	// TotalLength is the sum of the cycles' numbers of edges.
	TotalLength int
	// LowerBound is a participation that no basis of the graph can beat, and
	// LowerBoundReason says why, for people to read.
	LowerBound       int
	LowerBoundReason string
	// Plugin names the plugin that found the basis. [Check] leaves it empty.
	Plugin string
}

// Optimal reports whether it is proven that no basis does better.
func (r Result) Optimal() bool { return r.MaxParticipation == r.LowerBound }

// Solve plays one game on g, in this process, with the first of the plugins that
// does not decline the graph as too large. If all do, the error wraps
// [sdk.ErrTooLarge].
func Solve(g Graph, options Options, plugins ...sdk.Plugin) (Result, error) {
	input, err := g.internal()
	if err != nil {
		return Result{}, err
	}
	ctx := context.Background() // a plugin in this process cannot be stopped
	entrants, err := options.entrants(ctx, plugins)
	if err != nil {
		return Result{}, err
	}
	var bounds solve.Bounds
	solution, err := solve.First(ctx, play.Game{Graph: input, Seed: options.Seed}, &bounds, entrants...)
	if forfeit, ok := errors.AsType[*solve.Forfeit](err); ok && forfeit.Status == record.Refused {
		return Result{}, refusal{err}
	} else if err != nil {
		return Result{}, err
	}
	result := newResult(input, solution.Basis, solution.Score, &bounds)
	result.Plugin = solution.Entrant
	return result, nil
}

type refusal struct{ error }

func (refusal) Unwrap() error { return sdk.ErrTooLarge }

func (o Options) entrants(ctx context.Context, plugins []sdk.Plugin) (entrants []*entrant.Entrant, err error) {
	if len(plugins) == 0 {
		return nil, errors.New("no plugin was given")
	}
	if o.Log == nil {
		o.Log = hclog.NewNullLogger()
	}
	for _, plugin := range plugins {
		registry := entrant.Registry{Bundled: []sdk.Plugin{plugin}, InProcess: true, Unstored: true, Log: o.Log}
		e, err := registry.Resolve(ctx, spec.Entrant{Plugin: plugin.Name, Params: o.Params})
		if err != nil {
			return nil, err
		}
		entrants, o.Params = append(entrants, e), nil
	}
	return entrants, nil
}

// Check verifies that cycles, each a list of indices into g.Edges in walking order,
// are a basis of g, and scores them. The error names the first bad cycle.
func Check(g Graph, cycles [][]int) (Result, error) {
	input, err := g.internal()
	if err != nil {
		return Result{}, err
	}
	basis := make(graph.Basis, len(cycles))
	for i, cycle := range cycles {
		for _, e := range cycle {
			// An index too large for an id must not wrap around into a valid one.
			basis[i] = append(basis[i], graph.EdgeID(max(math.MinInt32, min(e, math.MaxInt32))))
		}
	}
	score, err := referee.Check(input, basis)
	if errors.Is(err, referee.ErrTooLarge) {
		return Result{}, err
	} else if err != nil {
		return Result{}, fmt.Errorf("not a basis: %w", err)
	}
	return newResult(input, basis, score, new(solve.Bounds)), nil
}

func newResult(g *graph.Graph, basis graph.Basis, score referee.Score, bounds *solve.Bounds) Result {
	// Only its context can make it fail.
	bound, _ := bounds.Prove(context.Background(), g, score.MaxParticipation, solve.Auto, nil)
	result := Result{
		Cycles: make([][]int, len(basis)), MaxParticipation: score.MaxParticipation, TotalLength: score.TotalLength,
		LowerBound: bound.Value, LowerBoundReason: bound.Reason,
	}
	for i, cycle := range basis {
		for _, e := range cycle {
			result.Cycles[i] = append(result.Cycles[i], int(e))
		}
	}
	return result
}
