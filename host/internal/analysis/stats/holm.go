package stats

import (
	"cmp"
	"slices"
)

// Holm adjusts p-values, in their order, so that the chance of any false
// discovery among those under a level is at most that level. It holds however
// the tests depend on each other.
func Holm(p []float64) []float64 {
	order := make([]int, len(p))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted := make([]float64, len(p))
	highest := 0.0
	for smaller, i := range order {
		highest = max(highest, p[i]*float64(len(p)-smaller))
		adjusted[i] = min(highest, 1)
	}
	return adjusted
}
