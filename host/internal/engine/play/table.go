package play

import (
	"context"
	"errors"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/record"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Table plays games against one plugin process, and replaces it when it fails.
type Table struct {
	// Start returns a new process. Each failure forfeits the game that is next.
	Start  func(context.Context) (*launch.Process, error)
	Params map[string]*protov1.Value
	Limits record.Limits
	// Stopped, if set, reports that the games which wait for a replay are no longer
	// wanted. They end as retired.
	Stopped func() bool

	batch *batch // nil between processes
	tree  reduce.Tree
	// ceiling is the most games to play at once, or 0 if no limit has been met.
	ceiling int
}

// Play plays the dealer's games to their outcomes.
//
// When the process fails, any game in play may be the cause, so none is blamed.
// They are played again in smaller and smaller groups, and only a game that fails
// alone is forfeit. The others end as they would have, since a game depends on its
// seed alone.
func (t *Table) Play(ctx context.Context, deal Dealer) error {
	defer t.close()
	for {
		suspects, err := t.attempt(ctx, deal)
		if err != nil || suspects == nil {
			return err
		}
		for len(suspects) > 0 {
			group := suspects[0]
			narrower, err := t.attempt(ctx, t.dealerOf(&group))
			if err != nil {
				return err
			}
			suspects = slices.Concat(narrower, suspects[1:])
			if len(group) > 0 { // the part that was not dealt before the failure
				suspects = append(suspects, group)
			}
		}
	}
}

func (t *Table) dealerOf(group *[]*Game) Dealer {
	return func(Room) *Game {
		for len(*group) > 0 {
			game := (*group)[0]
			*group = (*group)[1:]
			if t.Stopped == nil || !t.Stopped() {
				return game
			}
			game.Done(Outcome{Status: record.Retired})
		}
		return nil
	}
}

// attempt plays until the dealer has no more, and then returns nil; or until the
// process fails, and then returns the groups of games to play again, perhaps none.
func (t *Table) attempt(ctx context.Context, deal Dealer) ([][]*Game, error) {
	if t.batch == nil {
		process, err := t.Start(ctx)
		if ctx.Err() == nil && err != nil {
			game := deal(Room{})
			if game == nil {
				return nil, nil
			}
			game.Done(Outcome{Status: record.Crash, Cause: "it could not be started: " + err.Error()})
			return [][]*Game{}, nil
		}
		if err != nil {
			return nil, context.Cause(ctx)
		}
		t.batch = newBatch(process, t.Params, t.Limits, &t.tree)
	}
	b := t.batch
	err := b.play(deal, t.ceiling)
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	fault, failed := errors.AsType[*launch.Fault](err)
	if !failed {
		return nil, err
	}
	t.close()

	// A process that has played other games may have been ailing before this one.
	// That cannot be said of the clock, unless the game has had to share it.
	if m := b.matches[0]; b.begun == 1 || fault.Status == record.Timeout && len(b.matches) == 1 && !m.shared {
		m.forfeit(fault.Status, fault.Cause+b.process.Ending())
		m.Done(m.outcome)
		return [][]*Game{}, nil
	}
	return t.narrow(b.matches, fault), nil
}

// narrow splits the games of a failed process into groups.
func (t *Table) narrow(matches []*match, fault *launch.Fault) [][]*Game {
	var games []*Game
	for _, m := range matches {
		games = append(games, m.Game)
	}
	half := (len(games) + 1) / 2
	switch fault.Status {
	case record.Timeout: // halving would wait out the limit each time
		return slices.Collect(slices.Chunk(games, 1))
	case record.Memory, record.Flood: // the size of the batch may be all that was wrong
		t.ceiling = half
	}
	return slices.Collect(slices.Chunk(games, half))
}

func (t *Table) close() {
	if t.batch != nil {
		t.batch.process.Close()
		t.batch = nil
	}
}
