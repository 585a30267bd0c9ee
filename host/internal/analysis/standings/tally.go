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
const forfeit = math.MaxInt

// A Tally collects games, keeping only a score for each. It is not safe for
// concurrent use.
type Tally struct {
	manifest record.Manifest
	sets     map[string]*setTally
	entrants map[string]int
	strays   int // games that the manifest does not plan
}

type setTally struct {
	record.Set
	records []entrantTally // in the order of the manifest's entrants
	bounds  map[int]int    // by graph
	cheap   bool
}

// A slot names a game within a set, for any entrant.
type slot struct{ graph, trial int }

// A record holds one entrant's games in one set. Its sums are integers, so that
// they do not depend on the order of the games.
type entrantTally struct {
	scores   map[slot]int
	loads    map[int][]int // by graph
	forfeits map[record.Status]int
	cases    Cases
	cpu      time.Duration

	cycles, length, bound, optimal int
}

// NewTally returns an empty tally for the run that m describes.
func NewTally(m record.Manifest) *Tally {
	t := &Tally{manifest: m, sets: map[string]*setTally{}, entrants: map[string]int{}}
	for i, e := range m.Entrants {
		t.entrants[e.Name] = i
	}
	for _, set := range m.Sets {
		records := make([]entrantTally, len(m.Entrants))
		for i := range records {
			records[i] = entrantTally{scores: map[slot]int{}, loads: map[int][]int{}, forfeits: map[record.Status]int{}}
		}
		t.sets[set.Name] = &setTally{Set: set, records: records, bounds: map[int]int{}}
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
	r, at := &set.records[entrant], slot{g.Graph, g.Trial}
	if _, repeat := r.scores[at]; repeat {
		return
	}
	r.cpu += time.Duration(math.Round(g.CPUSeconds * float64(time.Second)))
	if g.Status != record.OK || g.MaxParticipation == nil {
		r.scores[at] = forfeit
		r.forfeits[g.Status]++
		return
	}
	r.scores[at] = *g.MaxParticipation
	r.addFinished(g)
	set.bounds[g.Graph] = max(set.bounds[g.Graph], g.LowerBound)
	set.cheap = set.cheap || g.BoundEffort == "cheap"
}

func (r *entrantTally) addFinished(g record.Game) {
	r.cycles += g.Cycles
	r.length += g.TotalLength
	r.bound += g.LowerBound
	if *g.MaxParticipation == g.LowerBound {
		r.optimal++
	}
	r.cases.Case1 += g.Case1
	r.cases.Case2A += g.Case2A
	r.cases.Case2B += g.Case2B
	r.cases.Case3 += g.Case3
	if g.Trial == 0 && len(g.Loads) > 0 {
		r.loads[g.Graph] = slices.Clone(g.Loads)
	}
}

// slots lists the games played, by graph and then trial.
func (r *entrantTally) slots() []slot {
	return slices.SortedFunc(maps.Keys(r.scores), func(a, b slot) int {
		return cmp.Or(cmp.Compare(a.graph, b.graph), cmp.Compare(a.trial, b.trial))
	})
}

// scored reports whether the entrant has a mean: some games, and no forfeit.
func (r *entrantTally) scored() bool { return len(r.scores) > 0 && len(r.forfeits) == 0 }

func (r *entrantTally) played(at slot) bool {
	_, ok := r.scores[at]
	return ok
}

func (r *entrantTally) score(at slot) int { return r.scores[at] }

func (r *entrantTally) mean(slots []slot) float64 {
	sum := 0
	for _, at := range slots {
		sum += r.scores[at]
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
