package standings

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/stats"
)

func runWarnings(board Leaderboard, strays int) []string {
	warnings := []string{}
	if board.Partial {
		warnings = append(warnings, fmt.Sprintf("These standings are partial, with %d of %d games missing.",
			board.Missing, board.Games+board.Missing))
	}
	if board.Forfeits > 0 {
		warnings = append(warnings, "An entrant with a forfeit has no mean, and ranks below every entrant with fewer forfeits.")
	}
	if strays > 0 {
		warnings = append(warnings, fmt.Sprintf("Stored games left out, as no part of this run: %d.", strays))
	}
	return warnings
}

// setWarnings takes rows in the order of the entrants, and the number of games
// that the ranks rest on.
func setWarnings(set Set, baseline, common int) []string {
	warnings := []string{}
	if set.Missing > 0 {
		warnings = append(warnings, missingWarning(set)+rankWarning(set.Rows, common))
	}
	if set.Random && set.Trials > 1 && set.Graphs < stats.EnoughGraphs {
		warnings = append(warnings, fmt.Sprintf("Intervals and marks are rough with under %d random graphs.", stats.EnoughGraphs))
	}
	for i, row := range set.Rows {
		if row.Forfeits == 0 {
			continue
		}
		var kinds []string
		for _, kind := range slices.Sorted(maps.Keys(row.ForfeitKinds)) {
			kinds = append(kinds, fmt.Sprintf("%s %d", kind, row.ForfeitKinds[kind]))
		}
		warning := fmt.Sprintf("%s forfeited %d of %d games (%s).", row.Entrant, row.Forfeits, row.Games, strings.Join(kinds, ", "))
		if i == baseline {
			warning += " It is the baseline, so this set has no ratios."
		}
		warnings = append(warnings, warning)
	}
	return warnings
}

func missingWarning(set Set) string {
	var missing []string
	alike := true
	for _, row := range set.Rows {
		alike = alike && row.Missing == set.Rows[0].Missing
		if row.Missing > 0 {
			missing = append(missing, fmt.Sprintf("%d for %s", row.Missing, row.Entrant))
		}
	}
	if alike && len(missing) > 1 {
		missing = []string{fmt.Sprintf("%d for each entrant", set.Rows[0].Missing)}
	}
	return fmt.Sprintf("Partial. Missing of %d games: %s.", set.Graphs*set.Trials, strings.Join(missing, ", "))
}

// rankWarning explains ranks that need not follow the means shown.
func rankWarning(rows []Row, common int) string {
	switch {
	case !slices.ContainsFunc(rows, func(row Row) bool { return row.Mean != nil && row.Games > common }):
		return ""
	case common == 0:
		return " No game is common to all, so ranks compare different games."
	default:
		return fmt.Sprintf(" Ranks rest on the %d shared.", common)
	}
}
