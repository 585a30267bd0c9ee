//go:build !linux

package sdk

import "time"

// processTime returns the time by the clock, which is what the host charges on this system.
func processTime() time.Duration { return time.Duration(time.Now().UnixNano()) }
