// Package referee decides whether a list of cycles is a basis of a graph, and
// scores it. It works on the input graph and shares no state with whatever made
// the basis, so no score is taken on trust.
package referee

import (
	"errors"
	"fmt"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Score is what the referee counted in a valid basis.
type Score struct {
	MaxParticipation int
	TotalLength      int
	// Loads holds, for each edge, the number of cycles through it.
	Loads []int32
}

// ErrTooLarge reports a list of cycles that the referee cannot judge either way.
var ErrTooLarge = errors.New("the basis is too large to check")

// Check verifies that each cycle is simple and in walking order, that the
// cycles are independent over GF(2), and that there are m - n + components of
// them. Where one cycle is at fault, the error is a [*graph.CycleError].
func Check(g *graph.Graph, basis graph.Basis) (Score, error) {
	score := Score{Loads: make([]int32, len(g.Edges))}
	walker := walker{g, make([]int32, g.N)}
	var firstBad error
	for i, cycle := range basis {
		if cause := walker.fault(cycle, int32(i+1)); cause != "" {
			// An earlier cycle may still be bad, by dependence.
			firstBad, basis = &graph.CycleError{Index: i, Cause: cause}, basis[:i]
			break
		}
		score.TotalLength += len(cycle)
		for _, e := range cycle {
			score.Loads[e]++
			score.MaxParticipation = max(score.MaxParticipation, int(score.Loads[e]))
		}
	}
	if err := checkIndependent(g, basis, score.Loads); err != nil {
		return Score{}, err
	}
	if firstBad != nil {
		return Score{}, firstBad
	}
	if rank := g.Rank(); len(basis) != rank {
		return Score{}, fmt.Errorf("it has %d cycles, but a basis of this graph has %d (edges - vertices + components)",
			len(basis), rank)
	}
	return score, nil
}

// walker follows cycles through a graph.
type walker struct {
	g *graph.Graph
	// visitor holds the mark of the last cycle at each vertex, which saves
	// clearing it between cycles.
	visitor []int32
}

// fault says why cycle is not a simple cycle in walking order, or returns "".
func (w walker) fault(cycle []graph.EdgeID, mark int32) string {
	edges := w.g.Edges
	if len(cycle) == 0 {
		return "is empty"
	}
	for _, e := range cycle {
		if e < 0 || int(e) >= len(edges) {
			return fmt.Sprintf("names edge %d, but the graph has %d edges, numbered from 0", e, len(edges))
		}
	}
	// There and back is the only closed walk that repeats an edge but no vertex.
	if len(cycle) == 2 && cycle[0] == cycle[1] {
		return fmt.Sprintf("uses edge %d twice", cycle[0])
	}
	// Start so that the first edge leads to the second.
	first, second := edges[cycle[0]], edges[cycle[1%len(cycle)]]
	start := first.U
	if first.V != second.U && first.V != second.V {
		start = first.V
	}
	at := start
	for _, e := range cycle {
		edge := edges[e]
		if edge.U != at && edge.V != at {
			return fmt.Sprintf("is not a walk: it reaches vertex %q, but its next edge, %d, joins %q and %q",
				w.g.Name(at), e, w.g.Name(edge.U), w.g.Name(edge.V))
		}
		at = edge.Other(at)
		if w.visitor[at] == mark {
			return fmt.Sprintf("is not simple: it passes vertex %q twice", w.g.Name(at))
		}
		w.visitor[at] = mark
	}
	if at != start {
		return fmt.Sprintf("is not closed: it starts at vertex %q and ends at %q", w.g.Name(start), w.g.Name(at))
	}
	return ""
}
