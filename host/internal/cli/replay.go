package cli

import (
	"bufio"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/machine"
	"github.com/cyclebasis/tournament/host/internal/present/trace"
	"github.com/cyclebasis/tournament/host/internal/record"
)

func (a *app) replayCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "replay SUITE --set SET --entrant ENTRANT",
		Short: "Play one game of a suite, and show each step",
		Long: `Play one game of a suite, just as "run" does, and show each step: its case, root,
cycle, removed edge and loads. Add --log-level info to see the plugin's prints.

` + entrantHelp + "\nThe name of one of the suite's entrants will do too.",
		Example: "  tournament replay quick --set radial-90_8_10 --graph 2 --trial 0 --entrant v3",
		Args:    needs("SUITE"), ValidArgsFunction: completeSuites,
	}
	flags := addSuiteFlags(cmd)
	flags.addGraphs()
	set := cmd.Flags().String("set", "", "the set's name")
	graph := cmd.Flags().Int32("graph", 0, "the graph's number in the set, from 0")
	trial := cmd.Flags().Int32("trial", 0, "the trial, from 0")
	name := cmd.Flags().String("entrant", "", "the entrant")
	seedOffset := cmd.Flags().Int64("seed-offset", 0, `as given to "compare"`)
	format := choice("format", "text", "text", "json").register(cmd, cmd.Flags(), "format", "how to print each step")
	cobra.CheckErr(errors.Join(cmd.MarkFlagRequired("set"), cmd.MarkFlagRequired("entrant")))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, registry, err := a.loadSuite(args[0], flags)
		if err != nil {
			return err
		}
		pairing, err := findPairing(s, *set, *graph, *trial)
		if err != nil {
			return badInput(err)
		}
		e, err := findEntrant(cmd.Context(), s, registry, *name, *seedOffset)
		if err != nil {
			return err
		}
		if _, err := schedule.Fit(s, 1, 1, machine.Memory()); err != nil {
			return badInput(err)
		}
		game := schedule.NewPlan(s, e).Game(e, pairing)
		out := bufio.NewWriter(a.stdout)
		watcher := trace.In(format.value, out, game.Graph)
		game.Watch = watcher.Step
		outcomes, err := e.PlayAll(cmd.Context(), 1, game)
		if err != nil {
			return err
		}
		outcome := outcomes[0]
		if outcome.Status != record.OK {
			forfeit := &solve.Forfeit{Entrant: e.Info.Name, Status: outcome.Status, Cause: outcome.Cause}
			return errors.Join(out.Flush(), forfeit)
		}
		watcher.End(outcome)
		return out.Flush()
	}
	return cmd
}

func findPairing(s *suite.Suite, setName string, graph, trial int32) (record.Pairing, error) {
	var names []string
	for _, set := range s.Sets {
		names = append(names, set.Name)
	}
	i := slices.Index(names, setName)
	if i < 0 {
		return record.Pairing{}, suggest.Unknown("set", setName, names)
	}
	if set := s.Sets[i]; graph < 0 || int(graph) >= set.Graphs || trial < 0 || int(trial) >= set.Trials {
		return record.Pairing{}, fmt.Errorf("set %q has the graphs 0 to %d and the trials 0 to %d",
			setName, set.Graphs-1, set.Trials-1)
	}
	return record.Pairing{Set: int32(i), Graph: graph, Trial: trial}, nil
}
