package descent

import (
	"context"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/blockwise"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/minbasis"
)

// A phase is a run of rounds with one value of β.
type phase struct {
	beta int64
	// weight gives the weights under which each round finds its minimum basis.
	weight    func(w weights, load int) int64
	maxRounds int
}

// The proof is about the proving phase alone. The other two take their cycles under
// milder weights, where a minimum basis is found faster. More rounds of
// either trade time for participation, as BenchmarkBesideExchange shows.
var (
	warmUp  = phase{beta: 2, weight: weights.mild, maxRounds: 2}
	proving = phase{beta: 2, weight: weights.at, maxRounds: math.MaxInt}
	polish  = phase{beta: 8, weight: weights.mild, maxRounds: 2}
)

// search solves one block. The task keeps the best basis that it is offered, so the
// last phase cannot lose what the proving phase has reached.
func search(ctx context.Context, task blockwise.Task) {
	// Step 1: start from any basis.
	b, ok := start(ctx, task)
	if !ok {
		return
	}
	for _, p := range []phase{warmUp, proving, polish} {
		p.descend(ctx, task, b)
	}
}

// descend improves b until no cycle of a minimum basis lowers the potential by the
// threshold. It stops sooner if b meets the task's floor or ctx ends.
func (p phase) descend(ctx context.Context, task blockwise.Task, b *basis) {
	for round := range p.maxRounds {
		if ctx.Err() != nil || b.participation() <= task.Floor {
			return
		}
		task.Watcher.Stage("β = %d, round %d", p.beta, round+1)
		b.weigh(p.beta)

		// Step 2: find a minimum basis under the weights.
		lightest, ok := minbasis.FindUntil(ctx, b.weighted(p.weight))
		if !ok {
			return
		}

		// Step 3: put its cycles in place of those of b, wherever the potential falls.
		changed := b.improveWith(ctx, lightest)

		// Step 4: stop if nothing changed.
		if !changed {
			return
		}
		offer(task, b.cycles)
	}
}

// start returns a shortest basis, since longer cycles can leave the descent short of room. It takes
// the task's if that is as short and no busier, since a high participation takes many rounds.
// It reports false if there is nothing more to do.
func start(ctx context.Context, task blockwise.Task) (*basis, bool) {
	task.Watcher.Stage("finding a first basis")
	g, cycles := task.Graph, task.Start
	shortest, ok := minbasis.FindUntil(ctx, g.Graph)
	if !ok {
		return nil, false
	}
	isLonger := len(slices.Concat(cycles...)) > len(slices.Concat(shortest...))
	if isLonger || g.Participation(cycles) > g.Participation(shortest) {
		cycles = shortest
	}
	offer(task, cycles)
	if g.Participation(cycles) <= task.Floor {
		return nil, false
	}
	return newBasis(ctx, g, cycles)
}

// offer gives the task a copy of cycles, which it keeps if they are its best.
func offer(task blockwise.Task, cycles graph.Basis) {
	kept := slices.Clone(cycles)
	task.Watcher.Found(task.Graph.Participation(kept), func() graph.Basis { return kept })
}
