package proctree

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
)

// A supervisor does its work here and not in main, because the program's other packages take
// longer to initialise than a whole short game. Any executable with this package can be one.
func init() {
	if len(os.Args) == 1 && os.Args[0] == supervisorName {
		supervise()
		syscall.Exit(0)
	}
}

// supervise carries out orders until the host has gone.
func supervise() {
	unix.CloseOnExec(inheritedDescriptor)
	for isFirst := true; ; isFirst = false {
		descriptors, err := receiveDescriptors(inheritedDescriptor)
		if err != nil {
			return
		}
		carryOut(os.NewFile(uintptr(descriptors[0]), "host"), descriptors[1:], isFirst)
	}
}

// carryOut runs one program to its end. If the host has gone, nobody is left to hear of an error.
func carryOut(host *os.File, descriptors []int, isFirst bool) {
	var passing sync.WaitGroup
	defer passing.Wait() // No signal for this program may reach the next.
	defer func() { _ = host.Close() }()
	ended := make(chan struct{})
	defer close(ended)

	requests, replies := json.NewDecoder(host), json.NewEncoder(host)
	before := childrenTime()
	var o order
	var program int
	err := requests.Decode(&o)
	if err == nil {
		err = o.prepare(isFirst)
	}
	if err == nil {
		program, err = o.start(descriptors, ended)
	}
	for _, fd := range descriptors { // The host sees the end of the output only when no copy is open.
		_ = unix.Close(fd)
	}
	_ = replies.Encode(reportOf(err))
	if program == 0 {
		_ = replies.Encode(Exit{})
		return
	}
	passing.Go(func() { passOnSignals(requests, program) })
	exit := awaitProgram(program)
	killDescendants(program, o.inNamespaces())
	exit.CPU = childrenTime() - before
	_ = replies.Encode(exit)
}

// childrenTime returns the CPU time of all the processes that this one has waited for.
func childrenTime() time.Duration {
	var usage unix.Rusage
	_ = unix.Getrusage(unix.RUSAGE_CHILDREN, &usage) // Its arguments are valid.
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// execError is the reason why a program's file could not be run.
type execError struct{ syscall.Errno }

func reportOf(err error) startReport {
	if failed, ok := errors.AsType[execError](err); ok {
		return startReport{ExecError: failed.Errno}
	}
	if err != nil {
		return startReport{SetupError: err.Error()}
	}
	return startReport{}
}

// prepare sets up what the program shares with its supervisor.
func (o *order) prepare(isFirst bool) error {
	if err := unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0); err != nil {
		return err
	}
	// A confined program does not get the descriptors that the host has inherited from the user's
	// shell. Any kernel that can confine has this call.
	if o.Policy != nil {
		_ = unix.CloseRange(inheritedDescriptor, math.MaxUint32, unix.CLOSE_RANGE_CLOEXEC)
	}
	switch {
	case !o.inNamespaces():
		return nil
	case isFirst:
		return o.Policy.BuildRoot(o.Dir)
	}
	return o.Policy.RenewScratch()
}

// start returns the program's process id, or 0 if there is none.
func (o *order) start(descriptors []int, ended <-chan struct{}) (pid int, err error) {
	started := make(chan struct{})
	go func() {
		// This thread takes on the program's restrictions, so nothing else may run on it, and it
		// ends with this goroutine. It outlasts the program, because its end sends the parent-death signal.
		runtime.LockOSThread()
		pid, err = o.restrictAndFork(descriptors)
		close(started)
		<-ended
	}()
	<-started
	confine.AllowOwnThreads()
	return pid, err
}

func (o *order) restrictAndFork(descriptors []int) (pid int, err error) {
	if o.Policy != nil {
		if err := o.Policy.RestrictThread(o.Scratch); err != nil {
			return 0, err
		}
	}
	if len(o.Args) == 0 {
		return 0, nil
	}
	// Environ keeps only the last value of each variable.
	attributes := &syscall.ProcAttr{Dir: o.Dir, Env: (&exec.Cmd{Env: o.Env}).Environ(), Sys: isolation()}
	for _, fd := range descriptors {
		attributes.Files = append(attributes.Files, uintptr(fd))
	}
	pid, err = syscall.ForkExec(o.Args[0], o.Args, attributes)
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		return 0, execError{errno}
	}
	return pid, err
}

// passOnSignals sends the program each signal that the host asks for, and kills it when the host has gone.
func passOnSignals(requests *json.Decoder, program int) {
	var signal syscall.Signal
	for requests.Decode(&signal) == nil {
		_ = unix.Kill(-program, signal)
	}
	_ = unix.Kill(program, unix.SIGKILL)
}

// awaitProgram waits for every orphan that ends, until the program itself does.
func awaitProgram(program int) Exit {
	for {
		var status unix.WaitStatus
		pid, err := unix.Wait4(-1, &status, unix.WALL, nil)
		switch {
		case errors.Is(err, unix.EINTR):
		case err != nil:
			return Exit{Text: err.Error()}
		case pid == program && status.Signaled():
			return Exit{Text: "signal: " + status.Signal().String()}
		case pid == program:
			return Exit{Success: status.ExitStatus() == 0, Text: fmt.Sprint("exit status ", status.ExitStatus())}
		}
	}
}

// killDescendants kills and waits for children until there are none. The children of each one
// that ends become the supervisor's own.
func killDescendants(program int, inNamespaces bool) {
	if inNamespaces && os.Getpid() == 1 {
		_ = unix.Kill(-1, unix.SIGKILL) // This reaches every process of the namespace at once, and no other.
	}
	_ = unix.Kill(-program, unix.SIGKILL)
	for {
		pid, err := unix.Wait4(-1, nil, unix.WALL|unix.WNOHANG, nil)
		if errors.Is(err, unix.ECHILD) {
			return
		}
		if pid == 0 {
			for _, child := range children("self") {
				_ = unix.Kill(child, unix.SIGKILL)
			}
			time.Sleep(time.Millisecond)
		}
	}
}
