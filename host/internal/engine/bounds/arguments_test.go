package bounds

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/internal/blocks"
	"github.com/cyclebasis/tournament/internal/blocks/cycletest"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/internal/minbasis"
)

// The loads of any cycles have an even sum at each vertex. This tries all such loads
// up to 3, in graphs with loops and bridges too.
func TestRoomHoldsAllLoadsWithEvenSums(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := withLengths(t, graphtest.Multigraph(6, 7).Draw(t, "g"))
		capacity := newCapacity(g, g.Adjacency(), g.Weights)
		for loads := range 1 << (2 * len(g.Edges)) {
			most, weight, odd := 0, int64(0), 0
			for e, ends := range g.Edges {
				load := loads >> (2 * e) & 3
				most, weight = max(most, load), weight+int64(load)*int64(g.Weights[e])
				odd ^= load%2<<ends.U ^ load%2<<ends.V
			}
			if odd == 0 && weight > capacity.at(most) {
				t.Fatalf("%v: loads up to %d weigh %d, but the capacity is %d", g, most, weight, capacity.at(most))
			}
		}
	})
}

// A minimum basis has as many cycles up to each length as any basis can.
func TestCountsAreNoLowerThanThoseOfAMinimumBasis(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, block := range blocks.Split(graphtest.Multigraph(40, 70).Draw(t, "g")) {
			g := &graph.Graph{N: block.Graph.N, Edges: block.Graph.Edges}
			s := newCycleCounter(g, baseSteps)
			s.roots = rapid.Permutation(s.roots).Draw(t, "roots")
			counts, _ := s.count(rapid.IntRange(1, 12).Draw(t, "longest"), math.MaxInt)
			basis, spare := minbasis.Find(g), 0
			for length, count := range counts {
				spare += count
				for _, cycle := range basis {
					if len(cycle) == length {
						spare--
					}
				}
				if spare < 0 {
					t.Fatalf("%v: the counts %v are too few at length %d for %v", g, counts, length, basis)
				}
			}
		}
	})
}

func TestSearchProvesTheGirthAndNoMore(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, block := range blocks.Split(withLengths(t, graphtest.Multigraph(9, 12).Draw(t, "g"))) {
			var lengths []int
			for _, cycle := range cycletest.All(block.Graph) {
				lengths = append(lengths, int(cycletest.Weight(block.Graph, cycle)))
			}
			girth := slices.Min(lengths)
			proves := func(girth, steps int) bool {
				_, ok := newCycleCounter(subdivided(block.Graph), steps).count(girth-1, 0)
				return ok
			}
			if !proves(girth, baseSteps) || proves(girth+1, baseSteps) {
				t.Fatalf("%v: the search disagrees with girth %d", block.Graph, girth)
			}
			if girth > 1 && proves(girth, 0) {
				t.Fatalf("%v: the search claims a proof with no steps", block.Graph)
			}
		}
	})
}

func TestCountingMatchesLengthOnAnExpander(t *testing.T) {
	g := generate.Regular(4096, 3, rand.New(rand.NewPCG(1, 1)))
	p := NewProver(g)
	cheap := p.Value
	p.Count(t.Context())
	if length := Lower(g, Length).Value; cheap != 3 || p.Value != 5 || length != 5 {
		t.Errorf("the bounds are %d, %d with counting and %d by length; want 3, 5 and 5", cheap, p.Value, length)
	}
}
