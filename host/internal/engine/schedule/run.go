package schedule

import (
	"context"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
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
	plan    *Plan
	workers int
	pinned  bool
	emit    Emit
	stop    context.CancelCauseFunc
	began   time.Time

	mu                    sync.Mutex
	queues                []*queue
	progress              Progress
	totalCost, unfinished int64
	closed                bool
}

// Play plays the agenda, each worker with one plugin process at a time. An entrant
// that reaches the suite's limit of forfeits is retired, and its other games end
// unplayed. emit is not called after Play returns.
func (a *Agenda) Play(ctx context.Context, workers int, emit Emit) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r := &run{plan: a.plan, workers: workers, emit: emit, stop: stop, began: time.Now()}
	jobs := a.plan.longestFirst()
	for e, entrant := range a.plan.entrants {
		q := &queue{entrant: entrant}
		for _, job := range jobs {
			if *a.slot(e, job) {
				q.jobs = append(q.jobs, job)
				q.cost += a.plan.cost(job, entrant.IsSolver())
			}
		}
		r.queues = append(r.queues, q)
		r.progress.TotalGames += len(q.jobs)
		r.totalCost += q.cost
	}
	r.unfinished, r.pinned = r.totalCost, FillsMachine(workers, r.progress.TotalGames)

	group, working := errgroup.WithContext(ctx)
	for worker := range min(workers, r.progress.TotalGames) {
		group.Go(func() error { return r.work(working, worker) })
	}
	err := group.Wait()
	r.mu.Lock()
	defer r.mu.Unlock()
	r.closed = true
	if err == nil && r.progress.Games < r.progress.TotalGames {
		return context.Cause(ctx)
	}
	return err
}

// work plays one entrant until it has no more to start, and then the next.
func (r *run) work(ctx context.Context, worker int) error {
	for q := r.join(); q != nil; q = r.join() {
		if err := r.play(ctx, worker, q); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) play(ctx context.Context, worker int, q *queue) error {
	if q.entrant.TakesTurns() && r.pinned {
		defer launch.Pin(worker)()
	}
	return q.entrant.Play(ctx, r.dealer(q), func() bool {
		r.mu.Lock()
		defer r.mu.Unlock()
		return q.retired
	})
}

// FillsMachine reports whether a run has a busy worker for each CPU that it may use.
// Only then are workers pinned: smaller runs side by side would all pick the same CPUs.
func FillsMachine(workers, games int) bool { return workers == runtime.NumCPU() && games >= workers }

// join returns the queue with the most work for one more worker, or nil. That keeps
// workers on different entrants, where their batches are largest.
func (r *run) join() (best *queue) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, q := range r.queues {
		if len(q.jobs) > 0 && (best == nil || q.cost/int64(q.workers+1) > best.cost/int64(best.workers+1)) {
			best = q
		}
	}
	if best != nil {
		best.workers++
	}
	return best
}

func (r *run) dealer(q *queue) play.Dealer {
	var (
		held int64 // the cost of this worker's games
		// The trials of a random graph come in a row, and share one copy.
		last  Job
		graph *graph.Graph
	)
	return func(room play.Room) *play.Game {
		r.mu.Lock()
		job, found := q.take(r.plan, room, r.unfinished/int64(r.workers)-held)
		r.mu.Unlock()
		if !found {
			return nil
		}
		if graph == nil || job.Set != last.Set || job.Graph != last.Graph {
			last, graph = job, r.plan.graph(job)
		}
		game, cost := r.plan.game(q.entrant, job, graph), r.plan.cost(job, q.entrant.IsSolver())
		held += cost
		game.Done = func(o play.Outcome) {
			held -= cost
			r.finish(q, r.plan.record(q.entrant, job, game.Graph, o), cost)
		}
		return &game
	}
}

func (r *run) finish(q *queue, game record.Game, cost int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if q.retired && game.Status != record.OK { // it was in play when the limit was reached
		game.Status, game.Cause = record.Retired, ""
	}
	r.report(game, cost)
	// To decline a graph is quick, and no sign of a broken plugin.
	if game.Status == record.OK || game.Status == record.Refused {
		return
	}
	if q.forfeits++; q.forfeits == r.plan.suite.Forfeits {
		for _, job := range q.jobs {
			r.report(r.plan.record(q.entrant, job, nil, play.Outcome{Status: record.Retired}), r.plan.cost(job, q.entrant.IsSolver()))
		}
		q.jobs, q.cost, q.retired = nil, 0, true
	}
}

func (r *run) report(game record.Game, cost int64) {
	if r.closed {
		return
	}
	r.unfinished -= cost
	progress := Progress{r.progress.Games + 1, r.progress.TotalGames, 1 - float64(r.unfinished)/float64(r.totalCost), time.Since(r.began)}
	if err := r.emit(game, progress); err != nil {
		r.closed = true
		r.stop(err)
		return
	}
	r.progress = progress
}
