package schedule

import (
	"cmp"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// Agenda is the games of a plan that are yet to be played.
type Agenda struct {
	// RunsLong, if set, is told of a game that has taken [play.LongGame]: the first such
	// game of each entrant in each set.
	RunsLong func(record.Game)

	plan *Plan
	// series is by entrant and set.
	series [][]*series
	// The indexes of names, for stored games.
	entrants, sets map[string]int
	// outdated holds the graphs that need a new bound, and whether they have it yet.
	outdated map[Job]bool
}

// Agenda returns an agenda with no games on it.
func (p *Plan) Agenda() *Agenda {
	a := &Agenda{plan: p, entrants: map[string]int{}, sets: map[string]int{}, outdated: map[Job]bool{}}
	for e, entrant := range p.entrants {
		a.entrants[entrant.Info.Name] = e
		a.series = append(a.series, nil)
		for s, set := range p.suite.Sets {
			a.series[e] = append(a.series[e], newSeries(int32(s), set, p.suite.Forfeits))
		}
	}
	for s, set := range p.suite.Sets {
		a.sets[set.Name] = s
	}
	return a
}

// Add puts a job on the agenda of every entrant.
func (a *Agenda) Add(job Job) {
	for _, bySet := range a.series {
		bySet[job.Set].want(job, true)
	}
}

// AddShard adds a shard's share of all games. Each entrant's games are given, longest
// first, to the shard with the least expected cost so far. That takes whole numbers alone,
// so every machine finds the same shares.
func (a *Agenda) AddShard(shard record.Shard) {
	type share struct {
		cost  int64
		index int
	}
	shares := make([]share, max(1, shard.Count)) // in order of cost
	for i := range shares {
		shares[i].index = i
	}
	graphs := a.plan.largestFirst()
	for e, entrant := range a.plan.entrants {
		for _, job := range graphs {
			cost := a.plan.cost(job, entrant.IsSolver())
			for ; int(job.Trial) < a.plan.set(job).Trials; job.Trial++ {
				least := shares[0]
				a.series[e][job.Set].want(job, least.index == shard.Index)
				least.cost += cost
				at, _ := slices.BinarySearchFunc(shares[1:], least.cost+1, func(s share, cost int64) int { return cmp.Compare(s.cost, cost) })
				copy(shares, shares[1:at+1])
				shares[at] = least
			}
		}
	}
}

// largestFirst lists trial 0 of every graph, by falling number of edges.
func (p *Plan) largestFirst() (jobs []Job) {
	for s, set := range p.suite.Sets {
		jobs = slices.Grow(jobs, set.Graphs)
		for g := range set.Graphs {
			jobs = append(jobs, Job{Set: int32(s), Graph: int32(g)})
		}
	}
	slices.SortStableFunc(jobs, func(a, b Job) int { return p.edges(b) - p.edges(a) })
	return jobs
}

// Reuse takes a stored game off the agenda and reports true, if it is on the agenda
// and would be played just the same. A forfeit is played again, since a limit or a
// machine may have caused it, but the plugin must repeat the answers that it gave.
func (a *Agenda) Reuse(g record.Game) bool {
	e, knownEntrant := a.entrants[g.Entrant]
	s, knownSet := a.sets[g.Set]
	if !knownEntrant || !knownSet {
		return false
	}
	entrant, set := a.plan.entrants[e], a.plan.suite.Sets[s]
	if g.Graph < 0 || g.Graph >= set.Graphs || g.Trial < 0 || g.Trial >= set.Trials {
		return false
	}
	job, series := Job{int32(s), int32(g.Graph), int32(g.Trial)}, a.series[e][s]
	if !series.wants(job) || g.Fingerprint != entrant.Info.Fingerprint || g.Seed != a.plan.seed(entrant, job) || g.GraphHash != a.plan.hash(job, nil) {
		return false
	}
	if g.Status != record.OK {
		if g.Answers > series.given[job].Answers {
			series.given[job] = g.Checkpoint
		}
		return false
	}
	series.want(job, false)
	a.noteBound(g, job)
	return true
}
