package standings

import (
	"fmt"
	"math"
	"slices"
)

// overall ranks the entrants across the sets, given the score that ranked each
// in each set. It ranks by the geometric mean of those scores. That is the order
// of the geometric mean of ratios, but no fault of the baseline can change it.
func overall(board Leaderboard, scores [][]*float64, baseline int) (rows []Overall, warnings []string) {
	rows = totals(board)
	counted := countedSets(scores, rows)
	withRatio := slices.DeleteFunc(slices.Clone(counted), func(set []*float64) bool {
		return baseline < 0 || set[baseline] == nil
	})
	keys := make([]rankKey, len(rows))
	for i := range rows {
		row := &rows[i]
		if row.Forfeits == 0 {
			row.Mean = geometricMean(counted, i)
		}
		if row.Mean != nil && len(withRatio) > 0 {
			row.Ratio = new(*geometricMean(withRatio, i) / *geometricMean(withRatio, baseline))
		}
		keys[i] = newRankKey(row.Games, row.Forfeits, row.Mean)
	}
	for i, rank := range ranks(keys) {
		rows[i].Rank = rank
	}
	if len(counted) < len(scores) {
		warnings = append(warnings, fmt.Sprintf(
			"Overall means use %d of %d sets: not sets of forests, nor those that an entrant has not begun.",
			len(counted), len(scores)))
	}
	anyMean := slices.ContainsFunc(rows, func(o Overall) bool { return o.Mean != nil })
	if anyMean && baseline >= 0 && len(withRatio) < len(counted) {
		warnings = append(warnings, fmt.Sprintf(
			"The baseline has a mean in %d of %d sets. Overall ratios use those alone; ranks use all.",
			len(withRatio), len(counted)))
	}
	return rows, warnings
}

func totals(board Leaderboard) []Overall {
	rows := make([]Overall, len(board.Entrants))
	for i, name := range board.Entrants {
		o := Overall{Entrant: name}
		for _, set := range board.Sets {
			row := set.Rows[i]
			o.Games += row.Games
			o.Forfeits += row.Forfeits
			o.Missing += row.Missing
			o.Restarts += row.Restarts
			o.Optimal += row.Optimal
			o.CPUSeconds += row.CPUSeconds
			if row.Rank == 1 && row.Mean != nil {
				o.Firsts++
			}
		}
		rows[i] = o
	}
	return rows
}

// countedSets keeps the sets in which every contender (an entrant with games
// and no forfeit) has a score, so that all are judged on the same sets. Sets of
// forests are left out: everyone scores 0 there, which would make every geometric mean 0.
func countedSets(scores [][]*float64, rows []Overall) [][]*float64 {
	return slices.DeleteFunc(slices.Clone(scores), func(set []*float64) bool {
		for i, score := range set {
			contender := rows[i].Games > 0 && rows[i].Forfeits == 0
			if score == nil && contender || score != nil && *score == 0 {
				return true
			}
		}
		return false
	})
}

// geometricMean returns nil unless there are sets, and the entrant has a score in each.
func geometricMean(sets [][]*float64, entrant int) *float64 {
	if len(sets) == 0 {
		return nil
	}
	sum := 0.0
	for _, set := range sets {
		if set[entrant] == nil {
			return nil
		}
		sum += math.Log(*set[entrant])
	}
	return new(math.Exp(sum / float64(len(sets))))
}
