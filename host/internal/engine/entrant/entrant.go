// Package entrant turns the name of a plugin, with parameters, into something that
// can play. Whatever can be wrong with an entrant is found here, before any game.
package entrant

import (
	"context"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Entrant is a plugin with parameters and a name.
type Entrant struct {
	Info       record.Entrant
	SeedOffset int64

	program   *program
	limits    record.Limits
	inProcess bool
	log       hclog.Logger
}

// Description returns what the plugin says of itself.
func (e *Entrant) Description() *protov1.Description { return e.program.description }

// IsSolver reports whether the plugin returns whole bases.
func (e *Entrant) IsSolver() bool { return e.Description().Kind == protov1.Description_KIND_SOLVER }

// TakesTurns reports whether the plugin is known to use one core, in quick turns with
// the host.
func (e *Entrant) TakesTurns() bool { return e.program.bundled != nil && !e.inProcess && !e.IsSolver() }

// Play plays the dealer's games, with one process at a time. It may be called from
// many goroutines. stopped is as for [play.Table], and may be nil.
//
// It returns at once when ctx ends. A game in this process cannot be broken off,
// and may report its outcome after that.
func (e *Entrant) Play(ctx context.Context, deal play.Dealer, stopped func() bool) error {
	params := map[string]*protov1.Value{}
	for name, value := range e.Info.Params {
		params[name] = wire.ToValue(value)
	}
	if !e.inProcess {
		start := func(ctx context.Context) (*launch.Process, error) { return e.program.start(ctx, e.limits, e.log) }
		return (&play.Table{Start: start, Params: params, Limits: e.limits, Stopped: stopped}).Play(ctx, deal)
	}
	session, err := e.program.bundled.InProcess(e.log)
	if err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- play.Local(ctx, session, params, deal) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// PlayAll plays the games, at most atOnce of them at a time, and returns their
// outcomes in the same order. It sets each game's Done.
func (e *Entrant) PlayAll(ctx context.Context, atOnce int, games ...play.Game) ([]play.Outcome, error) {
	outcomes := make([]play.Outcome, len(games))
	dealt := 0
	err := e.Play(ctx, func(room play.Room) *play.Game {
		if dealt == len(games) || room.Games >= atOnce {
			return nil
		}
		game, outcome := games[dealt], &outcomes[dealt]
		game.Done = func(o play.Outcome) { *outcome = o }
		dealt++
		return &game
	}, nil)
	if err != nil {
		return nil, err
	}
	return outcomes, nil
}
