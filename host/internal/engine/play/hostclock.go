package play

import (
	"runtime"
	"time"
)

// timeThread returns the CPU time that work takes on the calling goroutine.
func timeThread(work func()) time.Duration {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	before := threadTime()
	work()
	return threadTime() - before
}

// hostClock adds up the CPU time of the host's work on frames.
//
// To read a thread's CPU time is a system call, and two for each frame would be a twentieth of
// a run through shared memory. So a goroutine that keeps its thread times its work by the
// ordinary clock. That also runs while the thread waits for a CPU, so the sum is cut to what
// the thread has used in all.
type hostClock struct {
	counted time.Duration
	// keepsThread is set while the goroutine stays on one thread. threadBefore is then that
	// thread's time at the last call of take.
	keepsThread  bool
	threadBefore time.Duration
}

// keepThread holds the calling goroutine on its thread until release is called. That slows a
// goroutine that waits in Go's scheduler, as for a socket.
func (c *hostClock) keepThread() (release func()) {
	runtime.LockOSThread()
	c.keepsThread, c.threadBefore = true, threadTime()
	return func() {
		c.keepsThread = false
		runtime.UnlockOSThread()
	}
}

// count calls work, which returns its own time by the ordinary clock.
func (c *hostClock) count(work func() time.Duration) {
	if c.keepsThread {
		c.counted += work()
	} else {
		c.counted += timeThread(func() { work() })
	}
}

// take returns the time that has been counted since its last call.
func (c *hostClock) take() time.Duration {
	counted := c.counted
	c.counted = 0
	if c.keepsThread {
		now := threadTime()
		counted = min(counted, now-c.threadBefore)
		c.threadBefore = now
	}
	return counted
}
