// Package anytime lets a bundled solver that plays in the host's process show its
// progress and its best basis so far. It is no part of the plugin protocol: a game
// that runs to its end has the same outcome, watched or not.
package anytime

import (
	"context"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/sdk"
)

// Solver is a solver that can be watched and stopped.
type Solver interface {
	// Watched returns the same solver, which reports to w. Soon after ctx ends, its Solve
	// returns the best basis so far, with no error.
	Watched(ctx context.Context, w Watcher) sdk.Solver
}

// Func is a [Solver] that is written as a function. Its context also ends shortly before the
// game's CPU budget does.
type Func func(ctx context.Context, game *sdk.Game, w Watcher) (graph.Basis, error)

// Solve plays a game that nobody watches.
func (f Func) Solve(game *sdk.Game) ([][]sdk.EdgeID, error) {
	return f.Watched(context.Background(), Watcher{}).Solve(game)
}

// Watched is that of [Solver].
func (f Func) Watched(ctx context.Context, w Watcher) sdk.Solver { return watched{f, ctx, w} }

type watched struct {
	solve   Func
	ctx     context.Context
	watcher Watcher
}

func (s watched) Solve(game *sdk.Game) ([][]sdk.EdgeID, error) {
	ctx, release := withinBudget(s.ctx, game)
	defer release()
	return s.solve(ctx, game, s.watcher)
}

// Watcher receives reports, on the solver's goroutine. In the zero value, nobody does.
type Watcher struct {
	OnStage func(format string, args ...any)
	OnFound func(participation int, basis func() graph.Basis)
}

// Stage says what the solver is doing.
func (w Watcher) Stage(format string, args ...any) {
	if w.OnStage != nil {
		w.OnStage(format, args...)
	}
}

// Found offers a basis of the whole graph. Most are never wanted, so it takes a
// function, which any goroutine may call at any later time.
func (w Watcher) Found(participation int, basis func() graph.Basis) {
	if w.OnFound != nil {
		w.OnFound(participation, basis)
	}
}
