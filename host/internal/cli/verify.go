package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/input/basisfile"
	"github.com/cyclebasis/tournament/internal/graph"
)

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify GRAPH BASIS",
		Short: "Check a basis from anywhere, and score it",
		Long: `Check that the cycles in BASIS are a basis of GRAPH, and score it. BASIS may be any
output of "solve", or lists of vertices, as NetworkX gives them. If it is no basis,
the first bad cycle is named, counting from 0, and the exit code is 1.`,
		Example: `  tournament verify graph.txt basis.json
  tournament solve graph.txt | tournament verify graph.txt -`,
		Args: needs("GRAPH", "BASIS"),
	}
	input := addGraphFlags(cmd)
	work := addWorkFlags(cmd)
	format := choice("format", "text", "text", "json").register(cmd, cmd.Flags(), "format", "how to print the score")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if args[0] == "-" && args[1] == "-" {
			return badInput(errors.New("GRAPH and BASIS cannot both be standard input"))
		}
		limited, cancel, err := work.limit(cmd.Context())
		if err != nil {
			return err
		}
		defer cancel()
		session, end := a.session()
		defer end()
		a.showReading(args...)
		g, err := a.readGraph(args[0], input)
		if err != nil {
			return err
		}
		basis, err := basisfile.Read(args[1], g, a.stdin, func(g *graph.Graph, b graph.Basis) error {
			_, err := referee.Check(g, b)
			return err
		})
		var score referee.Score
		if err == nil {
			a.stderr.status("checking the basis")
			score, err = referee.Check(g, basis)
		} else if _, badCycle := errors.AsType[*graph.CycleError](err); !badCycle {
			return badInput(err)
		}
		if errors.Is(err, referee.ErrTooLarge) {
			return err
		} else if err != nil {
			return fmt.Errorf("not a basis of %s: %w", args[0], err)
		}
		scored := scoredBasis{graph: g, readAs: input.readAs, basis: basis, score: score}
		ctx, stop := interruptible(limited)
		defer stop()
		scored.bound, scored.cutShort = session.Prove(ctx, g, score.MaxParticipation, work.effort())
		end()
		if format.value == "json" {
			err = a.writeBasis("json", scored)
		} else {
			_, err = fmt.Fprintf(a.stdout, "valid basis\n%s\n", strings.Join(scored.summary(), "\n"))
		}
		return cmp.Or(err, interruption(scored.cutShort))
	}
	return cmd
}
