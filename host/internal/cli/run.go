package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
)

type runOptions struct {
	*suiteFlags
	out, shard string
	with       []string
	workers    *int
	format     func() tables.Format
}

func (a *app) runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run SUITE",
		Short: "Play a suite and print its leaderboard",
		Long: `Play a suite and print its leaderboard. SUITE is a TOML file, or the name of a
built-in suite. A suite runs the commands in it with your rights.

Every game is stored as it ends. Run again with the same --out to resume, or to
play only what has been added to the suite. The exit code is 1 if a game was forfeit.

` + entrantHelp,
		Example: `  tournament run quick
  tournament run quick --with lookahead --with ./mine
  tournament run mine.toml --out results/mine --format csv
  tournament run paper --out results/paper --shard 0/4`,
		Args: needs("SUITE"), ValidArgsFunction: completeSuites,
	}
	o := runOptions{suiteFlags: addSuiteFlags(cmd), workers: workersFlag(cmd), format: formatFlag(cmd)}
	cmd.Flags().StringVar(&o.out, "out", "", "folder for the results (default: a new one under results/)")
	cmd.Flags().StringVar(&o.shard, "shard", "", "play only share `I/N` of the games, with I from 0")
	cmd.Flags().StringArrayVar(&o.with, "with", nil, "an `entrant` to play beside the suite's; may be repeated")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("with", a.completePlugins))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, stop := interruptible(cmd.Context())
		defer stop()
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
	s, registry, err := a.loadSuite(source, o.suiteFlags)
	if err != nil {
		return err
	}
	for _, text := range o.with {
		written, err := spec.Parse(text)
		if err != nil {
			return badInput(err)
		}
		written.Place = func(string) string { return "--with " + display.Shell(text) }
		s.Entrants = append(s.Entrants, written)
	}
	entrants, baseline, err := registry.ResolveSuite(ctx, s)
	if err != nil {
		return badInput(err)
	}
	plan := schedule.NewPlan(s, entrants...)
	manifest := plan.Manifest(baseline)
	manifest.Provenance = record.Provenance{
		Version: version(), GoVersion: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH,
		Workers: *o.workers, InProcess: o.inProcess, Started: began.UTC().Truncate(time.Second),
		Command: append([]string{"tournament"}, a.args...), Suite: s.Text,
	}
	agenda, tally := plan.Agenda(), standings.NewTally(manifest)
	agenda.AddShard(shard)
	store, err := a.openStore(&o.out, manifest, shard, agenda, tally)
	if err != nil {
		return err
	}

	defer tuneRuntime(agenda, *o.workers, o.inProcess)()
	forfeits, played := a.newForfeitLog(s, o.suiteFlags), 0
	for i, e := range entrants[len(entrants)-len(o.with):] {
		forfeits.arguments[e.Info.Name] = []string{"--entrant", o.with[i]}
	}
	err = agenda.Play(ctx, *o.workers, func(game record.Game, progress schedule.Progress) error {
		if err := store.Append(game); err != nil {
			return err
		}
		tally.Add(game)
		forfeits.add(game)
		a.stderr.progress(progress)
		played++
		return nil
	})
	a.stderr.endProgress()
	err = errors.Join(err, store.Close())
	printErr := tables.Leaderboard(a.stdout, tally.Leaderboard(), o.format())
	a.stderr.printf("Played %d games in %.1f s. Results: %s", played, time.Since(began).Seconds(), store.Path())
	if err != nil {
		a.stderr.printf("To resume, run the same command with --out %s", display.Shell(o.out))
	}
	return errors.Join(err, printErr, forfeits.err())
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

// openStore opens the results in *dir, or in a new folder whose name it puts there.
// Each game that can be reused goes from the agenda to the tally.
func (a *app) openStore(dir *string, m record.Manifest, shard record.Shard, agenda *schedule.Agenda, tally *standings.Tally) (*store.Store, error) {
	if *dir == "" {
		var err error
		if *dir, err = store.NewDir("results", m.Name, time.Now()); err != nil {
			return nil, fmt.Errorf("%w; choose a folder for the results with --out", err)
		}
	}
	stored, reused := 0, 0
	store, err := store.Open(*dir, m, shard, func(game record.Game) bool {
		stored++
		if !agenda.Reuse(game) {
			return false
		}
		tally.Add(game)
		reused++
		return true
	})
	if err != nil {
		return nil, folderError(err)
	}
	a.stderr.notes(store.Notes()...)
	if reused > 0 || stored > 0 && shard.Count == 0 { // a shard is offered its siblings' games too
		a.stderr.printf("Reused %d stored games.", reused)
	}
	return store, nil
}

// folderError marks a folder that is not what the user took it for as bad input.
func folderError(err error) error {
	if _, ok := errors.AsType[*store.FolderError](err); ok {
		return badInput(err)
	}
	return err
}
