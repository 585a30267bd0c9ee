package search

import "github.com/cyclebasis/tournament/internal/graph"

type waiting struct {
	distance int64
	vertex   graph.VertexID
}

// queue is a binary heap of vertices, nearest first. It is written out because
// container/heap would allocate for every push.
type queue []waiting

func (q *queue) push(w waiting) {
	*q = append(*q, w)
	heap, i := *q, len(*q)-1
	for i > 0 && w.distance < heap[(i-1)/2].distance {
		heap[i] = heap[(i-1)/2]
		i = (i - 1) / 2
	}
	heap[i] = w
}

func (q *queue) pop() graph.VertexID {
	heap, size := *q, len(*q)-1
	nearest, last, i := heap[0].vertex, heap[size], 0
	for child := 1; child < size; child = 2*i + 1 {
		// At worst the right child is last itself, which ends the descent.
		right := 0
		if heap[child+1].distance < heap[child].distance {
			right = 1
		}
		if child += right; last.distance <= heap[child].distance {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i] = last
	*q = heap[:size]
	return nearest
}
