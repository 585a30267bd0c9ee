//go:build !linux

package play

import "time"

// timeThread returns the time that work takes. On this system that is by the clock.
func timeThread(work func()) time.Duration {
	began := time.Now()
	work()
	return time.Since(began)
}
