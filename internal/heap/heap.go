// Package heap is the priority queue of every shortest-path search in the
// module. container/heap would allocate for each entry and call through an
// interface for each comparison. Against heaps written for one caller each, this
// one changes the CPU time of exchange and minbasis by less than a tenth.
package heap

import "github.com/cyclebasis/tournament/internal/graph"

// Entry is a vertex that waits to be searched.
type Entry[D int64 | float64] struct {
	Distance D
	// Tie orders the entries of one distance, lowest first. It may be left 0.
	Tie    int32
	Vertex graph.VertexID
}

// Before reports whether e leaves a heap before other.
func (e Entry[D]) Before(other Entry[D]) bool {
	return e.precedes(other) == 1
}

// precedes is Before as 1 or 0. It has no branch, since one would be mispredicted
// half of the time.
func (e Entry[D]) precedes(other Entry[D]) int {
	return bit(e.Distance < other.Distance) | bit(e.Distance <= other.Distance)&bit(e.Tie < other.Tie)
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Heap is a binary heap with its nearest entry at index 0. The zero value is
// empty, and h[:0] empties it for reuse.
type Heap[D int64 | float64] []Entry[D]

// Push adds an entry.
func (h *Heap[D]) Push(e Entry[D]) {
	*h = append(*h, e)
	entries, i := *h, len(*h)-1
	for i > 0 && e.Before(entries[(i-1)/2]) {
		entries[i] = entries[(i-1)/2]
		i = (i - 1) / 2
	}
	entries[i] = e
}

// Pop removes and returns the nearest entry. The heap must not be empty.
func (h *Heap[D]) Pop() Entry[D] {
	entries, size := *h, len(*h)-1
	nearest, last, i := entries[0], entries[size], 0
	for child := 1; child < size; child = 2*i + 1 {
		// The right child may be the last entry itself, which ends the descent.
		child += entries[child+1].precedes(entries[child])
		if !entries[child].Before(last) {
			break
		}
		entries[i], i = entries[child], child
	}
	entries[i] = last
	*h = entries[:size]
	return nearest
}
