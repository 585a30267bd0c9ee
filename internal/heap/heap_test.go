package heap_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/heap"
)

func TestPopsByDistanceAndThenByTie(t *testing.T) {
	var h heap.Heap[float64]
	var waiting []heap.Entry[float64]
	for rng := rand.New(rand.NewPCG(1, 0)); len(waiting) < 300; {
		if len(h) == 0 || rng.IntN(5) < 3 {
			distance, tie := rng.IntN(20), rng.Int32N(3)
			e := heap.Entry[float64]{Distance: float64(distance), Tie: tie, Vertex: graph.VertexID(3*int32(distance) + tie)}
			h.Push(e)
			waiting = append(waiting, e)
			continue
		}
		slices.SortFunc(waiting, func(a, b heap.Entry[float64]) int { return cmp.Compare(a.Vertex, b.Vertex) })
		if got := h.Pop(); got != waiting[0] {
			t.Fatalf("popped %v, want %v", got, waiting[0])
		}
		waiting = waiting[1:]
	}
}
