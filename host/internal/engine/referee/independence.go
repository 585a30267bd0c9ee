package referee

import (
	"sort"

	"github.com/cyclebasis/tournament/internal/graph"
)

// checkIndependent finds the first cycle that is a sum of earlier ones. loads
// counts the cycles through each edge.
func checkIndependent(g *graph.Graph, basis graph.Basis, loads []int32) error {
	core := peel(basis, loads)
	if len(core) == 0 {
		return nil
	}
	// Any list of one cycle more than a basis is dependent already.
	cycles := make(graph.Basis, min(len(core), g.Rank()+1))
	for i := range cycles {
		cycles[i] = basis[core[i]]
	}
	ok, err := independent(g, cycles)
	if ok || err != nil {
		return err
	}
	first := sort.Search(len(cycles)-1, func(last int) bool {
		if err == nil {
			ok, err = independent(g, cycles[:last+1])
		}
		return !ok
	})
	if err != nil {
		return err
	}
	return &graph.CycleError{Index: core[first], Cause: "is a sum of earlier cycles"}
}

// peel repeatedly sets aside a cycle that has an edge to itself, since such a
// cycle is in no dependency, and returns the indices of the rest. Nothing is
// left of a reduction's basis, so its check is linear.
func peel(basis graph.Basis, loads []int32) []int {
	// When one cycle is left on an edge, the XOR of the indices there names it.
	type tally struct{ cycles, xor int32 }
	tallies := make([]tally, len(loads))
	for i, cycle := range basis {
		for _, e := range cycle {
			tallies[e] = tally{loads[e], tallies[e].xor ^ int32(i)}
		}
	}
	peeled := make([]bool, len(basis))
	var private []graph.EdgeID
	for e := range tallies {
		private = append(private, graph.EdgeID(e))
		for len(private) > 0 {
			t := tallies[private[len(private)-1]]
			private = private[:len(private)-1]
			if t.cycles != 1 {
				continue
			}
			peeled[t.xor] = true
			for _, f := range basis[t.xor] {
				tallies[f].xor ^= t.xor
				tallies[f].cycles--
				if tallies[f].cycles == 1 {
					private = append(private, f)
				}
			}
		}
	}
	var core []int
	for i, gone := range peeled {
		if !gone {
			core = append(core, i)
		}
	}
	return core
}
