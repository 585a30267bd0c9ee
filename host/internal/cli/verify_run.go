package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/audit"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/machine"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/store"
	"github.com/cyclebasis/tournament/host/internal/store/slurm"
)

// verifyRun checks the run that the folders hold, and prints its tables if they are true.
func (a *app) verifyRun(ctx context.Context, dirs []string, format tables.Format) error {
	run, err := store.Read(dirs...)
	if err != nil {
		return folderError(err)
	}
	result, err := audit.Verify(ctx, run, audit.Options{
		Workers: slurm.Workers(), Memory: machine.Memory(),
		Progress: func(bases int) { a.stderr.status("checked %d bases", bases) },
	})
	a.stderr.endProgress()
	if errors.Is(err, audit.ErrNoBases) {
		return badInput(fmt.Errorf("%s: %w", dirs[0], err))
	}
	if err != nil {
		return err
	}
	a.stderr.notes(result.Notes...)
	if len(result.Differences) > 0 {
		return notVerified(result.Differences)
	}
	board, coverage, err := rank(run)
	if err != nil {
		return err
	}
	if len(coverage.Warnings) > 0 {
		return notVerified(coverage.Warnings)
	}
	if err := tables.Leaderboard(a.stdout, board, format); err != nil {
		return err
	}
	a.stderr.printf("Verified the scores of %s: each has a basis of its graph, and its lower bound holds.\n"+
		"This does not show who found each basis, how long that took, or that a forfeit happened (the run has %d).",
		display.Count(board.Games-board.Forfeits, "game"), board.Forfeits)
	return nil
}

func notVerified(differences []string) error {
	const shown = 20
	lines := slices.Clone(differences[:min(len(differences), shown)])
	if len(differences) > shown {
		lines = append(lines, fmt.Sprintf("and %d more", len(differences)-shown))
	}
	return fmt.Errorf("the run is not what it claims to be:\n%s", strings.Join(lines, "\n"))
}
