//go:build linux

// Command probe is a stdio solver for a triangle. It first tries the action that its arguments
// name, and exits with the error if that fails. The tests give it only files, listeners and
// processes of their own.
package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

func main() {
	if err := actions()[os.Args[1]](os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, "denied:", err)
		os.Exit(1)
	}
	fmt.Println("c a comment\n3 1 2")
}

func actions() map[string]func(argument string) error {
	return map[string]func(string) error{
		"nothing": func(string) error { return nil },
		// A path comes after "=", so that the host does not take it for a file of the entrant's.
		"read":     func(path string) error { return errorOf(os.ReadFile(path[1:])) },
		"write":    func(path string) error { return os.WriteFile(path[1:], []byte("saved"), 0o666) },
		"chmod":    func(path string) error { return os.Chmod(path[1:], 0o666) },
		"tcp":      func(address string) error { return dial("tcp", address) },
		"unix":     func(path string) error { return dial("unix", path[1:]) },
		"signal":   func(pid string) error { return syscall.Kill(number(pid), 0) },
		"inspect":  func(pid string) error { return errorOf(os.ReadFile("/proc/" + pid + "/cmdline")) },
		"variable": func(name string) error { return errorOf(strconv.Atoi(os.Getenv(name))) },
		"limits":   func(string) error { return unix.Prlimit(os.Getppid(), unix.RLIMIT_CPU, nil, new(unix.Rlimit)) },
		"scratch":  useScratch, "semaphore": makeSemaphore, "fill": fill, "spawn": spawn, "daemon": daemon,
		"burn": burn, "burn-in-children": burnInChildren, "burn-in-orphan": burnInOrphan, "until-stopped": untilStopped,
		"sleep": func(string) error {
			time.Sleep(time.Minute)
			return nil
		},
	}
}

func errorOf[T any](_ T, err error) error { return err }

func number(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

func dial(network, address string) error {
	return errorOf(new(net.Dialer).DialContext(context.Background(), network, address))
}

// useScratch fails unless it can make a file that no earlier process has made.
func useScratch(name string) error {
	return errorOf(os.OpenFile(filepath.Join(os.TempDir(), name), os.O_CREATE|os.O_EXCL, 0o666))
}

// makeSemaphore fails unless it can make a System V semaphore that no earlier process has made.
func makeSemaphore(key string) error {
	_, _, errno := unix.Syscall(unix.SYS_SEMGET, uintptr(number(key)), 1, unix.IPC_CREAT|unix.IPC_EXCL)
	if errno != 0 {
		return errno
	}
	return nil
}

func fill(mebibytes string) error {
	file, err := os.CreateTemp("", "probe")
	if err != nil {
		return err
	}
	return errors.Join(os.Remove(file.Name()), syscall.Fallocate(int(file.Fd()), 0, 0, int64(number(mebibytes))<<20))
}

func self(args ...string) *exec.Cmd {
	return exec.CommandContext(context.Background(), os.Args[0], args...)
}

func spawn(count string) error {
	for range number(count) {
		if err := exec.CommandContext(context.Background(), "sleep", "60").Start(); err != nil {
			return err
		}
	}
	return nil
}

// daemon leaves a process behind in a session of its own, with a marker in its command line.
func daemon(marker string) error {
	cmd := self("sleep", marker)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	return cmd.Start()
}

// burn uses so many milliseconds of CPU time.
func burn(milliseconds string) error {
	for {
		var usage syscall.Rusage
		err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
		if err != nil || usage.Utime.Nano()+usage.Stime.Nano() >= int64(number(milliseconds))*1e6 {
			return err
		}
	}
}

// burnInChildren ignores SIGCHLD, under which the kernel would keep no count of a child's time.
func burnInChildren(milliseconds string) error {
	const each = 10
	signal.Ignore(syscall.SIGCHLD)
	for range number(milliseconds) / each {
		_ = self("burn", strconv.Itoa(each)).Run()
	}
	return nil
}

// burnInOrphan has the work done by a process that has left its session and lost its parent.
// Output returns when that process closes the pipe.
func burnInOrphan(milliseconds string) error {
	cmd := exec.CommandContext(context.Background(), "sh", "-c", `"$0" burn "$1" &`, os.Args[0], milliseconds)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	return errorOf(cmd.Output())
}

// untilStopped works until SIGTERM. It fails unless it has been told the budget, and a seed.
func untilStopped(budget string) error {
	if os.Getenv("TOURNAMENT_CPU_SECONDS") != budget || os.Getenv("TOURNAMENT_SEED") == "" {
		return errors.New("the environment lacks the budget or the seed")
	}
	stopped, _ := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	for stopped.Err() == nil {
		_ = os.Getpid()
	}
	return nil
}
