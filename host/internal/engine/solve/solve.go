// Package solve finds the best basis of one graph, and says how good it is.
package solve

import (
	"context"
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/record"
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
	Status  record.Status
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
			game.LowerBound = bound.at(SolverEffort(game.Graph.N, len(game.Graph.Edges)), game.Graph).Value
		}
		outcomes, err := e.PlayAll(ctx, 1, game)
		if err != nil {
			return Solution{}, err
		}
		switch o := outcomes[0]; {
		case o.Status == record.OK:
			return Solution{o, e.Info.Name, declined}, nil
		case o.Status == record.Refused && i+1 < len(entrants):
			declined = append(declined, e.Info.Name+" declined: "+o.Cause)
		default:
			return Solution{}, &Forfeit{e.Info.Name, o.Status, o.Cause}
		}
	}
}
