package surgery

import (
	"context"
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
	"github.com/cyclebasis/tournament/internal/graph"
)

// maxRepairs is how often a loss that only the final search saw is repaired.
const maxRepairs = 4

// Entrants names who finds the cycle bases.
type Entrants struct {
	// Choices are tried in order, and the first that takes the graph gives the code.
	Choices []*entrant.Entrant
	// Baselines play for comparison, but for one that gave the code.
	Baselines []*entrant.Entrant
	// Note is told why a choice declined the graph.
	Note func(notes ...string)
}

// Result is a verified merged code, with what is known of its distances.
type Result struct {
	*Merged
	Plan      *Plan
	Distances Distances
	// Costs begins with the entrant that gave the code. The baselines follow.
	Costs []EntrantCost
}

// EntrantCost is the cost of the code from one entrant's basis.
type EntrantCost struct {
	Entrant string
	Cost
}

// Failed reports that the distance was to be kept, and is seen to be lost.
func (r *Result) Failed() bool {
	return r.Distances.Verdict == Lost && r.Plan.Options.Distance != Ignore
}

// Run builds and verifies the merged code that measures the target, bounds its
// distances, and finds what the baselines would cost on the same graph.
func Run(ctx context.Context, t *Target, o Options, e Entrants) (*Result, error) {
	var name string
	var bounds *solve.Bounds
	basisOf := func(g *graph.Graph, choices ...*entrant.Entrant) (graph.Basis, error) {
		o.progress("finding a cycle basis of %d edges with %s", len(g.Edges), choices[0].Info.Name)
		solution, err := solve.First(ctx, play.Game{Graph: g, Seed: o.Seed}, bounds, choices...)
		e.Note(solution.Declined...)
		name = solution.Entrant
		return solution.Basis, err
	}
	r, err := build(ctx, t, o, func(g *graph.Graph) (graph.Basis, error) {
		bounds = new(solve.Bounds)
		return basisOf(g, e.Choices...)
	})
	if err != nil {
		return nil, err
	}
	r.Costs = []EntrantCost{{name, r.Cost}}
	for _, baseline := range e.Baselines {
		if baseline.Info.Name == r.Costs[0].Entrant {
			continue
		}
		basis, err := basisOf(r.Plan.Graph, baseline)
		if err != nil {
			return nil, err
		}
		merged, err := r.Plan.merge(basis)
		if err != nil {
			return nil, err
		}
		r.Costs = append(r.Costs, EntrantCost{name, merged.Cost})
	}
	return r, nil
}

// build is Run without the entrants.
func build(ctx context.Context, t *Target, o Options, findBasis func(*graph.Graph) (graph.Basis, error)) (*Result, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	p, err := newPlan(ctx, t, o)
	if err != nil {
		return nil, err
	}
	return p.finish(ctx, findBasis)
}

// finish completes the plan. If the distance was to be kept and is seen to be lost, it
// adds edges and tries again.
func (p *Plan) finish(ctx context.Context, findBasis func(*graph.Graph) (graph.Basis, error)) (*Result, error) {
	for repairs := 0; ; repairs++ {
		basis, err := findBasis(p.Graph)
		if err != nil {
			return nil, err
		}
		r, err := p.complete(ctx, basis)
		if err != nil || !r.Failed() || repairs == maxRepairs {
			return r, err
		}
		d, _ := p.demandOf(newTree(r.Graph), r.Distances.After[p.Type].Operator)
		p.extend(ctx, d)
	}
}

// complete turns a basis into a verified merged code, and bounds its distances.
func (p *Plan) complete(ctx context.Context, basis graph.Basis) (*Result, error) {
	p.Options.progress("building and verifying the merged code")
	m, err := p.merge(basis)
	if err != nil {
		return nil, err
	}
	if m.Cost.Chords > 0 {
		m.Cheeger = p.constantOf(m.Graph)
	}
	finder := distance.New(m.Code)
	if err := p.verify(m.Code, finder); err != nil {
		return nil, fmt.Errorf("the merged code failed verification: %w", err)
	}
	distances, err := p.bound(ctx, m, finder)
	if err != nil {
		return nil, fmt.Errorf("the merged code failed verification: %w", err)
	}
	if ctx.Err() != nil { // the searches were cut short
		return nil, context.Cause(ctx)
	}
	return &Result{Merged: m, Plan: p, Distances: distances}, nil
}
