package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/present/trace"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/sdk"
)

// solveGarbage is how much garbage may pile up during solve, as a percentage of the memory in use.
// Most of that memory is labels, which cost the collector nothing. Go's default of 100 would
// raise the peak by half, and save about a tenth of the time.
const solveGarbage = 25

func (a *app) solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve GRAPH",
		Short: "Find a basis of one graph, and how far from optimal it can be",
		Long: `Find a basis of one graph with low maximum edge participation, and a lower bound
to judge it by. GRAPH is a file in any common format, or - for standard input.

Without --with, it uses exchange, or another bundled plugin if that does better.
Ctrl-C or --time-limit prints the best basis so far, marked as cut short.
` + entrantHelp,
		Example: `  tournament solve graph.txt
  tournament solve graph.g6 --format json > basis.json
  tournament solve graph.txt --time-limit 30s
  tournament solve graph.txt --with v3 --seed 7 --trace`,
		Args: needs("GRAPH"),
	}
	input := addGraphFlags(cmd)
	work := addWorkFlags(cmd)
	with := cmd.Flags().String("with", "", "the `entrant` to use")
	seed := cmd.Flags().Uint64("seed", 1, "the game's seed")
	watch := cmd.Flags().Bool("trace", false,
		"show each step of a strategy on standard error, as JSON with --format json")
	format := choice("format", "text", "text", "json", "mtx").
		register(cmd, cmd.Flags(), "format", "how to print the basis")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("with", a.completePlugins))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		limited, cancel, err := work.limit(cmd.Context())
		if err != nil {
			return err
		}
		defer cancel()
		if os.Getenv("GOGC") == "" {
			defer debug.SetGCPercent(debug.SetGCPercent(solveGarbage))
		}
		session, end := a.session()
		defer end()
		watched := *a
		watched.bundled = session.Watch(a.bundled)
		entrants, err := watched.entrantsFor(cmd.Context(), *with)
		if err != nil {
			return err
		}
		rivals, err := a.rivalsFor(cmd.Context(), *with)
		if err != nil {
			return err
		}
		a.showReading(args[0])
		g, err := a.readGraph(args[0], input)
		if err != nil {
			return err
		}
		ctx, stop := interruptible(limited)
		defer stop()
		game := play.Game{Graph: g, Seed: *seed}
		if *watch && entrants[0].IsSolver() {
			a.stderr.notes(entrants[0].Info.Name + " is a solver, which has no steps to trace; try --with v3")
		} else if *watch {
			game.Watch = trace.In(format.value, a.stderr, g).Step
		}
		solution, cutShort := session.Solve(ctx, game, entrants, rivals)
		if errors.Is(cutShort, solve.ErrNoBasis) {
			return fmt.Errorf("%s before %s had a basis", context.Cause(ctx).Error(), entrants[0].Info.Name)
		} else if solution == nil {
			return cutShort
		}
		scored := scoredBasis{
			graph: g, basis: solution.Basis, score: solution.Score,
			entrant: solution.Entrant, seed: *seed, readAs: input.readAs,
		}
		scored.bound, err = session.Prove(ctx, g, solution.Score.MaxParticipation, work.effort())
		scored.cutShort = cmp.Or(cutShort, err)
		end()
		return cmp.Or(a.writeBasis(format.value, scored), interruption(scored.cutShort))
	}
	return cmd
}

// rivalsFor returns the bundled entrants that the default must do no worse than,
// quickest first. An entrant that the user named has none.
func (a *app) rivalsFor(ctx context.Context, with string) (rivals []*entrant.Entrant, err error) {
	for _, name := range []string{"v3", "lookahead", "minbasis"} {
		if with == "" && a.bundles(name) {
			rival, err := a.entrantsFor(ctx, name)
			if err != nil {
				return nil, err
			}
			rivals = append(rivals, rival...)
		}
	}
	return rivals, nil
}

// entrantsFor returns the entrant that the user named for a single graph, or else
// the bundled ones to try, best first. Those play in this process, since one game has
// no batch to share the cost of RPC with.
func (a *app) entrantsFor(ctx context.Context, with string) (entrants []*entrant.Entrant, err error) {
	texts := []string{with}
	if with == "" {
		texts = a.bestBundled()
	}
	registry := a.registry(noLimits())
	registry.InProcess, registry.Unstored = true, true
	for _, text := range texts {
		e, err := resolveText(ctx, registry, text)
		if err != nil {
			return nil, err
		}
		entrants = append(entrants, e)
	}
	return entrants, nil
}

// resolveText resolves an entrant as the command line spells it.
func resolveText(ctx context.Context, registry *entrant.Registry, text string) (*entrant.Entrant, error) {
	written, err := spec.Parse(text)
	if err != nil {
		return nil, badInput(err)
	}
	e, err := registry.Resolve(ctx, written)
	return e, badInput(err)
}

// bestBundled lists the plugins for a graph that comes with no choice of the user's.
func (a *app) bestBundled() (names []string) {
	for _, name := range []string{"exchange", "lookahead"} {
		if a.bundles(name) {
			names = append(names, name)
		}
	}
	return append(names, "v3")
}

func (a *app) bundles(name string) bool {
	return slices.ContainsFunc(a.bundled, func(p sdk.Plugin) bool { return p.Name == name })
}

// noLimits suit a user who waits for one graph, and can stop it.
func noLimits() record.Limits { return record.Limits{Start: 30 * time.Second} }
