package confine

import (
	"os"
	"runtime"
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

// filterCalls installs a seccomp filter on the calling thread.
func (p *Policy) filterCalls() error {
	filter := onlyNativeCalls()
	for _, call := range []uint32{
		// These would give the program mounts of its own, past the limit on disk use.
		// The filter cannot read the flags of clone3, and libraries fall back on clone.
		unix.SYS_UNSHARE, unix.SYS_CLONE3,
		// These hold memory that counts toward no process.
		unix.SYS_MEMFD_CREATE, unix.SYS_MEMFD_SECRET, unix.SYS_SHMGET, unix.SYS_MSGGET,
		// The user's keyring holds secrets, and would keep data from one game to the next.
		unix.SYS_KEYCTL, unix.SYS_ADD_KEY, unix.SYS_REQUEST_KEY,
		// io_uring makes calls that no filter sees. The others look into processes or the kernel.
		unix.SYS_IO_URING_SETUP, unix.SYS_PTRACE, unix.SYS_PERF_EVENT_OPEN, unix.SYS_BPF,
	} {
		filter = append(filter, onCall(call, answer(unix.ENOSYS))...)
	}
	filter = slices.Concat(filter,
		onCall(unix.SYS_CLONE, load(argument(0)), ifAnyBit(unix.CLONE_NEWUSER, 0, 1), answer(unix.EPERM), allow()),
		// A program may use only its own limits. Its supervisor would pass changed ones on to the next.
		onCall(unix.SYS_PRLIMIT64, load(argument(0)), ifEqual(0, 1, 0), answer(unix.EPERM), allow()),
		p.socketRule())
	if p.Writable == "" { // A build's CPU time is not counted, and make needs SIGCHLD.
		filter = append(filter, keepSIGCHLD()...)
	}
	filter = append(filter, allow())
	program := unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	_, _, errno := unix.Syscall(unix.SYS_SECCOMP, unix.SECCOMP_SET_MODE_FILTER,
		unix.SECCOMP_FILTER_FLAG_SPEC_ALLOW, uintptr(unsafe.Pointer(&program)))
	if errno != 0 {
		return os.NewSyscallError("seccomp", errno)
	}
	return nil
}

// socketRule allows a plugin the Unix socket on which it listens. A build shares the machine's
// network, where a Unix socket could reach the user's desktop, so it gets the Internet's alone.
func (p *Policy) socketRule() []unix.SockFilter {
	first, second := uint32(unix.AF_UNIX), uint32(unix.AF_UNIX)
	if p.Network {
		first, second = unix.AF_INET, unix.AF_INET6
	}
	return onCall(unix.SYS_SOCKET,
		load(argument(0)), ifEqual(first, 2, 0), ifEqual(second, 1, 0), answer(unix.EAFNOSUPPORT), allow())
}

// keepSIGCHLD makes a change to the action for SIGCHLD do nothing. If a process could ignore
// that signal, the kernel would drop the CPU time of its children when they end. The call
// still succeeds, because Go's runtime gives up if it cannot set a handler.
func keepSIGCHLD() []unix.SockFilter {
	return onCall(unix.SYS_RT_SIGACTION,
		load(argument(0)), ifEqual(uint32(unix.SIGCHLD), 0, 5),
		load(argument(1)), ifEqual(0, 0, 2), // A null pointer only asks for the present action.
		load(argument(1)+4), ifEqual(0, 1, 0),
		answer(0), allow())
}

// onlyNativeCalls ends a process that calls the kernel as a 32-bit program, whose calls have other numbers.
func onlyNativeCalls() []unix.SockFilter {
	const x32 = 1 << 30
	return []unix.SockFilter{
		load(architectureOffset), ifEqual(auditArchitecture(), 0, 2),
		load(callOffset), ifAnyBit(x32, 0, 1),
		{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_KILL_PROCESS},
	}
}

// auditArchitecture returns 0 on a processor for which the filter has not been written.
func auditArchitecture() uint32 {
	return map[string]uint32{"amd64": unix.AUDIT_ARCH_X86_64, "arm64": unix.AUDIT_ARCH_AARCH64}[runtime.GOARCH]
}

// The offsets in struct seccomp_data.
const (
	callOffset         = 0
	architectureOffset = 4
)

// argument returns the offset of the low half of a call's argument.
func argument(i uint32) uint32 { return 16 + 8*i }

// onCall runs body, which must end in a return, for one system call.
func onCall(call uint32, body ...unix.SockFilter) []unix.SockFilter {
	return append([]unix.SockFilter{ifEqual(call, 0, uint8(len(body)))}, body...)
}

func load(offset uint32) unix.SockFilter {
	return unix.SockFilter{Code: unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, K: offset}
}

// ifEqual skips one number of instructions if the loaded word is value, and another if it is not.
func ifEqual(value uint32, skipIfSo, skipIfNot uint8) unix.SockFilter {
	return unix.SockFilter{Code: unix.BPF_JMP | unix.BPF_JEQ | unix.BPF_K, K: value, Jt: skipIfSo, Jf: skipIfNot}
}

func ifAnyBit(bits uint32, skipIfSo, skipIfNot uint8) unix.SockFilter {
	return unix.SockFilter{Code: unix.BPF_JMP | unix.BPF_JSET | unix.BPF_K, K: bits, Jt: skipIfSo, Jf: skipIfNot}
}

// answer returns from the call with an error, or with success for 0, and does not carry it out.
func answer(errno unix.Errno) unix.SockFilter {
	return unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ERRNO | uint32(errno)}
}

func allow() unix.SockFilter {
	return unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ALLOW}
}
