package play

import (
	"os"
	"testing"
	"time"
)

func TestTheHostIsChargedItsWorkAndNotItsWaits(t *testing.T) {
	const worked, waited = 5 * time.Millisecond, 200 * time.Millisecond
	work := func() time.Duration {
		began := time.Now()
		for before := threadTime(); threadTime()-before < worked; {
			_ = os.Getpid()
		}
		time.Sleep(waited)
		return time.Since(began)
	}
	for _, keepsThread := range []bool{false, true} {
		var clock hostClock
		if keepsThread {
			defer clock.keepThread()()
		}
		clock.count(work)
		if got := clock.take(); got < worked || got >= waited {
			t.Errorf("keeping the thread: %v; %v of work and %v of waiting count as %v", keepsThread, worked, waited, got)
		}
		if again := clock.take(); again != 0 {
			t.Errorf("keeping the thread: %v; %v is counted twice", keepsThread, again)
		}
	}
}
