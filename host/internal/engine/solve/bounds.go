package solve

import (
	"context"

	"github.com/cyclebasis/tournament/host/internal/engine/bounds"
	"github.com/cyclebasis/tournament/internal/graph"
)

// The estimated seconds that a bound may take.
const (
	// freeBudget is spent whatever the bound may prove.
	freeBudget = 0.1
	// These are spent only where the bound could prove the basis optimal.
	lengthBudget = 30
	fullBudget   = 10
)

// Auto is the effort that [Bounds.Prove] chooses for itself.
const Auto bounds.Effort = -1

// SolverEffort is the effort of the bound that a solver is told in a suite. It follows
// from the graph's size alone, so that a game is the same in every suite.
func SolverEffort(vertices, edges int) bounds.Effort {
	if bounds.Cost(vertices, edges, bounds.Length) <= lengthBudget {
		return bounds.Length
	}
	return bounds.Cheap
}

// Bounds remembers the lower bound of one graph. The zero value is ready to use.
type Bounds struct {
	prover  *bounds.Prover
	counted bool // the count of short cycles has run to its end
}

// cheap returns the cheap bound, or any better one that is known.
func (b *Bounds) cheap(g *graph.Graph) int {
	if b.prover == nil {
		b.prover = bounds.NewProver(g)
	}
	return b.prover.Value
}

// quick is cheap with the count of short cycles. A solver is told this, so that its game
// does not depend on the effort that is asked for.
func (b *Bounds) quick(ctx context.Context, g *graph.Graph) int {
	b.cheap(g)
	if !b.counted {
		b.prover.Count(ctx)
		b.counted = ctx.Err() == nil
	}
	return b.prover.Value
}

// Prove returns a bound by which to judge a basis with the given participation. It
// raises the effort until the two meet or the effort is most. Before each effort it
// calls begin, if that is not nil, with the bound so far.
//
// If ctx ends first, it returns at once with the bound so far and the cause.
func (b *Bounds) Prove(
	ctx context.Context, g *graph.Graph, reached int, most bounds.Effort, begin func(bounds.Bound),
) (bounds.Bound, error) {
	value := b.cheap(g)
	if value < reached {
		value = b.quick(ctx, g)
	}
	if value < reached && !b.counted {
		return b.prover.Bound, context.Cause(ctx)
	}
	for b.prover.Value < reached && b.prover.Effort < bounds.Full {
		if next := b.prover.Effort + 1; next > most && (most != Auto || !b.worthTrying(next, reached)) {
			break
		}
		if begin != nil {
			begin(b.prover.Bound)
		}
		// A minimum basis cannot be stopped, so a copy works where it can be abandoned.
		advanced, done := *b.prover, make(chan struct{})
		go func() {
			defer close(done)
			advanced.Advance(ctx, reached)
		}()
		select {
		case <-done:
		case <-ctx.Done():
		}
		if ctx.Err() != nil {
			return b.prover.Bound, context.Cause(ctx)
		}
		b.prover = &advanced
	}
	return b.prover.Bound, nil
}

// worthTrying reports whether an effort is nearly free, or else affordable and likely
// to close the gap. Each of the two efforts seldom adds more than 1.
func (b *Bounds) worthTrying(effort bounds.Effort, reached int) bool {
	cost, gap := b.prover.Cost(effort), reached-b.prover.Value
	if effort == bounds.Length {
		return cost <= freeBudget || gap <= 2 && cost <= lengthBudget
	}
	return cost <= freeBudget || gap == 1 && cost <= fullBudget
}
