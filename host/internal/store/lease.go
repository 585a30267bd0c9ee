package store

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"
	"sync/atomic"
	"time"
)

const (
	leaseRenewal = time.Second      // how often the holder renews a lease
	leaseExpiry  = 20 * time.Second // how long it must stay unchanged before another run takes it
)

// A lease is a file that its holder rewrites for as long as it runs. Other runs
// watch for a change and do not compare times, since two machines' clocks may disagree.
type lease struct {
	path    string
	results string // the file that it guards
	self    holder
	lost    atomic.Bool
	end     func() // stops renewing and removes the lease; safe to call twice
}

// holder is the content of a lease. It is zero for one that is empty or half written.
type holder struct {
	Host     string `json:"host"`
	PID      int    `json:"pid"`
	Token    string `json:"token"`
	Renewals int    `json:"beat"`
}

func (h holder) String() string {
	if h.PID == 0 {
		return "another run"
	}
	return fmt.Sprintf("another run (process %d on %q)", h.PID, h.Host)
}

// readHolder returns the zero value for a lease that cannot be read.
func readHolder(path string) holder {
	var h holder
	if data, err := readWhole(path); err != nil || json.Unmarshal(data, &h) != nil {
		return holder{}
	}
	return h
}

// take gets the lease, or says who has it. locked reports that the system's lock
// is held, which proves that no run on this machine has the lease.
func (l *lease) take(ctx context.Context, host string, locked bool, waiting func(note string)) error {
	l.self = holder{Host: host, PID: os.Getpid(), Token: rand.Text()}
	err := l.write(os.O_CREATE | os.O_EXCL)
	if errors.Is(err, fs.ErrExist) {
		err = l.takeOver(ctx, locked, waiting)
	}
	if err != nil {
		return err
	}
	stop := make(chan struct{})
	var renewing sync.WaitGroup
	renewing.Go(func() { l.renew(stop) })
	l.end = sync.OnceFunc(func() {
		close(stop)
		renewing.Wait()
		l.remove()
	})
	return nil
}

// takeOver replaces a lease whose holder has ended. An empty lease gets the full wait
// too, because a run on another machine may have created it a moment ago.
func (l *lease) takeOver(ctx context.Context, locked bool, waiting func(note string)) error {
	last := readHolder(l.path)
	if locked && last.Host == l.self.Host && last.Host != "" {
		return l.write(os.O_CREATE | os.O_TRUNC)
	}
	waiting(fmt.Sprintf("waiting up to %v to see whether %v is still writing %s", leaseExpiry, last, l.results))
	for range leaseExpiry / leaseRenewal {
		if err := sleep(ctx, leaseRenewal); err != nil {
			return err
		}
		// This succeeds if the holder has ended and removed its lease.
		if err := l.write(os.O_CREATE | os.O_EXCL); !errors.Is(err, fs.ErrExist) {
			return err
		}
		if now := readHolder(l.path); now != last && now != (holder{}) {
			return inUse(l.results, now)
		}
	}
	// Two runs may have waited at the same time. The one that writes last gets the lease.
	if err := l.write(os.O_CREATE | os.O_TRUNC); err != nil {
		return err
	}
	if err := sleep(ctx, leaseRenewal); err != nil {
		l.remove()
		return err
	}
	if now := readHolder(l.path); now.Token != l.self.Token {
		return inUse(l.results, now)
	}
	return nil
}

func (l *lease) renew(stop <-chan struct{}) {
	ticker := time.NewTicker(leaseRenewal)
	defer ticker.Stop()
	for {
		select {
		case <-stop:
			return
		case <-ticker.C:
		}
		if now := readHolder(l.path); now.Token != "" && now.Token != l.self.Token {
			l.lost.Store(true)
			return
		}
		l.self.Renewals++
		// The text never shrinks, so it is written in place, which works on a full disk.
		// If one renewal fails, the next comes long before the lease expires.
		_ = l.write(0)
	}
}

// remove removes the lease if it is this run's. One that cannot be removed expires.
func (l *lease) remove() {
	if readHolder(l.path).Token == l.self.Token {
		_ = retry(briefly, isInUse, func() error { return os.Remove(l.path) })
	}
}

// write opens and closes the file each time, which makes NFS show the change to
// other machines.
func (l *lease) write(flag int) error {
	file, err := os.OpenFile(l.path, os.O_WRONLY|flag, fileMode)
	if err != nil {
		return err
	}
	err = errors.Join(json.NewEncoder(file).Encode(l.self), file.Close())
	if err != nil && flag&os.O_CREATE != 0 {
		_ = os.Remove(l.path) // Otherwise a full disk would leave an empty lease to wait for.
	}
	return err
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(d):
		return nil
	}
}
