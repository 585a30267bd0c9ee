package schedule

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// series is the games of one entrant in one set, in game order: by graph, and then by trial.
//
// The entrant is retired from the set at its limit-th fault in that order, and every later
// game ends as retired. Games start in order but may end in any. So a game's result is held
// back for as long as the games before it could still reach the limit.
type series struct {
	set    int32
	trials int
	limit  int // math.MaxInt if the entrant is never retired
	// wanted has a bit for each game that is yet to start. None is set before first.
	wanted []uint64
	first  int
	given  map[record.Pairing]record.Checkpoint

	// open lists, in order, the started games that are in play or held back, and the
	// faults that come after any of those.
	open []*started
	// faults counts those that have ended, and earlierFaults those before all of open.
	faults, earlierFaults int
	// warned is set once a game has been reported to run long.
	warned bool
}

// started is a game that has left the agenda.
type started struct {
	result   *record.Game // nil while it is in play
	cost     int64
	released bool
	// retired is set once the games before it have reached the limit.
	retired bool
}

func newSeries(index int32, set *graphs.Set, limit int) *series {
	return &series{
		set: index, trials: set.Trials, limit: cmp.Or(limit, math.MaxInt),
		wanted: make([]uint64, (set.Graphs*set.Trials+63)/64), given: map[record.Pairing]record.Checkpoint{},
	}
}

func (s *series) bit(pairing record.Pairing) (word *uint64, mask uint64) {
	i := int(pairing.Graph)*s.trials + int(pairing.Trial)
	return &s.wanted[i/64], 1 << (i % 64)
}

func (s *series) wants(pairing record.Pairing) bool {
	word, mask := s.bit(pairing)
	return *word&mask != 0
}

func (s *series) want(pairing record.Pairing, wanted bool) {
	word, mask := s.bit(pairing)
	*word &^= mask
	if wanted {
		*word |= mask
	}
}

// waiting yields the games that are yet to start, in order.
func (s *series) waiting(yield func(record.Pairing) bool) {
	for s.first < len(s.wanted) && s.wanted[s.first] == 0 {
		s.first++
	}
	for w := s.first; w < len(s.wanted); w++ {
		for word := s.wanted[w]; word != 0; word &= word - 1 {
			i := 64*w + bits.TrailingZeros64(word)
			if !yield(record.Pairing{Set: s.set, Graph: int32(i / s.trials), Trial: int32(i % s.trials)}) {
				return
			}
		}
	}
}

// next returns the first game that is yet to start.
func (s *series) next() (record.Pairing, bool) {
	for pairing := range s.waiting {
		return pairing, true
	}
	return record.Pairing{}, false
}

// start takes the pairing that next has returned.
func (s *series) start(pairing record.Pairing, cost int64) *started {
	s.want(pairing, false)
	s.open = append(s.open, &started{cost: cost})
	return s.open[len(s.open)-1]
}

// end records a result, and releases every result that has become final.
func (s *series) end(game *started, result record.Game, release func(*started)) {
	game.result = &result
	if result.Status.IsFault() {
		s.faults++
	}
	// certain counts the earlier faults; possible adds the games still in play.
	certain, possible, kept := s.earlierFaults, s.earlierFaults, 0
	for i, g := range s.open {
		if possible >= s.limit && s.faults < s.limit { // All the rest stay as they are.
			s.open = slices.Delete(s.open, kept, i)
			return
		}
		g.retired = certain >= s.limit
		if g.result != nil && !g.released && (g.retired || possible < s.limit) {
			g.released = true
			release(g)
		}
		fault := g.result != nil && g.result.Status.IsFault()
		if fault {
			certain++
		}
		if fault || g.result == nil {
			possible++
		}
		switch {
		case !g.released || fault && kept > 0:
			s.open[kept] = g
			kept++
		case fault:
			s.earlierFaults++
		}
	}
	s.open = slices.Delete(s.open, kept, len(s.open))
}

// retired reports whether every game that is yet to start comes after the limit.
func (s *series) retired() bool { return s.faults >= s.limit }
