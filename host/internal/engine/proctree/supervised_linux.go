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

// Supervisor keeps one supervising process for several programs, since it takes longer to start
// than a short game. They must run one after another, with the same Policy and Dir. The zero
// value is ready to use.
type Supervisor struct {
	process *os.Process // nil until it is needed, and after a failure
	socket  *os.File
	// counted is the CPU time of the programs that have ended.
	counted time.Duration
}

// Close lets the process end, once its program has.
func (s *Supervisor) Close() {
	if s.process != nil {
		_ = s.socket.Close()
		*s = Supervisor{}
	}
}

func (s *Supervisor) start(o *order) error {
	ours, theirs, err := socketPair(unix.SOCK_SEQPACKET)
	if err != nil {
		return err
	}
	defer func() { _ = theirs.Close() }()
	cmd := &exec.Cmd{
		Path: "/proc/self/exe", Args: []string{supervisorName}, Env: []string{"GOMAXPROCS=1"},
		ExtraFiles:  []*os.File{theirs},
		SysProcAttr: &syscall.SysProcAttr{Setpgid: true},
	}
	if o.inNamespaces() {
		o.Policy.Unshare(cmd.SysProcAttr)
	}
	if err := cmd.Start(); err != nil {
		return errors.Join(err, ours.Close())
	}
	go func() { _ = cmd.Wait() }() // Taking down the namespaces is slow, and nothing depends on it.
	s.process, s.socket = cmd.Process, ours
	return nil
}

// connect hands over the files of a program, and returns the control socket for it.
func (s *Supervisor) connect(o *order, files []*os.File) (*os.File, error) {
	if s.process == nil {
		if err := s.start(o); err != nil {
			return nil, err
		}
	}
	ours, theirs, err := socketPair(unix.SOCK_STREAM | unix.SOCK_NONBLOCK)
	if err != nil {
		return nil, err
	}
	defer func() { _ = theirs.Close() }()
	if err := sendDescriptors(s.socket, append([]*os.File{theirs}, files...)); err != nil {
		s.Close()
		return nil, errors.Join(err, ours.Close())
	}
	return ours, nil
}

// supervised is the host's end of a program that runs under a supervisor.
type supervised struct {
	supervisor   *Supervisor
	process      *os.Process // the supervisor's
	control      *os.File
	replies      *json.Decoder
	inNamespaces bool
	killOnce     sync.Once
	ended        chan struct{}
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
	o := &order{command.Args, command.Env, dir, command.Policy, scratch}
	control, err := command.Supervisor.connect(o, inherited)
	if err != nil {
		return nil, fmt.Errorf("starting a supervisor: %s", err.Error()) // It must not pass for the program's error.
	}
	s := &supervised{
		supervisor: command.Supervisor, process: command.Supervisor.process, inNamespaces: o.inNamespaces(),
		control: control, replies: json.NewDecoder(control), ended: make(chan struct{}),
	}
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
	s.supervisor.Close()
	return nil, err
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
		go func() {
			select {
			case <-s.ended:
			case <-time.After(patience):
				_ = s.process.Kill()
			}
		}()
	})
}

func (s *supervised) wait() Exit {
	defer close(s.ended)
	defer func() { _ = s.control.Close() }()
	var exit Exit
	if err := s.replies.Decode(&exit); err != nil {
		s.supervisor.Close()
		return Exit{Text: "its supervisor was ended"}
	}
	s.supervisor.counted += exit.CPU
	return exit
}
