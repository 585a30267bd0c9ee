//go:build unix && !linux

package proctree

import "syscall"

// isolation gives the plugin a process group of its own, which Ctrl-C does not reach.
// It learns of the host's death from its standard input.
func isolation() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
