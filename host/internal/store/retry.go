package store

import (
	"errors"
	"math/rand/v2"
	"os"
	"runtime"
	"syscall"
	"time"
)

// Shards read each other's files, and each replaces its own by a rename. On a local Unix
// disk the two never conflict. On NFS the rename makes the reader's handle stale. On
// Windows a reader makes the rename fail, and a rename can make the reader's open fail.
// All of these pass, so they are tried again.

const (
	// briefly outlasts a rename.
	briefly = 2 * time.Second
	// whileRead outlasts many shards' reading of one large file.
	whileRead = time.Minute
)

// retry calls try until its error is not transient, or the time is up.
func retry(limit time.Duration, transient func(error) bool, try func() error) error {
	const longestPause = 200 * time.Millisecond
	for pause, paused := time.Millisecond, time.Duration(0); ; pause = min(2*pause, longestPause) {
		if err := try(); err == nil || !transient(err) || paused >= limit {
			return err
		}
		// A random length keeps shards that started together from colliding again.
		d := pause/2 + rand.N(pause/2)
		time.Sleep(d)
		paused += d
	}
}

// isInUse reports whether Windows may have refused a file because another process has it open.
func isInUse(err error) bool {
	const accessDenied, sharingViolation = syscall.Errno(5), syscall.Errno(32)
	return runtime.GOOS == "windows" && (errors.Is(err, accessDenied) || errors.Is(err, sharingViolation))
}

// wasReplaced reports whether a read may have failed because of a rename.
func wasReplaced(err error) bool { return errors.Is(err, syscall.ESTALE) || isInUse(err) }

// readWhole is [os.ReadFile] for a file that another process may replace.
func readWhole(path string) (data []byte, err error) {
	err = retry(briefly, wasReplaced, func() error {
		data, err = os.ReadFile(path)
		return err
	})
	return data, err
}
