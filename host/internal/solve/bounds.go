package solve

import (
	"sync"

	"github.com/cyclebasis/tournament/host/internal/bounds"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Bounds remembers the lower bounds of one graph, though not the graph. The zero
// value is ready, and safe for concurrent use.
type Bounds struct {
	mu    sync.Mutex
	known [bounds.Full + 1]*bounds.Bound
}

// At returns the bound of g at an effort.
func (b *Bounds) At(effort bounds.Effort, g *graph.Graph) bounds.Bound {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.known[effort] == nil {
		b.known[effort] = new(bounds.Lower(g, effort))
	}
	return *b.known[effort]
}
