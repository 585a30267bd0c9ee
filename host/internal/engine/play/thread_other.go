//go:build !linux

package play

import "time"

// threadTime returns the time by the clock, which stands in for a thread's CPU time on this system.
func threadTime() time.Duration { return time.Duration(time.Now().UnixNano()) }
