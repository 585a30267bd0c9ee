package launch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"syscall"
	"time"

	"google.golang.org/grpc/status"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/region"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

const (
	// tick is how often time and memory are checked. A shorter one catches a breach sooner,
	// and reads /proc more often, which BenchmarkPaper shows.
	tick = 50 * time.Millisecond
	// exitGrace is how long a process gets to exit before it is killed.
	exitGrace = 500 * time.Millisecond
)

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

	clock      *cpuClock
	peakMemory atomic.Int64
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

// Allowance says what a frame may use of the limits.
type Allowance struct {
	// Wait is the longest that the host waits for it, or 0 for no limit.
	Wait time.Duration
	// Printed is what [Process.Printed] returned when the frame's oldest game began.
	Printed int64
}

// PeakMemory returns the most resident bytes that the process has been seen to have.
func (p *Process) PeakMemory() int64 { return p.peakMemory.Load() }

// CPU returns the plugin's CPU time since its first frame. If thorough is false, the answer is
// quicker, and processes that it has only just started are counted by a later call.
func (p *Process) CPU(thorough bool) time.Duration { return p.clock.read(thorough) }

// Printed returns the number of bytes that the plugin has written so far.
func (p *Process) Printed() int64 { return p.child.output.bytes.Load() }

// Send sends a frame. Through shared memory, two may await their answers. After an error from
// Send or Receive, the process is of no more use. The error is a [*Fault] unless the context
// of Start has ended.
func (p *Process) Send(questions *protov1.Questions, allowed Allowance) error {
	p.clock.start()
	if len(questions.Starts) > 0 { // Only a frame with a graph can be so large that sending waits.
		p.setDeadline(allowed)
		defer p.deadline.Store(0)
	}
	if err := p.transport.send(p.ctx, questions); err != nil {
		return p.explain(err)
	}
	return nil
}

// Receive returns the answers to the oldest frame that has none yet, which are valid until
// the next call. It also returns how long it has waited, apart from any time for which the
// host was suspended.
func (p *Process) Receive(allowed Allowance) (*protov1.Answers, time.Duration, error) {
	began, firstTick := time.Now(), p.setDeadline(allowed)
	answers, err := p.transport.receive(p.ctx)
	p.deadline.Store(0)
	waited := min(time.Since(began), time.Duration(p.ticks.Load()-firstTick+1)*tick)
	p.clock.noteFrame(waited, answers.GetNanos())
	if err != nil || p.late.Load() {
		return nil, waited, p.explain(err)
	}
	return answers, waited, nil
}

func (p *Process) setDeadline(allowed Allowance) (now int64) {
	if mark := &p.child.output.mark; mark.Load() != allowed.Printed {
		mark.Store(allowed.Printed)
	}
	now = p.ticks.Load()
	if allowed.Wait > 0 {
		p.deadline.Store(now + int64(allowed.Wait/tick) + 2)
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
		p.checkLimits(p.ticks.Add(1))
	}
}

func (p *Process) checkLimits(now int64) {
	resident := p.child.tree.Usage().Resident
	p.peakMemory.Store(max(p.peakMemory.Load(), resident))
	switch deadline := p.deadline.Load(); {
	case p.limits.Memory > 0 && resident > p.limits.Memory:
		p.cancel(outOfMemory(p.limits))
	case deadline != 0 && now >= deadline:
		p.endLate(Timeout(p.limits))
	case p.limits.CPU > 0 && p.CPU(false) > p.limits.CPU:
		p.endLate(OverBudget(p.limits))
	}
}

// endLate ends a process that has taken too long, once it has said where it is.
func (p *Process) endLate(fault *Fault) {
	p.late.Store(true)
	p.askForStack()
	p.cancel(fault)
}

// askForStack has the plugin print where it is, and waits until its output has paused.
func (p *Process) askForStack() {
	if !p.description.StackOnQuit {
		return
	}
	before := p.Printed()
	sent := p.child.tree.Signal(syscall.SIGQUIT)
	if !sent {
		return
	}
	last := before
	for range 4 * exitGrace / tick {
		if p.child.exitsWithin(tick) {
			return
		}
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
	if p.child.tree != nil {
		<-p.child.exited
	}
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
