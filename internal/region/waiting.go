package region

import (
	"context"
	"sync/atomic"
	"time"
)

// These trade the CPU time that spinning wastes against the delay of waking from sleep.
// BenchmarkOneGame, in the host's package cli, shows both.
const (
	// longestSpin outlasts the scoring of most games, and the waking of a virtual CPU. After a
	// shorter one, each side's sleep would make the other's next spin fail.
	longestSpin = time.Millisecond
	// mostSkipped is the most waits that go by without a spin after spins have failed.
	mostSkipped = 1024
	// shortSleep is the longest sleep that is worth hiding from Go's scheduler.
	shortSleep = time.Millisecond
	// sleepsPerLook is how often a plugin asks the kernel which CPU it is on. It seldom moves.
	sleepsPerLook = 8
	// pollInterval is how often a sleeper looks at its context.
	pollInterval = 20 * time.Millisecond
)

// Mode is how the two sides wait for each other.
type Mode uint32

const (
	// Sleep is to sleep at once.
	Sleep Mode = iota
	// Spin is to spin before sleeping.
	Spin
	firstCPU
)

// OnCPU is to sleep at once, with both sides on the i-th of the CPUs that they may use.
func OnCPU(i int) Mode { return firstCPU + Mode(i) }

// waiting chooses between spinning and sleeping from how the last waits went. Each spin
// that fails doubles the number of waits that go without one, so a slow plugin or a busy
// machine costs almost no spinning.
type waiting struct {
	mode Mode
	// onlyAsleep holds the goroutine on the mode's CPU only for a sleep that begins elsewhere. It
	// mostly stays there, but a process that a plugin starts may use every CPU.
	onlyAsleep      bool
	cpus            *cpus // nil until a mode names a CPU
	sleeps          int
	skip, afterMiss int  // waits to go without a spin: now, and after the next failure
	sleptLong       bool // in the last sleep
}

func (w *waiting) setMode(mode Mode) {
	if mode == w.mode {
		return
	}
	if w.staysPinned() {
		w.cpus.unpin()
	}
	w.mode = mode
	if mode >= firstCPU {
		w.cpus = chooseCPU(int(mode - firstCPU))
	}
	if w.staysPinned() {
		w.cpus.pin()
	}
}

// staysPinned reports whether the goroutine is held on a CPU for as long as the mode lasts.
func (w *waiting) staysPinned() bool { return w.mode >= firstCPU && !w.onlyAsleep }

// hasStrayed reports whether a goroutine that is not held on the mode's CPU is found elsewhere.
func (w *waiting) hasStrayed() bool {
	looks := w.onlyAsleep && w.mode >= firstCPU && w.sleeps%sleepsPerLook == 1
	return looks && !w.cpus.isOnChosen()
}

// sleep returns once value is no longer old. It sets asleep while it needs waking.
func (w *waiting) sleep(ctx context.Context, value *atomic.Uint32, old uint32, asleep *atomic.Uint32) error {
	w.sleeps++
	if w.hasStrayed() {
		w.cpus.pin()
		defer w.cpus.unpin()
	}
	asleep.Store(1)
	defer asleep.Store(0)
	for began := time.Now(); value.Load() == old; {
		if w.sleptLong && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		futexSleep(value, old, w.sleptLong)
		w.sleptLong = time.Since(began) > shortSleep
	}
	return nil
}

// spin reports whether value changed within longestSpin.
func (w *waiting) spin(value *atomic.Uint32, old uint32) bool {
	if w.mode != Spin {
		return false
	}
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
