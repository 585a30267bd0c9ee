package launch

import (
	"fmt"

	"github.com/dustin/go-humanize"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// Fault is the reason why a process had to end.
type Fault struct {
	Status record.Status
	Cause  string
}

func (f *Fault) Error() string { return f.Cause }

// Timeout returns the fault of a game that has used up its time.
func Timeout(l record.Limits) *Fault {
	return &Fault{record.Timeout, fmt.Sprintf("it passed the time limit of %v for one game", l.Time)}
}

// OverBudget returns the fault of a game that has used up its CPU time.
func OverBudget(l record.Limits) *Fault {
	return &Fault{record.Timeout, fmt.Sprintf("it passed the CPU budget of %v for one game", l.CPU)}
}

func outOfMemory(l record.Limits) *Fault {
	return &Fault{record.Memory, "it passed the memory limit of " + humanize.IBytes(uint64(l.Memory))}
}
