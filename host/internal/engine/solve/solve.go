// Package solve finds the best basis of one graph, and says how good it is.
package solve

import (
	"context"
	"fmt"
	"slices"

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
// graph. There must be at least one.
func First(ctx context.Context, game play.Game, bound *Bounds, entrants ...*entrant.Entrant) (Solution, error) {
	if slices.ContainsFunc(entrants, (*entrant.Entrant).IsSolver) {
		game.LowerBound = bound.quick(ctx, game.Graph)
	}
	return first(ctx, game, entrants, func(*entrant.Entrant, []string) {})
}

// first is First for a game that has its bound. It calls begin before each entrant plays, with the refusals so far.
func first(
	ctx context.Context, game play.Game, entrants []*entrant.Entrant, begin func(*entrant.Entrant, []string),
) (Solution, error) {
	var declined []string
	for i := 0; ; i++ {
		e := entrants[i]
		begin(e, declined)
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
