package cli

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/analysis/tune"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
)

type tuneOptions struct {
	*suiteFlags
	suite, out string
	games      int
	fixed      []string
	workers    *int
	format     func() tables.Format
}

func (a *app) tuneCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tune PLUGIN",
		Short: "Search for a plugin's best parameters",
		Long: `Search the numbers, choices and booleans that a plugin declares. Then compare the
best values with the defaults, on graphs that the search never saw, and print them
as an entrant. Ctrl-C prints the best so far. With --out, every game is stored as it
ends, and the same command resumes the search.

Values after a colon are where the search starts, and --fix holds a parameter there.
` + entrantHelp,
		Example: `  tournament tune lookahead --suite quantum
  tournament tune mine.py --games 4000 --out results/search
  tournament tune lookahead:candidates=4 --fix candidates`,
		Args: needs("PLUGIN"), ValidArgsFunction: a.completePlugins,
	}
	o := tuneOptions{suiteFlags: addSuiteFlags(cmd), games: 100_000, workers: workersFlag(cmd), format: formatFlag(cmd)}
	o.addGraphs()
	cmd.Flags().StringVar(&o.suite, "suite", "compare", "the suite whose kinds of graph are played")
	cmd.Flags().Var(positiveFlag{&o.games}, "games", "the most games to play, the final comparison included")
	cmd.Flags().StringSliceVar(&o.fixed, "fix", nil, "a `list` of parameters to hold at their starting values")
	cmd.Flags().StringVar(&o.out, "out", "", "folder in which to store the games, so that the search can be resumed")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("suite", completeSuites))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, stop := interruptible(cmd.Context())
		defer stop()
		cmd.SetContext(ctx)
		return a.tune(ctx, args[0], o)
	}
	return cmd
}

func (a *app) tune(ctx context.Context, text string, o tuneOptions) error {
	s, registry, err := a.loadSuite(o.suite, o.suiteFlags, cmp.Or(o.out, resultsFolder))
	if err != nil {
		return err
	}
	written, err := spec.Parse(text)
	if err != nil {
		return badInput(err)
	}
	start, err := registry.Resolve(ctx, written)
	if err != nil {
		return badInput(err)
	}
	if len(written.Params) > 0 {
		text = text[:strings.LastIndex(text, ":")]
	}
	_, manifest, err := a.newPlan(ctx, s, nil, "", 1, o.workers)
	if err != nil {
		return err
	}
	search, err := tune.New(tune.Options{
		Plugin: text, Description: start.Description(), Start: start.Info.Params, Fixed: o.fixed,
		Sets: manifest.Sets, Seed: s.Seed, Games: o.games,
	})
	if err != nil {
		return badInput(err)
	}
	player := &batchPlayer{
		stderr: a.stderr, options: o, suite: s, registry: registry, written: written,
		spell: search.Entrant, pool: start.NewPool(ctx), began: time.Now(),
	}
	defer player.pool.Close()
	if o.out != "" {
		player.journal, err = store.OpenJournal(ctx, o.out, func(note string) { a.stderr.notes(note) })
		if err != nil {
			return folderError(err)
		}
	}
	a.stderr.printf("Searching %s, in at most %s.", strings.Join(search.Names(), ", "), display.Count(o.games, "game"))
	playBatch := func(batch tune.Batch) ([][]record.Game, error) { return player.play(ctx, batch) }
	result, err := search.Run(playBatch, a.showRace)
	a.stderr.endProgress()
	err = errors.Join(err, player.closeJournal(result.Partial), tables.Tuning(a.stdout, result, o.format()))
	if err == nil && result.Comparison.Forfeits() > 0 {
		return errors.New("the comparison had a forfeit")
	}
	return err
}

func (a *app) showRace(p tune.Progress) {
	where := ""
	if p.Wide {
		where = ", from a second start in the whole ranges"
	}
	a.stderr.printf("Race %d of %d%s: the leader has a mean μ of %.3f.", p.Race, p.Races, where, p.MeanScore)
}
