package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/sdk"
)

const (
	// rivalDelay keeps the rivals from starting when the game is over at once.
	rivalDelay = 250 * time.Millisecond
	// maxRivalWork is the greatest cycles × edges at which the rivals are waited for.
	// Hubs, grids and roads cost a strategy up to about a nanosecond for each.
	maxRivalWork = 1_000_000_000
)

// ErrNoBasis reports that a session was stopped before it had any basis.
var ErrNoBasis = errors.New("no basis had been found yet")

// Progress is the state of a session.
type Progress struct {
	Stage string
	// Best is the lowest participation so far and Bound the highest bound, or 0.
	Best, Bound int
}

// A Session works on one graph for a user who waits. It reports its progress, and when
// it is stopped it gives the best basis so far.
type Session struct {
	show func(Progress)
	note func(string)
	// playing ends with Close. It outlasts a stop that comes before the first basis.
	playing context.Context
	close   context.CancelFunc
	bounds  Bounds
	found   chan struct{} // closed at the first basis

	mu       sync.Mutex
	progress Progress
	entrant  string // that is playing
	best     unchecked
}

// unchecked is a basis that a game has offered before its end, or a rival's.
type unchecked struct {
	entrant string
	basis   func() graph.Basis
}

// NewSession returns a session that calls show whenever its progress changes, and note
// with whatever else a user should know. No call follows Close.
func NewSession(show func(Progress), note func(string)) *Session {
	s := &Session{show: show, note: note, found: make(chan struct{})}
	s.playing, s.close = context.WithCancel(context.Background())
	return s
}

// Close stops the games that are still in play, as far as they can be stopped.
func (s *Session) Close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.close()
}

// Watch returns the plugins with each [anytime.Solver] reporting to the session.
func (s *Session) Watch(plugins []sdk.Plugin) []sdk.Plugin {
	plugins = slices.Clone(plugins)
	for i, p := range plugins {
		if solver, ok := p.Solver.(anytime.Solver); ok {
			p.Solver = solver.Watched(s.playing, anytime.Watcher{
				OnStage: func(format string, args ...any) { s.stage(p.Name + ": " + fmt.Sprintf(format, args...)) },
				OnFound: func(participation int, basis func() graph.Basis) { s.offer("", participation, basis) },
			})
		}
		if p.Solver != nil {
			plugins[i].Solver = announced{p.Solver, s}
		}
	}
	return plugins
}

// announced is a solver whose end is shown, since the referee may take long after it.
type announced struct {
	sdk.Solver
	session *Session
}

func (a announced) Solve(game *sdk.Game) ([][]sdk.EdgeID, error) {
	defer a.session.stage("checking the basis")
	return a.Solver.Solve(game)
}

// update changes the session's state under its lock, and shows the result.
func (s *Session) update(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.playing.Err() == nil {
		change()
		s.show(s.progress)
	}
}

func (s *Session) stage(text string) { s.update(func() { s.progress.Stage = text }) }

// offer keeps a basis if it is the best so far. No name means the entrant in play.
func (s *Session) offer(name string, participation int, basis func() graph.Basis) {
	s.update(func() {
		if s.best.basis == nil {
			close(s.found)
		} else if participation >= s.progress.Best {
			return
		}
		if name == "" {
			name = s.entrant
		}
		s.best, s.progress.Best = unchecked{name, basis}, participation
	})
}

