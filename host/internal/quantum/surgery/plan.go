package surgery

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
	"github.com/cyclebasis/tournament/internal/graph"
)

// repairSteps, which is about two seconds, limits the searches that add edges.
const repairSteps = 1 << 31

// Plan is the part of the construction that comes before the cycle basis, so
// that several entrants can be compared on one graph.
type Plan struct {
	*Target
	Options Options
	// Graph is connected. Unless it is rerouted, it begins with an edge for each pair of
	// the matchings, and at least Connecting more follow.
	Graph *graph.Graph
	// Pairs counts the matchings' pairs, and Detours those whose path has two edges.
	// Connecting is the edges that it takes to connect the matchings.
	Pairs, Detours, Connecting int
	// Cheeger is the Cheeger constant of Graph.
	Cheeger cheeger.Bounds

	own                 *css.OperatorGraph // the matchings
	routes              routes
	implied             [][]int32 // the cycles whose checks may be dropped
	edgeRand, boundRand *rand.Rand
	// before holds the lightest known logical operator of each type, in the first block.
	before [2]distance.Bound
}

// newPlan bounds the code's distances, and builds the graph.
func newPlan(ctx context.Context, t *Target, o Options) (*Plan, error) {
	own, err := t.code.Graph(t.Type, t.Operator)
	if err != nil {
		return nil, err
	}
	p := &Plan{Target: t, Options: o, Pairs: len(own.Graph.Edges), own: own, edgeRand: o.rand(edgeStream), boundRand: o.rand(boundStream)}
	c, target := newCover(own.Graph, p.edgeRand), o.Cheeger
	p.Connecting = len(c.added)
	if o.Distance == Prove {
		target = max(target, 1)
	}
	// Only one stage may reroute, since a second could undo what the first reached.
	searchAlone := o.Distance == Search && target == 0
	g, bounds, err := p.expand(ctx, c, target, o.Reroute && !searchAlone)
	if err != nil {
		return nil, err
	}
	p.setGraph(g, bounds)
	p.boundBefore(ctx)
	switch {
	case searchAlone && (o.Reroute || !certifies(p.Cheeger)):
		g = p.repair(ctx, newCover(own.Graph, p.edgeRand), o.Reroute)
		p.setGraph(g, cheeger.Of(g))
	case o.Distance == Search && !certifies(p.Cheeger):
		p.extend(ctx)
	}
	return p, nil
}

// certifies reports whether a graph's Cheeger constant proves that the distances are kept.
func certifies(b cheeger.Bounds) bool { return !b.Lower.Less(cheeger.Ratio{Num: 1, Den: 1}) }

func (p *Plan) setGraph(g *graph.Graph, bounds cheeger.Bounds) {
	p.Graph, p.Cheeger, p.routes, p.Detours = g, bounds, route(g, p.own.Graph.Edges), 0
	p.implied = p.impliedCycles(g, p.routes)
	for _, path := range p.routes.paths {
		p.Detours += len(path) - 1
	}
}

// extend adds edges to the plan's graph for some demands, and for any that a search finds.
func (p *Plan) extend(ctx context.Context, demands ...demand) {
	c := newCover(p.Graph, p.edgeRand)
	c.meet(demands)
	g := p.repair(ctx, c, false)
	p.setGraph(g, p.constantOf(g))
}

// repair adds few edges, until a search finds no logical operator in the merged code
// that is lighter than the lightest known before. The cycle basis does not matter to
// that, since every basis gives the same stabilisers.
func (p *Plan) repair(ctx context.Context, c *cover, reroute bool) *graph.Graph {
	nearby := p.findNearby(ctx)
	keeps := func(g *graph.Graph) (unmet []demand, passed bool) {
		weight, t := len(p.before[p.Type].Operator), newTree(g)
		p.Options.progress("looking for operators lighter than %d with %d edges", weight, len(g.Edges))
		light, steps := p.lightProducts(g, nearby, weight)
		if c.steps += steps; len(light) == 0 {
			merged := p.assemble(g, route(g, p.own.Graph.Edges), t.cycles())
			light, steps = distance.New(merged).Below(ctx, p.searchAfter(p.Type, g, p.edgeRand), weight)
			c.steps += steps
		}
		for _, operator := range light {
			if d, isLoss := p.demandOf(t, operator); isLoss {
				unmet = append(unmet, d)
			}
		}
		return unmet, len(light) == 0
	}
	for limit := c.steps + p.Options.effort()*repairSteps; c.steps < limit && ctx.Err() == nil; {
		unmet, passed := keeps(c.graph())
		if passed {
			break
		}
		c.meet(unmet)
	}
	return p.fewest(ctx, c, c.graph(), keeps, reroute)
}

// constantOf returns the Cheeger constant of the plan's graph with further edges. They
// lower no cut, so what was certified without them still holds.
func (p *Plan) constantOf(g *graph.Graph) cheeger.Bounds {
	bounds := cheeger.Of(g)
	if bounds.Lower.Less(p.Cheeger.Lower) {
		bounds.Lower = p.Cheeger.Lower
	}
	return bounds
}

// demandOf takes a logical operator of a merged code, of the measured type. If it is
// lighter than any known before, it returns the edges that its cut needs to prevent that.
func (p *Plan) demandOf(t tree, operator []int32) (d demand, isLoss bool) {
	old, side := p.pullBack(t, operator)
	weight := len(p.before[p.Type].Operator)
	return demand{side: side, edges: weight - len(old)}, len(operator) < weight
}

// pullBack takes a logical operator of a merged code, of the measured type, and returns
// its old qubits and the side of the cut that its edges cross. The operator stands for
// two of the old code, which may be lighter than any that a search there found.
func (p *Plan) pullBack(t tree, operator []int32) (old []int32, side []graph.VertexID) {
	side = t.side(func(e graph.EdgeID) bool {
		_, found := slices.BinarySearch(operator, p.qubit(e))
		return found
	})
	old = p.oldQubits(operator)
	own := make([]int32, len(side))
	for i, v := range side {
		own[i] = p.Operator[v]
	}
	p.offerBefore(p.Type, p.code.Product(old, own))
	p.offerBefore(p.Type, p.code.Product(old, own, p.Operator))
	return old, side
}

// oldQubits returns those of an operator's qubits that are not edges.
func (p *Plan) oldQubits(operator []int32) []int32 {
	count, _ := slices.BinarySearch(operator, int32(p.Qubits))
	return operator[:count]
}
