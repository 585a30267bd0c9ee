package launch

import (
	"sync/atomic"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/proctree"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// cpuClock counts a plugin's CPU time from its first frame, so that its start-up is left out.
type cpuClock struct {
	tree *proctree.Tree
	// measured is set where the system's count is used. Elsewhere the time that the host has
	// waited stands in for it. Only a relayed plugin, which is the user's own, reports its time.
	measured, relayed bool

	started         atomic.Bool
	before, counted atomic.Int64 // in nanoseconds: the start-up, and the stand-in
}

func newCPUClock(tree *proctree.Tree, relayed bool) *cpuClock {
	return &cpuClock{tree: tree, measured: proctree.Measures() && !relayed, relayed: relayed}
}

// start does nothing after its first call.
func (c *cpuClock) start() {
	if !c.started.Load() {
		c.before.Store(int64(c.tree.Usage().CPU))
		c.started.Store(true)
	}
}

func (c *cpuClock) noteFrame(waited time.Duration, claims []int64) {
	if c.measured {
		return
	}
	if c.relayed && len(claims) > 0 { // The wait includes the frames of other workers.
		var claimed time.Duration
		for _, nanos := range claims {
			claimed += time.Duration(nanos)
		}
		waited = max(0, min(claimed, waited))
	}
	c.counted.Add(int64(waited))
}

func (c *cpuClock) read(thorough bool) time.Duration {
	switch {
	case !c.started.Load():
		return 0
	case !c.measured:
		return time.Duration(c.counted.Load())
	case thorough:
		return c.tree.Usage().CPU - time.Duration(c.before.Load())
	}
	return c.tree.CPU() - time.Duration(c.before.Load())
}

// Clock says how this system times plugins, as [record.Provenance] has it.
func Clock() string {
	if proctree.Measures() {
		return record.CPUClock
	}
	return record.WallClock
}
