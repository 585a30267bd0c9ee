package confine

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// nobody is the user and the group that own no files.
const nobody = 65534

// devices are the only device files that a confined program may open.
func devices() []string { return []string{"/dev/null", "/dev/zero", "/dev/random", "/dev/urandom"} }

// Unshare makes a new process start in namespaces of its own, as their root user. That
// process then calls [Policy.BuildRoot].
func (p *Policy) Unshare(attributes *syscall.SysProcAttr) {
	attributes.Cloneflags = unix.CLONE_NEWUSER | unix.CLONE_NEWNS | unix.CLONE_NEWPID
	if !p.Network {
		attributes.Cloneflags |= unix.CLONE_NEWNET
	}
	if !isMachineRoot() {
		attributes.UidMappings = []syscall.SysProcIDMap{{HostID: os.Geteuid(), Size: 1}}
		attributes.GidMappings = []syscall.SysProcIDMap{{HostID: os.Getegid(), Size: 1}}
		return
	}
	// The kernel does not limit the processes of the machine's root user. So root and nobody
	// change places, and the program runs as nobody.
	swapped := []syscall.SysProcIDMap{
		{ContainerID: 0, HostID: nobody, Size: 1},
		{ContainerID: 1, HostID: 1, Size: nobody - 1},
		{ContainerID: nobody, HostID: 0, Size: 1},
		{ContainerID: nobody + 1, HostID: nobody + 1, Size: math.MaxInt32 - nobody - 1},
	}
	attributes.UidMappings, attributes.GidMappings = swapped, swapped
	attributes.GidMappingsEnableSetgroups = true
	attributes.Credential = &syscall.Credential{}
}

// isMachineRoot tells the machine's root user from a container's, which has only some of the ids.
func isMachineRoot() bool {
	ids, _ := os.ReadFile("/proc/self/uid_map") // Without the file there are no user namespaces.
	return os.Geteuid() == 0 && slices.Equal(strings.Fields(string(ids)), []string{"0", "0", "4294967295"})
}

// oldRoot is where the machine's files are while the new root is built.
const oldRoot = "/.old"

// BuildRoot replaces this process's files by those of the policy, and an empty folder dir
// if the policy does not show it.
func (p *Policy) BuildRoot(dir string) error {
	for _, step := range []func() error{
		enterEmptyRoot,
		p.mountView,
		p.mountScratch,
		func() error { return os.MkdirAll(dir, 0o755) },
		p.addLinks,
		leaveOldRoot,
	} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func enterEmptyRoot() error {
	const staging = "/dev" // Any folder that exists will do, since pivot_root uncovers it again.
	if err := mount("", "/", "", unix.MS_REC|unix.MS_PRIVATE, ""); err != nil {
		return err
	}
	if err := mount("tmpfs", staging, "tmpfs", unix.MS_NOSUID, "mode=755"); err != nil {
		return err
	}
	if err := os.Mkdir(staging+oldRoot, 0o755); err != nil {
		return err
	}
	return os.NewSyscallError("pivot_root", unix.PivotRoot(staging, staging+oldRoot))
}

func (p *Policy) mountView() error {
	for _, path := range slices.Concat(p.View.Paths, devices()) {
		err := bind(path)
		if err == nil {
			err = makeReadOnly(path, unix.AT_RECURSIVE)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) { // A file may have gone since it was listed.
			return err
		}
	}
	if p.Writable != "" {
		if err := bind(p.Writable); err != nil {
			return err
		}
	}
	if err := os.Mkdir("/proc", 0o755); err != nil {
		return err
	}
	return mount("proc", "/proc", "proc", unix.MS_RDONLY|unix.MS_NOSUID|unix.MS_NODEV|unix.MS_NOEXEC, "subset=pid")
}

func (p *Policy) mountScratch() error {
	const bytesPerFile = 16 << 10 // Empty files take the kernel's memory too, so they are limited.
	if err := os.MkdirAll(Scratch, 0o755); err != nil {
		return err
	}
	options := fmt.Sprintf("size=%d,nr_inodes=%d", p.ScratchBytes, p.ScratchBytes/bytesPerFile)
	return mount("tmpfs", Scratch, "tmpfs", unix.MS_NOSUID|unix.MS_NODEV, options)
}

// RenewScratch replaces the scratch folder of [Policy.BuildRoot] by an empty one.
func (p *Policy) RenewScratch() error {
	if err := unix.Unmount(Scratch, unix.MNT_DETACH); err != nil {
		return &fs.PathError{Op: "unmount", Path: Scratch, Err: err}
	}
	return p.mountScratch()
}

// addLinks makes the view's links, and those that programs expect. Where the view has a
// file of the same name, that file stays.
func (p *Policy) addLinks() error {
	expected := map[string]string{
		"/tmp": Scratch, "/dev/shm": Scratch, "/dev/fd": "/proc/self/fd",
		"/dev/stdin": "/proc/self/fd/0", "/dev/stdout": "/proc/self/fd/1", "/dev/stderr": "/proc/self/fd/2",
	}
	for _, links := range []map[string]string{p.View.Links, expected} {
		for path, target := range links {
			if _, err := os.Lstat(path); err == nil {
				continue
			}
			if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.Symlink(target, path)); err != nil {
				return err
			}
		}
	}
	return nil
}

func leaveOldRoot() error {
	if err := errors.Join(os.Chdir("/"), unix.Unmount(oldRoot, unix.MNT_DETACH), os.Remove(oldRoot)); err != nil {
		return err
	}
	return makeReadOnly("/", 0)
}

// bind shows one of the machine's files or folders at its own path.
func bind(path string) error {
	info, err := os.Stat(oldRoot + path)
	switch {
	case err != nil:
	case info.IsDir():
		err = os.MkdirAll(path, 0o755)
	default:
		err = errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), unix.Mknod(path, unix.S_IFREG, 0))
	}
	if err != nil {
		return err
	}
	return mount(oldRoot+path, path, "", unix.MS_BIND|unix.MS_REC, "")
}

func makeReadOnly(path string, flags uint) error {
	attributes := &unix.MountAttr{Attr_set: unix.MOUNT_ATTR_RDONLY | unix.MOUNT_ATTR_NOSUID}
	return os.NewSyscallError("mount_setattr", unix.MountSetattr(unix.AT_FDCWD, path, flags, attributes))
}

func mount(source, target, kind string, flags uintptr, options string) error {
	if err := unix.Mount(source, target, kind, flags, options); err != nil {
		return &fs.PathError{Op: "mount", Path: target, Err: err}
	}
	return nil
}
