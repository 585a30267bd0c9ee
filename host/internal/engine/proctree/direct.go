package proctree

import (
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// direct is a program that the host has started without a supervisor.
type direct struct {
	cmd       *exec.Cmd
	killGroup func()
	ended     chan struct{}
}

func startDirect(command Command, files streams) (*direct, error) {
	cmd := exec.Command(command.Args[0], command.Args[1:]...) //nolint:noctx // kill ends the whole group.
	cmd.Dir, cmd.Env, cmd.SysProcAttr = command.Dir, command.Env, isolation()
	cmd.Stdin, cmd.Stdout, cmd.Stderr = files[0], files[1], files[2]
	if command.Extra != nil {
		cmd.ExtraFiles = []*os.File{command.Extra}
	}
	d := &direct{cmd: cmd, ended: make(chan struct{})}
	started := make(chan error)
	go func() {
		// The parent-death signal fires when the starting thread ends, so that thread
		// is kept for as long as the process lives. It ends with this goroutine.
		runtime.LockOSThread()
		var err error
		d.killGroup, err = startGroup(cmd)
		started <- err
		if err == nil {
			_ = cmd.Wait() // ProcessState says how it ended.
			close(d.ended)
		}
	}()
	return d, <-started
}

func (d *direct) signal(signal syscall.Signal) bool { return signalGroup(d.cmd.Process, signal) }

func (d *direct) kill() { d.killGroup() }

func (d *direct) wait() Exit {
	<-d.ended
	d.killGroup()
	state := d.cmd.ProcessState
	return Exit{Success: state.Success(), Text: state.String(), CPU: state.UserTime() + state.SystemTime()}
}
