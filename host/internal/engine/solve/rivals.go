package solve

import (
	"context"
	"sync"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
)

const (
	// rivalDelay keeps the rivals from starting when the game is over at once.
	rivalDelay = 250 * time.Millisecond
	// maxRivalWork is the greatest cycles × edges at which the rivals are waited for.
	// Hubs, grids and roads cost a strategy up to about a nanosecond for each.
	maxRivalWork = 1_000_000_000
)

// rivalGames lets entrants that the user did not ask for play one after another, beside
// the game that the user did ask for. Each plays at most once.
type rivalGames struct {
	entrants []*entrant.Entrant
	game     play.Game
	tracker  *tracker

	once   sync.Once
	winner *Solution
}

// startSoon starts the games after a short delay, unless cancel is called first.
func (r *rivalGames) startSoon(ctx context.Context) (cancel func()) {
	timer := time.AfterFunc(rivalDelay, func() { r.best(ctx) })
	return func() { timer.Stop() }
}

// areQuick reports whether the graph is small enough to wait for the games.
func (r *rivalGames) areQuick() bool {
	g := r.game.Graph
	return int64(g.Rank())*int64(len(g.Edges)) <= maxRivalWork
}

// best starts the games if need be, and waits for their end. It returns the first of
// their best solutions, or nil if none has any.
func (r *rivalGames) best(ctx context.Context) *Solution {
	r.once.Do(func() {
		for _, e := range r.entrants {
			r.play(ctx, e)
		}
	})
	return r.winner
}

// isWorthPlaying reports whether a rival should start. One that is not waited for serves only an
// early stop, so it is spared once the best basis is nearly optimal. A solver is then always
// spared, since its memory may grow with the square of the graph's size.
func (r *rivalGames) isWorthPlaying(isSolver bool) bool {
	return r.areQuick() || !isSolver && !r.tracker.isWithinOneOfBound()
}

func (r *rivalGames) play(ctx context.Context, e *entrant.Entrant) {
	if !r.isWorthPlaying(e.IsSolver()) {
		return
	}
	solution, err := first(ctx, r.game, []*entrant.Entrant{e}, func(*entrant.Entrant, []string) {})
	if err != nil {
		return // The user did not ask for this entrant, so its failure is no error.
	}
	r.tracker.offerSolution(solution)
	if r.winner == nil || solution.Score.MaxParticipation < r.winner.Score.MaxParticipation {
		r.winner = &solution
	}
}
