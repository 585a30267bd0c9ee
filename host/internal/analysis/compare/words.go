package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/analysis/stats"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// summary gives the verdict in plain words.
func summary(r Result, sets []record.Set) string {
	forfeited := func(name string, games int) string { return name + " forfeited " + display.Count(games, "game") }
	switch {
	case r.ChallengerForfeits > 0 && r.AgainstForfeits > 0:
		return fmt.Sprintf("No verdict: %s, and %s.",
			forfeited(r.Challenger, r.ChallengerForfeits), forfeited(r.Against, r.AgainstForfeits))
	case r.ChallengerForfeits > 0:
		return fmt.Sprintf("%s is worse than %s by forfeit: %s.",
			r.Challenger, r.Against, forfeited("it", r.ChallengerForfeits))
	case r.AgainstForfeits > 0:
		return fmt.Sprintf("%s is better than %s by forfeit only: %s.",
			r.Challenger, r.Against, forfeited(r.Against, r.AgainstForfeits))
	case r.Partial:
		return fmt.Sprintf("No verdict: the comparison was broken off after %d of at most %d games each.",
			r.Games, r.MaxGames)
	case r.Ratio == nil:
		return "No verdict: the suite's graphs have no cycles."
	case r.RatioInterval == nil:
		// Just one set has cycles, and it gave one independent observation.
		if i := slices.IndexFunc(r.Sets, func(s SetResult) bool { return s.Ratio != nil }); sets[i].Random {
			return "No verdict: one random graph says too little about the others. Raise the suite's count."
		}
		return "No verdict: the suite has one game. Give it more graphs or trials."
	}
	low, high := 100*(r.RatioInterval.Low()-1), 100*(r.RatioInterval.High()-1)
	if r.Verdict == Inconclusive {
		return fmt.Sprintf("No clear difference between %s and %s after %d games each: "+
			"the change in mean participation is between %+.2f%% and %+.2f%% (95%% interval).",
			r.Challenger, r.Against, r.Games, low, high)
	}
	direction := "higher"
	if r.Verdict == Better {
		direction, low, high = "lower", -high, -low
	}
	return fmt.Sprintf("%s is %s than %s: its mean participation is %.1f%% %s (95%% interval %.1f%% to %.1f%%).",
		r.Challenger, r.Verdict, r.Against, 100*math.Abs(*r.Ratio-1), direction, low, high)
}

func (t *Test) warnings(r Result) []string {
	warnings := []string{}
	for side, restarts := range [2]int{r.ChallengerRestarts, r.AgainstRestarts} {
		if restarts > 0 {
			warnings = append(warnings, standings.RestartWarning(t.names[side], restarts, t.restartCauses[side]))
		}
	}
	if r.Forfeits() > 0 {
		warnings = append(warnings, "A forfeit decides the verdict. Games that were left unplayed after it are not counted.")
	}
	for _, set := range t.sets {
		if set.Random && set.Trials > 1 && set.Graphs < stats.EnoughGraphs {
			warning := fmt.Sprintf("%s has under %d random graphs, so intervals and p-values are rough.",
				set.Name, stats.EnoughGraphs)
			warnings = append(warnings, warning)
		}
	}
	if r.StoppedEarly && r.Forfeits() == 0 {
		warnings = append(warnings, fmt.Sprintf(
			"Stopped at the verdict, after %d of %d games each. Playing all would narrow the intervals.",
			r.Games, r.MaxGames))
	}
	for _, verdict := range []Verdict{Better, Worse} {
		var names []string
		for _, s := range r.Sets {
			if s.Verdict == verdict && verdict != r.Verdict {
				names = append(names, s.Set)
			}
		}
		if len(names) > 0 {
			warning := fmt.Sprintf("Unlike overall, %s is %s on %s.", r.Challenger, verdict, strings.Join(names, ", "))
			warnings = append(warnings, warning)
		}
	}
	return warnings
}
