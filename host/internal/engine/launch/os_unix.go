//go:build unix

package launch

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

// quitGroup sends SIGQUIT to the whole group, since a plugin may run under a wrapper.
func quitGroup(p *os.Process) bool { return syscall.Kill(-p.Pid, syscall.SIGQUIT) == nil }
