// Package solve finds the best basis of one graph, and says how good it is.
package solve

import (
	"context"
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/bounds"
	"github.com/cyclebasis/tournament/host/internal/entrant"
	"github.com/cyclebasis/tournament/host/internal/play"
	"github.com/cyclebasis/tournament/host/internal/results"
	"github.com/cyclebasis/tournament/internal/graph"
)

// The estimated seconds that the bounds of one graph may take.
const (
	lengthBudget = 30
	fullBudget   = 3
)

// Solution is the outcome of a game that was not forfeit.
type Solution struct {
	play.Outcome
	Entrant string
	// Declined says why each earlier entrant did not play.
	Declined []string
}

// Forfeit is the error of an entrant that gave no basis.
type Forfeit struct {
	Entrant string
	Status  results.Status
	Cause   string
}

func (f *Forfeit) Error() string {
	return fmt.Sprintf("%s forfeits (%s): %s", f.Entrant, f.Status, f.Cause)
}

// First plays the game with the first of the entrants that does not refuse the
// graph. There must be at least one. A solver is told the [SolverEffort] bound.
func First(ctx context.Context, game play.Game, bound *Bounds, entrants ...*entrant.Entrant) (Solution, error) {
	var declined []string
	for i := 0; ; i++ {
		e := entrants[i]
		if e.IsSolver() {
			game.LowerBound = bound.At(SolverEffort(game.Graph.N, len(game.Graph.Edges)), game.Graph).Value
		}
		outcomes, err := e.PlayAll(ctx, 1, game)
		if err != nil {
			return Solution{}, err
		}
		switch o := outcomes[0]; {
		case o.Status == results.OK:
			return Solution{o, e.Info.Name, declined}, nil
		case o.Status == results.Refused && i+1 < len(entrants):
			declined = append(declined, e.Info.Name+" declined: "+o.Cause)
		default:
			return Solution{}, &Forfeit{e.Info.Name, o.Status, o.Cause}
		}
	}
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
		if bound := b.At(effort, g); effort == most || bound.Value >= reached {
			return bound
		}
	}
}
