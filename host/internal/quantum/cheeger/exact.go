package cheeger

import (
	"math"
	"math/bits"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// tabulated is how many vertices, the last, have their least cuts in a table. Without
// the table, no branch of a nearly complete graph ends early.
const tabulated = 10

// enumeration finds sparse cuts by branch and bound. It puts each vertex in turn
// inside or outside a set, and leaves a branch once no choice for the undecided
// vertices can give a cut below the limit for its size.
//
// Vertices are numbered here by their place in the order of decisions.
type enumeration struct {
	n     int
	later [][]int // for each edge from a vertex to a later one, the later one
	// leastCut[v][k] is at most the edges that leave any k of the vertices from v on,
	// within those vertices.
	leastCut [][]int

	// gain[v] is the edges from the undecided vertex v to the outside, less those
	// to the inside. withGain[g+maxDegree] counts the undecided vertices of gain g.
	gain, withGain []int
	maxDegree      int

	// limit[s] is the edges that a set of s vertices must stay below. Each cut that
	// is found lowers it, and goes into best.
	limit []int
	best  []uint64
	nodes int // left to visit
}

// enumerate returns, for each size s up to half the vertices, the sparsest cut of
// that size if it has fewer than limit(s) edges. It visits at most maxNodes branches,
// and returns how many; if that is maxNodes, it may have missed cuts. A set is a bit
// mask, so g has at most 64 vertices.
func enumerate(g *graph.Graph, limit func(size int) int, maxNodes int) (cuts []Cut, nodes int) {
	place := decisionOrder(g)
	e := &enumeration{
		n: g.N, later: make([][]int, g.N), gain: make([]int, g.N),
		limit: make([]int, g.N+1), best: make([]uint64, g.N/2+1), nodes: maxNodes,
	}
	degree := make([]int, g.N)
	for _, edge := range g.Edges {
		if u, v := min(place[edge.U], place[edge.V]), max(place[edge.U], place[edge.V]); u != v {
			e.later[u] = append(e.later[u], v)
			degree[v]++
		}
	}
	e.maxDegree = slices.Max(degree)
	e.withGain = make([]int, 2*e.maxDegree+1)
	e.withGain[e.maxDegree] = g.N
	for size := 1; size < g.N; size++ {
		e.limit[size] = limit(min(size, g.N-size))
	}
	e.tabulate()
	e.visit(0, 0, 0)
	for _, set := range e.best {
		if set != 0 {
			cuts = append(cuts, cutOf(g, func(v graph.VertexID) bool { return set>>place[v]&1 != 0 }))
		}
	}
	return cuts, maxNodes - e.nodes
}

// decisionOrder returns each vertex's place. The next vertex is the one with the
// most edges to earlier ones, so that a cut shows its edges early.
func decisionOrder(g *graph.Graph) []int {
	adjacency := g.Adjacency()
	place, toEarlier := make([]int, g.N), make([]int, g.N)
	for i := range g.N {
		v := slices.Index(toEarlier, slices.Max(toEarlier))
		place[v], toEarlier[v] = i, math.MinInt
		for _, arc := range adjacency.Of(graph.VertexID(v)) {
			toEarlier[arc.To]++
		}
	}
	return place
}

func (e *enumeration) tabulate() {
	e.leastCut = make([][]int, e.n+1)
	cut := []int{0} // of each set of the vertices from v on; bit 0 is vertex v
	for v := e.n; v >= 0; v-- {
		least := make([]int, e.n-v+1)
		e.leastCut[v] = least
		if v == e.n || v < e.n-tabulated {
			continue
		}
		wider := make([]int, 2*len(cut))
		for k := range least {
			least[k] = math.MaxInt
		}
		for set := range wider {
			wider[set] = cut[set>>1]
			for _, w := range e.later[v] {
				wider[set] += (set ^ set>>(w-v)) & 1
			}
			size := bits.OnesCount(uint(set))
			least[size] = min(least[size], wider[set])
		}
		cut = wider
	}
}

// visit decides the vertices from v on. The edges are those that leave the set if
// all of these stay outside.
func (e *enumeration) visit(v int, set uint64, edges int) {
	if e.nodes == 0 {
		return
	}
	e.nodes--
	size := bits.OnesCount64(set)
	if !e.promising(v, size, edges) {
		return
	}
	if v == e.n {
		e.limit[size], e.limit[e.n-size], e.best[min(size, e.n-size)] = edges, edges, set
		return
	}
	e.withGain[e.gain[v]+e.maxDegree]--
	e.addGain(v, 1)
	e.visit(v+1, set, edges)
	e.addGain(v, -2)
	// The first vertex stays outside, since a set and the rest are the same cut.
	if v > 0 {
		e.visit(v+1, set|1<<v, edges+e.gain[v]+len(e.later[v]))
	}
	e.addGain(v, 1)
	e.withGain[e.gain[v]+e.maxDegree]++
}

// addGain changes the gain of v's later neighbours.
func (e *enumeration) addGain(v, change int) {
	for _, w := range e.later[v] {
		e.withGain[e.gain[w]+e.maxDegree]--
		e.gain[w] += change
		e.withGain[e.gain[w]+e.maxDegree]++
	}
}

// promising reports whether some number of the vertices from v on might bring the
// set below its limit. It supposes that those of least gain also have the least cut
// among the undecided vertices.
func (e *enumeration) promising(v, size, edges int) bool {
	least, limit, added := e.leastCut[v], e.limit[size:], 0
	if edges < limit[0] {
		return true
	}
	for i, count := range e.withGain {
		for range count {
			added++
			edges += i - e.maxDegree
			if edges+least[added] < limit[added] {
				return true
			}
		}
	}
	return false
}
