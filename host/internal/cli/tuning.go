package cli

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/cyclebasis/tournament/internal/memory"
)

// tuneRuntime fits the Go runtime to a command that plays many games, until done is
// called. GOGC and GOMAXPROCS in the environment prevail.
func tuneRuntime(workers int, inProcess bool) (done func()) {
	memory.UseHugePages()
	if !inProcess && os.Getenv("GOMAXPROCS") == "" {
		// Spare threads would wake for every frame, and double the cost of a round trip.
		runtime.GOMAXPROCS(max(1, min(workers, runtime.GOMAXPROCS(0))))
	}
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	// The heap is arrays of numbers, so collecting early is cheap, and saves a third of the
	// memory. The floor is never touched, and keeps a small heap from constant collection.
	floor := make([]byte, 32<<20)
	debug.SetGCPercent(40)
	return func() { runtime.KeepAlive(floor) }
}
