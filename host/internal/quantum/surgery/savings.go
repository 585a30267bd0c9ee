package surgery

import (
	"context"
	"fmt"
)

// Saving is what the same command would give with one more flag.
type Saving struct {
	Flag string `json:"flag"`
	// Weight is that of the operator that would be measured.
	Weight int  `json:"operator_weight"`
	Cost   Cost `json:"cost"`
}

// maxTriedEdges is the largest graph for which other flags are tried. Each try repeats the
// choice of edges, which takes a few seconds at this size and far longer beyond it.
const maxTriedEdges = 1000

// savesAQuarter reports whether fewer is at most three quarters of the qubits.
func savesAQuarter(qubits, fewer int) bool { return fewer < qubits && 4*fewer <= 3*qubits }

// isSafe reports whether the plan's graph is proven to lose no distance.
func (p *Plan) isSafe() bool { return p.certified || p.LogicalQubits == 1 }

// findSavings tries --lighten and --reroute, each by itself, unless it is in use. It returns
// those that save a quarter of the added qubits and keep the proof.
func (r *Result) findSavings(ctx context.Context, findBasis basisFinder) (savings []Saving) {
	p := r.Plan
	if !p.isSafe() || len(p.Graph.Edges) > maxTriedEdges {
		return nil
	}
	o := p.Options
	o.Progress = func(format string, args ...any) {
		p.Options.progress("trying other flags: %s", fmt.Sprintf(format, args...))
	}
	try := func(flag string, t *Target, o Options) {
		if cost, saves := r.costWith(ctx, t, o, findBasis); saves {
			savings = append(savings, Saving{flag, len(t.Operator), cost})
		}
	}
	if !p.lightened && len(p.Operator) > p.distanceBound() {
		light, err := p.lighten(ctx, o)
		if err == nil && len(light.Operator) < len(p.Operator) {
			try("--lighten", light, o)
		}
	}
	if !o.Reroute {
		o.Reroute = true
		try("--reroute", p.Target, o)
	}
	return savings
}

// costWith returns the cost for another operator of the same code or for other options, and
// whether that is a saving. A try that fails is none.
func (r *Result) costWith(ctx context.Context, t *Target, o Options, findBasis basisFinder) (_ Cost, saves bool) {
	qubits := r.Cost.AddedQubits
	// The graph is connected, so it has at least the edges of a tree.
	if !savesAQuarter(qubits, len(t.Operator)-1) {
		return Cost{}, false
	}
	plan := emptyPlan(t, o)
	plan.searched = r.Plan.searched
	err := plan.chooseEdges(ctx)
	if err != nil || !plan.isSafe() || !savesAQuarter(qubits, len(plan.Graph.Edges)) {
		return Cost{}, false
	}
	basis, err := findBasis(plan.Graph)
	if err != nil {
		return Cost{}, false
	}
	merged, err := plan.merge(basis)
	if err != nil {
		return Cost{}, false
	}
	return merged.Cost, savesAQuarter(qubits, merged.Cost.AddedQubits)
}
