package play

import (
	"errors"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// errCrowded reports that a game may have passed the time limit while it shared its process.
var errCrowded = errors.New("a game must be played alone, to see whether it keeps the time limit")

// timekeeper applies the time limit to the games of one process, by the host's clock alone.
//
// A game that plays alone is charged the time that the host waits for it. Of games that share
// a process, the host cannot tell which one the plugin is working on. So each is charged all
// the time since it began, which is at least what it would take alone. If that is within the
// limit, the game has kept the limit. If not, it is played again alone.
type timekeeper struct {
	limits record.Limits
	epoch  time.Time
	// now is the last reading of the clock.
	now time.Duration

	// alone is the only attempt in play, if there is just one, and stopAlarm stops its timer.
	alone     *attempt
	stopAlarm func() bool
}

// timing is what a timekeeper knows of one attempt.
type timing struct {
	began    time.Duration
	timeUsed time.Duration // of the limit
	// shared is set once another game has been in play with it.
	shared bool
	// ownShare is its equal share of each wait, and slowestAnswer the largest of those.
	ownShare, slowestAnswer time.Duration
}

func newTimekeeper(limits record.Limits) timekeeper {
	return timekeeper{limits: limits, epoch: time.Now()}
}

func (k *timekeeper) start(t *attempt) {
	k.now = time.Since(k.epoch)
	t.began = k.now
}

// noteFrame charges the games of a frame that has been answered. The error is a [*launch.Fault]
// or errCrowded if one is past the limit.
func (k *timekeeper) noteFrame(attempts []*attempt, waited time.Duration) error {
	k.now = time.Since(k.epoch)
	share := waited / time.Duration(len(attempts))
	for _, t := range attempts {
		t.ownShare += share
		t.slowestAnswer = max(t.slowestAnswer, share)
		if t.ownShare+t.spent > LongGame && t.RunsLong != nil {
			t.RunsLong()
		}
		t.timeUsed += waited
		if t.shared {
			t.timeUsed = k.now - t.began
		}
		switch {
		case k.limits.Time == 0 || t.timeUsed <= k.limits.Time:
		case t.shared:
			return errCrowded
		default:
			return launch.Timeout(k.limits)
		}
	}
	return nil
}

// longestWait returns how long to wait for a frame, or 0 for no limit. With several games in
// play, a frame is given up after [LongGame], because a game that is stuck can be named only
// when it plays alone.
func (k *timekeeper) longestWait(oldest *attempt, inPlay int) time.Duration {
	switch {
	case k.limits.Time == 0:
		return 0
	case inPlay > 1:
		return min(k.limits.Time, LongGame)
	case oldest.shared:
		return k.limits.Time
	}
	return max(k.limits.Time-oldest.timeUsed, time.Nanosecond)
}

// needsRoom reports whether a game has used so much of the limit that no other should join it.
// That lets most long games end without being played again.
func (k *timekeeper) needsRoom(t *attempt) bool {
	return k.limits.Time > 0 && k.now-t.began > k.limits.Time/8
}

// watchAlone has RunsLong called for the only game in play, even while it is stuck inside one
// answer. t is nil if there are several games, or none.
func (k *timekeeper) watchAlone(t *attempt) {
	if t == k.alone {
		return
	}
	if k.alone != nil {
		k.stopAlarm()
	}
	k.alone = t
	if t != nil {
		k.stopAlarm = t.setAlarm(t.ownShare)
	}
}
