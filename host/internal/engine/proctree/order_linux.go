package proctree

import (
	"io"
	"os"
	"runtime"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
)

// A supervisor inherits one socket. For each program, the host sends descriptors on it: a
// control socket, and then the program's own, from 0. The supervisor ends when the host has
// closed that socket or died.
//
// The control socket carries JSON values. The host sends an order, and then the number of each
// signal to pass on. The supervisor sends a startReport, and then an Exit. When the host closes
// its end or dies, the supervisor kills the tree.

const (
	// supervisorName is the first argument of a process that is to be a supervisor.
	supervisorName = "tournament-supervisor"
	// inheritedDescriptor is the number of a supervisor's socket.
	inheritedDescriptor = 3
	// mostDescriptors counts the control socket, the three streams and [Command.Extra].
	mostDescriptors = 5
)

// An order tells a supervisor what to run. With no Args, it only confines itself.
type order struct {
	Args, Env []string
	Dir       string
	Policy    *confine.Policy
	Scratch   string
}

func (o *order) inNamespaces() bool { return o.Policy != nil && o.Policy.Means.Namespaces }

// A startReport is empty if the program has started.
type startReport struct {
	// ExecError says why the program's file could not be run.
	ExecError syscall.Errno
	// SetupError says why it could not be supervised or confined.
	SetupError string
}

// socketPair returns the two ends of a new socket.
func socketPair(kind int) (ours, theirs *os.File, err error) {
	ends, err := unix.Socketpair(unix.AF_UNIX, kind|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return nil, nil, os.NewSyscallError("socketpair", err)
	}
	return os.NewFile(uintptr(ends[0]), "supervisor"), os.NewFile(uintptr(ends[1]), "host"), nil
}

func sendDescriptors(socket *os.File, files []*os.File) error {
	defer runtime.KeepAlive(files)
	var descriptors []int
	for _, file := range files {
		descriptors = append(descriptors, int(file.Fd()))
	}
	return unix.Sendmsg(int(socket.Fd()), []byte{0}, unix.UnixRights(descriptors...), nil, unix.MSG_NOSIGNAL)
}

// receiveDescriptors returns descriptors that no program inherits unless it is given them.
func receiveDescriptors(socket int) ([]int, error) {
	const bytesPerDescriptor = 4
	rights := make([]byte, unix.CmsgSpace(mostDescriptors*bytesPerDescriptor))
	_, length, _, _, err := unix.Recvmsg(socket, make([]byte, 1), rights, unix.MSG_CMSG_CLOEXEC)
	if err != nil {
		return nil, err
	}
	messages, err := unix.ParseSocketControlMessage(rights[:length])
	if err != nil || len(messages) == 0 {
		return nil, io.EOF
	}
	return unix.ParseUnixRights(&messages[0])
}
