package cheeger

import (
	"math"

	"github.com/cyclebasis/tournament/internal/graph"
)

// routingSlack allows for paths that are not spread evenly over the edges of a cut. More
// slack asks for edges that are not needed, and less leaves more of them to be added at
// random. BenchmarkManyBlocks in package surgery shows the edges that result.
const routingSlack = 1.2

// Bottleneck is a cut with the edges that it needs for a routing to prove a target.
type Bottleneck struct {
	Cut
	Needed int
}

// findBottlenecks looks for cuts on which any routing would be too congested to prove the
// target. It matters where a target asks less of large sets than the paths across them do.
func (c *Comparison) findBottlenecks(g *graph.Graph, target Target) {
	// pairs[size] counts the pairs of vertices that the cut around such a set separates.
	pairs := make([]float64, g.N+1)
	for size := range pairs {
		pairs[size] = float64(size * (g.N - size))
	}
	// A routing proves a number of edges only if one fewer could not carry their pairs.
	pairsPerEdge := math.Inf(1)
	for size := 1; size <= g.N/2; size++ {
		if needed := target.Needed(size); needed > 1 {
			pairsPerEdge = min(pairsPerEdge, pairs[size]/float64(needed-1))
		}
	}
	cuts := searchCuts(g, pairs)
	c.Steps += len(cuts) * len(g.Edges) * startSteps
	for _, cut := range cuts {
		needed := int(math.Ceil(routingSlack * pairs[len(cut.Side)] / pairsPerEdge))
		if cut.Edges < needed {
			c.Bottlenecks = append(c.Bottlenecks, Bottleneck{cut, needed})
		}
	}
}
