//go:build unix

package main

import (
	"syscall"
	"time"
)

// burn uses so much CPU time.
func burn(d time.Duration) {
	used := func() time.Duration {
		var usage syscall.Rusage
		check(syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	for end := used() + d; used() < end; {
		_ = syscall.Getpid()
	}
}