// Solve plays the game like [First]. Meanwhile the rivals, which must be in this process,
// play one after another. On a graph small enough to wait for them, one that does better
// wins. On others they serve only if ctx ends, so that no result depends on timing.
//
// If ctx ends, Solve returns the best basis so far, refereed, together with the cause.
// Where there is none yet, it waits for the first if there are rivals, and otherwise
// returns [ErrNoBasis].
func (s *Session) Solve(ctx context.Context, game play.Game, entrants, rivals []*entrant.Entrant) (*Solution, error) {
	type result struct {
		Solution
		err error
	}
	s.stage("finding a lower bound")
	rivalsBest := sync.OnceValue(func() *Solution { return s.playRivals(play.Game{Graph: game.Graph, Seed: game.Seed}, rivals) })
	if s.bounds.cheap(game.Graph) > 2 { // else the graph is planar, and soon solved
		defer time.AfterFunc(rivalDelay, func() { rivalsBest() }).Stop()
	}
	game.LowerBound = s.bounds.quick(ctx, game.Graph)
	s.update(func() { s.progress.Bound = game.LowerBound })

	done := make(chan result, 1)
	go func() {
		solution, err := s.play(game, entrants, rivalsBest)
		done <- result{solution, err}
	}()
	var found chan struct{} // nil until ctx ends
	for stopped := ctx.Done(); ; {
		select {
		case r := <-done:
			if r.err != nil {
				return nil, r.err
			}
			return &r.Solution, nil
		case <-found:
			return s.bestSoFar(ctx, game.Graph)
		case <-stopped:
			stopped, found = nil, s.found
		}
		select {
		case <-found:
		default:
			if len(rivals) == 0 {
				s.Close()
				<-done // A plugin's process must be gone before the host's is.
				return nil, ErrNoBasis
			}
			s.update(func() { s.note("waiting for a first basis to print; Ctrl-C quits without one") })
		}
	}
}

// play plays the game to its end, and then lets the rivals' best compete.
func (s *Session) play(game play.Game, entrants []*entrant.Entrant, rivalsBest func() *Solution) (Solution, error) {
	solution, err := first(s.playing, game, entrants, func(e *entrant.Entrant, declined []string) {
		s.update(func() {
			s.entrant, s.progress.Stage = e.Info.Name, e.Info.Name+": playing"
			if len(declined) > 0 {
				s.note(declined[len(declined)-1])
			}
		})
	})
	if err != nil {
		return Solution{}, err
	}
	s.offerSolution(solution)
	if solution.Score.MaxParticipation > game.LowerBound && smallEnoughForRivals(game.Graph) {
		s.stage("trying the other bundled plugins")
		if best := rivalsBest(); best != nil && best.Score.MaxParticipation < solution.Score.MaxParticipation {
			return *best, nil
		}
	}
	return solution, nil
}

func smallEnoughForRivals(g *graph.Graph) bool {
	return int64(g.Rank())*int64(len(g.Edges)) <= maxRivalWork
}

// playRivals returns the first of their best solutions, or nil if none has any.
func (s *Session) playRivals(game play.Game, rivals []*entrant.Entrant) (best *Solution) {
	for _, e := range rivals {
		if e.IsSolver() && !smallEnoughForRivals(game.Graph) { // its memory may grow with the square of the size
			continue
		}
		solution, err := first(s.playing, game, []*entrant.Entrant{e}, func(*entrant.Entrant, []string) {})
		if err != nil {
			continue // the user did not ask for this entrant
		}
		s.offerSolution(solution)
		if best == nil || solution.Score.MaxParticipation < best.Score.MaxParticipation {
			best = &solution
		}
	}
	return best
}

func (s *Session) offerSolution(solution Solution) {
	s.offer(solution.Entrant, solution.Score.MaxParticipation, func() graph.Basis { return solution.Basis })
}

// bestSoFar referees the best basis that has been offered.
func (s *Session) bestSoFar(ctx context.Context, g *graph.Graph) (*Solution, error) {
	var best unchecked
	s.update(func() { best, s.progress.Stage = s.best, "checking the best basis so far" })
	s.Close()
	solution := &Solution{Entrant: best.entrant}
	solution.Basis = best.basis()
	var err error
	solution.Score, err = referee.Check(g, solution.Basis)
	if err != nil {
		return nil, fmt.Errorf("the best basis so far, from %s, fails its check: %w", best.entrant, err)
	}
	return solution, context.Cause(ctx)
}

// Prove is [Bounds.Prove], with its progress shown. It must not overlap Solve.
func (s *Session) Prove(ctx context.Context, g *graph.Graph, reached int, most bounds.Effort) (bounds.Bound, error) {
	s.update(func() { s.progress.Stage, s.progress.Best = "finding a lower bound", reached })
	return s.bounds.Prove(ctx, g, reached, most, func(b bounds.Bound) {
		s.update(func() {
			s.progress.Stage, s.progress.Bound = fmt.Sprintf("trying the %v bound", b.Effort+1), b.Value
		})
	})
}
