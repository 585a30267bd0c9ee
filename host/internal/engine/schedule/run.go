package schedule

import (
	"context"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Progress says how far a run has come.
type Progress struct {
	Games, TotalGames int
	// Share is the part of the expected cost that is done, from 0 to 1.
	Share   float64
	Elapsed time.Duration
}

// Emit receives each game as it ends, one at a time. An error stops the run.
type Emit func(record.Game, Progress) error

// run is an agenda being played.
type run struct {
	*Agenda
	workers int
	emit    Emit
	stop    context.CancelCauseFunc
	began   time.Time

	mu                    sync.Mutex
	queues                []*queue
	progress              Progress
	totalCost, unfinished int64
	closed                bool
}

// Play plays the agenda, each worker with one plugin process at a time. An entrant that
// reaches the suite's limit of forfeits in a set is retired from it, and its later games
// there end unplayed. emit is not called after Play returns.
func (a *Agenda) Play(ctx context.Context, workers int, emit Emit) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r := &run{Agenda: a, workers: workers, emit: emit, stop: stop, began: time.Now()}
	for e, entrant := range a.plan.entrants {
		r.addQueue(entrant, a.series[e])
	}
	group, working := errgroup.WithContext(ctx)
	for range min(workers, r.progress.TotalGames) {
		group.Go(func() error { return r.work(working) })
	}
	err := group.Wait()

	r.mu.Lock()
	defer r.mu.Unlock()
	r.releaseAll()
	r.closed = true
	if err == nil && r.progress.Games < r.progress.TotalGames {
		return context.Cause(ctx)
	}
	return err
}

func (r *run) addQueue(e *entrant.Entrant, bySet []*series) {
	q, largest := &queue{entrant: e, series: slices.Clone(bySet)}, make([]int, len(bySet))
	for i, s := range bySet {
		_, largest[i] = r.plan.suite.Sets[i].Largest()
		for pairing := range s.waiting {
			q.cost += r.plan.cost(pairing, e.IsSolver())
			r.progress.TotalGames++
		}
	}
	slices.SortStableFunc(q.series, func(a, b *series) int { return largest[b.set] - largest[a.set] })
	r.queues = append(r.queues, q)
	r.totalCost += q.cost
	r.unfinished += q.cost
}

// work plays one entrant until it has no more to start, and then the next.
func (r *run) work(ctx context.Context) error {
	if r.Pool != nil {
		return r.Pool.Play(ctx, r.nextGameOfAny())
	}
	for q := r.join(); q != nil; q = r.join() {
		if err := q.entrant.Play(ctx, r.nextGame(q, new(int64))); err != nil {
			return err
		}
	}
	return nil
}

// join returns the queue with the most work for one more worker, or nil. That keeps
// workers on different entrants, so that few processes are started.
func (r *run) join() (best *queue) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, q := range r.queues {
		if q.cost > 0 && (best == nil || q.cost/int64(q.workers+1) > best.cost/int64(best.workers+1)) {
			best = q
		}
	}
	if best != nil {
		best.workers++
	}
	return best
}

// nextGame returns one worker's source of games from a queue. *inPlay is the cost of that worker's games.
func (r *run) nextGame(q *queue, inPlay *int64) play.NextGame {
	var (
		// The trials of a graph come in a row, and share one copy.
		last  record.Pairing
		graph *graph.Graph
	)
	return func(capacity play.Capacity) *play.Game {
		s, pairing, entry := r.start(q, capacity, *inPlay)
		if s == nil {
			return nil
		}
		if graph == nil || pairing.Set != last.Set || pairing.Graph != last.Graph {
			last, graph = pairing, r.plan.graph(pairing)
		}
		game := r.plan.game(q.entrant, pairing, graph)
		*inPlay += entry.cost
		game.Given = s.given[pairing]
		game.RunsLong = func() { r.warn(q, s, pairing) }
		game.Retired = func() bool {
			r.mu.Lock()
			defer r.mu.Unlock()
			return entry.retired
		}
		game.Done = func(o play.Outcome) {
			*inPlay -= entry.cost
			r.end(q, s, entry, r.plan.record(q.entrant, pairing, game.Graph, o))
		}
		return &game
	}
}

func (r *run) start(q *queue, capacity play.Capacity, inPlay int64) (*series, record.Pairing, *started) {
	r.mu.Lock()
	defer r.mu.Unlock()
	s, pairing := q.choose(r.plan, capacity, r.unfinished/int64(r.workers)-inPlay)
	if s == nil {
		return nil, pairing, nil
	}
	entry := s.start(pairing, r.plan.cost(pairing, q.entrant.IsSolver()))
	q.cost -= entry.cost
	return s, pairing, entry
}

func (r *run) warn(q *queue, s *series, pairing record.Pairing) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !s.warned && !r.closed && r.RunsLong != nil {
		s.warned = true
		r.RunsLong(r.plan.record(q.entrant, pairing, nil, play.Outcome{}))
	}
}

func (r *run) end(q *queue, s *series, entry *started, result record.Game) {
	r.mu.Lock()
	defer r.mu.Unlock()
	retired := func(pairing record.Pairing, restarts int, cause string) record.Game {
		outcome := play.Outcome{Status: record.Retired, Restarts: restarts, RestartCause: cause}
		return r.plan.record(q.entrant, pairing, nil, outcome)
	}
	s.end(entry, result, func(g *started) {
		game := *g.result
		if g.retired {
			game = retired(game.Pairing(int(s.set)), game.Restarts, game.RestartCause)
		}
		r.report(game, g.cost)
	})
	if !s.retired() {
		return
	}
	for pairing := range s.waiting {
		cost := r.plan.cost(pairing, q.entrant.IsSolver())
		s.want(pairing, false)
		q.cost -= cost
		r.report(retired(pairing, 0, ""), cost)
	}
}

// releaseAll reports the finished games that a run which was broken off still holds back.
// Whoever counts them applies the limit of forfeits again.
func (r *run) releaseAll() {
	for _, s := range slices.Concat(r.series...) {
		for _, g := range s.open {
			if g.result != nil && !g.released && g.result.Status == record.OK {
				r.report(*g.result, g.cost)
			}
		}
	}
}

func (r *run) report(game record.Game, cost int64) {
	if r.closed {
		return
	}
	r.unfinished -= cost
	done := 1 - float64(r.unfinished)/float64(r.totalCost)
	progress := Progress{r.progress.Games + 1, r.progress.TotalGames, done, time.Since(r.began)}
	if err := r.emit(game, progress); err != nil {
		r.closed = true
		r.stop(err)
		return
	}
	r.progress = progress
}
