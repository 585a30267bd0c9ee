package compare

import (
	"math"
	"time"

	"github.com/cyclebasis/tournament/host/internal/analysis/stats"

	"github.com/cyclebasis/tournament/internal/portable"
)

// Result returns the outcome so far. It may be called at any time, such as
// after an interrupt, but it tests the scores only at the end of a round.
func (t *Test) Result() Result {
	r := Result{
		Challenger: t.names[challenger], Against: t.names[opponent],
		MaxGames: sum(t.plan[len(t.plan)-1]), Rounds: t.rounds, Sets: []SetResult{},
	}
	finished := t.roundFinished()
	share := errorShare(t.rounds-1, len(t.plan))
	var differences, logRatios []stats.Estimate
	for i, set := range t.sets {
		groups := t.byGraph(i)
		o := describe(groups)
		if o.Difference != nil && finished {
			differences = append(differences, stats.Mean(scores(groups, difference), set.Random))
			o.inferDifference(differences[len(differences)-1], share)
		}
		if o.Ratio != nil && finished {
			ours := scores(groups, scoreOf(challenger))
			theirs := scores(groups, scoreOf(opponent))
			logRatios = append(logRatios, stats.LogRatio(ours, theirs, set.Random))
			o.inferRatio(logRatios[len(logRatios)-1], share)
		}
		r.Sets = append(r.Sets, SetResult{Set: set.Name, Outcome: o})
	}
	r.Outcome = combine(r.Sets)
	if r.Difference != nil && finished {
		r.inferDifference(stats.Average(differences), share)
	}
	if r.Ratio != nil && finished {
		r.inferRatio(stats.Average(logRatios), share)
	}
	adjust(r.Sets)
	for i := range r.Sets {
		r.Sets[i].judge()
	}
	r.judge()

	if !finished || t.rounds < len(t.plan) {
		r.StoppedEarly = finished && (r.Verdict != Inconclusive || r.Forfeits() > 0)
		r.Partial = !r.StoppedEarly
	}
	r.Summary, r.Warnings = summary(r, t.sets), t.warnings(r)
	return r
}

// describe gives the figures of one set that need no statistics.
func describe(groups [][][2]play) Outcome {
	var o Outcome
	var ours, theirs totals
	for _, group := range groups {
		for _, plays := range group {
			if !plays[challenger].retired && !plays[opponent].retired {
				o.count(plays[challenger].score, plays[opponent].score)
			}
			ours.add(plays[challenger])
			theirs.add(plays[opponent])
		}
	}
	o.ChallengerMean, o.AgainstMean = ours.mean(), theirs.mean()
	o.ChallengerForfeits, o.AgainstForfeits = ours.forfeits, theirs.forfeits
	o.ChallengerRestarts, o.AgainstRestarts = ours.restarts, theirs.restarts
	o.ChallengerCPUSeconds, o.AgainstCPUSeconds = ours.cpu.Seconds(), theirs.cpu.Seconds()
	if o.ChallengerMean != nil && o.AgainstMean != nil {
		o.Difference = new(float64(ours.sum-theirs.sum) / float64(o.Games))
		if ours.sum > 0 && theirs.sum > 0 { // not on forests
			o.Ratio = new(float64(ours.sum) / float64(theirs.sum))
		}
	}
	return o
}

// totals sums up the games of one side.
type totals struct {
	sum, scored, forfeits, restarts int
	cpu                             time.Duration
}

func (t *totals) add(p play) {
	t.cpu += p.cpu
	t.restarts += p.restarts
	switch {
	case p.retired:
	case p.score == forfeit:
		t.forfeits++
	default:
		t.sum += p.score
		t.scored++
	}
}

// mean returns nil for a side with a forfeit, or with no score.
func (t *totals) mean() *float64 {
	if t.scored == 0 || t.forfeits > 0 {
		return nil
	}
	return new(float64(t.sum) / float64(t.scored))
}

func (o *Outcome) count(challenger, opponent int) {
	o.Games++
	switch {
	case challenger < opponent:
		o.Wins++
	case challenger > opponent:
		o.Losses++
	default:
		o.Ties++
	}
}

