// Package proctree starts a program, and treats it and all that it starts as one thing:
// it measures them together, and ends them together.
//
// On Linux a program that is not trusted runs under a supervisor, which is this executable
// started again. The supervisor adopts every process that the program leaves behind, so none
// escapes the count or outlives the host. It also applies any [confine.Policy].
package proctree

import (
	"errors"
	"io"
	"os"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
)

// Command says how to start a program.
type Command struct {
	// Args holds the executable's path, and then its arguments.
	Args []string
	// Dir is the working folder. Empty means the host's.
	Dir string
	// Env is the whole environment. Of two values for a variable, the later one counts.
	Env            []string
	Stdout, Stderr io.Writer
	// Extra, if set, becomes the program's descriptor 3.
	Extra *os.File
	// Trusted means that the program starts no other, and so needs no supervisor.
	Trusted bool
	// Policy, if set, confines the program.
	Policy *confine.Policy
	// Supervisor, if set, is used in place of a new one.
	Supervisor *Supervisor
	// ScratchVariables name variables that a confined program gets, like HOME, with the
	// path of its scratch folder.
	ScratchVariables []string
}

// Exit says how a program ended.
type Exit struct {
	Success bool
	// Text is as "exit status 3" or "signal: killed".
	Text string
	// CPU is the time of the whole tree.
	CPU time.Duration
}

// Usage is what a tree has used so far.
type Usage struct {
	CPU time.Duration
	// Resident is the bytes that it has in memory.
	Resident int64
}

// Tree is a running program with its descendants. Its methods may be called from any goroutine.
type Tree struct {
	// Stdin is the other end of the program's standard input.
	Stdin io.WriteCloser

	root    root
	meter   *meter
	scratch string // a folder that the host made for it, and must remove
	exited  chan struct{}
	exit    Exit
}

// A root is the process that the host itself started: the program, or its supervisor.
type root interface {
	// signal reaches the program's process group, and reports whether the system has signals.
	signal(syscall.Signal) bool
	kill()
	// wait returns when the program has ended and its descendants have been killed.
	wait() Exit
}

// streams are the program's standard input, output and error.
type streams [3]*os.File

// lastOutputWait is how long the output of an ended program is read. A process that has
// escaped, where that is possible, may hold the pipes open for ever.
const lastOutputWait = 5 * time.Second

// Start runs a program. If the file cannot be run, the error is an [*fs.PathError] of "fork/exec".
func Start(command Command) (_ *Tree, err error) {
	t := &Tree{exited: make(chan struct{})}
	ours, theirs, err := openPipes()
	defer theirs.close()
	defer func() {
		if err != nil {
			ours.close()
			t.removeScratch()
		}
	}()
	if err != nil {
		return nil, err
	}
	scratch, err := t.prepareScratch(&command)
	if err != nil {
		return nil, err
	}
	t.root, t.meter, err = start(command, theirs, scratch)
	if err != nil {
		return nil, err
	}
	t.Stdin = ours[0]
	go t.await(command, ours)
	return t, nil
}

func openPipes() (ours, theirs streams, err error) {
	var errs [3]error
	theirs[0], ours[0], errs[0] = os.Pipe()
	ours[1], theirs[1], errs[1] = os.Pipe()
	ours[2], theirs[2], errs[2] = os.Pipe()
	return ours, theirs, errors.Join(errs[:]...)
}

func (s streams) close() {
	for _, file := range s {
		_ = file.Close() // It may be nil, or closed already.
	}
}

// prepareScratch returns the scratch folder of a confined program, and adds it to the environment.
func (t *Tree) prepareScratch(command *Command) (scratch string, err error) {
	if command.Policy == nil {
		return "", nil
	}
	scratch = confine.Scratch
	if !command.Policy.Means.Namespaces {
		t.scratch, err = os.MkdirTemp("", "scratch")
		scratch = t.scratch
	}
	command.Env = slices.Clone(command.Env)
	for _, name := range append([]string{"HOME", "TMPDIR"}, command.ScratchVariables...) {
		command.Env = append(command.Env, name+"="+scratch)
	}
	return scratch, err
}

func (t *Tree) removeScratch() {
	if t.scratch != "" {
		_ = os.RemoveAll(t.scratch) // What is left is in the system's temporary folder.
	}
}

// await passes on the program's output until it has ended.
func (t *Tree) await(command Command, ours streams) {
	var copying sync.WaitGroup
	copying.Go(func() { _, _ = io.Copy(command.Stdout, ours[1]) })
	copying.Go(func() { _, _ = io.Copy(command.Stderr, ours[2]) })
	t.exit = t.root.wait()
	t.exit.CPU = t.meter.stop(t.exit.CPU)
	giveUp := time.AfterFunc(lastOutputWait, ours.close)
	copying.Wait()
	giveUp.Stop()
	ours.close()
	t.removeScratch()
	close(t.exited)
}

// Exited is closed when the program has ended, and all its output has been passed on.
func (t *Tree) Exited() <-chan struct{} { return t.exited }

// Exit waits until the program has ended, and says how it did.
func (t *Tree) Exit() Exit {
	<-t.exited
	return t.exit
}

// Kill ends the program and all that it has started. It does not wait for that.
func (t *Tree) Kill() {
	select {
	case <-t.exited: // Its number may be another process's by now.
	default:
		t.root.kill()
	}
}

// Signal sends a signal to the program's process group, since the program may be a wrapper.
// It reports false on a system without signals.
func (t *Tree) Signal(signal syscall.Signal) bool { return t.root.signal(signal) }

// Usage measures the whole tree, in about a quarter of a millisecond. It is zero unless
// [Measures] is true. Its CPU time never falls.
func (t *Tree) Usage() Usage { return t.meter.usage() }

// CPU is a quick form of [Tree.Usage]. It leaves out processes that have started since the
// last call of that.
func (t *Tree) CPU() time.Duration { return t.meter.cpu() }
