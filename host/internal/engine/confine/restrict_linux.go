package confine

import (
	"errors"
	"os"

	"github.com/landlock-lsm/go-landlock/landlock"
	ll "github.com/landlock-lsm/go-landlock/landlock/syscall"
	"golang.org/x/sys/unix"
)

// Candidates returns the means that the kernel offers, with namespaces, which must be tried.
func Candidates() Means {
	const deniesTruncation = 3 // Before this version, Landlock lets any file be emptied.
	version, err := ll.LandlockGetABIVersion()
	_, noSeccomp := unix.PrctlRetInt(unix.PR_GET_SECCOMP, 0, 0, 0, 0)
	return Means{
		Namespaces: true,
		Landlock:   err == nil && version >= deniesTruncation,
		Seccomp:    noSeccomp == nil && auditArchitecture() != 0,
	}
}

// RestrictThread applies the policy, for good, to the calling thread and to the processes
// that it starts. The caller must be locked to its thread.
func (p *Policy) RestrictThread(scratch string) error {
	// The program must not take over this process, whose other threads are not restricted.
	err := errors.Join(
		unix.Prctl(unix.PR_SET_DUMPABLE, 0, 0, 0, 0),
		unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0),
		unix.Setrlimit(unix.RLIMIT_CORE, &unix.Rlimit{}),
		dropCapabilities())
	if err == nil && p.Means.Namespaces {
		// Semaphores and message queues outlive a process, so each program gets its own.
		err = errors.Join(os.NewSyscallError("unshare", unix.Unshare(unix.CLONE_NEWIPC)), p.limitTasks())
	}
	if err == nil && p.Means.Landlock {
		err = p.restrictFiles(scratch)
	}
	if err == nil && p.Means.Seccomp {
		err = p.filterCalls()
	}
	return err
}

// dropCapabilities leaves the root user only the right to use files as their owner. The
// namespaces and Landlock decide which files there are.
func dropCapabilities() error {
	if os.Geteuid() != 0 { // No other user has capabilities after exec.
		return nil
	}
	for capability := uintptr(0); ; capability++ {
		if capability == unix.CAP_DAC_OVERRIDE || capability == unix.CAP_FOWNER {
			continue
		}
		held, err := unix.PrctlRetInt(unix.PR_CAPBSET_READ, capability, 0, 0, 0)
		if errors.Is(err, unix.EINVAL) { // The kernel has no further ones.
			return nil
		}
		if held == 1 {
			err = unix.Prctl(unix.PR_CAPBSET_DROP, capability, 0, 0, 0)
		}
		if err != nil {
			return os.NewSyscallError("dropping capabilities", err)
		}
	}
}

// limitTasks limits the processes and threads in the user namespace. The hard limit is a
// little higher, which leaves room for the threads of this process.
func (p *Policy) limitTasks() error {
	const ownThreads = 16
	var limit unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_NPROC, &limit); err != nil {
		return err
	}
	limit.Cur, limit.Max = min(limit.Cur, p.Tasks), min(limit.Max, p.Tasks+ownThreads)
	return unix.Setrlimit(unix.RLIMIT_NPROC, &limit)
}

// AllowOwnThreads lets this process start threads even when the program has used up its limit.
// Call it once the program has started.
func AllowOwnThreads() {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_NPROC, &limit) == nil {
		limit.Cur = limit.Max
		_ = unix.Setrlimit(unix.RLIMIT_NPROC, &limit) // At worst a program at its limit ends itself.
	}
}

func (p *Policy) restrictFiles(scratch string) error {
	rules := []landlock.Rule{landlock.RWDirs(scratch).WithRefer(), landlock.RWFiles(devices()...)}
	for _, path := range p.View.Paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			rules = append(rules, landlock.RODirs(path))
		} else if err == nil {
			rules = append(rules, landlock.ROFiles(path))
		}
	}
	if p.Writable != "" {
		rules = append(rules, landlock.RWDirs(p.Writable).WithRefer())
	}
	// Python lists the folder of its script, which may be shown only in part. Inside the
	// namespaces, a listing has only the files that are shown.
	rules = append(rules, landlock.PathAccess(ll.AccessFSReadDir, "/"))
	if p.Means.Namespaces {
		rules = append(rules, landlock.RODirs("/proc"))
	}
	config := landlock.V6.BestEffort()
	config.HandledAccessNet = 0 // The network namespace and seccomp cover more than Landlock's TCP.
	ruleset, flags, err := config.NewRulesetFD(rules...)
	if err != nil {
		return err
	}
	return errors.Join(ll.LandlockRestrictSelf(ruleset, flags), unix.Close(ruleset))
}