func difference(plays [2]play) int { return plays[challenger].score - plays[opponent].score }

func scoreOf(side int) func([2]play) int { return func(plays [2]play) int { return plays[side].score } }

func scores(groups [][][2]play, value func([2]play) int) [][]int {
	values, flat := make([][]int, len(groups)), make([]int, 0, len(groups))
	for i, group := range groups {
		for _, plays := range group {
			flat = append(flat, value(plays))
		}
		values[i] = flat[len(flat)-len(group):]
	}
	return values
}

// combine adds up the sets' counts and averages their means.
func combine(sets []SetResult) Outcome {
	var o Outcome
	logs, ratios := 0.0, 0.0
	for _, s := range sets {
		o.Games += s.Games
		o.Wins += s.Wins
		o.Ties += s.Ties
		o.Losses += s.Losses
		o.ChallengerForfeits += s.ChallengerForfeits
		o.AgainstForfeits += s.AgainstForfeits
		o.ChallengerRestarts += s.ChallengerRestarts
		o.AgainstRestarts += s.AgainstRestarts
		o.ChallengerCPUSeconds += s.ChallengerCPUSeconds
		o.AgainstCPUSeconds += s.AgainstCPUSeconds
		if s.Ratio != nil {
			logs += portable.Log(*s.Ratio)
			ratios++
		}
	}
	o.ChallengerMean = average(sets, func(s SetResult) *float64 { return s.ChallengerMean })
	o.AgainstMean = average(sets, func(s SetResult) *float64 { return s.AgainstMean })
	o.Difference = average(sets, func(s SetResult) *float64 { return s.Difference })
	if o.Difference != nil && ratios > 0 {
		o.Ratio = new(portable.Exp(logs / ratios))
	}
	return o
}

// average returns nil unless there are sets, and each has the figure.
func average(sets []SetResult, figure func(SetResult) *float64) *float64 {
	if len(sets) == 0 {
		return nil
	}
	total := 0.0
	for _, s := range sets {
		if figure(s) == nil {
			return nil
		}
		total += *figure(s)
	}
	return new(total / float64(len(sets)))
}

// inferDifference sets the interval, for a round with this share of the error rate.
func (o *Outcome) inferDifference(e stats.Estimate, share float64) {
	if !e.Lone {
		o.Interval = new(e.Interval(stats.Alpha * share))
	}
}

// inferRatio sets the ratio's interval and the p-value, from the ratio's logarithm.
func (o *Outcome) inferRatio(e stats.Estimate, share float64) {
	if !e.Lone {
		logs := e.Interval(stats.Alpha * share)
		// An interval from a few games may pass the largest float.
		o.RatioInterval = &stats.Interval{portable.Exp(logs.Low()), min(portable.Exp(logs.High()), math.MaxFloat64)}
		o.PValue = new(min(e.P()/share, 1))
	}
}

// adjust applies Holm's correction across the sets.
func adjust(sets []SetResult) {
	p := make([]float64, len(sets))
	for i, s := range sets {
		p[i] = 1
		if s.PValue != nil {
			p[i] = *s.PValue
		}
	}
	for i, adjusted := range stats.Holm(p) {
		if sets[i].PValue != nil {
			sets[i].PValue = new(adjusted)
		}
	}
}

// judge sets the verdict, by the ratio: the measure that ranks a leaderboard overall.
// A side that forfeits alone loses, however well it
// scored: under any milder rule, a losing side could gain by forfeiting.
func (o *Outcome) judge() {
	significant := o.PValue != nil && *o.PValue < stats.Alpha
	switch {
	case o.ChallengerForfeits > 0 && o.AgainstForfeits > 0:
		o.Verdict = Inconclusive
	case o.ChallengerForfeits > 0, significant && *o.Ratio > 1:
		o.Verdict = Worse
	case o.AgainstForfeits > 0, significant:
		o.Verdict = Better
	default:
		o.Verdict = Inconclusive
	}
}
