package minbasis

import "github.com/cyclebasis/tournament/internal/graph"

type entry struct {
	distance size
	vertex   graph.VertexID
}

// queue is Dijkstra's priority queue. Vertices reached over edges of one weight
// arrive in order of distance, so they wait in a plain line and only the others
// in a heap. Without weights the search is thus breadth-first.
type queue struct {
	line []entry
	head int
	heap []entry // by hand, since container/heap would allocate for each entry
}

func (q *queue) reset(root graph.VertexID) {
	q.line, q.head, q.heap = append(q.line[:0], entry{vertex: root}), 0, q.heap[:0]
}

func (q *queue) empty() bool { return q.head == len(q.line) && len(q.heap) == 0 }

// push adds e. inOrder promises that it is no nearer than the last one so added.
func (q *queue) push(e entry, inOrder bool) {
	if inOrder {
		q.line = append(q.line, e)
		return
	}
	i := len(q.heap)
	q.heap = append(q.heap, e)
	for ; i > 0 && e.distance.less(q.heap[(i-1)/2].distance); i = (i - 1) / 2 {
		q.heap[i] = q.heap[(i-1)/2]
	}
	q.heap[i] = e
}

// pop removes and returns the nearest vertex.
func (q *queue) pop() graph.VertexID {
	if q.head < len(q.line) && (len(q.heap) == 0 || !q.heap[0].distance.less(q.line[q.head].distance)) {
		q.head++
		return q.line[q.head-1].vertex
	}
	heap, last := q.heap, len(q.heap)-1
	nearest, i := heap[0].vertex, 0
	for child := 1; child < last; child = 2*i + 1 {
		if heap[child+1].distance.less(heap[child].distance) {
			child++
		}
		if !heap[child].distance.less(heap[last].distance) {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i], q.heap = heap[last], heap[:last]
	return nearest
}
