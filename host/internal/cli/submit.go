package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
	"github.com/cyclebasis/tournament/host/internal/store/slurm"
)

type submitOptions struct {
	*suiteFlags
	job         slurm.Job
	out         string
	wait, print bool
	format      func() tables.Format
	// manifest describes the run that the job is to store.
	manifest func() record.Manifest
}

func (a *app) submitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "submit SUITE --shards N --out DIR [-- SBATCH-OPTION...]",
		Short: "Play a suite as a Slurm job array",
		Long: `Play a suite as a Slurm job array, with a shard for each task, and print the job's
id. The suite and the folder are checked first. All that follows -- goes to sbatch.

A pre-empted task resumes, and submitting again plays only what is missing. This
program, the suite and DIR must have the same paths on every node.`,
		Example: `  tournament submit paper --shards 32 --out runs/paper --partition long --time 2:00:00
  tournament submit mine.toml --shards 4 --out runs/mine --cpus 8 --wait -- --mem=8G
  tournament submit paper --shards 32 --out runs/paper --print > job.sh`,
		Args: func(cmd *cobra.Command, args []string) error {
			if dash := cmd.ArgsLenAtDash(); dash >= 0 {
				args = args[:dash]
			}
			return needs("SUITE")(cmd, args)
		},
		ValidArgsFunction: completeSuites,
	}
	o := &submitOptions{suiteFlags: addSuiteFlags(cmd), format: formatFlag(cmd)}
	o.addKeepBases()
	flags := cmd.Flags()
	flags.Var(positiveFlag{&o.job.Shards}, "shards", "number of tasks")
	flags.StringVar(&o.out, "out", "", "folder for the results and the tasks' logs")
	flags.StringVar(&o.job.Partition, "partition", "", "Slurm partition")
	flags.StringVar(&o.job.Time, "time", "", "time limit of each task, such as 90 (minutes) or 2:00:00")
	flags.Var(positiveFlag{&o.job.CPUs}, "cpus", "CPUs, and so workers, for each task")
	flags.BoolVar(&o.wait, "wait", false, "wait for every task, then print the leaderboard")
	flags.BoolVar(&o.print, "print", false, "print the batch script, and submit nothing")
	cobra.CheckErr(errors.Join(cmd.MarkFlagRequired("shards"), cmd.MarkFlagRequired("out")))
	cmd.MarkFlagsMutuallyExclusive("wait", "print")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		o.job.Options = args[1:]
		if err := a.prepareJob(cmd.Context(), args[0], o); err != nil {
			return err
		}
		if o.print {
			_, err := io.WriteString(a.stdout, o.job.Script())
			return err
		}
		return a.submit(cmd.Context(), o)
	}
	return cmd
}

// prepareJob completes o.job. It checks all that a task would, since a task's
// error comes only after hours in the queue, and then once for each shard.
func (a *app) prepareJob(ctx context.Context, source string, o *submitOptions) error {
	if o.out == "" {
		return badInput(errors.New("--out needs the name of a folder"))
	}
	s, registry, err := a.loadSuite(source, o.suiteFlags, o.out)
	if err != nil {
		return err
	}
	entrants, baseline, err := registry.ResolveSuite(ctx, s)
	if err != nil {
		return badInput(err)
	}
	o.manifest = func() record.Manifest {
		m := schedule.NewPlan(s, entrants...).Manifest(baseline)
		m.Provenance.Suite = s.Text
		return m
	}
	if err := store.Check(o.out, s.Name); err != nil {
		return folderError(err)
	}
	o.job.Name = s.Name
	o.job.Command, err = a.taskCommand(s, o.suiteFlags)
	if err != nil {
		return err
	}
	o.job.Dir, err = absolute(o.out)
	if err != nil {
		return err
	}
	return badInput(o.job.Check())
}

// taskCommand returns the run that each task plays a shard of.
func (a *app) taskCommand(s *suite.Suite, f *suiteFlags) ([]string, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(program, filepath.Join(os.TempDir(), "go-build")) {
		a.stderr.notes(`"go run" deletes this program when it ends, so a task may not find it: ` +
			`install it with "make install"`)
	}
	source := s.Source
	if !s.BuiltIn {
		if info, err := os.Stat(source); err != nil || !info.Mode().IsRegular() {
			return nil, badInput(fmt.Errorf("%s is not a file that the tasks could read: save the suite first", source))
		}
		source, err = absolute(source)
		if err != nil {
			return nil, err
		}
	}
	command := append([]string{program, "run", source}, f.arguments()...)
	if f.inProcess {
		command = append(command, "--in-process")
	}
	return append(command, f.repeat("keep-bases", "log-level")...), nil
}

// absolute is like [filepath.Abs], but resolves ".." correctly where the working folder
// was reached through a link, as a cluster's scratch folder often is.
func absolute(path string) (string, error) {
	if filepath.IsAbs(path) {
		return path, nil
	}
	dir, err := os.Getwd()
	if err == nil {
		dir, err = filepath.EvalSymlinks(dir)
	}
	return filepath.Join(dir, path), err
}

func (a *app) submit(ctx context.Context, o *submitOptions) error {
	ctx, stop := interruptible(ctx)
	defer stop()
	var id slurm.ID
	err := o.job.Submit(ctx, o.wait, a.stderr, func(queued slurm.ID) {
		id = queued
		a.stderr.printf("Submitted job %v. Logs: %s", id, o.job.LogDir())
	})
	known := id != slurm.ID{} // A site's wrapper of sbatch may hide the id of a job that it queued.
	switch {
	case o.job.TestOnly(), !known && (err != nil || !o.wait):
		return err
	case !o.wait:
		a.stderr.printf("For the standings so far: %s", display.Shell("tournament", "report", o.out))
		_, printErr := fmt.Fprintln(a.stdout, id.Number)
		return errors.Join(err, printErr)
	case err != nil && ctx.Err() != nil:
		a.stderr.printf("The job goes on. To stop it: %s", id.CancelCommand())
		return err
	}
	return errors.Join(err, a.reportJob(o))
}

// reportJob prints the standings of a job that has ended. It judges the job by what is
// stored, since sbatch's exit code does not show that any task ran.
func (a *app) reportJob(o *submitOptions) error {
	if err := store.CheckHolds(o.out, o.manifest()); err != nil {
		return fmt.Errorf("the job has not stored the suite that was submitted: %w\n"+
			"It was cancelled or failed before it played, or its files changed while it was queued. Submit again", err)
	}
	run, err := store.Read(o.out)
	if err != nil {
		return err
	}
	board, _, err := rank(run)
	if err != nil {
		return err
	}
	if err := tables.Leaderboard(a.stdout, board, o.format()); err != nil {
		return err
	}
	if board.Partial {
		err = fmt.Errorf("the run lacks %s: submit again to complete it", display.Count(board.Missing, "game"))
	}
	if board.Forfeits > 0 {
		err = errors.Join(err, fmt.Errorf("%s ended in a forfeit", display.Count(board.Forfeits, "game")))
	}
	return err
}
