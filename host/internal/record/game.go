// Package record holds the types that every stage shares: a game, its status, and the
// manifest of a run. It does no I/O and imports no other part of the host.
package record

// Status says how a game ended: OK, or the kind of forfeit.
type Status string

// The ways a game can end.
const (
	OK           Status = "ok"
	Crash        Status = "crash"         // the plugin panicked, raised an error or exited
	Timeout      Status = "timeout"       // it passed the time limit
	Memory       Status = "memory"        // it passed the memory limit
	Flood        Status = "flood"         // it passed the output limit
	Illegal      Status = "illegal"       // it named a vertex or edge that it may not
	Malformed    Status = "malformed"     // its frame broke the protocol
	InvalidBasis Status = "invalid_basis" // the referee rejected its basis
	Refused      Status = "refused"       // it declined the graph, as too large
	Retired      Status = "retired"       // not played: the entrant had failed too often
)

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

	// CPUSeconds is the time that host and plugin spent computing this game,
	// without transport, waiting, bounds or the referee.
	CPUSeconds float64 `json:"cpu_seconds"`

	// How often each case of the reduction applied. All are 0 for a solver.
	Case1  int `json:"case_1"`
	Case2A int `json:"case_2a"`
	Case2B int `json:"case_2b"`
	Case3  int `json:"case_3"`

	// A stored game is reused only where these three match. Seed is below 2^53,
	// which every JSON reader keeps exact.
	Seed        uint64 `json:"seed"`
	GraphHash   string `json:"graph_hash"`
	Fingerprint string `json:"fingerprint"` // the entrant's: its plugin's files and its parameters

	// Cause explains a forfeit. It may hold a plugin's own words.
	Cause string `json:"cause,omitempty"`
	// Loads is each edge's participation, for trial 0 of a graph that has a
	// drawing in the manifest.
	Loads []int `json:"loads,omitempty"`
}
