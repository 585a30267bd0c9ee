package minbasis

import (
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/heap"
)

// queue is Dijkstra's priority queue. Vertices reached over edges of one weight
// arrive in order of distance, so they wait in a plain line and only the others
// in a heap. Without weights the search is thus breadth-first.
type queue struct {
	line []heap.Entry[float64]
	head int
	heap heap.Heap[float64]
}

func (q *queue) reset(root graph.VertexID) {
	q.line, q.head, q.heap = append(q.line[:0], heap.Entry[float64]{Vertex: root}), 0, q.heap[:0]
}

func (q *queue) empty() bool { return q.head == len(q.line) && len(q.heap) == 0 }

// push adds v. inOrder promises that it is no nearer than the last one so added.
func (q *queue) push(v graph.VertexID, distance size, inOrder bool) {
	e := heap.Entry[float64]{Distance: distance.weight, Tie: distance.edges, Vertex: v}
	if inOrder {
		q.line = append(q.line, e)
	} else {
		q.heap.Push(e)
	}
}

// pop removes and returns the nearest vertex.
func (q *queue) pop() graph.VertexID {
	if q.head < len(q.line) && (len(q.heap) == 0 || !q.heap[0].Before(q.line[q.head])) {
		q.head++
		return q.line[q.head-1].Vertex
	}
	return q.heap.Pop().Vertex
}
