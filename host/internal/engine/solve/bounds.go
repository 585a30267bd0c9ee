package solve

import (
	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/internal/graph"
)

// The estimated seconds that the bounds of one graph may take.
const (
	lengthBudget = 30
	fullBudget   = 3
)

// Bounds remembers the lower bounds of one graph. The zero value is ready to use.
type Bounds struct {
	known [bounds.Full + 1]*bounds.Bound
}

func (b *Bounds) at(effort bounds.Effort, g *graph.Graph) bounds.Bound {
	if b.known[effort] == nil {
		b.known[effort] = new(bounds.Lower(g, effort))
	}
	return *b.known[effort]
}

// SolverEffort is the effort of the bound that a solver is told. It follows from
// the graph's size alone, so that a game is the same in every suite.
func SolverEffort(vertices, edges int) bounds.Effort {
	if bounds.Cost(vertices, edges, bounds.Length) <= lengthBudget {
		return bounds.Length
	}
	return bounds.Cheap
}

// Prove returns the best bound that g's size allows. It tries no harder than it must
// to meet the participation that has been reached.
func (b *Bounds) Prove(g *graph.Graph, reached int) bounds.Bound {
	most := SolverEffort(g.N, len(g.Edges))
	if bounds.Cost(g.N, len(g.Edges), bounds.Full) <= fullBudget {
		most = bounds.Full
	}
	for effort := bounds.Cheap; ; effort++ {
		if bound := b.at(effort, g); effort == most || bound.Value >= reached {
			return bound
		}
	}
}
