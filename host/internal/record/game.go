// Package record holds the types that every stage shares: a game, its status, and the
// manifest of a run. It does no I/O and imports no other part of the host.
package record

import (
	"math"
	"time"
)

// Status says how a game ended: OK, or the kind of forfeit.
type Status string

// The ways a game can end.
const (
	OK           Status = "ok"
	Crash        Status = "crash"         // the plugin panicked, raised an error or exited
	Timeout      Status = "timeout"       // it passed the time limit or the CPU budget
	Memory       Status = "memory"        // it passed the memory limit
	Flood        Status = "flood"         // it passed the output limit
	Illegal      Status = "illegal"       // it named a vertex or edge that it may not
	Malformed    Status = "malformed"     // its frame broke the protocol
	InvalidBasis Status = "invalid_basis" // the referee rejected its basis
	Refused      Status = "refused"       // it declined the graph, as too large
	Inconsistent Status = "inconsistent"  // played again after a failure, it gave other answers
	Altered      Status = "altered"       // its files changed during the run
	Unavailable  Status = "unavailable"   // its repository could not be fetched, built or started
	Retired      Status = "retired"       // not played: the entrant had failed too often in the set
)

// IsFault reports whether a game with this status counts toward the limit of forfeits.
// To decline a graph is quick, and no sign of a broken plugin.
func (s Status) IsFault() bool { return s != OK && s != Refused && s != Retired }

// Checkpoint identifies the answers that a plugin has given in a game so far.
type Checkpoint struct {
	Answers     int    `json:"answers,omitempty"`
	AnswersHash uint32 `json:"answers_hash,omitempty"`
}

// Game is one line of results.jsonl: one entrant on one graph with one seed.
type Game struct {
	Set       string `json:"set"`
	Graph     int    `json:"graph"`                // index in the set, from 0
	GraphName string `json:"graph_name,omitempty"` // absent for a random graph
	Trial     int    `json:"trial"`
	Entrant   string `json:"entrant"`
	Status    Status `json:"status"`
	// MaxParticipation is the referee's count. It is null for a forfeit, so
	// that no mean can take one for a good score.
	MaxParticipation *int `json:"max_participation"`

	Vertices    int `json:"vertices"`
	Edges       int `json:"edges"`
	Cycles      int `json:"cycles"`
	TotalLength int `json:"total_length"`

	// LowerBound holds for every basis of the graph. BoundEffort says which
	// bounds were tried: "cheap", "length" (the minimum basis too) or "full"
	// (reweighting too).
	LowerBound  int    `json:"lower_bound"`
	BoundEffort string `json:"bound_effort"`
	// BoundVersion identifies the methods behind each effort.
	BoundVersion int `json:"bound_version,omitempty"`

	// CPUSeconds is the CPU time of the plugin's processes and of the host's reduction, as
	// the operating system counts it. It leaves out start-up, bounds and the referee.
	CPUSeconds float64 `json:"cpu_seconds"`
	Usage
	// CPUBudget, in seconds, and Confined are the conditions under which it was played.
	CPUBudget float64     `json:"cpu_budget,omitempty"`
	Confined  Confinement `json:"confined,omitempty"`

	// How often each case of the reduction applied. All are 0 for a solver.
	Case1  int `json:"case_1"`
	Case2A int `json:"case_2a"`
	Case2B int `json:"case_2b"`
	Case3  int `json:"case_3"`

	// A stored game is reused only where these three match. Seed is below 2^53,
	// which every JSON reader keeps exact.
	Seed        uint64 `json:"seed"`
	GraphHash   string `json:"graph_hash"`
	Fingerprint string `json:"fingerprint"` // the entrant's

	// Cause explains a forfeit. It may hold a plugin's own words.
	Cause string `json:"cause,omitempty"`
	// Checkpoint is set for a forfeit. When the game is played again, the plugin must
	// repeat those answers.
	Checkpoint
	// Restarts counts failures of the plugin's process that did not recur when its games
	// were played again. The last of those games to end carries the count.
	Restarts     int    `json:"restarts,omitempty"`
	RestartCause string `json:"restart_cause,omitempty"` // of the last one
	// Loads is each edge's participation, for trial 0 of a graph that has a
	// drawing in the manifest.
	Loads []int `json:"loads,omitempty"`
	// Basis holds the cycles, packed, if the run keeps them. docs/results.md has the format.
	Basis []byte `json:"basis,omitempty"`
}

// CPU returns CPUSeconds as a whole number, so that a sum does not depend on the order of the games.
func (g Game) CPU() time.Duration {
	return time.Duration(math.Round(g.CPUSeconds * float64(time.Second)))
}
