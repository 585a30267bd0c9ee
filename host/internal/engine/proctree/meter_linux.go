package proctree

import (
	"bytes"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

// meter reads the kernel's counts for a tree. A process's time is its own and that of the
// children that it has waited for. The supervisor waits for every orphan, so no time is lost.
type meter struct {
	root int
	// countsRoot is false for a supervisor, whose own work is the host's.
	countsRoot bool
	// before is the time of the programs that the supervisor has run earlier.
	before time.Duration

	mu sync.Mutex
	// clocks holds the time of each process that the last walk found, and waitedFor that of
	// the processes that had ended by then.
	clocks    map[int]time.Duration
	waitedFor time.Duration
	total     time.Duration
	stopped   bool
}

// usage walks the tree. It reads a parent before its children, so a child that ends meanwhile
// is missed until the next walk, and is never counted twice.
func (m *meter) usage() Usage {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.stopped {
		return Usage{CPU: m.total}
	}
	var resident int64
	m.clocks, m.waitedFor = map[int]time.Duration{}, 0
	for pending := []int{m.root}; len(pending) > 0; pending = pending[1:] {
		pid := pending[0]
		if _, seen := m.clocks[pid]; seen {
			continue
		}
		waitedFor, bytes := readStat(pid)
		if pid == m.root {
			waitedFor = max(0, waitedFor-m.before) // The kernel has rounded it down.
		}
		m.waitedFor += waitedFor
		if pid != m.root || m.countsRoot {
			m.clocks[pid], _ = readClock(pid)
			resident += bytes
		}
		pending = append(pending, children(strconv.Itoa(pid))...)
	}
	return Usage{CPU: m.addUp(), Resident: resident}
}

func (m *meter) cpu() time.Duration {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.stopped {
		return m.total
	}
	for pid := range m.clocks {
		if now, alive := readClock(pid); alive {
			m.clocks[pid] = now
		}
	}
	return m.addUp()
}

func (m *meter) addUp() time.Duration {
	sum := m.waitedFor
	for _, own := range m.clocks {
		sum += own
	}
	m.total = max(m.total, sum)
	return m.total
}

// stop takes the time that was reported at the tree's end, and returns the best count.
func (m *meter) stop(final time.Duration) time.Duration {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.total, m.stopped = max(m.total, final), true
	return m.total
}

// readClock returns the CPU time of all the threads that a process has had, to the nanosecond.
func readClock(pid int) (_ time.Duration, alive bool) {
	const schedulerClock = 2
	var now unix.Timespec
	err := unix.ClockGettime(int32(^pid<<3|schedulerClock), &now) // The id is that of clock_getcpuclockid(3).
	return time.Duration(now.Nano()), err == nil
}

// readStat returns the CPU time of the children that a process has waited for, and its resident
// bytes. Both are 0 for a process that has just ended. proc_pid_stat(5) numbers the fields.
func readStat(pid int) (waitedFor time.Duration, resident int64) {
	const firstAfterName, childrenUser, childrenSystem, residentPages = 3, 16, 17, 24
	const tick = 10 * time.Millisecond
	text, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
	// The process chooses its own name, which may hold spaces and brackets.
	fields := strings.Fields(string(text[bytes.LastIndexByte(text, ')')+1:]))
	if len(fields) <= residentPages-firstAfterName {
		return 0, 0
	}
	field := func(number int) int64 {
		value, _ := strconv.ParseInt(fields[number-firstAfterName], 10, 64)
		return value
	}
	waitedFor = time.Duration(field(childrenUser)+field(childrenSystem)) * tick
	return waitedFor, field(residentPages) * int64(os.Getpagesize())
}

// children lists the children of a process, given its name in /proc.
func children(process string) (pids []int) {
	threads, _ := os.ReadDir("/proc/" + process + "/task") // It may have ended.
	for _, thread := range threads {
		listed, _ := os.ReadFile("/proc/" + process + "/task/" + thread.Name() + "/children")
		for word := range strings.FieldsSeq(string(listed)) {
			if pid, err := strconv.Atoi(word); err == nil {
				pids = append(pids, pid)
			}
		}
	}
	return pids
}
