package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/present/figures"
	"github.com/cyclebasis/tournament/host/internal/present/page"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
)

func (a *app) reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report DIR...",
		Short: "Print the tables of a stored run, and draw its plots",
		Long: `Print the tables of a stored run, and draw its plots. The shards in all the
folders are merged, and whatever is missing is named.`,
		Example: `  tournament report results/paper
  tournament report results/paper --html paper.html
  tournament report node1 node2 --plots figures --plot-format pdf`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("report takes the folder of a run")
			}
			return nil
		},
	}
	format := formatFlag(cmd)
	html := cmd.Flags().String("html", "", "write one page to this `file`, with links to the results")
	plots := cmd.Flags().String("plots", "", "save each plot in this `folder`")
	plotFormat := plotFormatFlag(cmd)
	superseded := cmd.Flags().Bool("superseded", false, "also count the games that later runs have set aside")
	cmd.RunE = func(_ *cobra.Command, dirs []string) error {
		run, err := store.Read(dirs...)
		if err != nil {
			return folderError(err)
		}
		report, err := a.readReport(run, *superseded)
		if err != nil {
			return folderError(err)
		}
		board := report.Board
		if err := tables.Leaderboard(a.stdout, board, format()); err != nil {
			return err
		}
		if format() == tables.CSV { // which has no place for them
			a.stderr.notes(board.Warnings...)
		}
		if *html != "" {
			if err := a.writePage(*html, report, run, dirs); err != nil {
				return err
			}
		}
		if *plots == "" {
			return nil
		}
		paths, err := figures.Save(*plots, plotFormat.value, figures.ForRun(board))
		a.stderr.printf("Wrote %d plots to %s", len(paths), *plots)
		return err
	}
	return cmd
}

func plotFormatFlag(cmd *cobra.Command) *choiceFlag {
	return choice("format", "svg", "svg", "pdf", "png").
		register(cmd, cmd.Flags(), "plot-format", "the type of the plots' files")
}

// readReport ranks a run, with or without the games that have been set aside.
func (a *app) readReport(run *store.Run, superseded bool) (report page.Report, err error) {
	if superseded {
		report.Manifest, report.Board, err = rankAll(run)
		return report, err
	}
	if games, err := run.Superseded(); err == nil && games > 0 {
		a.stderr.notes(fmt.Sprintf("this leaves out %s that later runs have set aside; --superseded counts them too",
			display.Count(games, "game")))
	}
	report.Manifest = run.Manifest
	report.Board, _, err = rank(run)
	return report, err
}

// rank returns the standings of a run's current games.
func rank(run *store.Run) (standings.Leaderboard, store.Coverage, error) {
	tally := standings.NewTally(run.Manifest)
	coverage, err := run.Games(tally.Add)
	board := tally.Leaderboard()
	board.Warnings = append(board.Warnings, coverage.Warnings...)
	return board, coverage, err
}

// rankAll is like rank, but counts the games that have been set aside too.
func rankAll(run *store.Run) (all record.Manifest, _ standings.Leaderboard, _ error) {
	var tally *standings.Tally
	start := func(m record.Manifest) { all, tally = m, standings.NewTally(m) }
	if err := run.AllGames(start, func(g record.Game) { tally.Add(g) }); err != nil {
		return all, standings.Leaderboard{}, err
	}
	board := tally.Leaderboard()
	board.Warnings = append(board.Warnings,
		"These tables include games that were set aside: those of earlier builds, parameters, graphs, seeds and limits.")
	return all, board, nil
}
