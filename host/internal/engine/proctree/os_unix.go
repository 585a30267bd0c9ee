//go:build unix

package proctree

import (
	"os"
	"os/exec"
	"syscall"
)

// startGroup starts a command that has [isolation], and returns a function that kills its
// process group.
func startGroup(cmd *exec.Cmd) (kill func(), err error) {
	return func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		_ = cmd.Process.Kill() // It may have left its group.
	}, cmd.Start()
}

// signalGroup reports whether the signal was sent.
func signalGroup(p *os.Process, signal syscall.Signal) bool {
	return syscall.Kill(-p.Pid, signal) == nil
}
