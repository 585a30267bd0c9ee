package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// A machine is where a run asks for a lock.
type machine struct {
	host string
	// tryLock fails on a file system without locks.
	tryLock func(*flock.Flock) (bool, error)
}

func thisMachine() machine {
	host, _ := os.Hostname() // Without a name, the only cost is a wait for the lease after a kill.
	return machine{host: host, tryLock: (*flock.Flock).TryLock}
}

// A lock is the right to write one results file. It takes the system's file lock,
// which ends with the process. It takes a [lease] too, because some cluster file
// systems have no locks, and others (NFS with nolock, Lustre with localflock) grant
// the same lock on every machine.
type lock struct {
	file  *flock.Flock
	lease *lease
}

func acquire(ctx context.Context, results string, on machine, waiting func(note string)) (*lock, error) {
	dir, name := filepath.Split(results)
	base := filepath.Join(dir, scratchDir, name)
	// NFS grants an exclusive lock only on a file that is open for writing. The
	// file is never removed: two runs could then lock two files of one name.
	file := flock.New(base+".lock", flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(fileMode))
	locked, err := on.tryLock(file)
	if err == nil && !locked {
		return nil, inUse(results, readHolder(base+".lease"))
	}
	l := &lease{path: base + ".lease", results: results}
	if err := l.take(ctx, on.host, locked, waiting); err != nil {
		return nil, errors.Join(err, file.Unlock())
	}
	return &lock{file, l}, nil
}

// lost returns an error once another run has taken the file over.
func (l *lock) lost() error {
	if l.lease.lost.Load() {
		return inUse(l.lease.results, readHolder(l.lease.path))
	}
	return nil
}

func (l *lock) release() error {
	l.lease.end()
	return l.file.Unlock()
}

func inUse(results string, h holder) error {
	return refuse("%v is writing %s: wait for it to end, or choose another folder", h, results)
}
