package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/input/basisfile"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/internal/graph"
)

type verifyOptions struct {
	input  *graphFlags
	work   *workFlags
	format *choiceFlag
}

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify GRAPH BASIS | DIR...",
		Short: "Check a basis from anywhere, or every score of a stored run",
		Long: `With GRAPH and BASIS, check that the cycles in BASIS are a basis of GRAPH, and score it.
BASIS may be any output of "solve", or lists of vertices, as NetworkX gives them. If it
is no basis, the first bad cycle is named, counting from 0, and the exit code is 1.

With the folder of a run that was played with --keep-bases, make its graphs again, check
every basis and lower bound, and print its tables. No entrant is run. The exit code is 1
if anything differs or a game is missing.`,
		Example: `  tournament verify graph.txt basis.json
  tournament solve graph.txt | tournament verify graph.txt -
  tournament verify results/league`,
		Args: func(cmd *cobra.Command, args []string) error {
			if namesRun(args) {
				return nil
			}
			return needs("GRAPH", "BASIS")(cmd, args)
		},
	}
	o := verifyOptions{addGraphFlags(cmd), addWorkFlags(cmd), choice("format", "text", "text", "json")}
	o.format.register(cmd, cmd.Flags(), "format", "how to print the score")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case !namesRun(args):
			return a.verifyBasis(cmd.Context(), args[0], args[1], o)
		case o.format.value == "json":
			return a.verifyRun(cmd.Context(), args, tables.JSON)
		}
		return a.verifyRun(cmd.Context(), args, tables.Terminal)
	}
	return cmd
}

// namesRun reports whether the arguments are folders. A lone name that is missing is taken for one.
func namesRun(args []string) bool {
	for _, path := range args {
		info, err := os.Stat(path)
		if isFolder := err == nil && info.IsDir(); !isFolder {
			return len(args) == 1 && err != nil && path != "-"
		}
	}
	return len(args) > 0
}

func (a *app) verifyBasis(ctx context.Context, graphPath, basisPath string, o verifyOptions) error {
	if graphPath == "-" && basisPath == "-" {
		return badInput(errors.New("GRAPH and BASIS cannot both be standard input"))
	}
	limited, cancel, err := o.work.limit(ctx)
	if err != nil {
		return err
	}
	defer cancel()
	session, end := a.session()
	defer end()
	a.showReading(graphPath, basisPath)
	g, err := a.readGraph(graphPath, o.input)
	if err != nil {
		return err
	}
	scored := scoredBasis{graph: g, readAs: o.input.readAs}
	scored.basis, scored.score, err = a.readBasis(basisPath, g, graphPath)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(limited)
	defer stop()
	scored.bound, scored.cutShort = session.Prove(ctx, g, scored.score.MaxParticipation, o.work.effort())
	end()
	if o.format.value == "json" {
		err = a.writeBasis("json", scored)
	} else {
		_, err = fmt.Fprintf(a.stdout, "valid basis\n%s\n", strings.Join(scored.summary(), "\n"))
	}
	return cmp.Or(err, interruption(scored.cutShort))
}

// readBasis returns a basis that the referee has passed.
func (a *app) readBasis(path string, g *graph.Graph, graphPath string) (graph.Basis, referee.Score, error) {
	var score referee.Score
	basis, err := basisfile.Read(path, g, a.stdin, func(g *graph.Graph, b graph.Basis) error {
		_, err := referee.Check(g, b)
		return err
	})
	if err == nil {
		a.stderr.status("checking the basis")
		score, err = referee.Check(g, basis)
	} else if _, badCycle := errors.AsType[*graph.CycleError](err); !badCycle {
		return nil, score, badInput(err)
	}
	if err != nil && !errors.Is(err, referee.ErrTooLarge) {
		err = fmt.Errorf("not a basis of %s: %w", graphPath, err)
	}
	return basis, score, err
}
