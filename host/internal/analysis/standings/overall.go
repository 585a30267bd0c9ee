package standings

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/portable"
)

// A rankedSet is a set with the score that ranked each entrant in it, or nil.
type rankedSet struct {
	*setTally
	scores []*float64
}

// overall ranks the entrants across the sets, by the geometric mean of their scores. That is
// the order of the geometric mean of ratios, but no fault of the baseline can change it.
func overall(rows []Overall, sets []rankedSet, baseline int) (warnings []string) {
	counted := countedSets(sets, rows)
	withRatio := slices.DeleteFunc(slices.Clone(counted), func(set rankedSet) bool {
		return baseline < 0 || set.scores[baseline] == nil
	})
	keys := make([]rankKey, len(rows))
	for i := range rows {
		row := &rows[i]
		if row.Forfeits == 0 {
			row.Mean = meanOver(counted, i)
		}
		if row.Mean != nil && len(withRatio) > 0 {
			row.Ratio = new(*meanOver(withRatio, i) / *meanOver(withRatio, baseline))
		}
		keys[i] = newRankKey(row.Games, row.Forfeits, row.Mean)
	}
	for i, rank := range ranks(keys) {
		rows[i].Rank = rank
	}
	markTies(rows, counted)
	if len(counted) < len(sets) {
		warnings = append(warnings, fmt.Sprintf(
			"Overall means use %d of %d sets: not sets of forests, nor those that an entrant has not begun.",
			len(counted), len(sets)))
	}
	anyMean := slices.ContainsFunc(rows, func(o Overall) bool { return o.Mean != nil })
	if anyMean && baseline >= 0 && len(withRatio) < len(counted) {
		warnings = append(warnings, fmt.Sprintf(
			"The baseline has a mean in %d of %d sets. Overall ratios use those alone; ranks use all.",
			len(withRatio), len(counted)))
	}
	return warnings
}

// totals adds up each entrant's rows, which are still in the order of the entrants.
func totals(entrants []record.Entrant, sets []Set) []Overall {
	rows := make([]Overall, len(entrants))
	for i, e := range entrants {
		o := Overall{Entrant: e.Name, Kind: e.Kind, Confined: e.Confined, TiedWith: []string{}}
		for _, set := range sets {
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
func countedSets(sets []rankedSet, rows []Overall) []rankedSet {
	return slices.DeleteFunc(slices.Clone(sets), func(set rankedSet) bool {
		for i, score := range set.scores {
			contender := rows[i].Games > 0 && rows[i].Forfeits == 0
			if score == nil && contender || score != nil && *score == 0 {
				return true
			}
		}
		return false
	})
}

// meanOver returns the geometric mean of an entrant's scores in some sets.
func meanOver(sets []rankedSet, entrant int) *float64 {
	var scores []*float64
	for _, set := range sets {
		scores = append(scores, set.scores[entrant])
	}
	return geometricMean(scores)
}

// geometricMean returns nil unless there are values, and none is nil.
func geometricMean(values []*float64) *float64 {
	if len(values) == 0 || slices.Contains(values, nil) {
		return nil
	}
	sum := 0.0
	for _, value := range values {
		sum += portable.Log(*value)
	}
	return new(portable.Exp(sum / float64(len(values))))
}
