package store

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"sync"
	"sync/atomic"
	"time"
)

const (
	leaseBeat     = time.Second      // how often a lease is renewed
	leasePatience = 20 * time.Second // how long it may rest before its holder counts as dead
)

// A lease is a file whose holder keeps changing it while it lives. Rivals look
// for change and not at times, since the clocks of two machines may disagree.
type lease struct {
	path    string
	results string // the file that it guards
	self    holder
	lost    atomic.Bool
	end     func() // stops renewing and gives the lease up; safe to call twice
}

// holder is the content of a lease.
type holder struct {
	Host  string `json:"host"`
	PID   int    `json:"pid"`
	Token string `json:"token"`
	Beat  int    `json:"beat"`
}

// readHolder returns the zero value for a lease that is absent or half written.
func readHolder(path string) holder {
	var h holder
	if data, err := os.ReadFile(path); err != nil || json.Unmarshal(data, &h) != nil {
		return holder{}
	}
	return h
}

// take gets the lease, or says who has it. locked reports that the system's
// lock is held, which proves that no run on this machine has the lease.
func (l *lease) take(host string, locked bool) error {
	l.self = holder{Host: host, PID: os.Getpid(), Token: rand.Text()}
	err := l.write(os.O_CREATE | os.O_EXCL)
	if errors.Is(err, fs.ErrExist) {
		err = l.takeOver(locked)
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
		if readHolder(l.path).Token == l.self.Token {
			_ = os.Remove(l.path) // One that is left behind runs out.
		}
	})
	return nil
}

func (l *lease) takeOver(locked bool) error {
	last := readHolder(l.path)
	if locked && (last.Host == l.self.Host || last == holder{}) {
		return l.write(os.O_CREATE | os.O_TRUNC)
	}
	for range leasePatience / leaseBeat {
		time.Sleep(leaseBeat)
		if now := readHolder(l.path); now != last && now != (holder{}) {
			return inUse(l.results, now)
		}
	}
	// Two rivals may have waited side by side. The later to write wins.
	if err := l.write(os.O_CREATE | os.O_TRUNC); err != nil {
		return err
	}
	time.Sleep(leaseBeat)
	if now := readHolder(l.path); now.Token != l.self.Token {
		return inUse(l.results, now)
	}
	return nil
}

func (l *lease) renew(stop <-chan struct{}) {
	ticker := time.NewTicker(leaseBeat)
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
		l.self.Beat++
		// In place, as the text never shrinks: that needs no room on a full disk.
		// A beat that fails is made up for by the next.
		_ = l.write(0)
	}
}

// write opens the file anew each time, which is what makes NFS show a change to
// other machines.
func (l *lease) write(flag int) error {
	file, err := os.OpenFile(l.path, os.O_WRONLY|flag, fileMode)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(file).Encode(l.self), file.Close())
}
