package schedule

import (
	"sync"

	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/internal/graph"
)

// facts is what is worth working out just once about a graph. It is small and free
// of pointers, since a run may have millions.
type facts struct {
	mu      sync.Mutex
	digest  graphs.Digest
	bounds  [bounds.Full + 1]int32
	hashed  bool
	bounded [bounds.Full + 1]bool
}

// hash returns the digest of a job's graph, which is made if need be when g is nil.
func (p *Plan) hash(job Job, g *graph.Graph) string {
	f := &p.facts[job.Set][job.Graph]
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.hashed {
		if g == nil {
			g = p.graph(job)
		}
		f.digest, f.hashed = graphs.Hash(g), true
	}
	return f.digest.String()
}

// bound returns the lower bound of g, which is the job's graph.
func (p *Plan) bound(job Job, effort bounds.Effort, g *graph.Graph) int {
	f := &p.facts[job.Set][job.Graph]
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.bounded[effort] {
		f.bounds[effort], f.bounded[effort] = int32(bounds.Lower(g, effort).Value), true
	}
	return int(f.bounds[effort])
}
