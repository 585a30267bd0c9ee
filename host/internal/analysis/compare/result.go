package compare

import "github.com/cyclebasis/tournament/host/internal/analysis/stats"

// A Verdict says how the challenger stands against its opponent.
type Verdict string

// The verdicts.
const (
	Better       Verdict = "better"
	Worse        Verdict = "worse"
	Inconclusive Verdict = "inconclusive"
)

// A Result is the outcome of a comparison, overall and for each set. Its JSON
// names are the output of --format json. Names, Summary and Warnings are raw
// text, which whoever shows them must escape.
type Result struct {
	Challenger string `json:"challenger"`
	Against    string `json:"against"`
	Summary    string `json:"summary"` // the verdict in plain words
	Outcome
	MaxGames     int         `json:"max_games"` // the cap on Games
	Rounds       int         `json:"rounds"`
	StoppedEarly bool        `json:"stopped_early"` // decided before the cap
	Partial      bool        `json:"partial"`       // broken off before a decision or the cap
	Sets         []SetResult `json:"sets"`
	Warnings     []string    `json:"warnings"`
}

// A SetResult is the outcome on one set.
type SetResult struct {
	Set string `json:"set"`
	Outcome
}

// An Outcome compares the two entrants on the games that both have played.
type Outcome struct {
	Verdict Verdict `json:"verdict"`
	// Difference is the challenger's mean participation less its opponent's, so
	// negative is better. Overall, each set has the same weight. It is nil after
	// a forfeit, as are the four fields below it.
	Difference *float64 `json:"difference"`
	// Interval (95%) is that of Difference. The intervals and PValue allow for early
	// stopping, and are nil for a single observation or an unfinished round.
	Interval *stats.Interval `json:"interval"`
	// PValue tests Ratio against 1, and decides the verdict. A set's is Holm-adjusted.
	PValue *float64 `json:"p_value"`
	// Ratio is that of the means; overall, the sets' geometric mean. Forests have none.
	Ratio         *float64        `json:"ratio"`
	RatioInterval *stats.Interval `json:"ratio_interval"`

	Games  int `json:"games"` // that both entrants played: Wins + Ties + Losses
	Wins   int `json:"wins"`  // the challenger's
	Ties   int `json:"ties"`
	Losses int `json:"losses"`

	ChallengerMean       *float64 `json:"challenger_mean"` // nil if it has a forfeit
	AgainstMean          *float64 `json:"against_mean"`
	ChallengerForfeits   int      `json:"challenger_forfeits"`
	AgainstForfeits      int      `json:"against_forfeits"`
	ChallengerRestarts   int      `json:"challenger_restarts"`
	AgainstRestarts      int      `json:"against_restarts"`
	ChallengerCPUSeconds float64  `json:"challenger_cpu_seconds"`
	AgainstCPUSeconds    float64  `json:"against_cpu_seconds"`
}

// Forfeits returns the forfeits of both entrants together.
func (o Outcome) Forfeits() int { return o.ChallengerForfeits + o.AgainstForfeits }
