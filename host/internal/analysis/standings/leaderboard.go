// Package standings turns a run's games into ranked numbers.
//
// A forfeit must never improve a rank. So an entrant with one has no mean in that set,
// since a mean of the remaining games would reward dropping the hard graphs, and
// it ranks below every entrant with fewer. A figure that cannot be given is
// nil, never NaN, and the results carry warnings that say why.
//
// The JSON names of these types are the output of --format json.
package standings

import (
	"github.com/cyclebasis/tournament/host/internal/analysis/stats"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// A Leaderboard is the standings of a run. Its names and warnings are raw text,
// which whoever shows them must escape.
type Leaderboard struct {
	Name     string    `json:"name"`
	Seed     int64     `json:"seed"`
	Baseline string    `json:"baseline"`
	Entrants []string  `json:"entrants"` // in the suite's order
	Games    int       `json:"games"`    // played, forfeits included
	Forfeits int       `json:"forfeits"`
	Restarts int       `json:"restarts"`
	Missing  int       `json:"missing"` // planned, but not played
	Partial  bool      `json:"partial"` // Missing > 0
	Sets     []Set     `json:"sets"`    // in the suite's order
	Overall  []Overall `json:"overall"` // best first
	Warnings []string  `json:"warnings"`

	Conditions record.Conditions `json:"conditions"`
	// Clock is as in [record.Provenance]. It is empty if the time of any game rests on a plugin's word.
	Clock string `json:"clock"`
}

// A Set is the standings on one set. The fields up to Trials are those of
// [record.Set].
type Set struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"`
	Family string `json:"family,omitempty"`
	Size   int    `json:"size,omitempty"`
	Random bool   `json:"random"`
	Graphs int    `json:"graphs"`
	Trials int    `json:"trials"`

	Missing     int      `json:"missing"`      // games, of all entrants
	LowerBound  *float64 `json:"lower_bound"`  // mean over the graphs that anyone finished
	CheapBounds bool     `json:"cheap_bounds"` // some graph had only the cheap bounds
	Rows        []Row    `json:"rows"`         // one for each entrant, best first
	Members     []Member `json:"members,omitempty"`
	Warnings    []string `json:"warnings"`
}

// A Row is one entrant's standing in one set. All pointers are nil for an
// entrant with no games, and all but Median, Min and LowerBound for one with a
// forfeit.
type Row struct {
	Entrant  string `json:"entrant"`
	Kind     string `json:"kind"`  // strategy or solver
	Rank     int    `json:"rank"`  // from 1; equal scores share one
	Games    int    `json:"games"` // played, forfeits included
	Forfeits int    `json:"forfeits"`
	Missing  int    `json:"missing"`
	Restarts int    `json:"restarts"`

	Mean        *float64        `json:"mean"`
	Interval    *stats.Interval `json:"interval"` // 95%; nil with one independent observation
	Median      *float64        `json:"median"`   // forfeits count as worst; nil if it falls on one
	Min         *int            `json:"min"`
	Max         *int            `json:"max"`
	CycleLength *float64        `json:"mean_cycle_length"` // nil for forests

	// Ratio and PValue compare with the baseline on the games that both played.
	// They are nil if either has a forfeit. PValue is Holm-adjusted across the
	// leaderboard, and Significant reports that it is under 0.05.
	Ratio       *float64 `json:"ratio"`
	PValue      *float64 `json:"p_value"`
	Significant bool     `json:"significant"`

	LowerBound *float64 `json:"lower_bound"` // mean over the finished games
	Gap        *float64 `json:"gap"`         // Mean - LowerBound
	Optimal    int      `json:"optimal"`     // games that met their lower bound

	CPUSeconds   float64               `json:"cpu_seconds"` // of all its games
	Histogram    []Bin                 `json:"histogram"`   // of finished games, by rising participation
	Cases        Cases                 `json:"cases"`       // of finished games
	ForfeitKinds map[record.Status]int `json:"forfeit_kinds,omitempty"`
	RestartCause string                `json:"restart_cause,omitempty"` // of the last restart
}

// A Bin counts the games that ended with one participation.
type Bin struct {
	Participation int `json:"participation"`
	Games         int `json:"games"`
}

// Cases counts how often each case of the reduction applied.
type Cases struct {
	Case1  int `json:"case_1"`
	Case2A int `json:"case_2a"`
	Case2B int `json:"case_2b"`
	Case3  int `json:"case_3"`
}

func (c *Cases) add(counts [4]int32) {
	c.Case1 += int(counts[0])
	c.Case2A += int(counts[1])
	c.Case2B += int(counts[2])
	c.Case3 += int(counts[3])
}

// A Member is one graph of a fixed set, with each entrant's result on it.
type Member struct {
	record.Member
	LowerBound *int `json:"lower_bound"`
	// Best is the lowest score of any game on it, and FoundBy the entrants that reached that.
	Best    *int          `json:"best"`
	FoundBy []string      `json:"found_by"`
	Scores  []MemberScore `json:"scores"` // in the order of Leaderboard.Entrants
}

// A MemberScore is one entrant's result on one graph of a fixed set.
type MemberScore struct {
	Entrant string   `json:"entrant"`
	Median  *float64 `json:"median"`          // as in Row
	Loads   []int    `json:"loads,omitempty"` // of trial 0, for each edge of Drawing
}

// An Overall is one entrant's standing across the sets.
type Overall struct {
	Entrant  string `json:"entrant"`
	Rank     int    `json:"rank"`
	Games    int    `json:"games"`
	Forfeits int    `json:"forfeits"`
	Missing  int    `json:"missing"`
	Restarts int    `json:"restarts"`
	// Mean and Ratio are geometric means over the sets. They are nil for an
	// entrant with a forfeit, or with no games in a set that counts.
	Mean       *float64 `json:"geometric_mean"`
	Ratio      *float64 `json:"ratio"`
	Firsts     int      `json:"firsts"` // sets in which it has a mean and rank 1
	Optimal    int      `json:"optimal"`
	CPUSeconds float64  `json:"cpu_seconds"`

	Kind     string             `json:"kind"`
	Confined record.Confinement `json:"confined"`
	// TiedWith names the entrants from which a paired test cannot tell it apart.
	TiedWith []string `json:"tied_with"`
	// Unbeaten reports that no other entrant is at least as good in both mean and time, and better in one.
	// It is false for all unless the run is whole and the host measured every time.
	Unbeaten bool `json:"unbeaten"`
}
