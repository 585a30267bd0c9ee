// Package cli is the command line: a file for each command, and none of them
// computes anything. Results go to standard output, and all else to standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"syscall"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/machine"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store/slurm"
	"github.com/cyclebasis/tournament/internal/relay"
	"github.com/cyclebasis/tournament/sdk"
)

// The exit codes.
const (
	exitOK      = 0
	exitFailure = 1
	exitUsage   = 2
)

// heapFloor is the size of an array that is never touched, and so takes no memory. Games
// allocate much and keep little, so without it the small heap is collected all the time.
// A larger one saves more time and lets more garbage pile up. BenchmarkPaper shows both.
const heapFloor = 32 << 20

// app is what the commands share.
type app struct {
	bundled []sdk.Plugin
	args    []string
	stdin   io.Reader
	stdout  io.Writer
	stderr  *console
	log     hclog.Logger
	// allowPartial accepts a machine that cannot enforce all of the confinement.
	allowPartial bool
}

// Run runs the command line and returns its exit code.
func Run(args []string, bundled []sdk.Plugin) int {
	if len(args) == 2 && args[0] == entrant.ServeCommand {
		for _, plugin := range bundled {
			if plugin.Name == args[1] {
				sdk.Serve(plugin)
				return exitOK
			}
		}
	}
	if len(args) == 2 && args[0] == relay.Command {
		if err := relay.Serve(args[1]); err != nil {
			fmt.Fprintln(os.Stderr, err)
			return exitFailure
		}
		return exitOK
	}
	defer runtime.KeepAlive(make([]byte, heapFloor))
	a := &app{bundled: bundled, args: args, stdin: os.Stdin, stdout: os.Stdout, stderr: newConsole(os.Stderr)}
	root := a.rootCommand()
	root.SetArgs(args)
	command, err := root.ExecuteC()
	if err == nil {
		return exitOK
	}
	if errors.Is(err, errInterrupted) {
		err = errInterrupted // This drops whatever wraps it, and exits with 1.
	}
	a.stderr.label("error", red, "%v", err)
	if a.log == nil { // the command never began
		a.stderr.printf("Run \"%s --help\" for usage.", command.CommandPath())
		return exitUsage
	}
	_, ofHost := errors.AsType[*launch.HostError](err)
	if _, ofInput := errors.AsType[inputError](err); ofInput && !ofHost {
		return exitUsage
	}
	return exitFailure
}

func (a *app) rootCommand() *cobra.Command {
	level := choice("level", "warn", "trace", "debug", "info", "warn", "error", "off")
	root := &cobra.Command{
		Use:   "tournament",
		Short: "Race cycle-basis heuristics for low maximum edge participation",
		Example: `  tournament run quick
  tournament solve graph.txt
  tournament compare lookahead`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			// cobra would check these later, when an error no longer counts as bad usage.
			if err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups()); err != nil {
				return err
			}
			a.log = hclog.New(&hclog.LoggerOptions{
				Level: hclog.LevelFromString(level.value), Output: a.stderr, DisableTime: true,
			})
			return nil
		},
	}
	flags := root.PersistentFlags()
	level.register(root, flags, "log-level", "least level of plugin logs to show; a plugin's prints are at info")
	flags.BoolVar(&a.allowPartial, "allow-partial-confinement", false,
		"confine entrants as far as this machine can, even if a protection is missing")
	root.AddCommand(
		a.runCommand(), a.reportCommand(), a.compareCommand(), a.tuneCommand(),
		a.replayCommand(), a.submitCommand(), a.suiteCommand(),
		a.solveCommand(), a.verifyCommand(), a.surgeryCommand(), a.pluginCommand(), a.binsCommand(),
		a.drawLoadsCommand(),
	)
	return root
}

// group returns a command that only holds others.
func group(use, short string, commands ...*cobra.Command) *cobra.Command {
	var examples []string
	for _, command := range commands {
		first, _, _ := strings.Cut(command.Example, "\n")
		examples = append(examples, first)
	}
	cmd := &cobra.Command{
		Use: use, Short: short, Example: strings.Join(examples, "\n"),
		Args: cobra.NoArgs, // with RunE, this makes a misspelt subcommand an error
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(commands...)
	return cmd
}

// needs accepts exactly the named arguments.
func needs(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != len(names) {
			return fmt.Errorf("%s takes %s, but was given %d arguments", cmd.Name(), strings.Join(names, " and "), len(args))
		}
		return nil
	}
}

// inputError is a fault in what the user gave.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// badInput marks an error, if there is one, for exit code 2.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

var errInterrupted = errors.New("interrupted")

// interruptible returns a context that Ctrl-C or SIGTERM ends, for a command that
// has something to save or print. A second signal kills the process, as the first
// does without this.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(parent)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		defer signal.Stop(signals)
		select {
		case <-signals:
			cancel(errInterrupted)
		case <-ctx.Done():
		}
	}()
	return ctx, func() { cancel(nil) }
}

// unlessInterrupted returns when work does, or as soon as ctx ends. It is for work that
// cannot look at a context, and that may safely be cut off when the process exits.
func unlessInterrupted(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// registry finds the bundled plugins and any others, to run within the limits.
func (a *app) registry(limits record.Limits) *entrant.Registry {
	return &entrant.Registry{
		Bundled: a.bundled, Limits: limits, Log: a.log, Note: func(text string) { a.stderr.notes(text) },
		Confinement: entrant.Confinement{AllowPartial: a.allowPartial},
		Cores:       &launch.Cores{Count: min(slurm.Workers(), machine.Cores())},
	}
}
