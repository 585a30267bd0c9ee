package solve

import (
	"context"
	"errors"
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/internal/graph"
)

// ErrNoBasis reports that a session was stopped before it had any basis.
var ErrNoBasis = errors.New("no basis had been found yet")

// A Session works on one graph for a user who waits. It reports its progress, and when
// it is stopped it gives the best basis so far.
type Session struct {
	tracker *tracker
	bounds  Bounds
	// playing is the context of the games, and ends with Close. It is not the caller's
	// context, because the games must outlast a stop that comes before the first basis.
	playing     context.Context
	stopPlaying context.CancelFunc
}

// NewSession returns a session that calls show whenever its progress changes, and note
// with whatever else a user should know. No call follows Close.
func NewSession(show func(Progress), note func(string)) *Session {
	s := &Session{tracker: &tracker{show: show, note: note, found: make(chan struct{})}}
	s.playing, s.stopPlaying = context.WithCancel(context.Background())
	return s
}

// Close stops the games that are still in play, as far as they can be stopped.
func (s *Session) Close() {
	s.tracker.close()
	s.stopPlaying()
}

// pending is the result of a game in another goroutine. It may be read once done is closed.
type pending struct {
	done     chan struct{}
	solution *Solution
	err      error
}

// Solve plays the game like [First]. Meanwhile the rivals, which must be in this process,
// play one after another. On a graph small enough to wait for them, one that does better
// wins. On others they serve only if ctx ends, so that no result depends on timing.
//
// If ctx ends, Solve returns the best basis so far, refereed, together with the cause.
// Where there is none yet, it waits for the first if there are rivals, and otherwise
// returns [ErrNoBasis].
func (s *Session) Solve(ctx context.Context, game play.Game, entrants, rivals []*entrant.Entrant) (*Solution, error) {
	s.tracker.setStage("finding a lower bound")
	others := &rivalGames{entrants: rivals, game: play.Game{Graph: game.Graph, Seed: game.Seed}, tracker: s.tracker}
	// A planar graph is soon solved, so the rivals need no early start.
	isPlanar := s.bounds.cheap(game.Graph) <= 2
	if !isPlanar {
		cancel := others.startSoon(s.playing)
		defer cancel()
	}
	game.LowerBound = s.bounds.quick(ctx, game.Graph)
	s.tracker.setBound(game.LowerBound)

	result := &pending{done: make(chan struct{})}
	go func() {
		defer close(result.done)
		result.solution, result.err = s.play(game, entrants, others)
	}()
	select {
	case <-result.done:
		return result.solution, result.err
	case <-ctx.Done():
		return s.stopEarly(ctx, game.Graph, result, len(rivals) > 0)
	}
}

// play plays the game to its end, and then lets the rivals' best compete.
func (s *Session) play(game play.Game, entrants []*entrant.Entrant, rivals *rivalGames) (*Solution, error) {
	solution, err := first(s.playing, game, entrants, func(e *entrant.Entrant, declined []string) {
		if len(declined) > 0 {
			s.tracker.tell(declined[len(declined)-1])
		}
		s.tracker.setEntrant(e.Info.Name)
	})
	if err != nil {
		return nil, err
	}
	s.tracker.offerSolution(solution)
	if solution.Score.MaxParticipation > game.LowerBound && rivals.areQuick() {
		s.tracker.setStage("trying the other bundled plugins")
		best := rivals.best(s.playing)
		if best != nil && best.Score.MaxParticipation < solution.Score.MaxParticipation {
			return best, nil
		}
	}
	return &solution, nil
}

// stopEarly gives Solve's result when ctx has ended before the game.
func (s *Session) stopEarly(ctx context.Context, g *graph.Graph, game *pending, hasRivals bool) (*Solution, error) {
	if _, hasBasis := s.tracker.bestBasis(); hasBasis {
		return s.bestSoFar(ctx, g)
	}
	if !hasRivals {
		s.Close()
		<-game.done // A plugin's process must be gone before the host's is.
		return nil, ErrNoBasis
	}
	s.tracker.tell("waiting for a first basis to print; Ctrl-C quits without one")
	select {
	case <-game.done:
		return game.solution, game.err
	case <-s.tracker.found:
		return s.bestSoFar(ctx, g)
	}
}

// bestSoFar closes the session, and referees the best basis that has been offered.
func (s *Session) bestSoFar(ctx context.Context, g *graph.Graph) (*Solution, error) {
	s.tracker.setStage("checking the best basis so far")
	s.Close()
	best, _ := s.tracker.bestBasis()
	basis := best.basis()
	score, err := referee.Check(g, basis)
	if err != nil {
		return nil, fmt.Errorf("the best basis so far, from %s, fails its check: %w", best.entrant, err)
	}
	return &Solution{Entrant: best.entrant, Outcome: play.Outcome{Basis: basis, Score: score}}, context.Cause(ctx)
}

// Prove is [Bounds.Prove], with its progress shown. It must not overlap Solve.
func (s *Session) Prove(ctx context.Context, g *graph.Graph, reached int, most bounds.Effort) (bounds.Bound, error) {
	s.tracker.setBest(reached)
	s.tracker.setStage("finding a lower bound")
	return s.bounds.Prove(ctx, g, reached, most, func(b bounds.Bound) {
		s.tracker.setBound(b.Value)
		s.tracker.setStage(fmt.Sprintf("trying the %v bound", b.Effort+1))
	})
}
