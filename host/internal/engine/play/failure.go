package play

import (
	"errors"
	"fmt"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// failure is the end of a process.
type failure struct {
	launch.Fault
	// suspects are the games to play again. There are none if one game was blamed.
	suspects []*Game
	// crowded means that the host ended the process to time its games alone. That is no fault of the plugin.
	crowded bool
	// stalledFor is how long the host waited for a frame of games that had shared the process, or 0.
	stalledFor time.Duration
}

// blame takes the error that ended a batch. It forfeits a game only if the process played no other,
// or if the game timed out without ever sharing the process. Otherwise every game in play is a suspect.
func (b *batch) blame(err error) *failure {
	attempts := b.attempts()
	b.ledger.settle(attempts, b.process.CPU(true)) // A plugin sheds no time by exiting.
	failed := &failure{Fault: launch.Fault{Status: record.Timeout}, crowded: true}
	if fault, ok := errors.AsType[*launch.Fault](err); ok {
		failed = &failure{Fault: launch.Fault{Status: fault.Status, Cause: fault.Cause + b.process.LastOutput()}}
	}
	timedOut, oldest := failed.Status == record.Timeout && !failed.crowded, attempts[0]
	if b.begun == 1 || timedOut && !oldest.shared {
		oldest.forfeit(failed.Status, failed.Cause)
		oldest.outcome.endedProcess = true
		b.finish(oldest)
		return failed
	}
	for _, t := range attempts {
		t.Given = t.given()
		failed.suspects = append(failed.suspects, t.Game)
	}
	if timedOut {
		failed.stalledFor = b.timekeeper.longestWait(oldest, len(attempts))
		failed.Cause = fmt.Sprintf("it took over %v for one question to each of %d games%s",
			failed.stalledFor, len(attempts), b.process.LastOutput())
	}
	return failed
}

// mayBeOverload reports whether there may only have been too many games in play.
func (f *failure) mayBeOverload() bool {
	return f.Status == record.Timeout || f.Status == record.Memory || f.Status == record.Flood
}

// inquiry follows the suspects of a failure while they are played again. If none of them turns
// out to be the cause, no forfeit shows that the plugin failed. So the last of them to end
// carries the number of restarts.
type inquiry struct {
	left       int // suspects that have not ended
	stalledFor time.Duration

	restarts  int
	cause     string // of the last restart
	explained bool
	// slowest adds up the slowest answer of each suspect.
	slowest time.Duration
}

func newInquiry(first *failure) *inquiry {
	q := &inquiry{left: len(first.suspects), stalledFor: first.stalledFor}
	q.noteFailure(first)
	return q
}

func (q *inquiry) noteFailure(failed *failure) {
	if !failed.crowded {
		q.restarts++
		q.cause = failed.Cause
	}
}

// noteOutcome takes the outcome of a suspect, and adds the restarts to the last one.
func (q *inquiry) noteOutcome(o *Outcome) {
	q.left--
	q.slowest += o.slowestAnswer
	mayBeTheCause := o.endedProcess || o.Status == record.Retired // A retired game is not played again.
	slowAnswersAddUp := q.stalledFor > 0 && q.slowest > q.stalledFor/2
	q.explained = q.explained || mayBeTheCause || slowAnswersAddUp
	if q.left == 0 && !q.explained {
		o.Restarts, o.RestartCause = q.restarts, q.cause
	}
}
