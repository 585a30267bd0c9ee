package play

import (
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// timeThread returns the CPU time that work takes on the calling goroutine.
func timeThread(work func()) time.Duration {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	before := threadTime()
	work()
	return threadTime() - before
}

func threadTime() time.Duration {
	var now unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &now) // Every kernel has this clock.
	return time.Duration(now.Nano())
}
