//go:build !linux

package machine

import "math"

// Memory returns the bytes that this process may allocate. It is known on Linux alone.
func Memory() int64 { return math.MaxInt64 }

func cpuQuota() float64 { return math.Inf(1) }
