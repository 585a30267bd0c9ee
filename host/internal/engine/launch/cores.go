package launch

import (
	"runtime"
	"slices"
	"sync"

	"github.com/cyclebasis/tournament/internal/region"
)

// Cores is the cores that the workers of a run share.
type Cores struct {
	Count int

	mu sync.Mutex
	// running holds the plugin processes. The first may share CPU 0 with its worker, and so on.
	running []*Process
}

// add puts p in the first free place, so that the others keep their CPUs.
func (c *Cores) add(p *Process) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if free := slices.Index(c.running, nil); free >= 0 {
		c.running[free] = p
	} else {
		c.running = append(c.running, p)
	}
}

func (c *Cores) remove(p *Process) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.running[slices.Index(c.running, p)] = nil
}

// placeOf returns the place of p, and the number of processes.
func (c *Cores) placeOf(p *Process) (place, processes int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for i, other := range c.running {
		if other == p {
			place = i
		}
		if other != nil {
			processes++
		}
	}
	return place, processes
}

// HasSpareCore reports whether there are two cores for every running plugin.
func (p *Process) HasSpareCore() bool {
	_, processes := p.cores.placeOf(p)
	return 2*processes <= p.cores.Count
}

// SetWaiting says how the caller and the plugin wait for frames in shared memory. mayPin lets
// both be kept on one CPU, which is done only while every CPU has a plugin of this run. So
// the last games of two runs never share a CPU while another is idle. The caller ends with
// mayPin false, on the same goroutine.
func (p *Process) SetWaiting(spin, mayPin bool) {
	shared := p.Region()
	if shared == nil {
		return
	}
	place, processes := p.cores.placeOf(p)
	switch {
	case spin:
		shared.SetMode(region.Spin)
	case mayPin && processes > 1 && processes == p.cores.Count && processes == runtime.NumCPU():
		shared.SetMode(region.OnCPU(place))
	default:
		shared.SetMode(region.Sleep)
	}
}
