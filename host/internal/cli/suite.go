package cli

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/machine"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store/slurm"
	"github.com/cyclebasis/tournament/tournaments"
)

func (a *app) suiteCommand() *cobra.Command {
	list := &cobra.Command{
		Use: "list", Short: "List the built-in suites", Example: "  tournament suite list", Args: cobra.NoArgs,
	}
	format := formatFlag(list)
	list.RunE = func(*cobra.Command, []string) error {
		table := tables.Table{Columns: columns("name", "description")}
		for _, name := range tournaments.Names() {
			text, _ := tournaments.Text(name)
			s, err := suite.Parse(name, ".", text)
			if err != nil {
				return err
			}
			table.Rows = append(table.Rows, []string{name, s.Description})
		}
		return table.Write(a.stdout, format())
	}
	show := &cobra.Command{
		Use: "show NAME", Short: "Print a built-in suite, as a starting point",
		Example: "  tournament suite show quick > mine.toml",
		Args:    needs("NAME"), ValidArgsFunction: completeSuites,
		RunE: func(_ *cobra.Command, args []string) error {
			text, ok := tournaments.Text(args[0])
			if !ok {
				return badInput(suggest.Unknown("suite", args[0], tournaments.Names()))
			}
			_, err := io.WriteString(a.stdout, text)
			return err
		},
	}
	return group("suite", "List or print the built-in suites", list, show)
}

func completeSuites(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	if typed == "" { // files are the more likely
		return nil, cobra.ShellCompDirectiveDefault
	}
	return completeNames(tournaments.Names(), typed)
}

// suiteFlags are the flags of every command that plays a suite's games.
type suiteFlags struct {
	cmd       *cobra.Command
	seed      int64
	inProcess bool
	timeLimit time.Duration
	// graphs, if given, are files that replace the suite's graphs.
	graphs []string
}

func addSuiteFlags(cmd *cobra.Command) *suiteFlags {
	f := &suiteFlags{cmd: cmd}
	cmd.Flags().Int64Var(&f.seed, "seed", 0, "seed to use in place of the suite's")
	cmd.Flags().BoolVar(&f.inProcess, "in-process", false, "play bundled plugins without RPC or limits; the results are the same")
	cmd.Flags().DurationVar(&f.timeLimit, "time-limit", 0, "a plugin's `time` for one game, such as 30s, in place of the suite's; 0 for no limit")
	return f
}

func (f *suiteFlags) addGraphs() {
	f.cmd.Flags().StringArrayVar(&f.graphs, "graphs", nil, "play the graphs in this `file` or pattern in place of the suite's; may be repeated")
}

// arguments returns the flags that make another command play the same games.
func (f *suiteFlags) arguments() (words []string) {
	for _, name := range []string{"seed", "time-limit"} {
		if flag := f.cmd.Flag(name); flag.Changed {
			words = append(words, "--"+name+"="+flag.Value.String())
		}
	}
	for _, pattern := range f.graphs {
		words = append(words, "--graphs="+pattern)
	}
	return words
}

func workersFlag(cmd *cobra.Command) *int {
	workers := slurm.Workers()
	cmd.Flags().Var(positiveFlag{&workers}, "workers", "plugin processes to run at once, one for each core unless given")
	return &workers
}

// newPlan returns the plan of some entrants on a suite, and its manifest. It lowers *workers
// to the number that fit in memory. This process is to play one of so many shards.
func (a *app) newPlan(ctx context.Context, s *suite.Suite, entrants []*entrant.Entrant, baseline string, shards int, workers *int) (*schedule.Plan, record.Manifest, error) {
	fit, err := schedule.Fit(s, s.Games()*len(entrants)/shards, *workers, machine.Memory())
	if err != nil {
		return nil, record.Manifest{}, badInput(err)
	}
	if fit < *workers {
		a.stderr.notes("there is memory for only " + display.Count(fit, "worker") + " on the suite's largest graphs")
		*workers = fit
	}
	plan := schedule.NewPlan(s, entrants...)
	var manifest record.Manifest
	err = unlessInterrupted(ctx, func() error {
		manifest = plan.Manifest(baseline)
		return nil
	})
	if err != nil {
		return nil, record.Manifest{}, err
	}
	return plan, manifest, nil
}

// loadSuite reads a suite, and returns it with the registry for its entrants.
func (a *app) loadSuite(source string, f *suiteFlags) (*suite.Suite, *entrant.Registry, error) {
	var s *suite.Suite
	err := unlessInterrupted(f.cmd.Context(), func() (err error) {
		if s, err = suite.Load(source); err == nil && len(f.graphs) > 0 {
			err = s.UseFiles(f.graphs)
		}
		return err
	})
	if err == nil && f.timeLimit < 0 {
		err = errors.New("--time-limit cannot be negative")
	}
	if err != nil {
		return nil, nil, badInput(err)
	}
	a.stderr.notes(s.Notes...)
	if f.cmd.Flags().Changed("seed") {
		s.Seed = f.seed
	}
	if f.cmd.Flags().Changed("time-limit") {
		s.Limits.Time = f.timeLimit
	}
	registry := a.registry(s.Limits)
	registry.InProcess = f.inProcess
	return s, registry, nil
}
