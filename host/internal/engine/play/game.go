// Package play takes games from their first question to a refereed outcome.
//
// [Local] plays one game at a time against a plugin in this process. A [Runner] plays
// several at once against a plugin process, and finds the game that caused a failure.
// Both use the same protocol and the same code, so their outcomes are equal. [Stdio] plays
// each game against a new process of a solver that reads and prints plain text.
package play

import (
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// LongGame is the time after which a game is reported to be running long.
const LongGame = 5 * time.Second

// Game is a graph and a seed, for an entrant to play.
type Game struct {
	Graph *graph.Graph
	Seed  uint64
	// Params, if set, replace the [Runner]'s. The plugin must accept parameters after its first frame.
	Params *Params
	// LowerBound tells a solver where it may stop.
	LowerBound int
	// Given holds the answers of earlier attempts, which the plugin must repeat.
	Given record.Checkpoint
	// Padding adds so many bytes to the game's first frame, in a field that no plugin knows.
	Padding int
	// Watch, if set, sees each step of a strategy's game.
	Watch func(reduce.Step)
	// RunsLong, if set, is called once the game has taken [LongGame]. It may be called
	// again, and from another goroutine.
	RunsLong func()
	// Retired, if set, is asked before each further attempt. If it reports true, the
	// game ends with that status.
	Retired func() bool
	// Done receives the outcome, once.
	Done func(Outcome)

	// spent is the CPU time of all its attempts so far.
	spent time.Duration
}

// Params holds a value for every parameter. Games share a frame's parameters if they share the pointer.
type Params struct{ Values map[string]*protov1.Value }

// Outcome is how a game ended. Basis and Score are set if Status is OK, and Cause and
// Given if it is not.
type Outcome struct {
	Status record.Status
	Cause  string
	Given  record.Checkpoint
	Basis  graph.Basis
	Score  referee.Score
	Cases  reduce.Counts
	// Time is the CPU time of the host's loop and the plugin.
	Time  time.Duration
	Usage record.Usage
	// Stopped means that the host told the plugin to stop, so the basis depends on timing.
	Stopped bool
	// Restarts and RestartCause are as in [record.Game].
	Restarts     int
	RestartCause string

	endedProcess  bool // the game was blamed for a failure of the process
	slowestAnswer time.Duration
}

// Capacity says what may join the games in play.
type Capacity struct {
	// Games is the number in play. If it is 0, a game of any size may start.
	Games int
	// Edges is the most edges that a further game may have.
	Edges int
	// Params, if set, are those that a further game must have, since a frame carries only one set.
	Params *Params
}

// NextGame returns the next game, or nil if it has none that fits. If no game is in
// play, nil means that it has none left.
type NextGame func(Capacity) *Game

// setAlarm calls RunsLong when a game that has a worker to itself has taken
// [LongGame], since it may be stuck inside one answer.
func (g *Game) setAlarm(spent time.Duration) (stop func() bool) {
	if g.RunsLong == nil {
		return func() bool { return false }
	}
	return time.AfterFunc(LongGame-spent, g.RunsLong).Stop
}
