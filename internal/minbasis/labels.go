package minbasis

import "github.com/cyclebasis/tournament/internal/graph"

// labels gives each edge a vector over GF(2), with a column for each cycle that
// the basis still lacks. The cycles added so far span just those cycles whose
// labels sum to zero.
//
// Labels start with at most one bit each. On grids they stay that sparse, and on
// expanders they fill in toward the end, so there are two forms.
type labels interface {
	isZero(e graph.EdgeID) bool
	// spans reports whether the edges' labels sum to zero.
	spans(edges []graph.EdgeID) bool
	// add extends the span by a cycle, or reports false if it holds it already.
	// It takes a column of the cycle's sum as pivot, and adds the sum to every
	// label with that column. This clears the column and makes the sum zero.
	add(cycle []graph.EdgeID) bool
	// fitted returns the same labels, in another form if that is now cheaper.
	fitted() labels
}
