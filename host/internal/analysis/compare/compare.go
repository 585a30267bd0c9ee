// Package compare decides whether one entrant is better than another, from as
// few paired games as it can. It plays no games itself:
//
//	t := compare.New(manifest, "mine", "v3", compare.Options{})
//	for round := t.Next(); len(round) > 0; round = t.Next() {
//		// Play each pair of the round, and call t.Add with both its games.
//	}
//	result := t.Result()
//
// It looks at the scores only at the ends of rounds planned in advance, and
// divides the error rate among them. So verdicts, intervals and p-values hold
// wherever it stops. docs/statistics.md gives the method and its assumptions.
package compare

import (
	"cmp"
	"math"
	"time"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// Options adjusts a test.
type Options struct {
	// PlayAll plays every game, in one round. By default the test stops at the
	// first verdict, which is quicker but leaves wider intervals.
	PlayAll bool
}

// A Test is a comparison in progress. It is not safe for concurrent use.
type Test struct {
	names         [2]string // by side
	sets          []record.Set
	index         map[string]int // of sets, by name
	order         [][]int        // of each set's graphs
	plan          [][]int
	rounds        int // handed out so far
	pairs         map[record.Pairing]*[2]play
	restartCauses [2]string // the last, by side
}

// The sides of a pair.
const (
	challenger = iota
	opponent
)

// A play is one side's game.
type play struct {
	done bool
	// retired means that the game was not played, because of an earlier forfeit.
	retired  bool
	restarts int
	score    int
	cpu      time.Duration // an integer, so that sums are exact
}

// forfeit is the score of a forfeit: worse than any other.
const forfeit = math.MaxInt

// New returns a test between two entrants, by name, on the sets of m. Each
// set's Graphs × Trials is the most pairs that it will ask for there.
func New(m record.Manifest, challenger, against string, options Options) *Test {
	t := &Test{
		names: [2]string{challenger, against},
		sets:  m.Sets,
		index: map[string]int{},
		plan:  plan(m.Sets, options.PlayAll),
		pairs: map[record.Pairing]*[2]play{},
	}
	for i, set := range m.Sets {
		t.index[set.Name] = i
		t.order = append(t.order, graphOrder(set, m.Seed))
	}
	return t
}

// Next returns the pairs of the next round. It returns none once there is a
// verdict or a forfeit, at the cap, or if the last round was left unfinished.
func (t *Test) Next() []record.Pairing {
	if t.rounds == len(t.plan) || t.rounds > 0 && (!t.roundFinished() || t.Result().StoppedEarly) {
		return nil
	}
	var round []record.Pairing
	for set, end := range t.plan[t.rounds] {
		start := 0
		if t.rounds > 0 {
			start = t.plan[t.rounds-1][set]
		}
		for i := start; i < end; i++ {
			pair := t.pair(set, i)
			t.pairs[pair] = new([2]play)
			round = append(round, pair)
		}
	}
	t.rounds++
	return round
}

// pair returns a set's i-th pair. New graphs come before repeats, as they add more information.
func (t *Test) pair(set, i int) record.Pairing {
	order := t.order[set]
	return record.Pairing{Set: int32(set), Graph: int32(order[i%len(order)]), Trial: int32(i / len(order))}
}

// Add records a game. Games may come in any order. It ignores a repeat, and a
// game that Next has not asked for.
func (t *Test) Add(g record.Game) {
	set, known := t.index[g.Set]
	plays := t.pairs[g.Pairing(set)]
	if !known || plays == nil {
		return
	}
	p := play{done: true, retired: g.Status == record.Retired, restarts: g.Restarts, score: forfeit, cpu: g.CPU()}
	if g.Status == record.OK && g.MaxParticipation != nil {
		p.score = *g.MaxParticipation
	}
	for side, name := range t.names {
		if g.Entrant == name && !plays[side].done {
			plays[side], t.restartCauses[side] = p, cmp.Or(g.RestartCause, t.restartCauses[side])
		}
	}
}

func (t *Test) roundFinished() bool {
	for _, plays := range t.pairs {
		if !plays[challenger].done || !plays[opponent].done {
			return false
		}
	}
	return t.rounds > 0
}

// byGraph returns a set's finished pairs, in a group for each graph.
func (t *Test) byGraph(set int) [][][2]play {
	if t.rounds == 0 {
		return nil
	}
	var groups [][][2]play
	asked, graphs := t.plan[t.rounds-1][set], t.sets[set].Graphs
	for first := range min(asked, graphs) {
		var group [][2]play
		for i := first; i < asked; i += graphs {
			if plays := t.pairs[t.pair(set, i)]; plays[challenger].done && plays[opponent].done {
				group = append(group, *plays)
			}
		}
		if len(group) > 0 {
			groups = append(groups, group)
		}
	}
	return groups
}
