package cli

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strings"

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
	html := cmd.Flags().String("html", "", "write one self-contained page to this `file`")
	plots := cmd.Flags().String("plots", "", "save each plot in this `folder`")
	plotFormat := plotFormatFlag(cmd)
	superseded := cmd.Flags().Bool("superseded", false, "also count the games that later runs have set aside")
	cmd.RunE = func(_ *cobra.Command, dirs []string) error {
		read := a.readCurrent
		if *superseded {
			read = readAll
		}
		manifest, board, err := read(dirs)
		if err != nil {
			return folderError(err)
		}
		if err := tables.Leaderboard(a.stdout, board, format()); err != nil {
			return err
		}
		if format() == tables.CSV { // which has no place for them
			a.stderr.notes(board.Warnings...)
		}
		if *html != "" {
			if err := a.writePage(*html, manifest, board); err != nil {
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
	return choice("format", "svg", "svg", "pdf", "png").register(cmd, cmd.Flags(), "plot-format", "the type of the plots' files")
}

func readRun(dirs []string) (record.Manifest, standings.Leaderboard, error) {
	run, err := store.Read(dirs...)
	if err != nil {
		return record.Manifest{}, standings.Leaderboard{}, err
	}
	tally := standings.NewTally(run.Manifest)
	coverage, err := run.Games(tally.Add)
	board := tally.Leaderboard()
	board.Warnings = append(board.Warnings, coverage.Warnings...)
	return run.Manifest, board, err
}

// readCurrent is readRun, with a note on the games that it leaves out.
func (a *app) readCurrent(dirs []string) (record.Manifest, standings.Leaderboard, error) {
	if run, err := store.Read(dirs...); err == nil {
		if games, err := run.Superseded(); err == nil && games > 0 {
			a.stderr.notes(fmt.Sprintf("this leaves out %s that later runs have set aside; --superseded counts them too", display.Count(games, "game")))
		}
	}
	return readRun(dirs)
}

// readAll is like readRun, but counts the games that have been set aside too.
func readAll(dirs []string) (manifest record.Manifest, _ standings.Leaderboard, _ error) {
	run, err := store.Read(dirs...)
	if err != nil {
		return manifest, standings.Leaderboard{}, err
	}
	var tally *standings.Tally
	err = run.AllGames(func(m record.Manifest) { manifest, tally = m, standings.NewTally(m) }, func(g record.Game) { tally.Add(g) })
	if err != nil {
		return manifest, standings.Leaderboard{}, err
	}
	board := tally.Leaderboard()
	board.Warnings = append(board.Warnings, "These tables include games that were set aside: those of earlier builds, parameters, graphs and seeds.")
	return manifest, board, nil
}

// writePage replaces only a page, so that a mistyped path cannot overwrite a run's results.
func (a *app) writePage(path string, manifest record.Manifest, board standings.Leaderboard) error {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 && !isHTML(path) {
		return badInput(errors.New(path + " exists and is no HTML page, so it was left as it is"))
	}
	var text bytes.Buffer
	if err := page.Write(&text, manifest, board); err != nil {
		return err
	}
	if err := os.WriteFile(path, text.Bytes(), 0o666); err != nil {
		return err
	}
	a.stderr.printf("Wrote %s", path)
	return nil
}

func isHTML(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start := make([]byte, 512)
	n, _ := file.Read(start)
	return strings.HasPrefix(http.DetectContentType(start[:n]), "text/html")
}
