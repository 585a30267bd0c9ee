package proctree

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
)

// The host and a supervisor exchange JSON values over a socket. The host sends an order, and
// then the number of each signal to pass on. The supervisor sends a startReport, and then an
// Exit. When the host closes its end or dies, the supervisor kills the tree.

// supervisorName is the first argument of a process that is to be a supervisor.
const supervisorName = "tournament-supervisor"

// The descriptors that a supervisor inherits: the socket, and then the program's own, from 0.
const (
	controlDescriptor      = 3
	firstProgramDescriptor = 4
)

// An order tells a supervisor what to run. With no Args, it confines itself and ends.
type order struct {
	Args, Env []string
	Dir       string
	Files     int // the number of descriptors that the program gets
	Policy    *confine.Policy
	Scratch   string
}

// A startReport is empty if the program has started.
type startReport struct {
	// ExecError says why the program's file could not be run.
	ExecError syscall.Errno
	// SetupError says why it could not be supervised or confined.
	SetupError string
}

// supervised is the host's end of a supervisor.
type supervised struct {
	cmd          *exec.Cmd
	control      *os.File
	replies      *json.Decoder
	inNamespaces bool
	killOnce     sync.Once
}

func startSupervised(command Command, files streams, scratch string) (*supervised, error) {
	dir, err := filepath.Abs(command.Dir)
	if err != nil {
		return nil, err
	}
	if command.Policy != nil {
		dir = confine.Resolve(dir)
	}
	inherited := files[:]
	if command.Extra != nil {
		inherited = append(inherited, command.Extra)
	}
	s, err := startSupervisor(command.Policy, inherited)
	if err != nil {
		return nil, fmt.Errorf("starting a supervisor: %s", err.Error()) // It must not pass for the program's error.
	}
	o := order{command.Args, command.Env, dir, len(inherited), command.Policy, scratch}
	var report startReport
	err = errors.Join(json.NewEncoder(s.control).Encode(o), s.replies.Decode(&report))
	switch {
	case err != nil:
		err = fmt.Errorf("its supervisor does not answer: %w", err)
	case report.SetupError != "":
		err = errors.New(report.SetupError)
	case report.ExecError != 0:
		err = &fs.PathError{Op: "fork/exec", Path: command.Args[0], Err: report.ExecError}
	default:
		return s, nil
	}
	s.kill()
	s.wait()
	return nil, err
}

func startSupervisor(policy *confine.Policy, inherited []*os.File) (*supervised, error) {
	ends, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC|unix.SOCK_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	ours, theirs := os.NewFile(uintptr(ends[0]), "supervisor"), os.NewFile(uintptr(ends[1]), "host")
	defer func() { _ = theirs.Close() }()
	s := &supervised{control: ours, replies: json.NewDecoder(ours)}
	s.cmd = &exec.Cmd{
		Path: "/proc/self/exe", Args: []string{supervisorName}, Env: []string{"GOMAXPROCS=1"},
		ExtraFiles:  append([]*os.File{theirs}, inherited...),
		SysProcAttr: &syscall.SysProcAttr{Setpgid: true},
	}
	s.inNamespaces = policy != nil && policy.Means.Namespaces
	if s.inNamespaces {
		policy.Unshare(s.cmd.SysProcAttr)
	}
	if err := s.cmd.Start(); err != nil {
		return nil, errors.Join(err, ours.Close())
	}
	return s, nil
}

func (s *supervised) signal(signal syscall.Signal) bool {
	return json.NewEncoder(s.control).Encode(int(signal)) == nil
}

func (s *supervised) kill() {
	const patience = 5 * time.Second // A program that is not confined can stop its supervisor.
	s.killOnce.Do(func() {
		if conn, err := s.control.SyscallConn(); err == nil {
			_ = conn.Control(func(fd uintptr) { _ = unix.Shutdown(int(fd), unix.SHUT_WR) })
		}
		time.AfterFunc(patience, func() { _ = s.cmd.Process.Kill() })
	})
}

func (s *supervised) wait() Exit {
	var exit Exit
	if err := s.replies.Decode(&exit); err != nil {
		exit = Exit{Text: "its supervisor was ended"}
	}
	_ = s.control.Close()
	go func() { _ = s.cmd.Wait() }() // Taking down the namespaces is slow, and nothing depends on it.
	return exit
}
