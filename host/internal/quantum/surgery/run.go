package surgery

import (
	"context"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Entrants names who finds the cycle bases. All play with the same seed.
type Entrants struct {
	// Choices are tried in order, and the first that takes the graph gives the code.
	Choices []*entrant.Entrant
	// Baselines play for comparison, but for one that gave the code.
	Baselines []*entrant.Entrant
	Seed      uint64
	// Note is told why a choice declined the graph.
	Note func(notes ...string)
}

// Result is a merged code, beside what the baselines would have cost.
type Result struct {
	*Merged
	Plan *Plan
	// Costs begins with the entrant that gave the code.
	Costs []EntrantCost
}

// EntrantCost is the cost of the code from one entrant's basis.
type EntrantCost struct {
	Entrant string
	Cost
}

// Run lets the entrants complete the plan.
func (p *Plan) Run(ctx context.Context, e Entrants) (*Result, error) {
	r := &Result{Plan: p}
	var bounds solve.Bounds
	merge := func(choices ...*entrant.Entrant) (*Merged, error) {
		var name string
		merged, err := p.Merge(func(g *graph.Graph) (graph.Basis, error) {
			solution, err := solve.First(ctx, play.Game{Graph: g, Seed: e.Seed}, &bounds, choices...)
			e.Note(solution.Declined...)
			name = solution.Entrant
			return solution.Basis, err
		})
		if err == nil {
			r.Costs = append(r.Costs, EntrantCost{name, merged.Cost})
		}
		return merged, err
	}
	var err error
	if r.Merged, err = merge(e.Choices...); err != nil {
		return nil, err
	}
	for _, baseline := range e.Baselines {
		if baseline.Info.Name == r.Costs[0].Entrant {
			continue
		}
		if _, err := merge(baseline); err != nil {
			return nil, err
		}
	}
	return r, nil
}
