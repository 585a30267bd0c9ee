package play

import (
	"context"
	"errors"
	"fmt"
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
	Start  func(context.Context) (*launch.Process, error)
	Params map[string]*protov1.Value
	Limits record.Limits

	batch *batch // nil between processes
	tree  reduce.Tree
	// ceiling is the most games to play at once. It falls when a batch passes a limit.
	ceiling int
}

// failure is the end of a process.
type failure struct {
	*launch.Fault
	// suspects are the games to play again. There are none if one game was blamed.
	suspects []*Game
	// stalled means that a frame of several games took [LongGame].
	stalled bool
}

// Play plays games to their outcomes, until next has no more.
//
// When the process fails, any game in play may be the cause, so none is blamed.
// They are played again in smaller and smaller groups, and only a game that fails
// alone is forfeit. The others must repeat their answers, so they end as they would have.
func (r *Runner) Play(ctx context.Context, next NextGame) error {
	defer r.close()
	r.ceiling = math.MaxInt
	for {
		failed, err := r.playUntilFailure(ctx, next)
		if failed == nil {
			return err
		}
		if err := r.replay(ctx, failed); err != nil {
			return err
		}
	}
}

// replay plays the suspects of a failure to their outcomes.
func (r *Runner) replay(ctx context.Context, failed *failure) error {
	restarts := countRestarts(failed)
	for groups := r.split(failed); len(groups) > 0; {
		group := groups[0]
		again, err := r.playUntilFailure(ctx, nextOf(&group))
		if err != nil {
			return err
		}
		groups = groups[1:]
		if len(group) > 0 { // These had not started when the process failed.
			groups = slices.Insert(groups, 0, group)
		}
		if again != nil {
			restarts.add(again)
			groups = slices.Concat(r.split(again), groups)
		}
	}
	return nil
}

func nextOf(group *[]*Game) NextGame {
	return func(Capacity) *Game {
		for len(*group) > 0 {
			game := (*group)[0]
			*group = (*group)[1:]
			if game.Retired == nil || !game.Retired() {
				return game
			}
			game.Done(Outcome{Status: record.Retired})
		}
		return nil
	}
}

// playUntilFailure returns nil, nil if next runs out of games first.
func (r *Runner) playUntilFailure(ctx context.Context, next NextGame) (*failure, error) {
	var err error
	if r.batch == nil {
		var process *launch.Process
		if process, err = r.Start(ctx); err == nil {
			r.batch = newBatch(process, r.Params, r.Limits, &r.tree)
		}
	}
	b := r.batch
	if b != nil {
		err = b.play(next, r.ceiling)
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	fault, isFault := errors.AsType[*launch.Fault](err)
	if !isFault {
		return nil, err
	}
	if b != nil {
		r.close()
		return b.blame(fault), nil
	}
	game := next(Capacity{})
	if game == nil {
		return nil, nil
	}
	game.Done(Outcome{Status: fault.Status, Cause: "it could not be started: " + fault.Cause, Given: game.Given, endedProcess: true})
	return &failure{Fault: fault}, nil
}

// blame forfeits a game only if the process played no other, or if the game timed out
// without ever sharing a frame. Otherwise every game in play is a suspect.
func (b *batch) blame(fault *launch.Fault) *failure {
	failed := &failure{Fault: &launch.Fault{Status: fault.Status, Cause: fault.Cause + b.process.LastOutput()}}
	attempts := slices.Concat(b.halves[0].attempts, b.halves[1].attempts)
	if t := attempts[0]; b.begun == 1 || fault.Status == record.Timeout && len(attempts) == 1 && !t.shared {
		t.forfeit(failed.Status, failed.Cause)
		t.outcome.endedProcess = true
		t.Done(t.outcome)
		return failed
	}
	failed.stalled = fault.Status == record.Timeout && len(attempts) > 1 && b.limits.Time > LongGame
	for _, t := range attempts {
		t.Given = t.given()
		failed.suspects = append(failed.suspects, t.Game)
		failed.stalled = failed.stalled && t.budget.Spent <= b.limits.Time
	}
	if failed.stalled {
		failed.Cause = fmt.Sprintf("it took over %v for one question to each of %d games%s", LongGame, len(attempts), b.process.LastOutput())
	}
	return failed
}

// split divides the suspects of a failure into the groups to play again.
func (r *Runner) split(failed *failure) [][]*Game {
	if len(failed.suspects) == 0 {
		return nil
	}
	size := (len(failed.suspects) + 1) / 2
	if failed.stalled || failed.Status == record.Memory || failed.Status == record.Flood { // The batch may only have been too large.
		r.ceiling = min(r.ceiling, size)
	}
	if failed.Status == record.Timeout { // Halving would repeat the wait each time.
		size = 1
	}
	return slices.Collect(slices.Chunk(failed.suspects, size))
}

func (r *Runner) close() {
	if r.batch != nil {
		r.batch.process.Close()
		r.batch = nil
	}
}
