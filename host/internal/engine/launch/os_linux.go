package launch

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// isolation gives the plugin a process group of its own, which Ctrl-C does not reach,
// and has the kernel kill it if the host dies.
func isolation() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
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
