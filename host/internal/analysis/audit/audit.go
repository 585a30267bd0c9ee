// Package audit checks a stored run from its folder alone. It makes the graphs again, has the
// referee count every kept basis, and computes the lower bounds again. It runs no entrant.
//
// So it shows that each score is reached by a basis of the right graph. It cannot show who
// found that basis, or how long that took, nor that a forfeit happened.
package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/host/internal/engine/packed"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
	"github.com/cyclebasis/tournament/internal/graph"
)

// ErrNoBases reports a run that has kept no bases, so that there is nothing to check.
var ErrNoBases = errors.New("the run has kept no bases; play it again with --keep-bases")

// Options adjusts an audit.
type Options struct {
	Workers int
	// Memory is the bytes that may be used. A run whose graphs would not fit is refused.
	Memory int64
	// Progress is told how many bases have been checked.
	Progress func(bases int)
}

// Result is what an audit has found.
type Result struct {
	// Bases counts those that were checked.
	Bases int
	// Differences says, a sentence each, where the folder departs from what it claims.
	Differences []string
	// Notes say what a reader should know, though it is no difference.
	Notes []string
}

// Verify checks every finished game of a run.
func Verify(ctx context.Context, run *store.Run, options Options) (Result, error) {
	if !run.Manifest.Conditions.KeepBases {
		return Result{}, ErrNoBases
	}
	a := &auditor{manifest: run.Manifest, progress: options.Progress, bounds: map[boundKey]func() int{}}
	workers, err := a.rebuildSets(run, options)
	if err != nil || len(a.result.Differences) > 0 {
		return a.result, err
	}
	var group errgroup.Group
	group.SetLimit(workers)
	err = run.Lines(func(g record.Game, at store.Place) error {
		if g.Status == record.OK {
			group.Go(func() error {
				a.note(at, a.check(g))
				return nil
			})
		}
		return context.Cause(ctx)
	})
	_ = group.Wait() // No check returns an error.
	slices.SortFunc(a.faults, func(a, b fault) int { return cmp.Or(cmp.Compare(a.Path, b.Path), a.Line-b.Line) })
	for _, f := range a.faults {
		a.result.Differences = append(a.result.Differences, fmt.Sprintf("%v: %v", f.Place, f.err))
	}
	if damage, ok := errors.AsType[*store.FolderError](err); ok {
		a.result.Differences, err = append(a.result.Differences, damage.Error()), nil
	}
	return a.result, err
}

type auditor struct {
	manifest record.Manifest
	sets     map[string]*graphs.Set
	progress func(int)

	mu     sync.Mutex
	bounds map[boundKey]func() int
	faults []fault
	result Result
}

type boundKey struct {
	hash   string
	effort bounds.Effort
}

type fault struct {
	store.Place
	err error
}

func (a *auditor) note(at store.Place, err error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if err != nil {
		a.faults = append(a.faults, fault{at, err})
	}
	a.result.Bases++
	a.progress(a.result.Bases)
}

// check returns the first thing in a game's line that is not so.
func (a *auditor) check(game record.Game) error {
	set := a.sets[game.Set]
	g := set.Graph(a.manifest.Seed, game.Graph)
	entrant := slices.IndexFunc(a.manifest.Entrants, func(e record.Entrant) bool { return e.Name == game.Entrant })
	seed := set.Seed(a.manifest.Seed, game.Graph, game.Trial, a.manifest.Entrants[entrant].SeedOffset)
	hash := graphs.Hash(g).String()
	return cmp.Or(
		differs("graph_hash", game.GraphHash, hash),
		differs("vertices", game.Vertices, g.N),
		differs("edges", game.Edges, len(g.Edges)),
		differs("seed", game.Seed, seed),
		checkBasis(game, g),
		a.checkBound(game, g, hash))
}

func differs[T comparable](field string, stored, found T) error {
	if stored == found {
		return nil
	}
	return fmt.Errorf("%s is stored as %v, and is %v", field, stored, found)
}

func checkBasis(game record.Game, g *graph.Graph) error {
	if err := differs("cycles", game.Cycles, g.Rank()); err != nil {
		return err
	}
	basis, err := packed.Unpack(g, game.Basis, game.Cycles, game.TotalLength)
	if err != nil {
		return err
	}
	score, err := referee.Check(g, basis)
	if err != nil {
		return fmt.Errorf("the stored cycles are no basis: %w", err)
	}
	sameLoad := func(stored int, found int32) bool { return stored == int(found) }
	if game.Loads != nil && !slices.EqualFunc(game.Loads, score.Loads, sameLoad) {
		return errors.New("its loads are not those of its basis")
	}
	return differs("max_participation", *game.MaxParticipation, score.MaxParticipation)
}

// checkBound accepts a lower bound from other methods than today's only if today's prove as much.
func (a *auditor) checkBound(game record.Game, g *graph.Graph, hash string) error {
	effort, known := bounds.ParseEffort(game.BoundEffort)
	if !known {
		return fmt.Errorf("bound_effort is stored as %q, which is no effort", game.BoundEffort)
	}
	key := boundKey{hash, effort}
	a.mu.Lock()
	if a.bounds[key] == nil {
		a.bounds[key] = sync.OnceValue(func() int { return bounds.Lower(g, effort).Value })
	}
	bound := a.bounds[key]
	a.mu.Unlock()
	if game.BoundVersion != bounds.Version && game.LowerBound <= bound() {
		return nil
	}
	return differs("lower_bound", game.LowerBound, bound())
}
