package play

import (
	"slices"
	"sync"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/record"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// batchLimits bound the games that share a frame.
type batchLimits struct {
	games, edges int
	// frame is the time of an exchange past which more games would gain nothing. It
	// keeps a slow plugin's batches small.
	frame time.Duration
}

// limitsFor returns limits under which the round trip is a small part of a frame's work.
// More games than that would only push each other out of the cache.
func limitsFor(process *launch.Process) batchLimits {
	switch {
	case process.Describe().Kind == protov1.Description_KIND_SOLVER: // A whole game is one round trip.
		return batchLimits{games: 1}
	case process.SharesMemory():
		return batchLimits{games: 16, edges: 100_000, frame: 20 * time.Millisecond}
	}
	return batchLimits{games: 384, edges: 1_600_000, frame: 20 * time.Millisecond}
}

// batch is the games in play on one process. Each frame asks each of them one
// question.
type batch struct {
	process *launch.Process
	limits  record.Limits
	most    batchLimits
	solver  bool
	tree    *reduce.Tree

	attempts []*attempt // oldest first
	edges    int        // of their graphs
	begun    int        // attempts that the process has been told of
	free     []int32    // game numbers, besides those from len(attempts) + len(free) up
	// window is how many games may be in play. It grows while frames are quick.
	window int
	// full is set while no further game fits, until one ends.
	full bool
	// alone is the only attempt in play, if there is just one, and stopTiming its timer.
	alone      *attempt
	stopTiming func() bool

	frame   *protov1.Questions
	answers []answer
}

func newBatch(process *launch.Process, params map[string]*protov1.Value, limits record.Limits, tree *reduce.Tree) *batch {
	return &batch{
		process: process, limits: limits, most: limitsFor(process), tree: tree, window: 1,
		solver: process.Describe().Kind == protov1.Description_KIND_SOLVER,
		frame:  &protov1.Questions{Params: params},
	}
}

// play exchanges frames until no game is left, with at most ceiling games in each. After
// a [*launch.Fault], b.attempts holds the games that had not ended.
func (b *batch) play(next NextGame, ceiling int) error {
	defer b.timeAlone(nil)
	for b.full = false; ; {
		b.fill(next, min(b.window, b.most.games, ceiling))
		if len(b.attempts) == 0 {
			return nil
		}
		reply, took, err := b.process.Exchange(b.frame, b.budget())
		if err != nil {
			return err
		}
		if b.answers, err = splitAnswers(b.answers[:0], reply, b.attempts); err != nil {
			return &launch.Fault{Status: record.Malformed, Cause: err.Error()}
		}
		if b.charge(reply.Nanos, took) {
			return launch.Timeout(b.limits)
		}
		if took < b.most.frame {
			b.window = 2 * len(b.attempts)
		} else {
			b.window = max(1, len(b.attempts)/2)
		}
		b.advance()
	}
}

// budget returns what the next frame may use. A frame of several games is given up after
// [LongGame], because a game that is stuck can be named only when it plays alone.
func (b *batch) budget() launch.Budget {
	oldest := b.attempts[0]
	if len(b.attempts) == 1 {
		b.timeAlone(oldest)
		return oldest.budget
	}
	b.timeAlone(nil)
	return launch.Budget{Spent: max(0, b.limits.Time-LongGame), Printed: oldest.budget.Printed}
}

func (b *batch) timeAlone(t *attempt) {
	if t == b.alone {
		return
	}
	if b.alone != nil {
		b.stopTiming()
	}
	if b.alone = t; t != nil {
		b.stopTiming = t.timeAlone(t.outcome.Time)
	}
}

// fill starts games until as many are in play as wanted, or none fits.
func (b *batch) fill(next NextGame, wanted int) {
	for len(b.attempts) < wanted && !b.full {
		game := next(Capacity{Games: len(b.attempts), Edges: b.most.edges - b.edges})
		if game == nil {
			b.full = true
			return
		}
		number := int32(len(b.attempts))
		if len(b.free) > 0 {
			number = b.free[len(b.free)-1]
		}
		began := time.Now()
		t := begin(game, number, b.solver, b.frame)
		t.outcome.Time = time.Since(began)
		if t.over() {
			t.score()
			t.Done(t.outcome)
			continue
		}
		t.budget.Printed = b.process.Printed()
		b.attempts, b.free = append(b.attempts, t), b.free[:max(0, len(b.free)-1)]
		b.edges += len(game.Graph.Edges)
		b.begun++
	}
}

// charge gives each game the time that the plugin says it took, and reports whether
// one is past the limit. The rest of the frame's time is shared equally, and counts
// toward the limit too.
func (b *batch) charge(nanos []int64, took time.Duration) (late bool) {
	rest := took
	for i, claimed := range nanos {
		own, t := max(0, min(time.Duration(claimed), rest)), b.attempts[i]
		t.outcome.Time += own
		t.budget.Spent += own
		rest -= own
	}
	share := rest / time.Duration(len(b.attempts))
	for _, t := range b.attempts {
		if len(nanos) == 0 {
			t.outcome.Time += share
		}
		t.budget.Spent += share
		t.outcome.slowestAnswer = max(t.outcome.slowestAnswer, took/time.Duration(len(b.attempts)))
		t.shared = t.shared || len(b.attempts) > 1
		late = late || b.limits.Time > 0 && t.budget.Spent > b.limits.Time
	}
	return late
}

// advance applies the answers, which makes the next frame, and ends the games
// that are over.
func (b *batch) advance() {
	reset(b.frame)
	began, spent := time.Now(), time.Duration(0)
	anyOver := false
	for i, t := range b.attempts {
		t.applyAnswer(b.answers[i], b.tree, b.frame)
		total := time.Since(began) // One reading of the clock ends a turn and starts the next.
		t.outcome.Time += total - spent
		spent, anyOver = total, anyOver || t.over()
		if t.outcome.Time > LongGame && t.RunsLong != nil {
			t.RunsLong()
		}
	}
	if anyOver {
		b.finish()
	}
}

// finish reports the games that are over, and frees their numbers.
func (b *batch) finish() {
	b.timeAlone(nil)
	lastOutput := sync.OnceValue(b.process.LastOutput)
	b.full = false
	b.attempts = slices.DeleteFunc(b.attempts, func(t *attempt) bool {
		if !t.over() {
			return false
		}
		b.frame.Ended, b.free = append(b.frame.Ended, t.number), append(b.free, t.number)
		b.edges -= len(t.Graph.Edges)
		t.score()
		if t.outcome.Status != record.OK {
			t.outcome.Cause += lastOutput()
		}
		t.Done(t.outcome)
		return true
	})
}
