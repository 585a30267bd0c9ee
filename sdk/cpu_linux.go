package sdk

import (
	"syscall"
	"time"
)

// processTime returns the CPU time of this process, and of the children that it has waited for.
func processTime() (total time.Duration) {
	for _, who := range []int{syscall.RUSAGE_SELF, syscall.RUSAGE_CHILDREN} {
		var usage syscall.Rusage
		_ = syscall.Getrusage(who, &usage) // Its arguments are valid.
		total += time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	return total
}
