package compare

import (
	"fmt"
	"math"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/stats"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// summary gives the verdict in plain words.
func summary(r Result) string {
	switch {
	case r.ChallengerForfeits > 0 && r.AgainstForfeits > 0:
		return fmt.Sprintf("No verdict: %s forfeited %d of %d games, and %s forfeited %d.",
			r.Challenger, r.ChallengerForfeits, r.Games, r.Against, r.AgainstForfeits)
	case r.ChallengerForfeits > 0:
		return fmt.Sprintf("%s is worse than %s by forfeit: it forfeited %d of %d games.",
			r.Challenger, r.Against, r.ChallengerForfeits, r.Games)
	case r.AgainstForfeits > 0:
		return fmt.Sprintf("%s is better than %s by forfeit only: %[2]s forfeited %d of %d games.",
			r.Challenger, r.Against, r.AgainstForfeits, r.Games)
	case r.Partial:
		return fmt.Sprintf("No verdict: the comparison was broken off after %d of at most %d games each.", r.Games, r.MaxGames)
	case r.Interval == nil:
		return "No verdict: the suite has too few games. Give it more graphs or trials."
	case r.Verdict == Inconclusive:
		return fmt.Sprintf("No clear difference between %s and %s after %d games each: "+
			"the difference in mean participation is between %+.3f and %+.3f (95%% interval).",
			r.Challenger, r.Against, r.Games, r.Interval.Low(), r.Interval.High())
	}
	direction, near, far := "higher", r.Interval.Low(), r.Interval.High()
	if r.Verdict == Better {
		direction, near, far = "lower", -far, -near
	}
	return fmt.Sprintf("%s is %s than %s: its mean participation is %s by %.3f (95%% interval %.3f to %.3f).",
		r.Challenger, r.Verdict, r.Against, direction, math.Abs(*r.Difference), near, far)
}

func warnings(r Result, sets []record.Set) []string {
	warnings := []string{}
	for _, set := range sets {
		if set.Random && set.Trials > 1 && set.Graphs < stats.EnoughGraphs {
			warnings = append(warnings, fmt.Sprintf("%s has under %d random graphs, so intervals and p-values are rough.", set.Name, stats.EnoughGraphs))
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
			warnings = append(warnings, fmt.Sprintf("Unlike overall, %s is %s on %s.", r.Challenger, verdict, strings.Join(names, ", ")))
		}
	}
	return warnings
}
