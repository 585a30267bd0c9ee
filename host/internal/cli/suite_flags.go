package cli

import (
	"context"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/machine"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store/slurm"
)

// suiteFlags are the flags of every command that plays a suite's games.
type suiteFlags struct {
	cmd                           *cobra.Command
	seed                          int64
	inProcess, confine, keepBases bool
	timeLimit, cpuBudget          time.Duration
	// graphs, if given, are files that replace the suite's graphs, and with adds entrants.
	graphs, with []string
}

const confineUsage = "keep every entrant from your files, the network and other processes; " +
	"entries from repositories are confined unless this is set to false"

func addSuiteFlags(cmd *cobra.Command) *suiteFlags {
	f, flags := &suiteFlags{cmd: cmd}, cmd.Flags()
	flags.Int64Var(&f.seed, "seed", 0, "seed to use in place of the suite's")
	flags.BoolVar(&f.inProcess, "in-process", false,
		"play bundled plugins without RPC or limits, unless they are confined or have a CPU budget; the scores are the same")
	flags.DurationVar(&f.timeLimit, "time-limit", 0,
		"a plugin's clock `time` for one game, such as 30s, in place of the suite's; 0 for no limit")
	flags.DurationVar(&f.cpuBudget, "cpu-budget", 0,
		"a plugin's CPU `time` for one game, which it is told, in place of the suite's; 0 for none")
	flags.BoolVar(&f.confine, "confine", false, confineUsage)
	return f
}

// addConfineFlag adds --confine to a command without a suite, and returns its getter.
func addConfineFlag(cmd *cobra.Command) func() spec.Confine {
	all := cmd.Flags().Bool("confine", false, confineUsage)
	return func() spec.Confine {
		if !cmd.Flags().Changed("confine") {
			return spec.ConfineEntries
		}
		return spec.ConfineIf(*all)
	}
}

func (f *suiteFlags) addGraphs() {
	f.cmd.Flags().StringArrayVar(&f.graphs, "graphs", nil,
		"play the graphs in this `file` or pattern in place of the suite's; may be repeated")
}

func (f *suiteFlags) addKeepBases() {
	f.cmd.Flags().BoolVar(&f.keepBases, "keep-bases", false,
		`store every basis, so that "tournament verify" can check the run`)
}

// arguments returns the flags that make another command play the same games.
func (f *suiteFlags) arguments() []string {
	words := f.repeat("seed", "time-limit", "cpu-budget", "confine", "allow-partial-confinement")
	for _, pattern := range f.graphs {
		words = append(words, "--graphs="+pattern)
	}
	return words
}

// repeat returns those of the flags that the user has given, with their values.
func (f *suiteFlags) repeat(names ...string) (words []string) {
	for _, name := range names {
		if flag := f.cmd.Flag(name); flag.Changed {
			words = append(words, "--"+name+"="+flag.Value.String())
		}
	}
	return words
}

func (f *suiteFlags) overrides() suite.Overrides {
	return suite.Overrides{
		Seed:      ifGiven(f.cmd, "seed", &f.seed),
		TimeLimit: ifGiven(f.cmd, "time-limit", &f.timeLimit),
		CPUBudget: ifGiven(f.cmd, "cpu-budget", &f.cpuBudget),
		Confine:   ifGiven(f.cmd, "confine", &f.confine),
		KeepBases: ifGiven(f.cmd, "keep-bases", &f.keepBases),
		Graphs:    f.graphs, With: f.with,
	}
}

func ifGiven[T any](cmd *cobra.Command, flag string, value *T) *T {
	if !cmd.Flags().Changed(flag) {
		return nil
	}
	return value
}

func workersFlag(cmd *cobra.Command) *int {
	workers := slurm.Workers()
	cmd.Flags().Var(positiveFlag{&workers}, "workers", "plugin processes to run at once, one for each core unless given")
	return &workers
}

// loadSuite reads a suite, and returns it with the registry for its entrants. No confined
// entrant sees the suite, nor any of the private folders.
func (a *app) loadSuite(source string, f *suiteFlags, private ...string) (*suite.Suite, *entrant.Registry, error) {
	var s *suite.Suite
	err := unlessInterrupted(f.cmd.Context(), func() (err error) {
		s, err = suite.Load(source)
		if err != nil {
			return err
		}
		return s.Override(f.overrides())
	})
	if err != nil {
		return nil, nil, badInput(err)
	}
	a.stderr.notes(s.Notes...)
	registry := a.registry(s.Limits)
	registry.InProcess, registry.Confinement.Who = f.inProcess, s.Confine
	registry.Confinement.Private = slices.Concat(private, []string{resultsFolder})
	if !s.BuiltIn {
		registry.Confinement.Private = append(registry.Confinement.Private, s.Source)
	}
	return s, registry, nil
}

// newPlan returns the plan of some entrants on a suite, and its manifest. It lowers *workers
// to the number that fit in memory. This process is to play one of so many shards.
func (a *app) newPlan(
	ctx context.Context, s *suite.Suite, entrants []*entrant.Entrant, baseline string, shards int, workers *int,
) (*schedule.Plan, record.Manifest, error) {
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
