package proctree

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// isolation keeps Ctrl-C from the plugin.
func isolation() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
}

// startGroup starts a command that has [isolation] in a job object, and returns a function
// that kills every process of the job. Windows also kills them when the host dies.
func startGroup(cmd *exec.Cmd) (kill func(), err error) {
	job, err := newJob()
	if err != nil {
		return nil, fmt.Errorf("creating a job object: %w", err)
	}
	closeJob := sync.OnceFunc(func() { _ = windows.CloseHandle(job) })
	// The process must join the job before it can start another.
	cmd.SysProcAttr.CreationFlags |= windows.CREATE_SUSPENDED
	if err := cmd.Start(); err != nil {
		closeJob()
		return nil, err
	}
	kill = func() {
		_ = cmd.Process.Kill()
		closeJob()
	}
	// If the host's own job forbids this, the plugin still runs, and only it is killed.
	_ = cmd.Process.WithHandle(func(process uintptr) {
		_ = windows.AssignProcessToJobObject(job, windows.Handle(process))
	})
	if err := resume(uint32(cmd.Process.Pid)); err != nil {
		kill()
		_ = cmd.Wait()
		return nil, fmt.Errorf("resuming the process: %w", err)
	}
	return kill, nil
}

// newJob returns a job object whose processes are killed when its handle is closed.
func newJob() (windows.Handle, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return 0, err
	}
	// The call takes the address as a number, so the value must not be on a stack that may move.
	limits := new(windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION)
	var pinner runtime.Pinner
	pinner.Pin(limits)
	defer pinner.Unpin()
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(limits)), uint32(unsafe.Sizeof(*limits)))
	if err != nil {
		return 0, errors.Join(err, windows.CloseHandle(job))
	}
	return job, nil
}

// resume lets a process run that was started suspended. os/exec does not keep the handle of
// its thread, so the thread is looked up.
func resume(pid uint32) error {
	threads, err := windows.CreateToolhelp32Snapshot(windows.TH32CS_SNAPTHREAD, 0)
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(threads) }()
	entry := windows.ThreadEntry32{Size: uint32(unsafe.Sizeof(windows.ThreadEntry32{}))}
	for err = windows.Thread32First(threads, &entry); err == nil; err = windows.Thread32Next(threads, &entry) {
		if entry.OwnerProcessID != pid {
			continue
		}
		thread, err := windows.OpenThread(windows.THREAD_SUSPEND_RESUME, false, entry.ThreadID)
		if err != nil {
			return err
		}
		suspensions, err := windows.ResumeThread(thread)
		// Another program, such as a virus scanner, may have added a thread that is running.
		err = errors.Join(err, windows.CloseHandle(thread))
		if err != nil || suspensions > 0 {
			return err
		}
	}
	return err
}

// signalGroup reports false, since Windows has no such signals.
func signalGroup(*os.Process, syscall.Signal) bool { return false }
