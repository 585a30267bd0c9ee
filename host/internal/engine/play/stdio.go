package play

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/proctree"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/engine/stdio"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Stdio plays games against a solver that reads a graph and prints a basis. Each game has a
// process of its own.
type Stdio struct {
	Config launch.Config
	// Altered is as in [Runner]. It is asked before and after each game.
	Altered func() *launch.Fault
}

// Play plays games to their outcomes, until next has no more.
func (s Stdio) Play(ctx context.Context, next NextGame) error {
	s.Config.Supervisor = &proctree.Supervisor{}
	defer s.Config.Supervisor.Close()
	for game := next(Capacity{}); game != nil; game = next(Capacity{}) {
		outcome, err := s.play(ctx, game)
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if fault, ok := errors.AsType[*launch.Fault](err); ok {
			outcome.Status, outcome.Cause, outcome.Basis = fault.Status, fault.Cause, nil
		} else if err != nil {
			return err
		}
		game.Done(outcome)
	}
	return nil
}

// play returns a [*launch.Fault] for a forfeit.
func (s Stdio) play(ctx context.Context, game *Game) (Outcome, error) {
	if fault := s.Altered(); fault != nil {
		return Outcome{}, fault
	}
	defer game.setAlarm(0)()
	config := s.Config
	config.Env = append(slices.Clip(config.Env),
		"TOURNAMENT_SEED="+strconv.FormatUint(game.Seed, 10),
		"TOURNAMENT_CPU_SECONDS="+strconv.FormatFloat(config.Limits.CPU.Seconds(), 'f', -1, 64))
	output := &cappedOutput{limit: mostOutput(game.Graph, config.Limits)}
	result, err := launch.Run(ctx, config, launch.Streams{Input: stdio.Input(game.Graph), Output: output})
	outcome := Outcome{Status: record.OK, Time: result.CPU, Usage: result.Usage, Stopped: result.Stopped}

	fault, isFault := errors.AsType[*launch.Fault](err)
	if err != nil && !isFault {
		return outcome, err
	}
	if fault == nil {
		fault = s.Altered()
	}
	if fault == nil {
		fault = judge(game.Graph, result, output.text, &outcome)
	}
	if fault != nil {
		return outcome, &launch.Fault{Status: fault.Status, Cause: fault.Cause + result.LastOutput}
	}
	return outcome, nil
}

// judge gives the outcome the basis that a solver has printed. A solver that was told to stop
// may end in any way, so long as its basis is whole.
func judge(g *graph.Graph, result launch.Result, output []byte, outcome *Outcome) *launch.Fault {
	if !result.Success && !result.Stopped {
		return &launch.Fault{Status: record.Crash, Cause: fmt.Sprintf("its process ended (%s)", result.Text)}
	}
	var lines []int
	var err error
	outcome.Basis, lines, err = stdio.Read(g, output)
	if err == nil {
		outcome.Score, err = referee.Check(g, outcome.Basis)
	}
	if err == nil {
		return nil
	}
	if bad, ok := errors.AsType[*graph.CycleError](err); ok {
		err = &stdio.LineError{Line: lines[bad.Index], Cause: bad.Cause}
	}
	if !result.Success {
		return &launch.Fault{Status: record.Timeout, Cause: fmt.Sprintf(
			"it was sent SIGTERM at the end of its time, and ended (%s) without a basis: %v", result.Text, err)}
	}
	if bad, ok := errors.AsType[*stdio.LineError](err); ok && bad.Unreadable {
		return &launch.Fault{Status: record.Malformed, Cause: err.Error()}
	}
	status, cause := verdict(err)
	return &launch.Fault{Status: status, Cause: cause}
}

// mostOutput returns the bytes that a solver may print on standard output: the longest basis
// that the graph can have, and comments up to the output limit.
func mostOutput(g *graph.Graph, limits record.Limits) int64 {
	const bytesPerEdge, most = 12, 1 << 30
	if limits.Output == 0 {
		return most
	}
	longestBasis := bytesPerEdge * int64(len(g.Edges)) * int64(g.N)
	return min(min(limits.Output, most)+longestBasis, most)
}

// cappedOutput keeps a solver's standard output.
type cappedOutput struct {
	text  []byte
	limit int64
}

func (o *cappedOutput) Write(data []byte) (int, error) {
	if int64(len(o.text)+len(data)) > o.limit {
		return 0, &launch.Fault{Status: record.Flood, Cause: "it printed more than any basis and the output limit together"}
	}
	o.text = append(o.text, data...)
	return len(data), nil
}
