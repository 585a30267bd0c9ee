//go:build unix

package launch

import (
	"os"
	"syscall"
)

func killGroup(p *os.Process) {
	_ = syscall.Kill(-p.Pid, syscall.SIGKILL)
	_ = p.Kill() // in case it has left its group
}

// quitGroup sends SIGQUIT to the whole group, since a plugin may run under a wrapper.
func quitGroup(p *os.Process) bool { return syscall.Kill(-p.Pid, syscall.SIGQUIT) == nil }
