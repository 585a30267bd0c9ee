//go:build unix && !linux

package launch

import "syscall"

// isolation gives the plugin a process group of its own, which Ctrl-C does not reach.
// It learns of the host's death from its standard input.
func isolation() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// resident is measured on Linux alone.
func resident(int) int64 { return 0 }
