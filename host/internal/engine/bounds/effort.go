package bounds

import "fmt"

// Effort says which arguments to try. Each effort includes those before it.
type Effort int

const (
	// Cheap tries blocks, planarity and girth, in linear time.
	Cheap Effort = iota
	// Length adds the length of a minimum basis.
	Length
	// Full adds the weight of a minimum basis under a series of edge weights.
	Full
)

// String returns "cheap", "length" or "full".
func (e Effort) String() string {
	switch e {
	case Cheap:
		return "cheap"
	case Length:
		return "length"
	case Full:
		return "full"
	}
	return fmt.Sprintf("Effort(%d)", int(e))
}

// ParseEffort undoes [Effort.String].
func ParseEffort(word string) (_ Effort, known bool) {
	for effort := Cheap; effort <= Full; effort++ {
		if word == effort.String() {
			return effort, true
		}
	}
	return 0, false
}

// Cost estimates the CPU seconds that [Lower] takes on a graph of the given
// size. It reads no clock, so an effort chosen by it is the same in every run.
// It is fitted to random regular graphs; graphs with local cycles cost less.
func Cost(vertices, edges int, effort Effort) float64 {
	m := float64(edges)
	cheap := 5e-6 + float64(2.5e-7*m) + float64(2e-8*float64(vertices))
	// A minimum basis pays for each edge and each long cycle. Isolated vertices
	// can hide cycles from m - n + 1, and in a dense graph most cycles are short.
	long := float64(min(max(edges-vertices+1, edges/3), 2*vertices))
	basis := float64(2e-6*m) + float64(3.5e-9*m*long*(1+long/50_000))
	bases := [...]float64{Cheap: 0, Length: 1, Full: 1 + reweightings}
	return cheap + float64(bases[effort]*basis)
}
