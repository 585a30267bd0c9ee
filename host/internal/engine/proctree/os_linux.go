package proctree

import (
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
)

// isolation gives the program a process group of its own, which Ctrl-C does not reach,
// and has the kernel kill it if its parent dies.
func isolation() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

func start(command Command, files streams, scratch string) (root, *meter, error) {
	if command.Trusted && command.Policy == nil {
		d, err := startDirect(command, files)
		if err != nil {
			return nil, nil, err
		}
		return d, &meter{root: d.cmd.Process.Pid, countsRoot: true}, nil
	}
	if command.Supervisor == nil {
		command.Supervisor = &Supervisor{}
		defer command.Supervisor.Close()
	}
	s, err := startSupervised(command, files, scratch)
	if err != nil {
		return nil, nil, err
	}
	return s, &meter{root: s.process.Pid, before: s.supervisor.counted}, nil
}

// Measures reports whether this system counts the CPU time and memory of a running tree.
func Measures() bool {
	_, err := os.Stat("/proc/thread-self/children")
	return err == nil
}

// Probe returns the means of confinement that work on this machine, and why any others do not.
// It tries them, since a container or a security module may forbid what the kernel offers.
func Probe() (confine.Means, error) {
	means := confine.Candidates()
	var reasons error
	if !means.Seccomp {
		reasons = errors.New("there is no seccomp filter for this kernel or processor")
	}
	if err := try(means); err != nil {
		means.Namespaces = false
		reasons = errors.Join(reasons, fmt.Errorf("this user cannot set up user namespaces here (%w)", err))
		if err := try(means); err != nil {
			return confine.Means{}, errors.Join(reasons, err)
		}
	}
	return means, reasons
}

// try has a supervisor confine itself, and start no program.
func try(means confine.Means) error {
	policy := &confine.Policy{View: confine.NewView(), ScratchBytes: 1 << 20, Tasks: 64, Means: means}
	tree, err := Start(Command{Dir: "/", Policy: policy, Stdout: io.Discard, Stderr: io.Discard})
	if err == nil {
		tree.Exit()
	}
	return err
}

// Socket returns the address at which the host reaches a Unix socket of the program's.
// In namespaces, neither the path nor a link on it can lead to a socket outside them.
func (t *Tree) Socket(path string) (string, error) {
	s, ok := t.root.(*supervised)
	if !ok || !s.inNamespaces {
		return path, nil
	}
	root, err := unix.Open(fmt.Sprintf("/proc/%d/root", s.process.Pid), unix.O_PATH|unix.O_CLOEXEC, 0)
	if err != nil {
		return "", err
	}
	defer func() { _ = unix.Close(root) }()
	const insideRoot = unix.RESOLVE_IN_ROOT | unix.RESOLVE_NO_MAGICLINKS
	socket, err := unix.Openat2(root, path, &unix.OpenHow{Flags: unix.O_PATH | unix.O_CLOEXEC, Resolve: insideRoot})
	if err != nil {
		return "", err
	}
	go func() {
		<-t.exited
		_ = unix.Close(socket)
	}()
	return fmt.Sprint("/proc/self/fd/", socket), nil
}
