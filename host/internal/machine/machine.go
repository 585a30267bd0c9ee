// Package machine says how many cores and how much memory this process may use.
package machine

import "runtime"

// Cores returns the number of cores that this process can keep busy. Unlike GOMAXPROCS,
// it rounds a quota down, and may be 0.
func Cores() int { return int(min(float64(runtime.GOMAXPROCS(0)), cpuQuota())) }
