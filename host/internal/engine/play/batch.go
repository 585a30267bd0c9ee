package play

import (
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/record"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// slowFrame is the wait for a frame past which more games in it would gain nothing. It
// keeps a slow plugin's frames small.
const slowFrame = 20 * time.Millisecond

// batch is the games in play on one process. While both sides spin, they are in two halves,
// so that the host works on one while the plugin works on the other. Otherwise no game
// starts in the second half.
type batch struct {
	process *launch.Process
	limits  record.Limits
	solver  bool
	tree    *reduce.Tree
	params  map[string]*protov1.Value // until they have been sent

	halves [2]half
	// inPlay counts the attempts of both halves, and begun all that the process has been told of.
	inPlay, begun int
	// window is how many games may be in play. It grows while frames are quick.
	window int
	// alone is the only attempt in play, if there is just one, and stopTiming its timer.
	alone      *attempt
	stopTiming func() bool

	pace pace

	epoch time.Time
	// now is the last reading of the clock. One reading ends a piece of work and starts the next.
	now     time.Duration
	answers []answer
}

// half is the games that share a frame, which asks each of them one question.
type half struct {
	attempts []*attempt // oldest first
	edges    int        // of their graphs
	free     []int32    // game numbers, besides those that it has never used
	// full is set while no further game fits, until one ends.
	full bool

	frame  protov1.Questions
	sent   bool
	sentAt time.Duration
}

func newBatch(process *launch.Process, params map[string]*protov1.Value, limits record.Limits, tree *reduce.Tree) *batch {
	return &batch{
		process: process, limits: limits, tree: tree, params: params, window: 1, epoch: time.Now(),
		solver: process.Describe().Kind == protov1.Description_KIND_SOLVER,
	}
}

// frameLimits returns the most games and edges for a frame. They make the round trip a small
// part of a frame's work. More games would only push each other out of the cache.
func (b *batch) frameLimits() (games, edges int) {
	switch {
	case b.process.Region() == nil:
		return 384, 1_600_000
	case b.pace.spin:
		return 8, 30_000
	}
	return 16, 100_000
}

func (b *batch) clock() time.Duration {
	b.now = time.Since(b.epoch)
	return b.now
}

// play exchanges frames until no game is left, with at most ceiling games in play. After
// a [*launch.Fault], the halves hold the games that had not ended.
func (b *batch) play(next NextGame, ceiling int) error {
	defer b.timeAlone(nil)
	defer b.process.SetWaiting(false, false)
	if b.solver { // A whole game is one round trip.
		ceiling = 1
	}
	b.halves[0].full, b.halves[1].full = false, false
	for side := 0; ; side = 1 - side {
		h := &b.halves[side]
		if h.sent {
			questions := len(h.attempts)
			if err := b.receive(h); err != nil {
				return err
			}
			if shared := b.process.Region(); shared != nil && b.pace.sliceIsOver(b.now, questions) {
				quick := b.pace.nextSlice(b.now, shared.Sleeps(), b.process.HasSpareCore())
				b.process.SetWaiting(b.pace.spin, quick)
			}
		}
		if side == 0 || b.pace.spin && b.inPlay > 0 {
			b.fill(side, next, min(b.window, ceiling))
		}
		if len(h.attempts) > 0 {
			if err := b.send(h); err != nil {
				return err
			}
		} else if b.inPlay == 0 && side == 0 {
			return nil
		}
	}
}

func (b *batch) send(h *half) error {
	h.frame.Params, b.params = b.params, nil
	h.sent, h.sentAt = true, b.now
	return b.process.Send(&h.frame, b.budget(h))
}

// receive applies the answers to a half's frame, which makes its next frame.
func (b *batch) receive(h *half) error {
	before := b.now
	reply, longest, err := b.process.Receive(b.budget(h))
	if err != nil {
		return err
	}
	waited := min(b.clock()-before, longest)
	if b.answers, err = splitAnswers(b.answers[:0], reply, h.attempts); err != nil {
		return &launch.Fault{Status: record.Malformed, Cause: err.Error()}
	}
	if b.charge(h, reply.Nanos, before-h.sentAt+waited, waited) {
		return launch.Timeout(b.limits)
	}
	if waited < slowFrame {
		b.window = 2 * b.inPlay
	} else {
		b.window = max(1, b.inPlay/2)
	}

	reset(&h.frame)
	h.sent = false
	anyOver := false
	for i, t := range h.attempts {
		before = b.now
		t.applyAnswer(b.answers[i], b.tree, &h.frame)
		t.outcome.Time += b.clock() - before
		anyOver = anyOver || t.over()
		if t.outcome.Time > LongGame && t.RunsLong != nil {
			t.RunsLong()
		}
	}
	if anyOver {
		b.removeEnded(h)
	}
	return nil
}

// budget returns what a half's frame may use. With several games in play, a frame is given up
// after [LongGame], because a game that is stuck can be named only when it plays alone.
func (b *batch) budget(h *half) launch.Budget {
	oldest := h.attempts[0]
	if b.inPlay == 1 {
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
	b.alone = t
	if t != nil {
		b.stopTiming = t.timeAlone(t.outcome.Time)
	}
}

// charge gives each game the time that the plugin says it took, up to the time since the
// frame was sent, and reports whether one is past the limit. If the host waited longer, the
// games share the rest equally, and it counts toward the limit too.
func (b *batch) charge(h *half, nanos []int64, sinceSent, waited time.Duration) (late bool) {
	rest, games := sinceSent, time.Duration(len(h.attempts))
	for i, claimed := range nanos {
		own, t := max(0, min(time.Duration(claimed), rest)), h.attempts[i]
		t.outcome.Time += own
		t.budget.Spent += own
		rest -= own
	}
	share, each := max(0, waited-(sinceSent-rest))/games, waited/games
	for _, t := range h.attempts {
		if len(nanos) == 0 {
			t.outcome.Time += share
		}
		t.budget.Spent += share
		t.outcome.slowestAnswer = max(t.outcome.slowestAnswer, each)
		t.shared = t.shared || b.inPlay > 1
		late = late || b.limits.Time > 0 && t.budget.Spent > b.limits.Time
	}
	return late
}
