package launch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize"
	"google.golang.org/grpc/status"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/region"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

const (
	// tick is how often time and memory are checked.
	tick = 50 * time.Millisecond
	// exitGrace is how long a process gets to exit before it is killed.
	exitGrace = 500 * time.Millisecond
)

// Fault is the reason why a process had to end.
type Fault struct {
	Status record.Status
	Cause  string
}

func (f *Fault) Error() string { return f.Cause }

// Process is a running plugin, for one goroutine to use.
type Process struct {
	limits      record.Limits
	child       *child
	client      *client
	socketDir   string
	description *protov1.Description
	cores       *Cores
	region      *region.Region // nil if none was offered to the plugin
	transport   transport
	// Ending ctx kills the process. Its cause says why.
	ctx    context.Context
	cancel context.CancelCauseFunc

	// Time is counted in the watcher's ticks, not read from a clock, so a host that
	// was suspended does not wake to find its plugins late.
	ticks    atomic.Int64
	deadline atomic.Int64 // in ticks; 0 between frames
	// late is set once the deadline has passed, and the process is about to be ended.
	late atomic.Bool
}

// Describe returns what the plugin said of itself.
func (p *Process) Describe() *protov1.Description { return p.description }

// Region returns the shared memory through which frames cross, or nil if they cross over gRPC.
func (p *Process) Region() *region.Region {
	if !p.description.SharedMemory {
		return nil
	}
	return p.region
}

// Budget says how much of the limits of one game is gone before a frame.
type Budget struct {
	Spent time.Duration
	// Printed is what [Process.Printed] returned when the game began.
	Printed int64
}

// Printed returns the number of bytes that the plugin has written so far.
func (p *Process) Printed() int64 { return p.child.output.bytes.Load() }

// Send sends a frame. Through shared memory, two may await their answers. After an error from
// Send or Receive, the process is of no more use. The error is a [*Fault] unless the context
// of Start has ended.
func (p *Process) Send(questions *protov1.Questions, budget Budget) error {
	if len(questions.Starts) > 0 { // Only a frame with a graph can be so large that sending waits.
		p.startClock(budget)
		defer p.deadline.Store(0)
	}
	if err := p.transport.send(p.ctx, questions); err != nil {
		return p.explain(err)
	}
	return nil
}

// Receive returns the answers to the oldest frame that has none yet, which are valid until
// the next call. It also returns the longest that it can have waited while the host was
// not suspended.
func (p *Process) Receive(budget Budget) (*protov1.Answers, time.Duration, error) {
	firstTick := p.startClock(budget)
	answers, err := p.transport.receive(p.ctx)
	p.deadline.Store(0)
	if err != nil || p.late.Load() {
		return nil, 0, p.explain(err)
	}
	return answers, time.Duration(p.ticks.Load()-firstTick+1) * tick, nil
}

func (p *Process) startClock(budget Budget) (now int64) {
	if mark := &p.child.output.mark; mark.Load() != budget.Printed {
		mark.Store(budget.Printed)
	}
	now = p.ticks.Load()
	if p.limits.Time > 0 {
		p.deadline.Store(now + int64(max(0, p.limits.Time-budget.Spent)/tick) + 2)
	}
	return now
}

// watch ends the process when it passes a limit, and ends p.ctx when the process exits.
func (p *Process) watch() {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for {
		select {
		case <-p.ctx.Done():
			return
		case <-p.child.exited:
			p.cancel(&Fault{record.Crash, fmt.Sprintf("its process ended (%s)", p.child.exit())})
			return
		case <-ticker.C:
		}
		if now, deadline := p.ticks.Add(1), p.deadline.Load(); deadline != 0 && now >= deadline {
			p.late.Store(true)
			p.askForStack()
			p.cancel(Timeout(p.limits))
		}
		if p.limits.Memory > 0 && resident(p.child.cmd.Process.Pid) > p.limits.Memory {
			p.cancel(&Fault{record.Memory, "it passed the memory limit of " + humanize.IBytes(uint64(p.limits.Memory))})
		}
	}
}

// Timeout returns the fault of a game that has used up its time.
func Timeout(l record.Limits) *Fault {
	return &Fault{record.Timeout, fmt.Sprintf("it passed the time limit of %v for one game", l.Time)}
}

// askForStack has the plugin print where it is, and waits until its output has paused.
func (p *Process) askForStack() {
	before := p.Printed()
	if !p.description.StackOnQuit || !quitGroup(p.child.cmd.Process) {
		return
	}
	for last, waited := before, time.Duration(0); waited < 4*exitGrace && !p.child.exitsWithin(tick); waited += tick {
		now := p.Printed()
		if now == last && now > before {
			return
		}
		last = now
	}
}

// explain ends the process, and names the cause of a failed exchange.
func (p *Process) explain(err error) error {
	fault, malformed := errors.AsType[*Fault](err)
	switch {
	case p.ctx.Err() != nil:
	case malformed:
		p.cancel(fault)
	case p.late.Load() || p.child.exitsWithin(exitGrace): // The watcher names the cause.
	case errors.Is(err, io.EOF):
		p.cancel(&Fault{record.Crash, "it closed its stream"})
	default:
		p.cancel(&Fault{record.Crash, "its stream failed: " + status.Convert(err).Message()})
	}
	<-p.ctx.Done()
	return context.Cause(p.ctx)
}

// ExitsWhenTold closes the plugin's standard input, and reports whether it then exits
// within the given time, as the protocol requires.
func (p *Process) ExitsWhenTold(within time.Duration) bool {
	p.child.closeInput()
	return p.child.exitsWithin(within)
}

// Close ends the process, and all that it started. Call it once.
func (p *Process) Close() {
	p.ExitsWhenTold(exitGrace)
	p.cancel(nil)
	p.client.Kill()
	_ = os.RemoveAll(p.socketDir)
	if p.region != nil {
		_ = p.region.Close()
	}
	p.cores.remove(p)
}

// LastOutput quotes the last of the plugin's output, to follow a cause.
func (p *Process) LastOutput() string {
	p.child.exitsWithin(tick / 5) // Its last output may still be in the pipe.
	return p.child.output.lastLines()
}
