package standings

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/stats"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/record"
)

func runWarnings(board Leaderboard, strays int) []string {
	warnings := []string{}
	if board.Partial {
		warnings = append(warnings, fmt.Sprintf("These standings are partial, with %d of %d games missing.",
			board.Missing, board.Games+board.Missing))
	}
	if board.Forfeits > 0 {
		warnings = append(warnings,
			"An entrant with a forfeit has no mean, and ranks below every entrant with fewer forfeits.")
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
		warnings = append(warnings,
			fmt.Sprintf("Intervals and marks are rough with under %d random graphs.", stats.EnoughGraphs))
	}
	for i, row := range set.Rows {
		if row.Restarts > 0 {
			warnings = append(warnings, RestartWarning(row.Entrant, row.Restarts, row.RestartCause))
		}
		if row.Forfeits == 0 {
			continue
		}
		var kinds []string
		for _, kind := range slices.Sorted(maps.Keys(row.ForfeitKinds)) {
			if kind != record.Retired {
				kinds = append(kinds, fmt.Sprintf("%s %d", kind, row.ForfeitKinds[kind]))
			}
		}
		var warning string
		retired := row.ForfeitKinds[record.Retired]
		if len(kinds) > 0 {
			warning = fmt.Sprintf("%s forfeited %d of %d games (%s). ",
				row.Entrant, row.Forfeits-retired, row.Games-retired, strings.Join(kinds, ", "))
		}
		if retired > 0 {
			warning += fmt.Sprintf("%s was retired from this set, and its forfeits include %s not played.",
				row.Entrant, display.Count(retired, "game"))
		}
		warning = strings.TrimSpace(warning)
		if i == baseline {
			warning += " It is the baseline, so this set has no ratios."
		}
		warnings = append(warnings, warning)
	}
	return warnings
}

// missingWarning names a few entrants, and counts them if there are more.
func missingWarning(set Set) string {
	planned := set.Graphs * set.Trials
	var begun, absent []Row
	alike := len(set.Rows) > 1
	for _, row := range set.Rows {
		alike = alike && row.Missing == set.Rows[0].Missing
		if row.Games == 0 {
			absent = append(absent, row)
		} else if row.Missing > 0 {
			begun = append(begun, row)
		}
	}
	missing := append(missingCounts(begun), missingCounts(absent)...)
	if alike {
		missing = []string{fmt.Sprintf("%d for each entrant", set.Rows[0].Missing)}
	}
	return fmt.Sprintf("Partial. Missing of %d games: %s.", planned, strings.Join(missing, ", "))
}

func missingCounts(rows []Row) []string {
	const mostNamed = 2
	var named []string
	least, most := math.MaxInt, 0
	for _, row := range rows {
		named = append(named, fmt.Sprintf("%d for %s", row.Missing, row.Entrant))
		least, most = min(least, row.Missing), max(most, row.Missing)
	}
	switch {
	case len(rows) <= mostNamed:
		return named
	case least == most:
		return []string{fmt.Sprintf("%d for each of %d entrants", most, len(rows))}
	default:
		return []string{fmt.Sprintf("%d to %d for each of %d entrants", least, most, len(rows))}
	}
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

// RestartWarning describes an entrant's restarts, with the first line of the last one's cause.
func RestartWarning(entrant string, restarts int, cause string) string {
	first, _, _ := strings.Cut(cause, "\n")
	return fmt.Sprintf("%s needed %s, for failures that no single game repeats. The last cause: %s.",
		entrant, display.Count(restarts, "restart"), first)
}
