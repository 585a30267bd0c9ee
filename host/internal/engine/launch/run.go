package launch

import (
	"context"
	"io"
	"runtime"
	"syscall"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/proctree"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// StopGrace is the CPU time past its budget in which a program may print its best and exit.
const StopGrace = 250 * time.Millisecond

// Streams connects a program that runs to its end.
type Streams struct {
	Input []byte
	// Output sees each piece of standard output. If it is nil, that is logged as standard error is.
	// An error from it ends the program.
	Output io.Writer
	// Transcript, if set, gets a copy of all that is logged.
	Transcript io.Writer
}

// Result describes a program that has run.
type Result struct {
	proctree.Exit
	record.Usage
	// Stopped means that it was sent SIGTERM, because its budget or its time was running out.
	Stopped bool
	// LastOutput quotes the last of what was logged, to follow a cause.
	LastOutput string
}

// Run runs a program to its end. It sends SIGTERM when the CPU budget is used up, and shortly
// before the time limit. The error is a [*Fault] if the program could not be run or passed a
// limit. To end with a bad exit code is no error.
func Run(ctx context.Context, config Config, streams Streams) (Result, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	logged := &output{log: config.Log, limit: config.Limits.Output, stop: stop, transcript: streams.Transcript}
	stdout, stderr := logged.writer(), logged.writer()
	command := config.command()
	command.Stdout, command.Stderr = stdout, stderr
	if streams.Output != nil {
		command.Stdout = stopOnError{streams.Output, stop}
	}
	tree, err := proctree.Start(command)
	if err != nil {
		return Result{}, cannotRun(err, config.Dir)
	}
	context.AfterFunc(ctx, tree.Kill)
	go func() {
		_, _ = tree.Stdin.Write(streams.Input) // A program need not read it all.
		_ = tree.Stdin.Close()
	}()

	w := &runWatcher{tree: tree, limits: config.Limits, measured: proctree.Measures()}
	if fault := w.watch(); fault != nil {
		stop(fault)
	}
	w.result.Exit = tree.Exit()
	stdout.flush()
	stderr.flush()
	w.result.WaitSeconds, w.result.Printed = w.waited.Seconds(), logged.bytes.Load()
	w.result.LastOutput = logged.lastLines()
	if fault := w.check(proctree.Usage{CPU: w.result.CPU}); fault != nil {
		stop(fault)
	}
	return w.result, context.Cause(ctx)
}

// stopOnError ends a program whose output is refused, and goes on draining it.
type stopOnError struct {
	io.Writer
	stop func(error)
}

func (w stopOnError) Write(data []byte) (int, error) {
	if _, err := w.Writer.Write(data); err != nil {
		w.stop(err)
	}
	return len(data), nil
}

// runWatcher keeps a program that runs to its end within its limits.
type runWatcher struct {
	tree     *proctree.Tree
	limits   record.Limits
	measured bool
	waited   time.Duration
	result   Result
}

// watch returns when the program has ended or has passed a limit.
func (w *runWatcher) watch() *Fault {
	var used proctree.Usage
	for {
		if w.endsWithin(w.pause(used.CPU)) {
			return nil
		}
		used = w.tree.Usage()
		if !w.measured {
			used.CPU = w.waited
		}
		w.result.PeakMemory = max(w.result.PeakMemory, used.Resident)
		if fault := w.check(used); fault != nil {
			return fault
		}
		if !w.result.Stopped && w.mustStop(used.CPU) {
			w.result.Stopped = w.tree.Signal(syscall.SIGTERM)
		}
	}
}

// pause returns the time until the next look. It is so short that the program cannot go far
// past its budget, even on every core.
func (w *runWatcher) pause(cpu time.Duration) time.Duration {
	const shortest = 5 * time.Millisecond
	if w.limits.CPU == 0 {
		return tick
	}
	return max(shortest, min(tick, (w.limits.CPU-cpu)/time.Duration(runtime.NumCPU())))
}

// endsWithin waits, and counts that time. A much longer wait means that the host was suspended.
func (w *runWatcher) endsWithin(pause time.Duration) (ended bool) {
	began := time.Now()
	select {
	case <-w.tree.Exited():
		ended = true
	case <-time.After(pause):
	}
	w.waited += min(time.Since(began), pause+tick)
	return ended
}

func (w *runWatcher) mustStop(cpu time.Duration) bool {
	budgetIsUsed := w.limits.CPU > 0 && cpu >= w.limits.CPU
	timeIsNearlyUp := w.limits.Time > 0 && w.waited >= w.limits.Time-min(w.limits.Time/10+tick, time.Second)
	return budgetIsUsed || timeIsNearlyUp
}

func (w *runWatcher) check(used proctree.Usage) *Fault {
	switch {
	case w.limits.Memory > 0 && used.Resident > w.limits.Memory:
		return outOfMemory(w.limits)
	case w.limits.CPU > 0 && used.CPU > w.limits.CPU+StopGrace:
		return OverBudget(w.limits)
	case w.limits.Time > 0 && w.waited > w.limits.Time:
		return Timeout(w.limits)
	}
	return nil
}
