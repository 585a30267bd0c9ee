package labels

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/minbasis"
	"github.com/cyclebasis/tournament/internal/ordered"
)

func TestCoordinatesStayTrueThroughExchanges(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	// The ranks lie on both sides of a batch and of a tile.
	for _, rank := range []int{batch - 1, batch, batch + 1, tileBits, tileBits + 1, 2*tileBits + 9} {
		g := ordered.New(generate.Regular(rank-1, 4, rng))
		l := New(t.Context(), 0, graph.EdgeID(len(g.Edges)), g.Chords)
		basis := adopt(t, l, g.QuickBasis(t.Context()))
		for _, cycle := range minbasis.Find(g.Graph) {
			slots := slices.Collect(l.Coordinates(cycle).Ones())
			sum := gf2.VectorOf(len(g.Edges), cycle)
			for _, slot := range slots {
				sum.Add(gf2.VectorOf(len(g.Edges), basis[slot]))
			}
			if sum.Weight() != 0 {
				t.Fatalf("rank %d: %v is not the sum of the cycles in the slots %v", rank, cycle, slots)
			}
			other := rng.IntN(rank)
			checkFocus(t, l, cycle, other, slices.Contains(slots, int32(other)))
			slot := int(slots[rng.IntN(len(slots))])
			checkFocus(t, l, cycle, slot, true)
			l.Exchange(t.Context(), cycle)
			basis[slot] = cycle
		}
	}
}

// adopt returns the cycles by slot.
func adopt(t *testing.T, l *Labels, cycles graph.Basis) graph.Basis {
	t.Helper()
	bySlot := make(graph.Basis, len(cycles))
	for i, slot := range l.Adopt(t.Context(), cycles) {
		bySlot[slot] = cycles[i]
	}
	return bySlot
}

// Slots are filled in order with random sets of chords, as exchange fills them with cycles. With
// long sets most rows are guessed, and with short ones few or none.
func TestAdoptRestoresWhatWasForgotten(t *testing.T) {
	const rank = 2*tileBits + 9
	for _, length := range []int{1, 3, 8, 200} {
		rng := rand.New(rand.NewPCG(1, uint64(length)))
		chords := make([]graph.EdgeID, rank)
		for i := range chords {
			chords[i] = graph.EdgeID(i)
		}
		l, sets := New(t.Context(), 0, rank, chords), graph.Basis{}
		for len(sets) < rank {
			l.Focus(len(sets))
			l.ForgetBefore(len(sets))
			set := []graph.EdgeID{chords[len(sets)]}
			for range length - 1 {
				set = append(set, chords[rng.IntN(rank)])
			}
			slices.Sort(set)
			set = slices.Compact(set)
			if l.Fits(set) {
				l.Exchange(t.Context(), set)
				sets = append(sets, set)
			}
		}
		for slot, set := range adopt(t, l, sets) {
			if got := slices.Collect(l.Coordinates(set).Ones()); !slices.Equal(got, []int32{int32(slot)}) {
				t.Fatalf("length %d: the set in slot %d has the coordinates %v", length, slot, got)
			}
		}
	}
}

// checkFocus focuses on a slot, and checks each way to ask whether cycle fits it.
func checkFocus(t *testing.T, l *Labels, cycle []graph.EdgeID, slot int, fits bool) {
	t.Helper()
	l.Focus(slot)
	witness, odd := slices.Collect(l.Witness()), false
	for _, e := range cycle {
		isWitness := slices.Contains(witness, e)
		if isWitness != (l.Coordinate(e) == 1) {
			t.Fatalf("slot %d: Witness and Coordinate differ on edge %d", slot, e)
		}
		odd = odd != isWitness
	}
	if odd != fits || l.Fits(cycle) != fits {
		t.Fatalf("slot %d: the witness says %t and Fits %t, want %t", slot, odd, l.Fits(cycle), fits)
	}
}
