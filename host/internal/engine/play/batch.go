package play

import (
	"slices"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/record"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// batch is the games in play on one process, and the frames that carry their questions. While
// both sides spin, the games are in two halves, so that the host works on one while the plugin
// works on the other. Otherwise no game starts in the second half.
type batch struct {
	process *launch.Process
	limits  record.Limits
	solver  bool
	tree    *reduce.Tree
	params  map[string]*protov1.Value // until they have been sent
	// latest is the Params of the game that started last.
	latest *Params
	// finish takes each attempt that is over.
	finish func(*attempt)

	halves [2]half
	// inPlay counts the attempts of both halves, and begun all that the process has been told of.
	inPlay, begun int
	answers       []answer

	window     window
	pace       pace
	timekeeper timekeeper
	ledger     ledger
}

// half is the games that share a frame, which asks each of them one question.
type half struct {
	attempts []*attempt // oldest first
	edges    int        // of their graphs
	free     []int32    // game numbers, besides those that it has never used
	// full is set while no further game fits, until one ends.
	full bool

	frame protov1.Questions
	sent  bool
}

func (r *Runner) newBatch(process *launch.Process) *batch {
	return &batch{
		process: process, limits: r.Limits, tree: &r.tree, params: r.Params, finish: r.finishAttempt,
		solver: process.Describe().Kind == protov1.Description_KIND_SOLVER,
		window: 1, timekeeper: newTimekeeper(r.Limits),
	}
}

// attempts lists the games in play.
func (b *batch) attempts() []*attempt {
	return slices.Concat(b.halves[0].attempts, b.halves[1].attempts)
}

// play exchanges frames until no game is left, with at most ceiling games in play. After
// a [*launch.Fault] or [errCrowded], the halves hold the games that had not ended.
func (b *batch) play(next NextGame, ceiling int) error {
	defer b.timekeeper.watchAlone(nil)
	defer b.process.SetWaiting(false, false)
	if b.process.Region() != nil {
		defer b.ledger.host.keepThread()()
	}
	if b.solver { // A whole game is one round trip.
		ceiling = 1
	}
	b.halves[0].full, b.halves[1].full = false, false
	for side := 0; ; side = 1 - side {
		h := &b.halves[side]
		if h.sent {
			if err := b.receive(h); err != nil {
				return err
			}
		}
		if side == 0 || b.pace.spin && b.inPlay > 0 {
			b.fill(side, next, min(int(b.window), ceiling))
		}
		if b.inPlay == 0 && side == 0 {
			return nil
		}
		if err := b.send(h); err != nil {
			return err
		}
	}
}

// send sends a half's frame, if it has any games.
func (b *batch) send(h *half) error {
	if len(h.attempts) == 0 {
		return nil
	}
	h.frame.Params, b.params = b.params, nil
	h.sent = true
	return b.process.Send(&h.frame, b.allowance(h))
}

// receive applies the answers to a half's frame, which makes its next frame.
func (b *batch) receive(h *half) error {
	reply, waited, err := b.process.Receive(b.allowance(h))
	if err != nil {
		return err
	}
	b.answers, err = splitAnswers(b.answers[:0], reply, h.attempts)
	if err != nil {
		return &launch.Fault{Status: record.Malformed, Cause: err.Error()}
	}
	b.ledger.noteClaims(h.attempts, reply.Nanos)
	if err := b.timekeeper.noteFrame(h.attempts, waited); err != nil {
		return err
	}
	b.window.adapt(b.inPlay, waited)
	b.adaptPace(len(h.attempts))

	reset(&h.frame)
	h.sent = false
	b.ledger.timeHost(h.attempts, func(i int) { h.attempts[i].applyAnswer(b.answers[i], b.tree, &h.frame) })
	if slices.ContainsFunc(h.attempts, (*attempt).over) {
		b.removeEnded(h)
	}
	return nil
}

func (b *batch) allowance(h *half) launch.Allowance {
	oldest := h.attempts[0]
	if b.inPlay == 1 {
		b.timekeeper.watchAlone(oldest)
	} else {
		b.timekeeper.watchAlone(nil)
	}
	return launch.Allowance{Wait: b.timekeeper.longestWait(oldest, b.inPlay), Printed: oldest.printedBefore}
}

// adaptPace chooses how both sides wait, after a frame with so many questions.
func (b *batch) adaptPace(questions int) {
	shared, now := b.process.Region(), b.timekeeper.now
	b.pace.questions += questions
	if shared == nil || !b.pace.sliceIsOver(now) {
		return
	}
	maySpin := b.limits.CPU == 0 && b.process.HasSpareCore() // Spinning would use up the plugin's budget.
	quick := b.pace.nextSlice(now, shared.Sleeps(), maySpin)
	b.process.SetWaiting(b.pace.spin, quick)
}
