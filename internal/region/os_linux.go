package region

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"
)

const seals = unix.F_SEAL_SHRINK | unix.F_SEAL_GROW | unix.F_SEAL_SEAL

// Create returns the host's end of a new region, and the file for the plugin to inherit.
func Create() (*Region, *os.File, error) {
	fd, err := unix.MemfdCreate("tournament", unix.MFD_CLOEXEC|unix.MFD_ALLOW_SEALING)
	if err != nil {
		return nil, nil, err
	}
	file := os.NewFile(uintptr(fd), "region")
	// The pages are reserved now, since a write to one that cannot be had would be fatal.
	err = errors.Join(file.Chmod(0o600), unix.Fallocate(fd, 0, 0, size))
	if err == nil {
		_, err = unix.FcntlInt(uintptr(fd), unix.F_ADD_SEALS, seals)
	}
	var r *Region
	if err == nil {
		r, err = attach(fd, hostSide)
	}
	if err != nil {
		return nil, nil, errors.Join(err, file.Close())
	}
	return r, file, nil
}

// Open returns the plugin's end of the region whose descriptor is given, as in the
// variable [EnvKey]. It fails if a wrapper has closed the descriptor or used it again.
func Open(descriptor string) (*Region, error) {
	fd, err := strconv.Atoi(descriptor)
	if err != nil {
		return nil, err
	}
	var info unix.Stat_t
	found, err := unix.FcntlInt(uintptr(fd), unix.F_GET_SEALS, 0)
	if err != nil || found&seals != seals || unix.Fstat(fd, &info) != nil || info.Size != size {
		return nil, fmt.Errorf("descriptor %d is not a region", fd)
	}
	unix.CloseOnExec(fd)
	return attach(fd, pluginSide)
}

func attach(fd, side int) (*Region, error) {
	memory, err := unix.Mmap(fd, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED)
	if err != nil {
		return nil, err
	}
	return newRegion(memory, side), nil
}

// Close unmaps the region.
func (r *Region) Close() error { return unix.Munmap(r.memory) }

// The operations of futex(2).
const (
	futexWait = 0
	futexWake = 1
)

// futexSleep returns when value is no longer old, after pollInterval, or for no reason. Unless
// the sleep is likely to be long, it does not tell Go's scheduler, which would hand the
// thread's work to another thread and back for every frame.
func futexSleep(value *atomic.Uint32, old uint32, long bool) {
	timeout := unix.NsecToTimespec(int64(pollInterval))
	if long {
		_, _, _ = unix.Syscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(value)), futexWait,
			uintptr(old), uintptr(unsafe.Pointer(&timeout)), 0, 0)
		return
	}
	_, _, _ = unix.RawSyscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(value)), futexWait,
		uintptr(old), uintptr(unsafe.Pointer(&timeout)), 0, 0)
}

func wake(value *atomic.Uint32) {
	_, _, _ = unix.RawSyscall(unix.SYS_FUTEX, uintptr(unsafe.Pointer(value)), futexWake, 1)
}

// cpus holds the CPUs that a goroutine may use, and the one on which to hold it.
type cpus struct{ allowed, chosen unix.CPUSet }

// chooseCPU chooses the i-th of the allowed CPUs. Pinning is only for speed, so where there is
// no such CPU it does nothing.
func chooseCPU(i int) *cpus {
	c := &cpus{}
	if unix.SchedGetaffinity(0, &c.allowed) != nil || i < 0 || i >= c.allowed.Count() {
		return c // The kernel refuses an empty set.
	}
	for cpu, passed := 0, 0; passed <= i; cpu++ {
		if c.allowed.IsSet(cpu) {
			c.chosen.Zero()
			c.chosen.Set(cpu)
			passed++
		}
	}
	return c
}

// isOnChosen reports whether the calling thread runs on the chosen CPU. That is much cheaper than pinning.
func (c *cpus) isOnChosen() bool {
	var cpu uint32
	_, _, errno := unix.RawSyscall(unix.SYS_GETCPU, uintptr(unsafe.Pointer(&cpu)), 0, 0)
	return errno == 0 && c.chosen.IsSet(int(cpu))
}

func (c *cpus) pin() {
	runtime.LockOSThread()
	_ = unix.SchedSetaffinity(0, &c.chosen)
}

func (c *cpus) unpin() {
	_ = unix.SchedSetaffinity(0, &c.allowed)
	runtime.UnlockOSThread()
}
