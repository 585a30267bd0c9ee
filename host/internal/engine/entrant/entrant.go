// Package entrant turns the name of a plugin, with parameters, into something that
// can play. Whatever can be wrong with an entrant is found here, before any game.
package entrant

import (
	"context"
	"errors"
	"fmt"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/install"
	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Entrant is a plugin with parameters and a name.
type Entrant struct {
	Info record.Entrant

	program *program
	log     hclog.Logger
}

// Description returns what the plugin says of itself.
func (e *Entrant) Description() *protov1.Description { return e.program.description }

// IsSolver reports whether the plugin returns whole bases.
func (e *Entrant) IsSolver() bool { return e.Description().Kind == protov1.Description_KIND_SOLVER }

// IsStdio reports whether the plugin reads a graph and prints a basis, and has no RPC.
func (e *Entrant) IsStdio() bool { return e.program.stdio }

// Failure says why an entry from a repository forfeits all its games. It is nil for any that can play.
func (e *Entrant) Failure() *install.Failure { return e.program.failure }

// WithLimits returns the same entrant under other limits.
func (e *Entrant) WithLimits(limits record.Limits) *Entrant {
	p := *e.program
	p.config.Limits = limits
	return &Entrant{Info: e.Info, program: &p, log: e.log}
}

// Limits returns the limits of its games.
func (e *Entrant) Limits() record.Limits { return e.program.config.Limits }

// Play plays games until next has no more, with one process at a time. It may be called
// from many goroutines.
//
// It returns at once when ctx ends. A game in this process cannot be broken off,
// and may report its outcome after that.
func (e *Entrant) Play(ctx context.Context, next play.NextGame) error {
	switch p := e.program; {
	case p.failure != nil:
		for game := next(play.Capacity{}); game != nil; game = next(play.Capacity{}) {
			game.Done(play.Outcome{Status: record.Unavailable, Cause: p.failure.Cause, Given: game.Given})
		}
		return nil
	case p.stdio:
		return play.Stdio{Config: p.configWith(e.log), Altered: p.altered}.Play(ctx, next)
	case e.Info.InProcess:
		return e.playInProcess(ctx, e.Params().Values, next)
	}
	return e.newRunner().Play(ctx, next)
}

// Params returns its parameters as the protocol carries them.
func (e *Entrant) Params() *play.Params {
	values := map[string]*protov1.Value{}
	for name, value := range e.Info.Params {
		values[name] = wire.ToValue(value)
	}
	return &play.Params{Values: values}
}

func (e *Entrant) newRunner() *play.Runner {
	runner := &play.Runner{Start: e.Start, Params: e.Params().Values, Limits: e.Limits()}
	if e.program.bundled == nil {
		runner.Altered = e.program.altered
	}
	return runner
}

func (e *Entrant) playInProcess(ctx context.Context, params map[string]*protov1.Value, next play.NextGame) error {
	session, err := e.program.bundled.InProcess(e.log)
	if err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- play.Local(ctx, session, params, next) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// Start runs the entrant's plugin as a process. The error is a [*launch.Fault] only if the
// plugin is to blame, which a bundled one never is: it is this program.
func (e *Entrant) Start(ctx context.Context) (*launch.Process, error) {
	process, err := e.program.start(ctx, e.log)
	if _, isFault := errors.AsType[*launch.Fault](err); err == nil || isFault && e.program.bundled == nil {
		return process, err
	}
	return nil, fmt.Errorf("%s could not be started: %s", e.Info.Name, err.Error())
}

// PlayAll plays the games, at most atOnce of them at a time, and returns their
// outcomes in the same order. It sets each game's Done.
func (e *Entrant) PlayAll(ctx context.Context, atOnce int, games ...play.Game) ([]play.Outcome, error) {
	outcomes := make([]play.Outcome, len(games))
	started := 0
	err := e.Play(ctx, func(capacity play.Capacity) *play.Game {
		if started == len(games) || capacity.Games >= atOnce {
			return nil
		}
		game, outcome := games[started], &outcomes[started]
		game.Done = func(o play.Outcome) { *outcome = o }
		started++
		return &game
	})
	if err != nil {
		return nil, err
	}
	return outcomes, nil
}
