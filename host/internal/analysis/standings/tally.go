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
}

type setTally struct {
	record.Set
	entrants []entrantTally // in the manifest's order
	bounds   map[int]bound  // by graph
}

// A bound is the best that any game has stored for a graph.
type bound struct {
	value int32
	cheap bool // no game had more than the cheap bounds
}

// A slot names a game within a set, for any entrant.
type slot struct{ graph, trial int32 }

func (a slot) compare(b slot) int {
	return cmp.Or(cmp.Compare(a.graph, b.graph), cmp.Compare(a.trial, b.trial))
}

// An entrantTally holds one entrant's games in one set. Its sums are integers, so that
// they do not depend on the order of the games.
type entrantTally struct {
	games    map[slot]game
	forfeits map[slot]record.Status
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
	for _, set := range m.Sets {
		entrants := make([]entrantTally, len(m.Entrants))
		for i := range entrants {
			entrants[i] = entrantTally{games: map[slot]game{}, forfeits: map[slot]record.Status{}, loads: map[int32][]int{}}
		}
		t.sets[set.Name] = &setTally{Set: set, entrants: entrants, bounds: map[int]bound{}}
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
	r, at := &set.entrants[entrant], slot{int32(g.Graph), int32(g.Trial)}
	if r.played(at) {
		return
	}
	r.time += time.Duration(math.Round(g.CPUSeconds * float64(time.Second)))
	r.restarts, r.restartCause = r.restarts+g.Restarts, cmp.Or(g.RestartCause, r.restartCause)
	if g.Status != record.OK || g.MaxParticipation == nil {
		r.games[at], r.forfeits[at] = game{score: forfeit}, g.Status
		return
	}
	r.games[at] = game{int32(*g.MaxParticipation), [4]int32{int32(g.Case1), int32(g.Case2A), int32(g.Case2B), int32(g.Case3)}}
	r.cycles += g.Cycles
	r.length += g.TotalLength
	if g.Trial == 0 && len(g.Loads) > 0 {
		r.loads[at.graph] = slices.Clone(g.Loads)
	}
	before, seen := set.bounds[g.Graph]
	set.bounds[g.Graph] = bound{max(before.value, int32(g.LowerBound)), g.BoundEffort == "cheap" && (before.cheap || !seen)}
}

// retire counts every game after the limit-th fault, in game order, as retired. A shard
// knows only its own faults, so it may have played some of those games.
func (r *entrantTally) retire(limit int) {
	faults := slices.DeleteFunc(slices.SortedFunc(maps.Keys(r.forfeits), slot.compare), func(at slot) bool { return !r.forfeits[at].IsFault() })
	if limit <= 0 || len(faults) < limit {
		return
	}
	for at := range r.games {
		if at.compare(faults[limit-1]) > 0 {
			r.games[at], r.forfeits[at] = game{score: forfeit}, record.Retired
			if at.trial == 0 {
				delete(r.loads, at.graph)
			}
		}
	}
}

// slots lists the games played, in game order.
func (r *entrantTally) slots() []slot { return slices.SortedFunc(maps.Keys(r.games), slot.compare) }

// scored reports whether the entrant has a mean: some games, and no forfeit.
func (r *entrantTally) scored() bool { return len(r.games) > 0 && len(r.forfeits) == 0 }

func (r *entrantTally) played(at slot) bool {
	_, ok := r.games[at]
	return ok
}

func (r *entrantTally) score(at slot) int { return int(r.games[at].score) }

func (r *entrantTally) mean(slots []slot) float64 {
	sum := 0
	for _, at := range slots {
		sum += r.score(at)
	}
	return float64(sum) / float64(len(slots))
}

// byGraph returns the values of sorted slots, in a group for each graph.
func byGraph(slots []slot, value func(slot) int) [][]int {
	var groups [][]int
	values := make([]int, len(slots))
	start := 0
	for i, at := range slots {
		values[i] = value(at)
		if i+1 == len(slots) || slots[i+1].graph != at.graph {
			groups = append(groups, values[start:i+1])
			start = i + 1
		}
	}
	return groups
}

// Leaderboard returns the standings so far. More games may be added afterwards.
func (t *Tally) Leaderboard() Leaderboard {
	m := t.manifest
	board := Leaderboard{Name: m.Name, Seed: m.Seed, Baseline: m.Baseline, Entrants: []string{}, Sets: []Set{}}
	for _, e := range m.Entrants {
		board.Entrants = append(board.Entrants, e.Name)
	}
	baseline := slices.Index(board.Entrants, m.Baseline)
	var scores [][]*float64
	for _, set := range m.Sets {
		for i := range m.Entrants {
			t.sets[set.Name].entrants[i].retire(m.ForfeitLimit)
		}
		standing, ranked := t.sets[set.Name].standings(board.Entrants, baseline)
		board.Sets = append(board.Sets, standing)
		scores = append(scores, ranked)
	}
	markSignificant(board.Sets)
	board.Overall, board.Warnings = overall(board, scores, baseline)
	for _, o := range board.Overall {
		board.Games += o.Games
		board.Forfeits += o.Forfeits
		board.Missing += o.Missing
		board.Restarts += o.Restarts
	}
	board.Partial = board.Missing > 0
	board.Warnings = append(runWarnings(board, t.strays), board.Warnings...)

	// Until here, rows stand in the order of the entrants.
	for _, set := range board.Sets {
		slices.SortStableFunc(set.Rows, func(a, b Row) int { return cmp.Compare(a.Rank, b.Rank) })
	}
	slices.SortStableFunc(board.Overall, func(a, b Overall) int { return cmp.Compare(a.Rank, b.Rank) })
	return board
}
