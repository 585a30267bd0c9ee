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
func (a *Agenda) noteBound(g record.Game, pairing record.Pairing) {
	if g.BoundVersion != bounds.Version || g.BoundEffort != a.plan.effort(pairing).String() {
		a.outdated[record.Pairing{Set: pairing.Set, Graph: pairing.Graph}] = false
	}
}

// OutdatedBounds returns the number of graphs whose reused games need a new bound.
func (a *Agenda) OutdatedBounds() int { return len(a.outdated) }

// ComputeBounds computes those bounds, and tells progress how many are done. It returns as
// soon as ctx ends.
func (a *Agenda) ComputeBounds(ctx context.Context, workers int, progress func(done int)) error {
	pairings, ready := slices.Collect(maps.Keys(a.outdated)), make(chan record.Pairing)
	var taken atomic.Int64
	for range workers {
		go func() {
			for i := taken.Add(1) - 1; i < int64(len(pairings)); i = taken.Add(1) - 1 {
				a.plan.bound(pairings[i], a.plan.effort(pairings[i]), nil)
				select {
				case ready <- pairings[i]:
				case <-ctx.Done():
					return
				}
			}
		}()
	}
	for done := range pairings {
		progress(done)
		select {
		case pairing := <-ready:
			a.outdated[pairing] = true
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return nil
}

// UpdateBound gives a reused game the bound that [Agenda.ComputeBounds] has found for its
// graph, and reports whether there was one.
func (a *Agenda) UpdateBound(g *record.Game) bool {
	pairing := record.Pairing{Set: int32(a.sets[g.Set]), Graph: int32(g.Graph)}
	if a.outdated[pairing] {
		a.plan.setBound(g, pairing, nil)
	}
	return a.outdated[pairing]
}
