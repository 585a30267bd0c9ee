//go:build !linux

package region

import (
	"errors"
	"os"
	"sync/atomic"
)

// Create fails on this system, where frames cross over gRPC.
func Create() (*Region, *os.File, error) { return nil, nil, errors.ErrUnsupported }

// Open fails on this system.
func Open(string) (*Region, error) { return nil, errors.ErrUnsupported }

// Close has nothing to do on this system.
func (r *Region) Close() error { return nil }

func futexSleep(*atomic.Uint32, uint32, bool) {}
func wake(*atomic.Uint32)                     {}

type cpus struct{}

func chooseCPU(int) *cpus      { return nil }
func (*cpus) isOnChosen() bool { return true }
func (*cpus) pin()             {}
func (*cpus) unpin()           {}
