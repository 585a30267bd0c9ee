package standings

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// forfeit is the score of a forfeit. It sorts after every real one.
const forfeit = math.MaxInt32

// A Tally collects games, keeping a few numbers for each. It is not safe for
// concurrent use.
type Tally struct {
	manifest record.Manifest
	sets     map[string]*setTally
	entrants map[string]int
	strays   int // games that the manifest does not plan
	// selfTimed counts the games from before the host measured their time.
	selfTimed int
}

type setTally struct {
	record.Set
	index    int
	entrants []entrantTally // in the manifest's order
	bounds   map[int]bound  // by graph
}

// A bound is the best that any game has stored for a graph.
type bound struct {
	value int32
	cheap bool // no game had more than the cheap bounds
}

// An entrantTally holds one entrant's games in one set. Its sums are integers, so that
// they do not depend on the order of the games.
type entrantTally struct {
	games    map[record.Pairing]game
	forfeits map[record.Pairing]record.Status
	loads    map[int32][]int // by graph
	time     time.Duration

	cycles, length, restarts int
	restartCause             string
}

type game struct {
	score int32
	cases [4]int32
}

// NewTally returns an empty tally for the run that m describes.
func NewTally(m record.Manifest) *Tally {
	t := &Tally{manifest: m, sets: map[string]*setTally{}, entrants: map[string]int{}}
	for i, e := range m.Entrants {
		t.entrants[e.Name] = i
	}
	for index, set := range m.Sets {
		entrants := make([]entrantTally, len(m.Entrants))
		for i := range entrants {
			entrants[i] = entrantTally{
				games:    map[record.Pairing]game{},
				forfeits: map[record.Pairing]record.Status{},
				loads:    map[int32][]int{},
			}
		}
		t.sets[set.Name] = &setTally{Set: set, index: index, entrants: entrants, bounds: map[int]bound{}}
	}
	return t
}

// Add counts a game. Games may come in any order. A repeat of a game is
// ignored, and so, with a warning, is a game that the manifest does not plan.
func (t *Tally) Add(g record.Game) {
	set := t.sets[g.Set]
	entrant, known := t.entrants[g.Entrant]
	if set == nil || !known || g.Graph < 0 || g.Graph >= set.Graphs || g.Trial < 0 || g.Trial >= set.Trials {
		t.strays++
		return
	}
	r, at := &set.entrants[entrant], g.Pairing(set.index)
	if r.played(at) {
		return
	}
	r.time += g.CPU()
	r.restarts, r.restartCause = r.restarts+g.Restarts, cmp.Or(g.RestartCause, r.restartCause)
	if g.Status != record.OK || g.MaxParticipation == nil {
		r.games[at], r.forfeits[at] = game{score: forfeit}, g.Status
		return
	}
	cases := [4]int32{int32(g.Case1), int32(g.Case2A), int32(g.Case2B), int32(g.Case3)}
	r.games[at] = game{int32(*g.MaxParticipation), cases}
	if g.WaitSeconds == 0 {
		t.selfTimed++
	}
	r.cycles += g.Cycles
	r.length += g.TotalLength
	if g.Trial == 0 && len(g.Loads) > 0 {
		r.loads[at.Graph] = slices.Clone(g.Loads)
	}
	before, seen := set.bounds[g.Graph]
	onlyCheap := g.BoundEffort == "cheap" && (before.cheap || !seen)
	set.bounds[g.Graph] = bound{max(before.value, int32(g.LowerBound)), onlyCheap}
}

// retire counts every game after the limit-th fault, in game order, as retired. A shard
// knows only its own faults, so it may have played some of those games.
func (r *entrantTally) retire(limit int) {
	forfeits := slices.SortedFunc(maps.Keys(r.forfeits), record.Pairing.Compare)
	faults := slices.DeleteFunc(forfeits, func(at record.Pairing) bool { return !r.forfeits[at].IsFault() })
	if limit <= 0 || len(faults) < limit {
		return
	}
	for at := range r.games {
		if at.Compare(faults[limit-1]) > 0 {
			r.games[at], r.forfeits[at] = game{score: forfeit}, record.Retired
			if at.Trial == 0 {
				delete(r.loads, at.Graph)
			}
		}
	}
}

// pairings lists the games played, in game order.
func (r *entrantTally) pairings() []record.Pairing {
	return slices.SortedFunc(maps.Keys(r.games), record.Pairing.Compare)
}

// scored reports whether the entrant has a mean: some games, and no forfeit.
func (r *entrantTally) scored() bool { return len(r.games) > 0 && len(r.forfeits) == 0 }

func (r *entrantTally) played(at record.Pairing) bool {
	_, ok := r.games[at]
	return ok
}

func (r *entrantTally) score(at record.Pairing) int { return int(r.games[at].score) }

func (r *entrantTally) mean(pairings []record.Pairing) float64 {
	sum := 0
	for _, at := range pairings {
		sum += r.score(at)
	}
	return float64(sum) / float64(len(pairings))
}

// byGraph returns the values of sorted pairings, in a group for each graph.
func byGraph(pairings []record.Pairing, value func(record.Pairing) int) [][]int {
	var groups [][]int
	values := make([]int, len(pairings))
	start := 0
	for i, at := range pairings {
		values[i] = value(at)
		if i+1 == len(pairings) || pairings[i+1].Graph != at.Graph {
			groups = append(groups, values[start:i+1])
			start = i + 1
		}
	}
	return groups
}

// Leaderboard returns the standings so far. More games may be added afterwards.
func (t *Tally) Leaderboard() Leaderboard {
	m := t.manifest
	board := Leaderboard{
		Name: m.Name, Seed: m.Seed, Baseline: m.Baseline, Entrants: []string{}, Sets: []Set{}, Conditions: m.Conditions,
	}
	for _, e := range m.Entrants {
		board.Entrants = append(board.Entrants, e.Name)
	}
	baseline := slices.Index(board.Entrants, m.Baseline)
	var ranked []rankedSet
	for _, set := range m.Sets {
		for i := range m.Entrants {
			t.sets[set.Name].entrants[i].retire(m.ForfeitLimit)
		}
		standing, scores := t.sets[set.Name].standings(board.Entrants, baseline)
		for i, e := range m.Entrants {
			standing.Rows[i].Kind = e.Kind
		}
		board.Sets = append(board.Sets, standing)
		ranked = append(ranked, rankedSet{t.sets[set.Name], scores})
	}
	markSignificant(board.Sets)
	board.Overall = totals(m.Entrants, board.Sets)
	board.Warnings = overall(board.Overall, ranked, baseline)
	for _, o := range board.Overall {
		board.Games += o.Games
		board.Forfeits += o.Forfeits
		board.Missing += o.Missing
		board.Restarts += o.Restarts
	}
	board.Partial = board.Missing > 0
	if t.selfTimed == 0 {
		board.Clock = m.Provenance.Clock
	}
	if board.Clock != "" && !board.Partial {
		markUnbeaten(board.Overall)
	}
	board.Warnings = append(runWarnings(board, t.strays), board.Warnings...)

	// Until here, rows stand in the order of the entrants.
	for _, set := range board.Sets {
		slices.SortStableFunc(set.Rows, func(a, b Row) int { return cmp.Compare(a.Rank, b.Rank) })
	}
	slices.SortStableFunc(board.Overall, func(a, b Overall) int { return cmp.Compare(a.Rank, b.Rank) })
	return board
}
