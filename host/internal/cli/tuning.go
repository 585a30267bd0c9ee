package cli

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/internal/memory"
)

// tuneRuntime fits the Go runtime to playing an agenda, until done is called. GOGC and
// GOMAXPROCS in the environment prevail.
func tuneRuntime(agenda *schedule.Agenda, workers int, inProcess bool) (done func()) {
	games, edges := agenda.Size()
	if !inProcess && os.Getenv("GOMAXPROCS") == "" {
		// Spare threads would wake for every frame, and add half to the cost of a round trip.
		threads := max(1, min(workers, games, runtime.GOMAXPROCS(0)))
		if threads > 1 && schedule.FillsMachine(workers, games) {
			threads *= 2 // a pinned worker's thread cannot carry its stream too
		}
		runtime.GOMAXPROCS(threads)
	}
	if edges < memory.HugePageEdges {
		return func() {}
	}
	// The heap is arrays of numbers, so collecting early is cheap, and saves a third of the
	// memory. The floor keeps a small heap from being collected all the time.
	floor := make([]byte, 32<<20)
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(40)
	}
	memory.UseHugePages()
	return func() { runtime.KeepAlive(floor) }
}
