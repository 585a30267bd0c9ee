package launch

import (
	"os"
	"syscall"
)

// isolation keeps Ctrl-C from the plugin. It learns of the host's death from its
// standard input.
func isolation() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func killGroup(p *os.Process) { _ = p.Kill() }

// resident is measured on Linux alone.
func resident(int) int64 { return 0 }

// quitGroup reports false, since Windows has no SIGQUIT.
func quitGroup(*os.Process) bool { return false }
