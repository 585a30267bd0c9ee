package region

import (
	"context"
	"sync/atomic"
	"time"
)

const (
	// longestSpin is a few times what it costs to sleep and be woken.
	longestSpin = 100 * time.Microsecond
	// mostSkipped is the most waits that go by without a spin after spins have failed.
	mostSkipped = 1024
	// shortSleep is the longest sleep that is worth hiding from Go's scheduler.
	shortSleep = time.Millisecond
	// pollInterval is how often a sleeper looks at its context.
	pollInterval = 20 * time.Millisecond
)

// waiting chooses between spinning and sleeping from how the last waits went. Each spin
// that fails doubles the number of waits that go without one, so a slow plugin or a busy
// machine costs almost no spinning.
type waiting struct {
	maySpin         bool
	skip, afterMiss int  // waits to go without a spin: now, and after the next failure
	sleptLong       bool // in the last sleep
}

// untilChange returns once value is no longer old. It sets asleep while it needs waking.
func (w *waiting) untilChange(ctx context.Context, value *atomic.Uint32, old uint32, asleep *atomic.Uint32) error {
	if value.Load() != old || w.maySpin && w.spin(value, old) {
		return nil
	}
	asleep.Store(1)
	defer asleep.Store(0)
	for began := time.Now(); value.Load() == old; {
		if w.sleptLong && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		sleep(value, old, w.sleptLong)
		w.sleptLong = time.Since(began) > shortSleep
	}
	return nil
}

// spin reports whether value changed within longestSpin.
func (w *waiting) spin(value *atomic.Uint32, old uint32) bool {
	if w.skip > 0 {
		w.skip--
		return false
	}
	const loadsPerClockReading = 512
	for began := time.Now(); time.Since(began) < longestSpin; {
		for range loadsPerClockReading {
			if value.Load() != old {
				w.afterMiss /= 2
				return true
			}
		}
	}
	w.skip, w.afterMiss = w.afterMiss, min(2*w.afterMiss+1, mostSkipped)
	return false
}
