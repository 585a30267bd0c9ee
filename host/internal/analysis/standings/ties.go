package standings

import (
	"slices"

	"github.com/cyclebasis/tournament/host/internal/analysis/stats"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// markTies tests every two entrants that have an overall mean, as compare does: on the geometric
// mean of their ratios in the sets that count. Those that the test cannot tell apart are tied.
// The rows are in the order of the entrants.
func markTies(rows []Overall, counted []rankedSet) {
	type duel struct{ a, b int }
	var duels []duel
	var p []float64
	samples := commonScores(counted)
	for a := range rows {
		for b := range a {
			if rows[a].Mean != nil && rows[b].Mean != nil {
				duels, p = append(duels, duel{a, b}), append(p, differenceP(samples, a, b))
			}
		}
	}
	for i, adjusted := range stats.Holm(p) {
		a, b := &rows[duels[i].a], &rows[duels[i].b]
		if adjusted >= stats.Alpha || a.Rank == b.Rank {
			a.TiedWith, b.TiedWith = append(a.TiedWith, b.Entrant), append(b.TiedWith, a.Entrant)
		}
	}
}

// A sample holds the scores in one set, on the games that all entrants with a mean have played.
type sample struct {
	random bool
	scores [][][]int // by entrant, then by graph
}

func commonScores(sets []rankedSet) (samples []sample) {
	for _, set := range sets {
		common := set.commonPairings()
		slices.SortFunc(common, record.Pairing.Compare)
		s := sample{set.Random, make([][][]int, len(set.entrants))}
		for i := range set.entrants {
			s.scores[i] = byGraph(common, set.entrants[i].score)
		}
		samples = append(samples, s)
	}
	return samples
}

// differenceP returns the p-value against two entrants being equally good. It is 1 if there are
// too few games to tell.
func differenceP(samples []sample, a, b int) float64 {
	var ratios []stats.Estimate
	for _, s := range samples {
		if len(s.scores[a]) == 0 {
			return 1
		}
		ratios = append(ratios, stats.LogRatio(s.scores[a], s.scores[b], s.random))
	}
	if overall := stats.Average(ratios); !overall.Lone {
		return overall.P()
	}
	return 1
}

// markUnbeaten marks each entrant that no other matches in both mean and time, and beats in one.
func markUnbeaten(rows []Overall) {
	for i, row := range rows {
		beatsRow := func(other Overall) bool {
			noWorse := other.Mean != nil && other.Rank <= row.Rank && other.CPUSeconds <= row.CPUSeconds
			return noWorse && (other.Rank < row.Rank || other.CPUSeconds < row.CPUSeconds)
		}
		rows[i].Unbeaten = row.Mean != nil && !slices.ContainsFunc(rows, beatsRow)
	}
}
