// Package distance looks for light logical operators of a CSS code. Each one that it
// finds is an upper bound on a distance. Finding none is evidence, never proof.
//
// The method is that of Lee and Brickell. A trial puts the qubits in a random order,
// and takes as pivots the first ones whose columns of the opposite checks are
// independent. It then tries every operator that commutes with those checks and has
// one or two qubits outside the pivots. Effort is counted in steps, not in seconds,
// so a seed gives the same result on every machine.
package distance

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/gf2"
)

// Limits of a search whose effort is 1. They trade time against the weight that is found,
// and BenchmarkLightest shows both.
const (
	// searchSteps is about a quarter of a second.
	searchSteps = 1 << 28
	// A search also ends once it would have met a given lighter operator this many
	// times, on average. That makes a short distance quick to bound.
	expectedMeetings = 100
	// maxKnown is how many known operators, the lightest, are tried.
	maxKnown = 32
)

// Finder holds a code's checks in echelon form. It is not safe for concurrent use.
type Finder struct {
	code  *css.Code
	spans [2]*gf2.Span // by type
}

// New does the elimination that all searches in a code share.
func New(code *css.Code) *Finder {
	n := code.Qubits()
	return &Finder{code, [2]*gf2.Span{css.X: gf2.SpanOf(n, code.Hx.Rows), css.Z: gf2.SpanOf(n, code.Hz.Rows)}}
}

// LogicalQubits returns k.
func (f *Finder) LogicalQubits() int {
	return f.code.Qubits() - f.spans[css.X].Rank() - f.spans[css.Z].Rank()
}

// IsLogical reports whether an operator of type p commutes with the checks and is
// no stabiliser.
func (f *Finder) IsLogical(p css.Pauli, operator []int32) bool {
	qubits := gf2.VectorOf(f.code.Qubits(), operator)
	for _, check := range f.code.Checks(p.Opposite()).Rows {
		odd := false
		for _, q := range check {
			odd = odd != qubits.Has(q)
		}
		if odd {
			return false
		}
	}
	return !f.IsStabiliser(p, operator)
}

// IsStabiliser reports whether an operator is a product of the checks of type p.
func (f *Finder) IsStabiliser(p css.Pauli, operator []int32) bool {
	return f.spans[p].Contains(f.spans[p].Scratch(operator))
}

// Search describes one search.
type Search struct {
	Type css.Pauli
	// Known holds operators to try before the first trial. They need not be logical.
	Known [][]int32
	// Uncounted qubits come first in every order, so that they are pivots if they can be.
	// They then add nothing to a weight, nor to the difficulty of finding an operator.
	Uncounted []int32
	// Steps limits the search at an effort of 1. Zero means about a quarter of a second.
	Steps int
	// Effort multiplies the limits on the search. Zero means 1.
	Effort int
	Rand   *rand.Rand
}

// Bound is the outcome of a search for the lightest logical operator.
type Bound struct {
	// Operator is the lightest that was found, or nil if the code has none.
	Operator []int32
	// Trials counts the information sets tried. The first has the code's own order.
	Trials int
}

// Lightest returns the lightest logical operator that it finds. If the context ends,
// it returns what it has.
func (f *Finder) Lightest(ctx context.Context, s Search) Bound {
	if f.LogicalQubits() == 0 {
		return Bound{}
	}
	var best []int32
	t := f.newTableau(s)
	t.below = f.code.Qubits() + 1
	t.found = func(operator []int32) { best, t.below = operator, len(operator) }
	trials := f.search(ctx, t, s)
	return Bound{f.code.Descend(s.Type, best), trials}
}

// Below returns distinct logical operators that are lighter than a weight, and the
// steps taken, those of [New] included; one is about a nanosecond. It ends soon after
// the first find.
func (f *Finder) Below(ctx context.Context, s Search, weight int) (operators [][]int32, steps int) {
	const most, furtherSteps = 64, searchSteps >> 8
	if f.LogicalQubits() == 0 {
		return nil, 0
	}
	t := f.newTableau(s)
	t.below = weight
	t.found = func(operator []int32) {
		t.maxSteps = min(t.maxSteps, t.steps+furtherSteps)
		isSame := func(other []int32) bool { return slices.Equal(other, operator) }
		if len(operators) < most && !slices.ContainsFunc(operators, isSame) {
			operators = append(operators, operator)
		}
		if len(operators) == most {
			t.below = 0
		}
	}
	f.search(ctx, t, s)
	return operators, t.steps + f.spans[css.X].Steps() + f.spans[css.Z].Steps()
}

// Each calls found with every logical operator that it meets below a weight. It may
// meet one many times.
func (f *Finder) Each(ctx context.Context, s Search, weight int, found func(operator []int32)) {
	if f.LogicalQubits() > 0 {
		t := f.newTableau(s)
		t.below, t.found = weight, found
		f.search(ctx, t, s)
	}
}

// search tries the known operators and then makes trials, and returns how many.
func (f *Finder) search(ctx context.Context, t *tableau, s Search) int {
	for _, known := range slices.SortedStableFunc(slices.Values(s.Known), byWeight)[:min(len(s.Known), maxKnown)] {
		if len(known) < t.below && f.IsLogical(s.Type, known) {
			t.found(known)
		}
	}
	return t.run(ctx)
}

// Lighten returns the lightest product of a logical operator with stabilisers that
// it finds. That is the operator itself unless another is lighter.
func Lighten(ctx context.Context, code *css.Code, operator []int32, s Search) []int32 {
	s.Known = [][]int32{code.Descend(s.Type, operator)}
	return New(code.Isolate(s.Type, operator)).Lightest(ctx, s).Operator
}

func byWeight(a, b []int32) int { return cmp.Compare(len(a), len(b)) }
