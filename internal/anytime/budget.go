package anytime

import (
	"context"
	"time"

	"github.com/cyclebasis/tournament/sdk"
)

// The reserve is the part of a CPU budget that is kept for stopping and for handing the basis
// over. A larger one shortens the search, and a smaller one risks a forfeit.
const (
	leastReserve   = 40 * time.Millisecond
	reservePerEdge = 2 * time.Microsecond
	reserveShare   = 20 // 1 in so many of the budget
)

// withinBudget returns a context that ends shortly before the game's CPU budget does, if it
// has one. The caller must call release when the game is over.
func withinBudget(parent context.Context, game *sdk.Game) (ctx context.Context, release func()) {
	if game.CPUBudget == 0 {
		return parent, func() {}
	}
	reserve := leastReserve + reservePerEdge*time.Duration(game.NumEdges()) + game.CPUBudget/reserveShare
	ctx, cancel := context.WithCancel(parent)
	go func() {
		defer cancel()
		for left := game.CPULeft() - reserve; left > 0 && ctx.Err() == nil; left = game.CPULeft() - reserve {
			// With the garbage collector on other cores, CPU time can pass faster than the clock's.
			select {
			case <-time.After(max(left/4, time.Millisecond)):
			case <-ctx.Done():
			}
		}
	}()
	return ctx, cancel
}
