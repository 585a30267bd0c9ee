package schedule

import (
	"cmp"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// Agenda is the games of a plan that are yet to be played.
type Agenda struct {
	plan *Plan
	// wanted is by entrant, set, and graph × trials + trial.
	wanted [][][]bool
	// The indexes of names, for stored games.
	entrants, sets map[string]int
}

// Agenda returns an agenda with no games on it.
func (p *Plan) Agenda() *Agenda {
	a := &Agenda{plan: p, entrants: map[string]int{}, sets: map[string]int{}}
	for e, entrant := range p.entrants {
		a.entrants[entrant.Info.Name] = e
		var sets [][]bool
		for _, set := range p.suite.Sets {
			sets = append(sets, make([]bool, set.Graphs*set.Trials))
		}
		a.wanted = append(a.wanted, sets)
	}
	for s, set := range p.suite.Sets {
		a.sets[set.Name] = s
	}
	return a
}

func (a *Agenda) slot(entrant int, job Job) *bool {
	return &a.wanted[entrant][job.Set][int(job.Graph)*a.plan.set(job).Trials+int(job.Trial)]
}

// Size returns the number of games on the agenda, and of their edges.
func (a *Agenda) Size() (games, edges int) {
	for _, sets := range a.wanted {
		for s, set := range a.plan.suite.Sets {
			for i, wanted := range sets[s] {
				if wanted {
					_, m := set.Shape(i / set.Trials)
					games, edges = games+1, edges+m
				}
			}
		}
	}
	return games, edges
}

// Add puts a job on the agenda of every entrant.
func (a *Agenda) Add(job Job) {
	for e := range a.wanted {
		*a.slot(e, job) = true
	}
}

// AddShard adds a shard's share of all games. Each entrant's games are dealt,
// longest first, to the shard with the least expected cost so far. That takes
// whole numbers alone, so every machine deals alike.
func (a *Agenda) AddShard(shard record.Shard) {
	type share struct {
		cost  int64
		index int
	}
	shares := make([]share, max(1, shard.Count)) // kept in order of cost
	for i := range shares {
		shares[i].index = i
	}
	jobs := a.plan.longestFirst()
	for e, entrant := range a.plan.entrants {
		for _, job := range jobs {
			least := shares[0]
			*a.slot(e, job) = least.index == shard.Index
			least.cost += a.plan.cost(job, entrant.IsSolver())
			at, _ := slices.BinarySearchFunc(shares[1:], least.cost+1, func(s share, cost int64) int { return cmp.Compare(s.cost, cost) })
			copy(shares, shares[1:at+1])
			shares[at] = least
		}
	}
}

// longestFirst lists every job, by falling number of edges.
func (p *Plan) longestFirst() []Job {
	var firsts, jobs []Job
	for s, set := range p.suite.Sets {
		for g := range set.Graphs {
			firsts = append(firsts, Job{Set: int32(s), Graph: int32(g)})
		}
	}
	slices.SortStableFunc(firsts, func(a, b Job) int { return p.edges(b) - p.edges(a) })
	for _, job := range firsts {
		for ; int(job.Trial) < p.set(job).Trials; job.Trial++ {
			jobs = append(jobs, job)
		}
	}
	return jobs
}

func (p *Plan) edges(job Job) int {
	_, edges := p.set(job).Shape(int(job.Graph))
	return edges
}

// cost estimates the time of a game, in no unit. A step of the reduction searches
// about √m vertices. A solver is taken to be quadratic, and at the usual sizes some ten
// times as dear, like the bundled ones.
func (p *Plan) cost(job Job, solver bool) int64 {
	m := int64(p.edges(job))
	if solver {
		return 2000 + m*(600+min(m, 100_000)/16)
	}
	return 2000 + m*(60+int64(math.Sqrt(float64(m))))
}

// Reuse takes a stored game off the agenda and reports true, if it is on the agenda
// and would be played just the same. A forfeit is played again, since a limit or a
// machine may have been to blame.
func (a *Agenda) Reuse(g record.Game) bool {
	e, knownEntrant := a.entrants[g.Entrant]
	s, knownSet := a.sets[g.Set]
	if !knownEntrant || !knownSet || g.Status != record.OK {
		return false
	}
	entrant, set := a.plan.entrants[e], a.plan.suite.Sets[s]
	if g.Graph < 0 || g.Graph >= set.Graphs || g.Trial < 0 || g.Trial >= set.Trials {
		return false
	}
	job := Job{int32(s), int32(g.Graph), int32(g.Trial)}
	wanted := a.slot(e, job)
	if !*wanted || g.Fingerprint != entrant.Info.Fingerprint || g.Seed != a.plan.seed(entrant, job) || g.GraphHash != a.plan.hash(job, nil) {
		return false
	}
	*wanted = false
	return true
}
