package cli

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
)

// resultsFolder holds the runs that are given no folder of their own.
const resultsFolder = "results"

type runOptions struct {
	*suiteFlags
	out, shard string
	workers    *int
	format     func() tables.Format
}

func (a *app) runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run SUITE",
		Short: "Play a suite and print its leaderboard",
		Long: `Play a suite and print its leaderboard. SUITE is a TOML file, or the name of a
built-in suite. Without --confine, a suite runs the commands in it with your rights.

Every game is stored as it ends. Run again with the same --out to resume, or to
play only what has been added to the suite. The exit code is 1 if a game was forfeit.

` + entrantHelp,
		Example: `  tournament run quick
  tournament run quick --with lookahead --with ./mine
  tournament run mine.toml --out results/mine --format csv
  tournament run league --with https://example.com/lab/mine.git --out site/results
  tournament run paper --out results/paper --shard 0/4`,
		Args: needs("SUITE"), ValidArgsFunction: completeSuites,
	}
	o := runOptions{suiteFlags: addSuiteFlags(cmd), workers: workersFlag(cmd), format: formatFlag(cmd)}
	o.addKeepBases()
	cmd.Flags().StringVar(&o.out, "out", "", "folder for the results (default: a new one under results/)")
	cmd.Flags().StringVar(&o.shard, "shard", "", "play only share `I/N` of the games, with I from 0")
	cmd.Flags().StringArrayVar(&o.with, "with", nil, "an `entrant` to play beside the suite's; may be repeated")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("with", a.completePlugins))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, stop := interruptible(cmd.Context())
		defer stop()
		cmd.SetContext(ctx)
		return a.run(ctx, args[0], o)
	}
	return cmd
}

func (a *app) run(ctx context.Context, source string, o runOptions) error {
	began := time.Now()
	shard, err := o.parseShard()
	if err != nil {
		return badInput(err)
	}
	s, registry, err := a.loadSuite(source, o.suiteFlags, cmp.Or(o.out, resultsFolder))
	if err != nil {
		return err
	}
	entrants, baseline, err := registry.ResolveSuite(ctx, s)
	if err != nil {
		return badInput(err)
	}
	plan, manifest, err := a.newPlan(ctx, s, entrants, baseline, max(1, shard.Count), o.workers)
	if err != nil {
		return err
	}
	manifest.Provenance = record.Provenance{
		Version: exactVersion(), GoVersion: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH,
		Workers: *o.workers, InProcess: o.inProcess, Clock: launch.Clock(), Started: began.UTC().Truncate(time.Second),
		Command: append([]string{"tournament"}, a.args...), Suite: s.Text,
	}
	agenda := plan.Agenda()
	var stored *store.Store
	var tally *standings.Tally
	err = unlessInterrupted(ctx, func() (err error) {
		agenda.AddShard(shard)
		stored, tally, err = a.openStore(ctx, &o.out, manifest, shard, agenda)
		return err
	})
	if err != nil {
		return err
	}
	err = a.keepInputs(stored, s, entrants)
	if err == nil && agenda.OutdatedBounds() > 0 {
		tally, err = a.updateBounds(ctx, stored, manifest, agenda, *o.workers)
	}
	if err != nil {
		return errors.Join(err, stored.Close())
	}
	forfeits, played := a.newForfeitLog(s, o.suiteFlags), 0
	for i, e := range entrants[len(entrants)-len(o.with):] {
		forfeits.arguments[e.Info.Name] = []string{"--entrant", o.with[i]}
	}
	agenda.RunsLong = forfeits.runsLong
	err = agenda.Play(ctx, *o.workers, func(game record.Game, progress schedule.Progress) error {
		if err := stored.Append(game); err != nil {
			return err
		}
		tally.Add(game)
		forfeits.add(game)
		a.stderr.progress(progress)
		played++
		return nil
	})
	a.stderr.endProgress()
	err = errors.Join(err, stored.Close())
	printErr := tables.Leaderboard(a.stdout, tally.Leaderboard(), o.format())
	a.stderr.printf("Played %s in %.1f s. Results: %s",
		display.Count(played, "game"), time.Since(began).Seconds(), stored.Path())
	if err != nil {
		a.stderr.printf("To resume, run the same command with --out %s", display.Shell(o.out))
	}
	return errors.Join(err, printErr, forfeits.end())
}

func (o runOptions) parseShard() (record.Shard, error) {
	switch {
	case !o.cmd.Flags().Changed("shard"):
		return record.Shard{}, nil
	case o.out == "":
		return record.Shard{}, errors.New("--shard needs --out, so that the shards can be found together")
	}
	return record.ParseShard(o.shard)
}

// folderError marks a folder that is not what the user took it for as bad input.
func folderError(err error) error {
	if _, ok := errors.AsType[*store.FolderError](err); ok {
		return badInput(err)
	}
	return err
}
