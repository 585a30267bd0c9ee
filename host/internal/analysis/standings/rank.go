package standings

import (
	"cmp"
	"math"
	"slices"
)

// A rankKey is what an entrant is ranked by: forfeits first, then its score.
type rankKey struct {
	forfeits int
	score    *float64 // nil ranks after any number
}

// newRankKey puts an entrant with no games after all who have played.
func newRankKey(games, forfeits int, score *float64) rankKey {
	if games == 0 {
		return rankKey{forfeits: math.MaxInt}
	}
	return rankKey{forfeits, score}
}

// tolerance is far above the rounding error of a geometric mean, and far below
// what one game in a million changes.
const tolerance = 1e-12

func (a rankKey) compare(b rankKey) int {
	x, y := a.value(), b.value()
	if math.Abs(x-y) < tolerance*min(x, y) {
		x = y
	}
	return cmp.Or(cmp.Compare(a.forfeits, b.forfeits), cmp.Compare(x, y))
}

func (a rankKey) value() float64 {
	if a.score == nil {
		return math.Inf(1)
	}
	return *a.score
}

// ranks gives each rankKey one more than the number of better ones: 1, 1, 3.
func ranks(keys []rankKey) []int {
	sorted := slices.SortedFunc(slices.Values(keys), rankKey.compare)
	ranks := make([]int, len(keys))
	for i, m := range keys {
		better, _ := slices.BinarySearchFunc(sorted, m, rankKey.compare)
		ranks[i] = better + 1
	}
	return ranks
}
