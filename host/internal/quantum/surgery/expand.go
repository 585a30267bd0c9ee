package surgery

import (
	"context"
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/internal/graph"
)

// expand adds few edges, until the graph's Cheeger constant is certified to reach the
// target. If the graph is too large for that, it stops once it finds no cut below the
// target. It fails unless the constant is certified to reach o.Cheeger.
func (p *Plan) expand(ctx context.Context, c *cover, target float64, reroute bool) (*graph.Graph, cheeger.Bounds, error) {
	o, certified := p.Options, map[*graph.Graph]cheeger.Bounds{}
	var last cheeger.Comparison
	reaches := func(g *graph.Graph) (unmet []demand, passed bool) {
		o.progress("certifying a Cheeger constant of %v with %d edges", target, len(g.Edges))
		last = cheeger.Against(g, target)
		c.steps += last.Steps
		for _, cut := range last.Below {
			unmet = append(unmet, demand{side: cut.Side, edges: cheeger.Needed(len(cut.Side), target)})
		}
		if passed = last.Lower.Float() >= target; passed {
			certified[g] = last.Bounds
		}
		return unmet, passed
	}
	for ctx.Err() == nil {
		g := c.graph()
		unmet, passed := reaches(g)
		if passed {
			g = p.fewest(ctx, c, g, reaches, reroute)
			return g, certified[g], nil
		}
		if most := (g.N + 1) / 2; target > float64(most) {
			return nil, last.Bounds, fmt.Errorf("a Cheeger constant of %v is out of reach: the complete graph on the operator's %d qubits has %d",
				target, g.N, most)
		}
		// A large graph has too many sparse cuts to fix a few at a time, so it gets a
		// batch of edges. With no sparse cut it needs them to shorten the paths of the
		// lower bound. That grows about as fast as the edges do, so a quarter of the gap
		// seldom overshoots.
		m := len(g.Edges)
		batch := m / 100
		if len(unmet) == 0 {
			batch = max(1, m/50, int(float64(m)*min(target/last.Lower.Float()-1, 1)/4))
		}
		if g.N*(m+batch) > cheeger.MaxRoutingSteps {
			if last.Lower.Float() < o.Cheeger {
				return nil, last.Bounds, fmt.Errorf("cannot certify a Cheeger constant of %v: with %d vertices and %d edges it is %v, "+
					"and lower bounds stop at vertices × edges = %d; choose a lighter operator or a lower target",
					o.Cheeger, g.N, m, last.Bounds, cheeger.MaxRoutingSteps)
			}
			if len(unmet) == 0 {
				return g, last.Bounds, nil
			}
		}
		c.meet(unmet)
		c.scatter(m + batch - len(c.base.Edges) - len(c.added))
	}
	return nil, last.Bounds, context.Cause(ctx)
}
