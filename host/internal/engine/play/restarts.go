package play

import (
	"time"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// restarts counts the failures of a process while the suspects of the first one are played
// again. If none of those games turns out to be the cause, no forfeit shows that the plugin
// failed, so the last of them to end carries the count.
type restarts struct {
	count int
	cause string
}

func countRestarts(first *failure) *restarts {
	r := &restarts{}
	r.add(first)
	left, explained, slowest := len(first.suspects), false, time.Duration(0)
	for _, game := range first.suspects {
		done := game.Done
		game.Done = func(o Outcome) {
			left--
			slowest += o.slowestAnswer
			// A retired game was not played again, and may have been the cause. Slow
			// answers may add up to a stalled frame.
			explained = explained || o.endedProcess || o.Status == record.Retired || first.stalled && slowest > LongGame/2
			if left == 0 && !explained {
				o.Restarts, o.RestartCause = r.count, r.cause
			}
			done(o)
		}
	}
	return r
}

func (r *restarts) add(failed *failure) {
	r.count++
	r.cause = failed.Cause
}
