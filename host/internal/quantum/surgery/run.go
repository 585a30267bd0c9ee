package surgery

import (
	"context"
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
	"github.com/cyclebasis/tournament/host/internal/quantum/circuit"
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
}

// Result is a verified merged code, with what is known of its distances.
type Result struct {
	*Merged
	Plan      *Plan
	Distances Distances
	// Costs begins with the entrant that gave the code. The baselines follow.
	Costs    []EntrantCost
	Logicals Logicals
	// Savings holds the flags that would save a quarter of the added qubits.
	Savings []Saving
	// Experiment is nil unless the options ask for it.
	Experiment *circuit.Experiment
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

// A basisFinder returns a cycle basis of a graph.
type basisFinder func(*graph.Graph) (graph.Basis, error)

// Run builds and verifies the merged code that measures the target, and bounds its distances.
// It also finds what the baselines would cost on the same graph, and what other flags would save.
func Run(ctx context.Context, t *Target, o Options, e Entrants) (*Result, error) {
	// The games on one graph share its bounds, which are slow to find.
	bounds := map[*graph.Graph]*solve.Bounds{}
	playOn := func(g *graph.Graph, choices ...*entrant.Entrant) (solve.Solution, error) {
		o.progress("finding a cycle basis of %d edges with %s", len(g.Edges), choices[0].Info.Name)
		if bounds[g] == nil {
			bounds[g] = new(solve.Bounds)
		}
		return solve.First(ctx, play.Game{Graph: g, Seed: o.Seed}, bounds[g], choices...)
	}
	var winner string
	r, err := build(ctx, t, o, func(g *graph.Graph) (graph.Basis, error) {
		solution, err := playOn(g, e.Choices...)
		o.note(solution.Declined...)
		winner = solution.Entrant
		return solution.Basis, err
	})
	if err != nil {
		return nil, err
	}
	r.Costs = []EntrantCost{{winner, r.Cost}}
	for _, baseline := range e.Baselines {
		if baseline.Info.Name == winner {
			continue
		}
		solution, err := playOn(r.Plan.Graph, baseline)
		if err != nil {
			return nil, err
		}
		merged, err := r.Plan.merge(solution.Basis)
		if err != nil {
			return nil, err
		}
		r.Costs = append(r.Costs, EntrantCost{solution.Entrant, merged.Cost})
	}
	r.Savings = r.findSavings(ctx, func(g *graph.Graph) (graph.Basis, error) {
		solution, err := playOn(g, e.Choices...)
		return solution.Basis, err
	})
	if ctx.Err() != nil { // the searches were cut short
		return nil, context.Cause(ctx)
	}
	return r, nil
}

// build is Run without the baselines and the savings.
func build(ctx context.Context, t *Target, o Options, findBasis basisFinder) (*Result, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	p, err := newPlan(ctx, t, o)
	if err != nil {
		return nil, err
	}
	r, err := p.finish(ctx, findBasis)
	if err != nil {
		return nil, err
	}
	o.progress("finding the logical operators that remain")
	r.Logicals = p.logicals(r.Graph)
	if o.Circuit != nil {
		o.progress("choosing the order of the circuit's gates")
		r.Experiment, err = r.experiment(ctx, *o.Circuit)
	}
	return r, err
}

// experiment plans the circuit that carries out the measurement.
func (r *Result) experiment(ctx context.Context, o circuit.Options) (*circuit.Experiment, error) {
	p := r.Plan
	if o.Rounds == 0 {
		o.Rounds = r.Distances.BoundBefore()
	}
	m := circuit.Measurement{Type: p.Type, Operator: p.Operator, Old: p.code, Merged: r.Code, Survivors: r.Logicals.After}
	return circuit.New(ctx, m, o, p.Options.Seed, p.Options.Effort)
}

// finish completes the plan. If the distance was to be kept and is seen to be lost, it
// adds edges and tries again.
func (p *Plan) finish(ctx context.Context, findBasis basisFinder) (*Result, error) {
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
		m.Cheeger, m.Certified = p.cutsOf(m.Graph)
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
