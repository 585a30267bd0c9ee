package surgery

import (
	"context"
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/internal/graph"
)

// expand adds few edges, until the graph is certified to meet the target. If the graph is too
// large for that, it stops once it finds no cut below the target. It fails unless the
// target's Cheeger constant is certified.
func (p *Plan) expand(
	ctx context.Context, s *edgeSearch, target cheeger.Target, reroute bool,
) (*graph.Graph, cheeger.Comparison, error) {
	certified := map[*graph.Graph]cheeger.Comparison{}
	var last cheeger.Comparison
	meets := func(g *graph.Graph) (unmet []demand, passed bool) {
		p.Options.progress("certifying the cuts of a graph with %d edges", len(g.Edges))
		last = cheeger.Against(g, target)
		s.steps += last.Steps
		for _, cut := range last.Below {
			unmet = append(unmet, demand{side: cut.Side, edges: target.Needed(len(cut.Side))})
		}
		for _, cut := range last.Bottlenecks {
			unmet = append(unmet, demand{side: cut.Side, edges: cut.Needed})
		}
		if last.Met {
			certified[g] = last
		}
		return unmet, last.Met
	}
	for ctx.Err() == nil {
		g := s.graph()
		unmet, passed := meets(g)
		if passed {
			g = p.fewest(ctx, s, g, meets, reroute)
			return g, certified[g], nil
		}
		edges := len(g.Edges) + batchSize(len(g.Edges), last)
		isTooLarge := g.N*edges > cheeger.MaxRoutingSteps
		if err := checkReach(g, target.Constant, last.Bounds, isTooLarge); err != nil {
			return nil, last, err
		}
		if isTooLarge && len(last.Below) == 0 {
			return g, last, nil
		}
		s.meet(unmet)
		s.scatter(edges - len(s.base.Edges) - len(s.added))
	}
	return nil, last, context.Cause(ctx)
}

// batchSize returns the fewest edges to add to a graph that has not met its target.
//
// A large graph has too many sparse cuts to fix a few at a time, so it gets a batch of edges.
// With no sparse cut it needs them to shorten the paths of the lower bound. That grows about
// as fast as the edges do, so a quarter of the gap seldom overshoots.
func batchSize(edges int, c cheeger.Comparison) int {
	if len(c.Below) > 0 || len(c.Bottlenecks) > 0 {
		return edges / 100
	}
	return max(1, edges/50, int(float64(edges)*min(c.Shortfall-1, 1)/4))
}

// checkReach reports a Cheeger constant that more edges will not get certified.
func checkReach(g *graph.Graph, constant float64, known cheeger.Bounds, isTooLarge bool) error {
	if most := (g.N + 1) / 2; constant > float64(most) {
		return fmt.Errorf("a Cheeger constant of %v is out of reach: the complete graph on the operator's %d qubits has %d",
			constant, g.N, most)
	}
	if isTooLarge && known.Lower.Float() < constant {
		return fmt.Errorf("cannot certify a Cheeger constant of %v: with %d vertices and %d edges it is %v, "+
			"and lower bounds stop at vertices × edges = %d; choose a lighter operator or a lower target",
			constant, g.N, len(g.Edges), known, cheeger.MaxRoutingSteps)
	}
	return nil
}
