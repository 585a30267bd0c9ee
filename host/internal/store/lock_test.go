package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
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
		time.Sleep(leaseRenewal / 3) // Machines do not renew at the same moment.
		began := time.Now()
		l, err := acquire(t.Context(), filepath.Join(dir, "results.jsonl"), machine{host, tryLock}, func(string) {})
		return l, time.Since(began), err
	}

	first, _, err := on("north")
	must(t, err)
	_, waited, err := on("south")
	wantRefusal(t, err, `on "north"`)
	if waited > 2*leaseRenewal {
		t.Errorf("it took %v to see a living run", waited)
	}

	norths := readFile(t, first.lease.path)
	must(t, first.release())
	second, waited, err := on("south")
	must(t, err)
	if waited > 0 {
		t.Errorf("waited %v for a run that had ended", waited)
	}

	writeFile(t, second.lease.path, norths) // As if south had been suspended, and north took over.
	time.Sleep(2 * leaseRenewal)
	wantRefusal(t, second.lost(), `on "north"`)
	must(t, second.release())

	// North's lease is still there, but as after kill -9, no one renews it.
	third, waited, err := on("east")
	must(t, err)
	if waited < leaseExpiry {
		t.Errorf("took over after only %v", waited)
	}
	must(t, errors.Join(third.lost(), third.release()))
}

func TestWaitingForALease(t *testing.T) {
	const norths = `{"host":"north","pid":7,"token":"T","beat":3}`
	errStop := errors.New("stop")
	type waiter struct {
		lease  string
		cancel context.CancelCauseFunc
	}
	const after = 2500 * time.Millisecond
	for _, c := range []struct {
		name, lease, host string
		event             func(waiter) // happens after 2.5 s
		waited            time.Duration
		note, err         string
	}{
		{"its holder was killed on this machine", norths, "north", nil, 0, "", ""},
		{"its holder was killed elsewhere", norths, "south", nil, leaseExpiry + leaseRenewal,
			`up to 20s to see whether another run (process 7 on "north")`, ""},
		{"its holder ends", norths, "south", func(w waiter) { _ = os.Remove(w.lease) }, 3 * time.Second, "north", ""},
		{"the user gives up", norths, "south", func(w waiter) { w.cancel(errStop) }, after, "north", "stop"},
		{"it is empty and stays so", "", "south", nil, leaseExpiry + leaseRenewal, "another run is still writing", ""},
		{"it is empty and its holder is slow", "", "south",
			func(w waiter) { _ = os.WriteFile(w.lease, []byte(norths), 0o600) },
			3 * time.Second, "another run", `on "north"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				dir := t.TempDir()
				must(t, os.Mkdir(filepath.Join(dir, scratchDir), 0o700))
				ctx, cancel := context.WithCancelCause(t.Context())
				defer cancel(nil)
				w := waiter{filepath.Join(dir, scratchDir, "results.jsonl.lease"), cancel}
				writeFile(t, w.lease, c.lease)
				if c.event != nil {
					time.AfterFunc(after, func() { c.event(w) })
				}
				began, note := time.Now(), ""
				localLocks := machine{c.host, func(*flock.Flock) (bool, error) { return true, nil }}
				l, err := acquire(ctx, filepath.Join(dir, "results.jsonl"), localLocks, func(text string) { note = text })
				waited := time.Since(began)
				if waited != c.waited || !strings.Contains(note, c.note) || (note == "") != (c.note == "") {
					t.Errorf("waited %v with the note %q, want %v and %q", waited, note, c.waited, c.note)
				}
				if c.err == "" {
					must(t, err)
					must(t, l.release())
				} else if err == nil || !strings.Contains(err.Error(), c.err) || readFile(t, w.lease) != norths {
					t.Errorf("error %v and lease %q, want %q and north's lease", err, readFile(t, w.lease), c.err)
				}
			})
		})
	}
}
