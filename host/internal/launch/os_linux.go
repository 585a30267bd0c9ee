package launch

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// isolation gives the plugin a process group of its own, out of reach of Ctrl-C,
// and has the kernel kill it if the host dies.
func isolation() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// prepareThread gives the calling thread the batch scheduling policy, for the plugin to
// inherit. The plugin then does not interrupt the host in the middle of writing a frame.
func prepareThread() {
	if attr, err := unix.SchedGetAttr(0, 0); err == nil && attr.Policy == unix.SCHED_NORMAL {
		attr.Policy = unix.SCHED_BATCH
		_ = unix.SchedSetAttr(0, attr, 0) // it is only for speed
	}
}

// resident returns the bytes in memory of a process and its descendants, since a
// plugin may run under a wrapper script. One that has just ended counts as 0.
func resident(pid int) int64 {
	var pages int64
	for pending := []string{strconv.Itoa(pid)}; len(pending) > 0; pending = pending[1:] {
		dir := filepath.Join("/proc", pending[0])
		var virtual, own int64
		statm, _ := os.ReadFile(filepath.Join(dir, "statm"))
		_, _ = fmt.Sscan(string(statm), &virtual, &own)
		pages += own
		threads, _ := os.ReadDir(filepath.Join(dir, "task"))
		for _, thread := range threads {
			children, _ := os.ReadFile(filepath.Join(dir, "task", thread.Name(), "children"))
			pending = append(pending, strings.Fields(string(children))...)
		}
	}
	return pages * int64(os.Getpagesize())
}
