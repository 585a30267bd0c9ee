package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/analysis/compare"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
)

type compareOptions struct {
	*suiteFlags
	against, suite         string
	seedOffset             int64
	playAll, requireBetter bool
	workers                *int
	format                 func() tables.Format
}

const entrantHelp = `An entrant is the name of a plugin (see "tournament plugin list"), the path of an
executable or a .py script, a command in quotes such as "node plugin.js", or a git
repository as URL[@REF]. Parameters follow a colon, as in lookahead:candidates=4,base=1.2.`

func (a *app) compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare CHALLENGER [GRAPH...]",
		Short: "Test whether an entrant beats v3, or another",
		Long: `Play two entrants on the same graphs and seeds, and say whether the challenger is
better. It stops as soon as a sequentially valid test decides; the suite's counts
are the cap. With GRAPH files, it plays those in place of the suite's graphs.

` + entrantHelp + "\nThe name of one of the suite's entrants will do too.",
		Example: `  tournament compare lookahead
  tournament compare ./mine --require-better
  tournament compare lookahead graphs/*.txt
  tournament compare mine.py:candidates=4 --against lookahead --suite quantum`,
		Args: func(cmd *cobra.Command, args []string) error {
			return needs("CHALLENGER")(cmd, args[:min(1, len(args))])
		},
		ValidArgsFunction: a.completePlugins,
	}
	o := compareOptions{suiteFlags: addSuiteFlags(cmd), workers: workersFlag(cmd), format: formatFlag(cmd)}
	o.addGraphs()
	cmd.Flags().StringVar(&o.against, "against", "v3", "the entrant to beat")
	cmd.Flags().StringVar(&o.suite, "suite", "compare", "the suite whose graphs are played")
	cmd.Flags().Int64Var(&o.seedOffset, "seed-offset", 0, "give the challenger other seeds on the same graphs")
	cmd.Flags().BoolVar(&o.playAll, "play-all", false, "play every game, for narrower intervals")
	cmd.Flags().BoolVar(&o.requireBetter, "require-better", false, "exit with 1 unless the challenger is better")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("against", a.completePlugins))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("suite", completeSuites))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, stop := interruptible(cmd.Context())
		defer stop()
		cmd.SetContext(ctx)
		o.graphs = append(o.graphs, args[1:]...)
		return a.compare(ctx, args[0], o)
	}
	return cmd
}

func (a *app) compare(ctx context.Context, challengerText string, o compareOptions) error {
	s, registry, err := a.loadSuite(o.suite, o.suiteFlags)
	if err != nil {
		return err
	}
	challenger, err := findEntrant(ctx, s, registry, challengerText, o.seedOffset)
	if err != nil {
		return err
	}
	against, err := findEntrant(ctx, s, registry, o.against, 0)
	if err != nil {
		return err
	}
	if challenger.Info.Name == against.Info.Name {
		challenger.Info.Name += " (challenger)"
	}
	s = s.ForComparison()
	forfeits := a.newForfeitLog(s, o.suiteFlags)
	forfeits.arguments = map[string][]string{
		challenger.Info.Name: {"--entrant", challengerText},
		against.Info.Name:    {"--entrant", o.against},
	}
	if o.seedOffset != 0 {
		offset := strconv.FormatInt(o.seedOffset, 10)
		forfeits.arguments[challenger.Info.Name] = []string{"--entrant", challengerText, "--seed-offset", offset}
	}

	plan, manifest, err := a.newPlan(ctx, s, []*entrant.Entrant{challenger, against}, against.Info.Name, 1, o.workers)
	if err != nil {
		return err
	}
	test := compare.New(manifest, challenger.Info.Name, against.Info.Name, compare.Options{PlayAll: o.playAll})
	for round := test.Next(); len(round) > 0 && err == nil; round = test.Next() {
		agenda := plan.Agenda()
		agenda.RunsLong = forfeits.runsLong
		for _, pairing := range round {
			agenda.Add(pairing)
		}
		err = agenda.Play(ctx, *o.workers, func(game record.Game, progress schedule.Progress) error {
			test.Add(game)
			forfeits.add(game)
			a.stderr.progress(progress)
			return nil
		})
		a.stderr.endProgress()
	}
	result := test.Result()
	err = errors.Join(err, tables.Comparison(a.stdout, result, o.format()), forfeits.end())
	if err == nil && o.requireBetter && result.Verdict != compare.Better {
		return fmt.Errorf("--require-better is set, and the verdict is %q", result.Verdict)
	}
	return err
}

// findEntrant resolves the name of one of a suite's entrants, or any other entrant.
func findEntrant(
	ctx context.Context, s *suite.Suite, registry *entrant.Registry, text string, seedOffset int64,
) (*entrant.Entrant, error) {
	spec, err := registry.Find(ctx, s, text)
	if err != nil {
		return nil, badInput(err)
	}
	spec.SeedOffset += seedOffset
	e, err := registry.Resolve(ctx, spec)
	return e, badInput(err)
}
