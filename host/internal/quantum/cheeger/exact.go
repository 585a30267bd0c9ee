package cheeger

import (
	"math"
	"math/bits"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// lowVertices is how many vertices, the first, are enumerated in the inner loop.
const lowVertices = 9

// enumeration accounts for every set of vertices, as a bit mask. For each set of
// high vertices it bounds what any set of low vertices could add, and tries those
// only if the bound leaves room for a sparser cut, which is seldom.
type enumeration struct {
	n, low int
	joins  [ExactVertices][ExactVertices]int // edges between two vertices
	// lowCut holds the edges that leave each set of low vertices, and leastLowCut
	// the least of these for each size.
	lowCut      [1 << lowVertices]int
	leastLowCut [lowVertices + 1]int

	high, highCut int                // the set of high vertices, and the edges that leave it
	toHigh        [ExactVertices]int // edges from each vertex into that set
	degree        [ExactVertices]int

	best, bestEdges, bestSide int
}

// exactCut returns the sparsest cut of a graph with 2 to ExactVertices vertices.
func exactCut(g *graph.Graph) Cut {
	// The last vertex stays outside, since a set and the rest are the same cut.
	e := &enumeration{n: g.N, low: min(lowVertices, g.N-1), bestEdges: 1}
	for _, edge := range g.Edges {
		if edge.U != edge.V {
			e.joins[edge.U][edge.V]++
			e.joins[edge.V][edge.U]++
			e.degree[edge.U]++
			e.degree[edge.V]++
		}
	}
	e.tabulate()
	e.tryLowSets()
	// In Gray code order, one vertex changes side at each step.
	for step := uint(1); step < 1<<(e.n-1-e.low); step++ {
		e.flip(e.low + bits.TrailingZeros(step))
		if e.promising() {
			e.tryLowSets()
		}
	}
	return cutOf(g, func(v graph.VertexID) bool { return e.best>>v&1 != 0 })
}

func (e *enumeration) tabulate() {
	for size := 1; size <= e.low; size++ {
		e.leastLowCut[size] = math.MaxInt
	}
	for set := uint(1); set < 1<<e.low; set++ {
		v, rest := bits.TrailingZeros(set), set&(set-1)
		cut := e.lowCut[rest] + e.degree[v]
		for ; rest != 0; rest &= rest - 1 {
			cut -= 2 * e.joins[v][bits.TrailingZeros(rest)]
		}
		size := bits.OnesCount(set)
		e.lowCut[set], e.leastLowCut[size] = cut, min(e.leastLowCut[size], cut)
	}
}

// flip moves the high vertex v into the set, or out of it.
func (e *enumeration) flip(v int) {
	sign := 1 - 2*(e.high>>v&1)
	e.high ^= 1 << v
	e.highCut += sign * (e.degree[v] - 2*e.toHigh[v])
	for u, joins := range e.joins[v][:e.n] {
		e.toHigh[u] += sign * joins
	}
}

// sparser reports whether a set of this size and cut would be the best so far.
func (e *enumeration) sparser(edges, size int) bool {
	return edges*e.bestSide < e.bestEdges*min(size, e.n-size)
}

// promising supposes, for each size, that the low set with the least cut also
// has the most edges into the high set.
func (e *enumeration) promising() bool {
	var buffer [lowVertices]int
	shared := buffer[:copy(buffer[:], e.toHigh[:e.low])]
	slices.Sort(shared)
	edges, size := e.highCut, bits.OnesCount(uint(e.high))
	for added := 0; !e.sparser(edges+e.leastLowCut[added], size+added); added++ {
		if added == e.low {
			return false
		}
		edges -= 2 * shared[e.low-1-added]
	}
	return true
}

func (e *enumeration) tryLowSets() {
	var shared [1 << lowVertices]int
	for set := range uint(1) << e.low {
		if set != 0 {
			shared[set] = shared[set&(set-1)] + e.toHigh[bits.TrailingZeros(set)]
		}
		whole := uint(e.high) | set
		edges, size := e.highCut+e.lowCut[set]-2*shared[set], bits.OnesCount(whole)
		if e.sparser(edges, size) {
			e.best, e.bestEdges, e.bestSide = int(whole), edges, min(size, e.n-size)
		}
	}
}
