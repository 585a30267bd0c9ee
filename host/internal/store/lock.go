package store

import (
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
	host, _ := os.Hostname() // The name is a short cut and a courtesy; "" will do.
	return machine{host: host, tryLock: (*flock.Flock).TryLock}
}

// A lock is the right to write one results file. The system's file lock is
// exact, and ends with the process. But some cluster file systems have none, and
// others (NFS with nolock, Lustre with localflock) grant one on every machine,
// so a [lease] backs it.
type lock struct {
	file  *flock.Flock
	lease *lease
}

func acquire(results string, on machine) (*lock, error) {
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
	if err := l.take(on.host, locked); err != nil {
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
	const advice = "wait for it to end, or choose another folder"
	if h.PID == 0 {
		return refuse("another run is writing %s: %s", results, advice)
	}
	return refuse("another run (process %d on %q) is writing %s: %s", h.PID, h.Host, results, advice)
}
