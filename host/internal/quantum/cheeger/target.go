package cheeger

import (
	"math"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Target says how many edges must leave each set S of at most half the vertices. The zero
// value asks for none.
type Target struct {
	// Constant asks for a Cheeger constant: Constant × |S| edges.
	Constant float64
	// Distance asks for min(|S|, Distance) edges. That is less than a constant of 1 asks of
	// large sets, and is known as relative expansion.
	Distance int
}

// Needed returns the fewest edges that must leave a set of the given size.
func (t Target) Needed(size int) int {
	edges := int(t.Constant * float64(size))
	for float64(edges)/float64(size) < t.Constant {
		edges++
	}
	return max(edges, min(size, t.Distance))
}

// shares returns, for each size of a set of n vertices, a number in proportion to the edges
// that its cut needs. A search for sparse cuts divides by it.
func (t Target) shares(n int) []float64 {
	shares := make([]float64, n+1)
	for size := range shares {
		smaller := float64(min(size, n-size))
		shares[size] = smaller
		if t.isRelative(n) {
			shares[size] = max(t.Constant*smaller, min(smaller, float64(t.Distance)))
		}
	}
	return shares
}

// isRelative reports whether the target asks for fewer edges a vertex around the large sets
// of n vertices than around the small ones.
func (t Target) isRelative(n int) bool { return t.Constant < 1 && 0 < t.Distance && t.Distance < n/2 }

// leastRatio returns the least constant that a graph of n vertices has if it meets the target.
func (t Target) leastRatio(n int) Ratio {
	least := Ratio{1, 0}
	for size := 1; size <= n/2; size++ {
		if r := ratio(int64(t.Needed(size)), int64(size)); r.Less(least) {
			least = r
		}
	}
	return least
}

// Comparison tells how a graph compares with a target. If the target is not met and there
// is no cut below it, the answer is not known.
type Comparison struct {
	// Bounds encloses the graph's Cheeger constant.
	Bounds
	// Met reports that every cut is proven to have the edges that the target asks for.
	Met bool
	// Below holds some cuts that have fewer.
	Below []Cut
	// Shortfall is set if the answer is not known. It is the factor, above 1, by which the
	// proven number of edges falls short for the worst size of set.
	Shortfall float64
	// Bottlenecks may be set then too. It holds cuts that meet the target, but have too few
	// edges for a routing to prove it.
	Bottlenecks []Bottleneck
	// Steps measures the work that was done. One is about a nanosecond.
	Steps int
}

// Effort of enumeration.
const (
	// Past ExactVertices, a target is enumerated up to maxEnumerated vertices, within
	// certifyNodes branches. That is under half a second, and seldom enough for more.
	maxEnumerated = 52
	certifyNodes  = 6 << 20
	nodeSteps     = 60
)

// Against is like Of, but looks for cuts below a target. If it finds some in a large
// graph, it spends nothing on the lower bound. If it finds none, it tries harder than
// Of to prove that there are none.
func Against(g *graph.Graph, target Target) Comparison {
	c := Comparison{Bounds: Bounds{Ratio{1, 0}, Ratio{1, 0}}}
	if g.N < 2 {
		c.Met = true
		return c
	}
	switch piece := smallestPiece(g); {
	case len(piece) < g.N:
		c.addCuts(target, []Cut{{Side: piece}})
	case g.N <= ExactVertices:
		cuts, nodes := enumerate(g, func(int) int { return len(g.Edges) + 1 }, math.MaxInt)
		c.addCuts(target, cuts)
		c.Steps = nodes * nodeSteps
	default:
		c.boundLarge(g, target)
		return c
	}
	c.Lower, c.Met = c.Upper, len(c.Below) == 0
	return c
}

func (c *Comparison) addCuts(target Target, cuts []Cut) {
	for _, cut := range cuts {
		if cut.Ratio().Less(c.Upper) {
			c.Upper = cut.Ratio()
		}
		if cut.Edges < target.Needed(len(cut.Side)) {
			c.Below = append(c.Below, cut)
		}
	}
}

// boundLarge compares a connected graph that is too large for an exact constant.
func (c *Comparison) boundLarge(g *graph.Graph, target Target) {
	cuts := searchCuts(g, target.shares(g.N))
	c.addCuts(target, cuts)
	c.Lower, c.Steps = connectedBound(g.N), len(cuts)*len(g.Edges)*startSteps
	if len(c.Below) == 0 && target != (Target{}) && g.N <= maxEnumerated {
		cuts, nodes := enumerate(g, target.Needed, certifyNodes)
		c.addCuts(target, cuts)
		c.Steps += nodes * nodeSteps
		c.Met = len(cuts) == 0 && nodes < certifyNodes
	}
	if len(c.Below) == 0 && !c.Met {
		r := bestRouting(g, c.Upper)
		c.compareRouting(r, target)
		if !c.Met && r.rounds > 0 {
			c.findBottlenecks(g, target)
		}
	}
	if !c.Met {
		return
	}
	if least := target.leastRatio(g.N); c.Lower.Less(least) {
		c.Lower = least
	}
	// The search had no reason to look at large sets, which give the best upper bound.
	if target.isRelative(g.N) {
		c.addCuts(target, searchCuts(g, Target{}.shares(g.N)))
	}
}

func (c *Comparison) compareRouting(r routing, target Target) {
	c.Lower = r.constant()
	for size := 1; size <= r.vertices/2; size++ {
		if needed, proven := target.Needed(size), r.leastEdges(size); proven < needed {
			c.Shortfall = max(c.Shortfall, float64(needed)/float64(proven))
		}
	}
	c.Met = c.Shortfall == 0
}
