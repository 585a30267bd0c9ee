package lookahead

import (
	"container/heap"

	"github.com/cyclebasis/tournament/sdk"
)

// roots ranks the vertices by a blend of the mean and the highest load of their edges.
//
// It scores again only the vertices next to a step. A long chain of Cases 1 and 2 can
// change others, which then keep an old score until a cycle meets them.
type roots struct {
	peak    float64
	queue   queue
	changed []sdk.VertexID
}

func newRoots(g *sdk.Game) roots {
	r := roots{peak: g.Params.Float("peak"), queue: queue{places: make([]int32, g.NumVertices())}}
	for v := range g.Vertices() {
		r.queue.places[v] = int32(v)
		r.queue.entries = append(r.queue.entries, entry{tieBreak(g), v})
	}
	heap.Init(&r.queue)
	return r
}

// tieBreak is too small to outweigh a real difference between two scores.
func tieBreak(g *sdk.Game) float64 { return float64(g.Rand.Float64() * 1e-6) }

// noteStep lists the vertices that a step will change: those of its cycle, and the
// neighbours of an end that Case 2 will remove.
func (r *roots) noteStep(g *sdk.Game, cycle sdk.Cycle, removed sdk.EdgeID) {
	v := cycle.Ancestor
	for _, e := range cycle.Edges {
		v = otherEnd(g, e, v)
		r.changed = append(r.changed, v)
	}
	a, b := g.Ends(removed)
	for _, end := range [...]sdk.VertexID{a, b} {
		if g.Degree(end) == 3 {
			for _, neighbour := range g.Incident(end) {
				r.changed = append(r.changed, neighbour)
			}
		}
	}
}

func (r *roots) best(g *sdk.Game) sdk.VertexID {
	for _, v := range r.changed {
		if g.HasVertex(v) {
			place := int(r.queue.places[v])
			r.queue.entries[place].score = r.score(g, v) + tieBreak(g)
			heap.Fix(&r.queue, place)
		}
	}
	r.changed = r.changed[:0]
	for !g.HasVertex(r.queue.entries[0].vertex) {
		heap.Pop(&r.queue)
	}
	return r.queue.entries[0].vertex
}

// hubDegree is the degree past which a vertex is scored by its mean load alone. Reading
// all of a hub's edges at each step would make a game quadratic.
const hubDegree = 32

func (r *roots) score(g *sdk.Game, v sdk.VertexID) float64 {
	mean, highest := g.VertexLoad(v), 0
	if g.Degree(v) > hubDegree {
		return mean
	}
	for e := range g.Incident(v) {
		highest = max(highest, g.Load(e))
	}
	return mean + float64(r.peak*(float64(highest)-mean))
}

func otherEnd(g *sdk.Game, e sdk.EdgeID, v sdk.VertexID) sdk.VertexID {
	a, b := g.Ends(e)
	return a + b - v
}

// queue is a heap of vertices, with the highest score first.
type queue struct {
	entries []entry
	places  []int32 // of each vertex in entries
}

type entry struct {
	score  float64
	vertex sdk.VertexID
}

func (q *queue) Len() int           { return len(q.entries) }
func (q *queue) Less(i, j int) bool { return q.entries[i].score > q.entries[j].score }
func (q *queue) Push(any)           { panic("lookahead: the queue never grows") }

func (q *queue) Pop() any {
	q.entries = q.entries[:len(q.entries)-1]
	return nil
}

func (q *queue) Swap(i, j int) {
	q.entries[i], q.entries[j] = q.entries[j], q.entries[i]
	q.places[q.entries[i].vertex], q.places[q.entries[j].vertex] = int32(i), int32(j)
}
