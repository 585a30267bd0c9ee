package standings

import (
	"cmp"
	"math"
	"slices"
)

// A merit is what an entrant is ranked by: forfeits first, then its score.
type merit struct {
	forfeits int
	score    *float64 // nil ranks after any number
}

// newMerit puts an entrant with no games after all who have played.
func newMerit(games, forfeits int, score *float64) merit {
	if games == 0 {
		return merit{forfeits: math.MaxInt}
	}
	return merit{forfeits, score}
}

// tolerance is far above the rounding error of a geometric mean, and far below
// what one game in a million changes.
const tolerance = 1e-12

func (a merit) compare(b merit) int {
	x, y := a.value(), b.value()
	if math.Abs(x-y) < tolerance*min(x, y) {
		x = y
	}
	return cmp.Or(cmp.Compare(a.forfeits, b.forfeits), cmp.Compare(x, y))
}

func (a merit) value() float64 {
	if a.score == nil {
		return math.Inf(1)
	}
	return *a.score
}

// ranks gives each merit one more than the number of better ones: 1, 1, 3.
func ranks(merits []merit) []int {
	sorted := slices.SortedFunc(slices.Values(merits), merit.compare)
	ranks := make([]int, len(merits))
	for i, m := range merits {
		better, _ := slices.BinarySearchFunc(sorted, m, merit.compare)
		ranks[i] = better + 1
	}
	return ranks
}
