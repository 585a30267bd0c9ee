package launch

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// Pin keeps the calling goroutine, and the plugins that it starts, on the i-th of the
// allowed CPUs until release is called. A worker and its plugin take turns, so on one
// CPU neither waits for another to wake, and their frames stay in its cache.
func Pin(i int) (release func()) {
	runtime.LockOSThread()
	var allowed, one unix.CPUSet
	if unix.SchedGetaffinity(0, &allowed) != nil || i >= allowed.Count() {
		return runtime.UnlockOSThread
	}
	for cpu := 0; one.Count() == 0; cpu++ {
		if allowed.IsSet(cpu) {
			if i--; i < 0 {
				one.Set(cpu)
			}
		}
	}
	_ = unix.SchedSetaffinity(0, &one) // it is only for speed
	return func() {
		_ = unix.SchedSetaffinity(0, &allowed)
		runtime.UnlockOSThread()
	}
}

// threadSetUp returns what to run on the thread that starts a plugin, for the plugin to
// inherit: the caller's CPUs, and the batch scheduling policy, under which it does not
// interrupt the host in the middle of writing a frame. Both are only for speed.
func threadSetUp() func() {
	var cpus unix.CPUSet
	err := unix.SchedGetaffinity(0, &cpus)
	return func() {
		if err == nil {
			_ = unix.SchedSetaffinity(0, &cpus)
		}
		if attr, err := unix.SchedGetAttr(0, 0); err == nil && attr.Policy == unix.SCHED_NORMAL {
			attr.Policy = unix.SCHED_BATCH
			_ = unix.SchedSetAttr(0, attr, 0)
		}
	}
}
