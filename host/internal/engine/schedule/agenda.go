package schedule

import (
	"cmp"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// Agenda is the games of a plan that are yet to be played.
type Agenda struct {
	// RunsLong, if set, is told of a game that has taken [play.LongGame]: the first such
	// game of each entrant in each set.
	RunsLong func(record.Game)
	// Pool, if set, plays every game. The entrants must differ from its own in their parameters alone.
	Pool *entrant.Pool

	plan *Plan
	// series is by entrant and set.
	series [][]*series
	// The indexes of names, for stored games.
	entrants, sets map[string]int
	// outdated holds the graphs that need a new bound, and whether they have it yet.
	outdated map[record.Pairing]bool
}

// Agenda returns an agenda with no games on it.
func (p *Plan) Agenda() *Agenda {
	a := &Agenda{plan: p, entrants: map[string]int{}, sets: map[string]int{}, outdated: map[record.Pairing]bool{}}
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

// Add puts a pairing on the agenda of every entrant.
func (a *Agenda) Add(pairing record.Pairing) {
	for _, bySet := range a.series {
		bySet[pairing.Set].want(pairing, true)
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
	byCost := func(s share, cost int64) int { return cmp.Compare(s.cost, cost) }
	graphs := a.plan.largestFirst()
	for e, entrant := range a.plan.entrants {
		for _, pairing := range graphs {
			cost := a.plan.cost(pairing, entrant.IsSolver())
			for ; int(pairing.Trial) < a.plan.set(pairing).Trials; pairing.Trial++ {
				least := shares[0]
				a.series[e][pairing.Set].want(pairing, least.index == shard.Index)
				least.cost += cost
				at, _ := slices.BinarySearchFunc(shares[1:], least.cost+1, byCost)
				copy(shares, shares[1:at+1])
				shares[at] = least
			}
		}
	}
}

// largestFirst lists trial 0 of every graph, by falling number of edges.
func (p *Plan) largestFirst() (pairings []record.Pairing) {
	for s, set := range p.suite.Sets {
		pairings = slices.Grow(pairings, set.Graphs)
		for g := range set.Graphs {
			pairings = append(pairings, record.Pairing{Set: int32(s), Graph: int32(g)})
		}
	}
	slices.SortStableFunc(pairings, func(a, b record.Pairing) int { return p.edges(b) - p.edges(a) })
	return pairings
}

// Reuse takes a stored game off the agenda and reports true, if it is on the agenda
// and would be played just the same, within the present limits.
// A forfeit is played again, since a limit or a machine may have caused it, but the plugin
// must repeat the answers that it gave.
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
	pairing, series := g.Pairing(s), a.series[e][s]
	if !series.wants(pairing) || !a.plan.isSameGame(g, entrant, pairing) {
		return false
	}
	if g.Status != record.OK {
		if g.Answers > series.given[pairing].Answers {
			series.given[pairing] = g.Checkpoint
		}
		return false
	}
	series.want(pairing, false)
	a.noteBound(g, pairing)
	return true
}

func (p *Plan) isSameGame(g record.Game, e *entrant.Entrant, pairing record.Pairing) bool {
	return g.Fingerprint == e.Info.Fingerprint && g.Seed == p.seed(e, pairing) &&
		p.suite.Conditions().Unmet(g, e.Info) == "" && g.GraphHash == p.hash(pairing, nil)
}
