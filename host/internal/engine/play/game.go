// Package play takes games from their first question to a refereed outcome.
//
// [Local] plays one game against a plugin in this process. A [Table] plays many
// at once against a plugin process, and finds the guilty game when that fails.
// Both speak the same protocol through the same code, so their outcomes are equal.
package play

import (
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Game is a graph and a seed, for an entrant to play.
type Game struct {
	Graph *graph.Graph
	Seed  uint64
	// LowerBound tells a solver where it may stop.
	LowerBound int
	// Watch, if set, sees each step of a strategy's game.
	Watch func(reduce.Step)
	// Done receives the outcome, once.
	Done func(Outcome)
}

// Outcome is how a game ended. Basis and Score are set if Status is OK, and Cause
// if it is not.
type Outcome struct {
	Status record.Status
	Cause  string
	Basis  graph.Basis
	Score  referee.Score
	Cases  reduce.Counts
	// CPU is the time that the host's loop and the plugin spent computing.
	CPU time.Duration
}

// Room describes the games in play, to the [Dealer].
type Room struct{ Games, Edges int }

// Dealer returns the next game, or nil if it has none to add to those in play.
// Nil for an empty room means that it has none left.
type Dealer func(Room) *Game
