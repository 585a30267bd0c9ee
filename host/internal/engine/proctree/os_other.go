//go:build !linux

package proctree

import (
	"errors"
	"runtime"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
)

func start(command Command, files streams, _ string) (root, *meter, error) {
	d, err := startDirect(command, files)
	return d, &meter{}, err
}

// Supervisor has nothing to keep on this system.
type Supervisor struct{}

// Close has nothing to do on this system.
func (*Supervisor) Close() {}

// Measures reports whether this system counts the CPU time and memory of a running tree.
func Measures() bool { return false }

// Probe returns the means of confinement that work on this machine, and why any others do not.
func Probe() (confine.Means, error) {
	return confine.Means{}, errors.New("confinement needs Linux, and this is " + runtime.GOOS)
}

// Socket returns the address at which the host reaches a Unix socket of the program's.
func (t *Tree) Socket(path string) (string, error) { return path, nil }

type meter struct{}

func (*meter) usage() Usage                           { return Usage{} }
func (*meter) cpu() time.Duration                     { return 0 }
func (*meter) stop(final time.Duration) time.Duration { return final }
