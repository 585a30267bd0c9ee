package schedule

import (
	"sync"

	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
)

// boundsBudget is the estimated seconds that a set's bounds may take, unless the
// suite asks for an effort.
const boundsBudget = 0.5

// facts is what is computed just once about a graph. It is small and free of pointers,
// since a run may have millions.
type facts struct {
	mu      sync.Mutex
	digest  graphs.Digest
	bounds  [bounds.Full + 1]int32
	hashed  bool
	bounded [bounds.Full + 1]bool
}

// hash returns the digest of a pairing's graph. If g is nil, the graph is made when needed.
func (p *Plan) hash(pairing record.Pairing, g *graph.Graph) string {
	f := &p.facts[pairing.Set][pairing.Graph]
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.hashed {
		if g == nil {
			g = p.graph(pairing)
		}
		f.digest, f.hashed = graphs.Hash(g), true
	}
	return f.digest.String()
}

// bound returns the lower bound of a pairing's graph. If g is nil, the graph is made when needed.
func (p *Plan) bound(pairing record.Pairing, effort bounds.Effort, g *graph.Graph) int {
	f := &p.facts[pairing.Set][pairing.Graph]
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.bounded[effort] {
		if g == nil {
			g = p.graph(pairing)
		}
		f.bounds[effort], f.bounded[effort] = int32(bounds.Lower(g, effort).Value), true
	}
	return int(f.bounds[effort])
}

func (p *Plan) setBound(game *record.Game, pairing record.Pairing, g *graph.Graph) {
	effort := p.effort(pairing)
	game.LowerBound, game.BoundEffort, game.BoundVersion = p.bound(pairing, effort, g), effort.String(), bounds.Version
}

// effort chooses how hard to look for the bound that is stored with a pairing's games.
func (p *Plan) effort(pairing record.Pairing) bounds.Effort {
	if effort, named := bounds.ParseEffort(p.suite.Bounds); named {
		return effort
	}
	set := p.set(pairing)
	vertices, edges := set.Shape(int(pairing.Graph))
	chosen := bounds.Cheap
	if p.anySolver { // which is told that bound anyway
		chosen = solve.SolverEffort(vertices, edges)
	}
	for effort := bounds.Cheap; effort <= bounds.Full; effort++ {
		if bounds.Cost(vertices, edges, effort)*float64(set.Graphs) <= boundsBudget {
			chosen = max(chosen, effort)
		}
	}
	return chosen
}
