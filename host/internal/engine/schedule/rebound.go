package schedule

import (
	"context"
	"maps"
	"slices"
	"sync/atomic"

	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// A stored game is reused whatever bound it has. If the suite now asks for another effort,
// or the methods have changed, the bound is computed again and the game is not played.

// noteBound remembers the graph of a reused game whose bound is not the one that a new
// game would get.
func (a *Agenda) noteBound(g record.Game, job Job) {
	if g.BoundVersion != bounds.Version || g.BoundEffort != a.plan.effort(job).String() {
		a.outdated[Job{Set: job.Set, Graph: job.Graph}] = false
	}
}

// OutdatedBounds returns the number of graphs whose reused games need a new bound.
func (a *Agenda) OutdatedBounds() int { return len(a.outdated) }

// ComputeBounds computes those bounds, and tells progress how many are done. It returns as
// soon as ctx ends.
func (a *Agenda) ComputeBounds(ctx context.Context, workers int, progress func(done int)) error {
	jobs, ready := slices.Collect(maps.Keys(a.outdated)), make(chan Job)
	var taken atomic.Int64
	for range workers {
		go func() {
			for i := taken.Add(1) - 1; i < int64(len(jobs)); i = taken.Add(1) - 1 {
				a.plan.bound(jobs[i], a.plan.effort(jobs[i]), nil)
				select {
				case ready <- jobs[i]:
				case <-ctx.Done():
					return
				}
			}
		}()
	}
	for done := range jobs {
		progress(done)
		select {
		case job := <-ready:
			a.outdated[job] = true
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return nil
}

// UpdateBound gives a reused game the bound that [Agenda.ComputeBounds] has found for its
// graph, and reports whether there was one.
func (a *Agenda) UpdateBound(g *record.Game) bool {
	job := Job{Set: int32(a.sets[g.Set]), Graph: int32(g.Graph)}
	if a.outdated[job] {
		a.plan.setBound(g, job, nil)
	}
	return a.outdated[job]
}
