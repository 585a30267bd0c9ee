package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
	"github.com/cyclebasis/tournament/internal/graph"
)

// openStore opens the results in *dir, or in a new folder whose name it puts there.
// Each game that can be reused goes from the agenda to the tally.
func (a *app) openStore(
	ctx context.Context, dir *string, m record.Manifest, shard record.Shard, agenda *schedule.Agenda,
) (*store.Store, *standings.Tally, error) {
	if *dir == "" {
		var err error
		*dir, err = store.NewDir(resultsFolder, m.Name, time.Now())
		if err != nil {
			return nil, nil, fmt.Errorf("%w; choose a folder for the results with --out", err)
		}
	}
	offered, reused, tally := 0, 0, standings.NewTally(m)
	tell := func(note string) { a.stderr.notes(note) }
	stored, err := store.Open(ctx, *dir, m, shard, tell, func(game record.Game) bool {
		offered++
		if !agenda.Reuse(game) {
			return false
		}
		tally.Add(game)
		reused++
		return true
	})
	if err != nil {
		return nil, nil, folderError(err)
	}
	a.stderr.notes(stored.Notes()...)
	if reused > 0 || offered > 0 && shard.Count == 0 { // a shard is offered its siblings' games too
		a.stderr.printf("Reused %s.", display.Count(reused, "stored game"))
	}
	return stored, tally, nil
}

// keepInputs stores the graphs that a reader could not make again, and the log of each entry that cannot play.
func (a *app) keepInputs(stored *store.Store, s *suite.Suite, entrants []*entrant.Entrant) error {
	for _, set := range s.Sets {
		if !s.KeepBases || !set.FromFiles {
			continue
		}
		if err := stored.KeepGraphs(set.Describe(), func(i int) *graph.Graph { return set.Graph(s.Seed, i) }); err != nil {
			return err
		}
	}
	for _, e := range entrants {
		if e.Failure() == nil {
			continue
		}
		path, err := stored.KeepBuildLog(e.Info, e.Failure().Log)
		if err != nil {
			return err
		}
		a.stderr.notes(fmt.Sprintf("%s forfeits its games; its build log is %s", display.Line(e.Info.Name), path))
	}
	return nil
}

// updateBounds gives the reused games the bounds that new ones get, and returns their tally.
// If it is interrupted, it stores the bounds that it has found.
func (a *app) updateBounds(
	ctx context.Context, stored *store.Store, m record.Manifest, agenda *schedule.Agenda, workers int,
) (*standings.Tally, error) {
	graphs := display.Count(agenda.OutdatedBounds(), "graph")
	a.stderr.printf("Computing the lower bounds of %s again.", graphs)
	err := agenda.ComputeBounds(ctx, workers, func(done int) { a.stderr.status("lower bounds: %d of %s", done, graphs) })
	a.stderr.endProgress()
	tally := standings.NewTally(m)
	return tally, errors.Join(err, stored.Update(func(game *record.Game) bool {
		changed := agenda.UpdateBound(game)
		tally.Add(*game)
		return changed
	}))
}
