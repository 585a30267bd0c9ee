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

	// certified reports that Graph's cuts prove the distances kept.
	certified           bool
	own                 *css.OperatorGraph // the matchings
	routes              routes
	implied             [][]int32 // the cycles whose checks may be dropped
	edgeRand, boundRand *rand.Rand
	// searched holds the lightest logical operator of each type that the search of the old code
	// found. before holds the lightest known, which later stages may improve on.
	searched, before [2]distance.Bound
}

// newPlan bounds the code's distances, and builds the graph.
func newPlan(ctx context.Context, t *Target, o Options) (*Plan, error) {
	p := emptyPlan(t, o)
	p.searchBefore(ctx)
	if err := p.chooseEdges(ctx); err != nil {
		return nil, err
	}
	return p, nil
}

func emptyPlan(t *Target, o Options) *Plan {
	return &Plan{Target: t, Options: o, edgeRand: o.rand(edgeStream), boundRand: o.rand(boundStream)}
}

// distanceBound is an upper bound on the old code's distance of the measured type.
func (p *Plan) distanceBound() int { return len(p.before[p.Type].Operator) }

// chooseEdges sets the plan's graph, once the old code has been searched.
func (p *Plan) chooseEdges(ctx context.Context) error {
	own, err := p.code.Graph(p.Type, p.Operator)
	if err != nil {
		return err
	}
	p.own, p.Pairs, p.before = own, len(own.Graph.Edges), p.searched
	p.offerBefore(p.Type, p.Operator)

	o, mode := p.Options, p.Options.Distance
	if p.LogicalQubits == 1 {
		mode = Ignore // The merged code will have no logical qubit, and so no distance to keep.
	}
	target := cheeger.Target{Constant: o.Cheeger}
	if mode == Prove {
		target.Distance = p.distanceBound()
	}
	s := newEdgeSearch(p.own.Graph, p.edgeRand)
	p.Connecting = len(s.added)
	// Only one stage may reroute, since a second could undo what the first reached.
	searchAlone := mode == Search && o.Cheeger == 0
	g, cuts, err := p.expand(ctx, s, target, o.Reroute && !searchAlone)
	if err != nil {
		return err
	}
	if mode == Prove {
		p.setGraph(g, cuts.Bounds, cuts.Met)
		return nil
	}
	p.setGraph(g, cuts.Bounds, p.certifies(g, cuts.Bounds))
	switch {
	case searchAlone && (o.Reroute || !p.certified):
		g = p.repair(ctx, newEdgeSearch(p.own.Graph, p.edgeRand), o.Reroute)
		bounds := cheeger.Of(g)
		p.setGraph(g, bounds, p.certifies(g, bounds))
	case mode == Search && !p.certified:
		p.extend(ctx)
	}
	return nil
}

// certifies reports whether a graph's cuts prove that the distances are kept. The bounds on
// its Cheeger constant decide that, unless a set can have more vertices than the distance.
func (p *Plan) certifies(g *graph.Graph, bounds cheeger.Bounds) bool {
	if bounds.ReachOne() {
		return true
	}
	return g.N/2 > p.distanceBound() && cheeger.Against(g, cheeger.Target{Distance: p.distanceBound()}).Met
}

func (p *Plan) setGraph(g *graph.Graph, bounds cheeger.Bounds, certified bool) {
	p.Graph, p.Cheeger, p.certified = g, bounds, certified
	p.routes = route(g, p.own.Graph.Edges)
	p.implied = p.impliedCycles(g, p.routes)
	p.Detours = 0
	for _, path := range p.routes.paths {
		p.Detours += len(path) - 1
	}
}

// extend adds edges to the plan's graph for some demands, and for any that a search finds.
func (p *Plan) extend(ctx context.Context, demands ...demand) {
	s := newEdgeSearch(p.Graph, p.edgeRand)
	s.meet(demands)
	g := p.repair(ctx, s, false)
	bounds, certified := p.cutsOf(g)
	p.setGraph(g, bounds, certified)
}

// repair adds few edges, until a search finds no logical operator in the merged code
// that is lighter than the lightest known before. The cycle basis does not matter to
// that, since every basis gives the same stabilisers.
func (p *Plan) repair(ctx context.Context, s *edgeSearch, reroute bool) *graph.Graph {
	nearby := p.findNearby(ctx)
	keeps := func(g *graph.Graph) (unmet []demand, passed bool) {
		weight, t := p.distanceBound(), newTree(g)
		p.Options.progress("looking for operators lighter than %d with %d edges", weight, len(g.Edges))
		light, steps := p.lightProducts(g, nearby, weight)
		s.steps += steps
		if len(light) == 0 {
			merged := p.assemble(g, route(g, p.own.Graph.Edges), t.cycles())
			light, steps = distance.New(merged).Below(ctx, p.searchAfter(p.Type, g, p.edgeRand), weight)
			s.steps += steps
		}
		for _, operator := range light {
			if d, isLoss := p.demandOf(t, operator); isLoss {
				unmet = append(unmet, d)
			}
		}
		return unmet, len(light) == 0
	}
	for limit := s.steps + p.Options.effort()*repairSteps; s.steps < limit && ctx.Err() == nil; {
		unmet, passed := keeps(s.graph())
		if passed {
			break
		}
		s.meet(unmet)
	}
	return p.fewest(ctx, s, s.graph(), keeps, reroute)
}

// cutsOf returns the Cheeger constant of the plan's graph with further edges, and whether
// its cuts prove the distances kept. The edges lower no cut, so what was certified without
// them still holds.
func (p *Plan) cutsOf(g *graph.Graph) (bounds cheeger.Bounds, certified bool) {
	bounds = cheeger.Of(g)
	if bounds.Lower.Less(p.Cheeger.Lower) {
		bounds.Lower = p.Cheeger.Lower
	}
	return bounds, p.certified || p.certifies(g, bounds)
}

// demandOf takes a logical operator of a merged code, of the measured type. If it is
// lighter than any known before, it returns the edges that its cut needs to prevent that.
func (p *Plan) demandOf(t tree, operator []int32) (d demand, isLoss bool) {
	old, side := p.pullBack(t, operator)
	weight := p.distanceBound()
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
