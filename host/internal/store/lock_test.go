package store

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gofrs/flock"

	"github.com/cyclebasis/tournament/host/internal/record"
)

func TestOneWriterAFile(t *testing.T) {
	dir, m := t.TempDir(), plan(1, "a1")
	first, left, err := start(dir, m, record.Shard{})
	must(t, err)
	_, _, err = start(dir, m, record.Shard{})
	wantRefusal(t, err, "another run (process")
	play(t, dir, m, record.Shard{Index: 0, Count: 2})
	finish(t, first, left...)
	play(t, dir, m, record.Shard{})
}

// On these file systems, the system's lock keeps no other machine out.
func TestTheLeaseStandsInForTheSystemsLock(t *testing.T) {
	for name, tryLock := range map[string]func(*flock.Flock) (bool, error){
		"no locks":    func(*flock.Flock) (bool, error) { return false, errors.ErrUnsupported },
		"local locks": func(*flock.Flock) (bool, error) { return true, nil },
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) { testLease(t, tryLock) })
		})
	}
}

func testLease(t *testing.T, tryLock func(*flock.Flock) (bool, error)) {
	dir := t.TempDir()
	must(t, os.Mkdir(filepath.Join(dir, scratchDir), 0o700))
	on := func(host string) (*lock, time.Duration, error) {
		time.Sleep(leaseBeat / 3) // Machines do not beat in step.
		began := time.Now()
		l, err := acquire(filepath.Join(dir, "results.jsonl"), machine{host, tryLock})
		return l, time.Since(began), err
	}

	first, _, err := on("north")
	must(t, err)
	_, waited, err := on("south")
	wantRefusal(t, err, `on "north"`)
	if waited > 2*leaseBeat {
		t.Errorf("it took %v to see a living run", waited)
	}

	lastWords := readFile(t, first.lease.path)
	must(t, first.release())
	second, waited, err := on("south")
	must(t, err)
	if waited > 0 {
		t.Errorf("waited %v for a run that had ended", waited)
	}

	writeFile(t, second.lease.path, lastWords) // As if south had been suspended, and north took over.
	time.Sleep(2 * leaseBeat)
	wantRefusal(t, second.lost(), `on "north"`)
	must(t, second.release())

	// North's lease is still there, but as after kill -9, no one renews it.
	third, waited, err := on("east")
	must(t, err)
	if waited < leasePatience {
		t.Errorf("took over after only %v", waited)
	}
	must(t, errors.Join(third.lost(), third.release()))
}
