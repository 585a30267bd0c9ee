package standings

import (
	"maps"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/analysis/stats"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// standings returns the set's standings, and the score that ranked each
// entrant, or nil. Both are in the order of entrants. baseline is -1 for none.
func (s *setTally) standings(entrants []string, baseline int) (Set, []*float64) {
	finished := s.finishedGraphs()
	set := Set{
		Name: s.Name, Kind: s.Kind, Family: s.Family, Size: s.Size,
		Random: s.Random, Graphs: s.Graphs, Trials: s.Trials,
		Rows: make([]Row, len(entrants)), Members: s.members(entrants, finished),
	}
	set.LowerBound, set.CheapBounds = s.meanBound(finished)
	common := s.commonPairings()
	scores := make([]*float64, len(entrants))
	keys := make([]rankKey, len(entrants))
	for i, name := range entrants {
		r := &s.entrants[i]
		pairings := r.pairings()
		row := s.row(name, r, pairings)
		if baseline >= 0 {
			s.compare(&row, r, &s.entrants[baseline], pairings)
		}
		scores[i] = row.Mean
		if r.scored() && len(common) > 0 {
			scores[i] = new(r.mean(common))
		}
		keys[i] = newRankKey(row.Games, row.Forfeits, scores[i])
		set.Rows[i] = row
		set.Missing += row.Missing
	}
	for i, rank := range ranks(keys) {
		set.Rows[i].Rank = rank
	}
	set.Warnings = setWarnings(set, baseline, len(common))
	return set, scores
}

// commonPairings lists, in no order, the games that every entrant with a mean has
// played. Ranking on those keeps a partial run from favouring whoever has met
// only the easy graphs.
func (s *setTally) commonPairings() []record.Pairing {
	var common []record.Pairing
	first := true
	for i := range s.entrants {
		switch r := &s.entrants[i]; {
		case !r.scored():
		case first:
			common, first = slices.Collect(maps.Keys(r.games)), false
		default:
			common = slices.DeleteFunc(common, func(at record.Pairing) bool { return !r.played(at) })
		}
	}
	return common
}

// row gives the figures that concern one entrant alone.
func (s *setTally) row(name string, r *entrantTally, pairings []record.Pairing) Row {
	row := Row{
		Entrant: name, Games: len(pairings), Forfeits: len(r.forfeits), Missing: s.Graphs*s.Trials - len(pairings),
		Restarts: r.restarts, RestartCause: r.restartCause, CPUSeconds: r.time.Seconds(),
	}
	sorted, bounds := make([]int, len(pairings)), 0
	for i, at := range pairings {
		g, bound := r.games[at], s.bounds[int(at.Graph)].value
		sorted[i] = int(g.score)
		if g.score == forfeit {
			continue
		}
		bounds += int(bound)
		if g.score == bound {
			row.Optimal++
		}
		row.Cases.add(g.cases)
	}
	slices.Sort(sorted)
	finished := row.Games - row.Forfeits
	row.Median, row.Histogram, row.ForfeitKinds = median(sorted), histogram(sorted[:finished]), map[record.Status]int{}
	for _, status := range r.forfeits {
		row.ForfeitKinds[status]++
	}
	if finished > 0 {
		row.Min = new(sorted[0])
		row.LowerBound = new(float64(bounds) / float64(finished))
	}
	if !r.scored() {
		return row
	}
	e := stats.Mean(byGraph(pairings, r.score), s.Random)
	row.Mean, row.Max, row.Gap = new(e.Mean), new(sorted[finished-1]), new(e.Mean-*row.LowerBound)
	switch {
	case r.cycles == 0 && e.Mean == 0 && !s.Random && row.Missing == 0:
		row.Interval = &stats.Interval{} // forests: no seed can give another score
	case !e.Lone:
		interval := e.Interval(stats.Alpha)
		row.Interval = &stats.Interval{max(interval.Low(), 0), interval.High()}
	}
	if r.cycles > 0 {
		row.CycleLength = new(float64(r.length) / float64(r.cycles))
	}
	return row
}

// compare fills in the ratio to the baseline and the unadjusted p-value.
func (s *setTally) compare(row *Row, r, baseline *entrantTally, pairings []record.Pairing) {
	if !r.scored() || !baseline.scored() {
		return
	}
	shared := slices.DeleteFunc(slices.Clone(pairings), func(at record.Pairing) bool { return !baseline.played(at) })
	if len(shared) == 0 {
		return
	}
	row.Ratio = new(1.0) // on forests, where everyone scores 0
	if base := baseline.mean(shared); base > 0 {
		row.Ratio = new(r.mean(shared) / base)
	}
	difference := func(at record.Pairing) int { return r.score(at) - baseline.score(at) }
	if e := stats.Mean(byGraph(shared, difference), s.Random); r != baseline && !e.Lone {
		row.PValue = new(e.P())
	}
}

// markSignificant adjusts all the leaderboard's p-values as one family.
func markSignificant(sets []Set) {
	var tested []*Row
	var p []float64
	for _, set := range sets {
		for i, row := range set.Rows {
			if row.PValue != nil {
				tested, p = append(tested, &set.Rows[i]), append(p, *row.PValue)
			}
		}
	}
	for i, adjusted := range stats.Holm(p) {
		tested[i].PValue, tested[i].Significant = new(adjusted), adjusted < stats.Alpha
	}
}

// finishedGraphs reports, by graph, whether any entrant has a score on it.
func (s *setTally) finishedGraphs() map[int]bool {
	finished := map[int]bool{}
	for _, r := range s.entrants {
		for at, g := range r.games {
			if g.score != forfeit {
				finished[int(at.Graph)] = true
			}
		}
	}
	return finished
}

func (s *setTally) meanBound(finished map[int]bool) (mean *float64, anyCheap bool) {
	if len(finished) == 0 {
		return nil, false
	}
	sum := 0
	for graph := range finished {
		sum += int(s.bounds[graph].value)
		anyCheap = anyCheap || s.bounds[graph].cheap
	}
	return new(float64(sum) / float64(len(finished))), anyCheap
}

func (s *setTally) members(entrants []string, finished map[int]bool) []Member {
	if len(s.Members) == 0 {
		return nil
	}
	members := make([]Member, len(s.Members))
	for graph, m := range s.Members {
		members[graph] = Member{Member: m, FoundBy: []string{}, Scores: make([]MemberScore, len(entrants))}
		if finished[graph] {
			members[graph].LowerBound = new(int(s.bounds[graph].value))
		}
	}
	for i, name := range entrants {
		r := &s.entrants[i]
		scores := map[int][]int{}
		for at, g := range r.games {
			scores[int(at.Graph)] = append(scores[int(at.Graph)], int(g.score))
		}
		for graph := range members {
			m := &members[graph]
			slices.Sort(scores[graph])
			m.noteBest(name, scores[graph])
			m.Scores[i] = MemberScore{Entrant: name, Median: median(scores[graph]), Loads: r.loads[int32(graph)]}
		}
	}
	return members
}

// noteBest takes an entrant's sorted scores on the graph.
func (m *Member) noteBest(entrant string, sorted []int) {
	switch {
	case len(sorted) == 0 || sorted[0] == forfeit:
	case m.Best == nil || sorted[0] < *m.Best:
		m.Best, m.FoundBy = new(sorted[0]), []string{entrant}
	case sorted[0] == *m.Best:
		m.FoundBy = append(m.FoundBy, entrant)
	}
}

// median returns nil if there are no scores, or if it falls on a forfeit.
func median(sorted []int) *float64 {
	n := len(sorted)
	if n == 0 || sorted[n/2] == forfeit {
		return nil
	}
	return new(float64(sorted[(n-1)/2]+sorted[n/2]) / 2)
}

func histogram(sorted []int) []Bin {
	bins := []Bin{}
	for i, score := range sorted {
		if i == 0 || score != sorted[i-1] {
			bins = append(bins, Bin{Participation: score})
		}
		bins[len(bins)-1].Games++
	}
	return bins
}
