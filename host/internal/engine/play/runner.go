package play

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/record"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Runner plays games against one plugin process, and replaces the process when it fails.
type Runner struct {
	// Start returns a new process. A [*launch.Fault] forfeits the game that is next. Any
	// other error is not the plugin's, and ends the play.
	Start func(context.Context) (*launch.Process, error)
	// Altered, if set, is asked whenever no game is left in play. A fault forfeits the last of them.
	Altered func() *launch.Fault
	Params  map[string]*protov1.Value
	Limits  record.Limits
	// KeepsProcess leaves the process running for the next call of Play. The caller then calls Close.
	KeepsProcess bool

	batch   *batch   // nil between processes
	inquiry *inquiry // nil unless the suspects of a failure are being played
	tree    reduce.Tree
	// ceiling is the most games to play at once. It falls when a batch passes a limit.
	ceiling int
}

// Play plays games to their outcomes, until next has no more.
//
// When the process fails, any game in play may be the cause, so none is blamed.
// They are played again in smaller and smaller groups, and only a game that fails
// alone is forfeit. The others must repeat their answers, so they end as they would have.
func (r *Runner) Play(ctx context.Context, next NextGame) error {
	if !r.KeepsProcess {
		defer r.Close()
	}
	r.ceiling = math.MaxInt
	for first := next(Capacity{}); first != nil; first = next(Capacity{}) {
		failed, err := r.playFrom(ctx, first, next)
		if failed != nil {
			err = r.replay(ctx, failed)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// playFrom plays one game, and then those of next until it has none or the process fails.
// Under a CPU budget it plays only the first, in a process of its own.
func (r *Runner) playFrom(ctx context.Context, first *Game, next NextGame) (*failure, error) {
	if r.Limits.CPU > 0 {
		defer r.Close()
		next = func(Capacity) *Game { return nil }
	}
	if r.batch == nil {
		process, err := r.Start(ctx)
		if err != nil {
			return r.forfeitUnstarted(ctx, first, err)
		}
		r.batch = r.newBatch(process)
	}
	b := r.batch
	err := b.play(startWith(first, next), r.ceiling)
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if _, isFault := errors.AsType[*launch.Fault](err); !isFault && !errors.Is(err, errCrowded) {
		return nil, err
	}
	r.Close()
	return b.blame(err), nil
}

func startWith(first *Game, next NextGame) NextGame {
	return func(capacity Capacity) *Game {
		if game := first; game != nil {
			first = nil
			return game
		}
		return next(capacity)
	}
}

// forfeitUnstarted takes the error of a process that did not start.
func (r *Runner) forfeitUnstarted(ctx context.Context, game *Game, err error) (*failure, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	fault, isFault := errors.AsType[*launch.Fault](err)
	if !isFault {
		return nil, err
	}
	cause := "it could not be started: " + fault.Cause
	r.finish(game, Outcome{Status: fault.Status, Cause: cause, Given: game.Given, endedProcess: true})
	return &failure{Fault: *fault}, nil
}

// replay plays the suspects of a failure to their outcomes.
func (r *Runner) replay(ctx context.Context, failed *failure) error {
	r.inquiry = newInquiry(failed)
	defer func() { r.inquiry = nil }()
	for groups := r.split(failed); len(groups) > 0; {
		group := groups[0]
		groups = groups[1:]
		next := r.nextOf(&group)
		first := next(Capacity{})
		if first == nil {
			continue
		}
		again, err := r.playFrom(ctx, first, next)
		if err != nil {
			return err
		}
		if len(group) > 0 { // These had not started when the process failed.
			groups = slices.Insert(groups, 0, group)
		}
		if again != nil {
			r.inquiry.noteFailure(again)
			groups = slices.Concat(r.split(again), groups)
		}
	}
	return nil
}

// nextOf takes games from the front of a group, and ends those that have been retired.
func (r *Runner) nextOf(group *[]*Game) NextGame {
	return func(capacity Capacity) *Game {
		for len(*group) > 0 {
			game := (*group)[0]
			if capacity.Params != nil && game.Params != capacity.Params {
				return nil
			}
			*group = (*group)[1:]
			if game.Retired == nil || !game.Retired() {
				return game
			}
			r.finish(game, Outcome{Status: record.Retired})
		}
		return nil
	}
}

// split divides the suspects of a failure into the groups to play again.
func (r *Runner) split(failed *failure) [][]*Game {
	if len(failed.suspects) == 0 {
		return nil
	}
	size := (len(failed.suspects) + 1) / 2
	if failed.mayBeOverload() {
		r.ceiling = min(r.ceiling, size)
	}
	if failed.Status == record.Timeout { // Halving would repeat the wait each time.
		size = 1
	}
	return slices.Collect(slices.Chunk(failed.suspects, size))
}

func (r *Runner) finishAttempt(t *attempt) {
	if r.Altered != nil && r.batch != nil && r.batch.inPlay == 0 {
		if fault := r.Altered(); fault != nil {
			t.forfeit(fault.Status, fault.Cause)
		}
	}
	t.outcome.slowestAnswer = t.slowestAnswer
	r.finish(t.Game, t.outcome)
}

// finish reports a game's outcome.
func (r *Runner) finish(game *Game, o Outcome) {
	o.Time = game.spent
	if r.inquiry != nil {
		r.inquiry.noteOutcome(&o)
	}
	game.Done(o)
}

// Close ends the process, if there is one.
func (r *Runner) Close() {
	if r.batch != nil {
		r.batch.process.Close()
		r.batch = nil
	}
}
