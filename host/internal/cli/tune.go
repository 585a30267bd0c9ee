package cli

import (
	"context"
	"errors"
	"maps"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/analysis/tune"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
)

type tuneOptions struct {
	*suiteFlags
	suite   string
	games   int
	fixed   []string
	workers *int
	format  func() tables.Format
}

func (a *app) tuneCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tune PLUGIN",
		Short: "Search for a plugin's best parameters",
		Long: `Search the numbers, choices and booleans that a plugin declares. Then compare the
best values with the defaults, on graphs that the search never saw, and print them
as an entrant. Ctrl-C prints the best so far.

Values after a colon are where the search starts, and --fix holds a parameter there.
` + entrantHelp,
		Example: `  tournament tune lookahead --suite quantum
  tournament tune mine.py --games 4000
  tournament tune lookahead:candidates=4 --fix candidates`,
		Args: needs("PLUGIN"), ValidArgsFunction: a.completePlugins,
	}
	o := tuneOptions{suiteFlags: addSuiteFlags(cmd), games: 100_000, workers: workersFlag(cmd), format: formatFlag(cmd)}
	o.addGraphs()
	cmd.Flags().StringVar(&o.suite, "suite", "compare", "the suite whose kinds of graph are played")
	cmd.Flags().Var(positiveFlag{&o.games}, "games", "the most games to play, the final comparison included")
	cmd.Flags().StringSliceVar(&o.fixed, "fix", nil, "a `list` of parameters to hold at their starting values")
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
	s, registry, err := a.loadSuite(o.suite, o.suiteFlags)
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
	a.stderr.printf("Searching %s, in at most %s.", strings.Join(search.Names(), ", "), display.Count(o.games, "game"))

	began, played := time.Now(), 0
	result, err := search.Run(func(batch tune.Batch) ([][]record.Game, error) {
		entrants, err := resolveCandidates(ctx, registry, written, batch.Candidates)
		if err != nil {
			return nil, err
		}
		games, agenda := make([][]record.Game, len(entrants)), batchAgenda(s, batch, entrants)
		agenda.RunsLong = func(game record.Game) {
			a.stderr.label("note", cyan, "a game of %s on %s has taken %v, and is still being played",
				search.Entrant(batch.Candidates[candidateIndex(game)]), display.Line(game.Set), play.LongGame)
		}
		err = agenda.Play(ctx, *o.workers, func(game record.Game, _ schedule.Progress) error {
			games[candidateIndex(game)] = append(games[candidateIndex(game)], game)
			played++
			a.stderr.progress(schedule.Progress{Games: played, TotalGames: o.games, Share: float64(played) / float64(o.games), Elapsed: time.Since(began)})
			return nil
		})
		return games, err
	}, func(p tune.Progress) {
		where := ""
		if p.Wide {
			where = ", from a second start in the whole ranges"
		}
		a.stderr.printf("Race %d of %d%s: the leader has a mean μ of %.3f.", p.Race, p.Races, where, p.MeanScore)
	})
	a.stderr.endProgress()
	err = errors.Join(err, tables.Tuning(a.stdout, result, o.format()))
	if err == nil && result.Comparison.Forfeits() > 0 {
		return errors.New("the comparison had a forfeit")
	}
	return err
}

// resolveCandidates returns an entrant for each candidate, named by its index.
func resolveCandidates(ctx context.Context, registry *entrant.Registry, written spec.Entrant, candidates []tune.Values) ([]*entrant.Entrant, error) {
	var entrants []*entrant.Entrant
	for i, values := range candidates {
		written.Name, written.Params, written.Sweep = strconv.Itoa(i), maps.Clone(values), nil
		e, err := registry.Resolve(ctx, written)
		if err != nil {
			return nil, err
		}
		entrants = append(entrants, e)
	}
	return entrants, nil
}

func candidateIndex(game record.Game) int {
	index, _ := strconv.Atoi(game.Entrant) // resolveCandidates has named it
	return index
}

func batchAgenda(s *suite.Suite, batch tune.Batch, entrants []*entrant.Entrant) *schedule.Agenda {
	agenda := schedule.NewPlan(s.ForSearch(batch.Seed, batch.Games), entrants...).Agenda()
	for _, pairing := range batch.Games {
		agenda.Add(pairing)
	}
	return agenda
}
