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
