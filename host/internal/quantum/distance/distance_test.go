package distance

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/css/csstest"
	"github.com/cyclebasis/tournament/internal/gf2"
)

func seeded(p css.Pauli) Search { return Search{Type: p, Rand: rand.New(rand.NewPCG(1, 2))} }

func bicycle(t testing.TB, l, m int, a string) *css.Code {
	t.Helper()
	code, err := css.Bicycle(l, m, a, "y^3+x+x^2")
	if err != nil {
		t.Fatal(err)
	}
	return code
}

func TestPublishedDistances(t *testing.T) {
	for want, code := range map[int]*css.Code{
		6: bicycle(t, 6, 6, "x^3+y+y^2"), 12: bicycle(t, 12, 6, "x^3+y+y^2"), 18: bicycle(t, 12, 12, "x^3+y^2+y^7"),
	} {
		f := New(code)
		for _, p := range []css.Pauli{css.X, css.Z} {
			if got := f.Lightest(t.Context(), seeded(p)).Operator; len(got) != want || !f.IsLogical(p, got) {
				t.Errorf("%d qubits: found the %v operator %v, want one of weight %d", code.Qubits(), p, got, want)
			}
		}
	}
}

func TestSmallCodesAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		code, s := csstest.Code(12).Draw(rt, "code"), seeded(css.Pauli(rapid.IntRange(0, 1).Draw(rt, "type")))
		s.Known = [][]int32{{0}, nil}
		f, all := New(code), csstest.Logicals(code, s.Type)
		got := f.Lightest(t.Context(), s).Operator
		if len(got) != csstest.Distance(code, s.Type) || got != nil && !slices.Contains(all, csstest.Mask(got)) {
			rt.Fatalf("found %v, but the distance is %d", got, csstest.Distance(code, s.Type))
		}
		none, _ := f.Below(t.Context(), s, len(got))
		some, _ := f.Below(t.Context(), s, len(got)+1)
		if len(none) > 0 || (len(some) > 0) != (got != nil) {
			rt.Fatalf("below the distance: %v; at it: %v", none, some)
		}
		for _, operator := range some {
			if !slices.Contains(all, csstest.Mask(operator)) {
				rt.Fatalf("%v is not logical", operator)
			}
		}
	})
}

func TestUncountedQubitsAddNoWeight(t *testing.T) {
	code, s := bicycle(t, 12, 6, "x^3+y+y^2"), seeded(css.X)
	f := New(code)
	want := f.Lightest(t.Context(), s).Operator
	s.Uncounted = want[2:]
	met := false
	f.Each(t.Context(), s, 3, func(operator []int32) {
		met = met || slices.Equal(operator, want)
		isUncounted := func(q int32) bool { return slices.Contains(s.Uncounted, q) }
		if counted := slices.DeleteFunc(slices.Clone(operator), isUncounted); len(counted) > 2 {
			t.Fatalf("%v has the counted qubits %v", operator, counted)
		}
	})
	if !met {
		t.Errorf("did not meet %v", want)
	}
}

func TestLightenFindsTheLightestOfTheSameClass(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		code, p := csstest.Code(12).Draw(rt, "code"), css.Pauli(rapid.IntRange(0, 1).Draw(rt, "type"))
		all := csstest.Logicals(code, p)
		if len(all) == 0 {
			return
		}
		given := rapid.SampledFrom(all).Draw(rt, "operator")
		got := csstest.Mask(Lighten(t.Context(), code, csstest.Qubits(given), seeded(p)))
		isOfClass := func(other uint64) bool { return !slices.Contains(all, other^given) }
		changedInVain := got != given && bits.OnesCount64(got) == bits.OnesCount64(given)
		if !slices.Contains(all, got) || !isOfClass(got) || changedInVain {
			rt.Fatalf("%b became %b", given, got)
		}
		for _, other := range all {
			if bits.OnesCount64(other) < bits.OnesCount64(got) && isOfClass(other) {
				rt.Fatalf("%b became %b, but %b is lighter", given, got, other)
			}
		}
	})
}

func TestATrialChoosesThePivotsOfAFreshElimination(t *testing.T) {
	code := bicycle(t, 12, 6, "x^3+y+y^2")
	tableau := New(code).newTableau(seeded(css.X))
	for range 5 {
		tableau.reorder()
		span := gf2.NewSpan(len(code.Hz.Rows))
		for _, q := range tableau.order {
			column := span.Scratch(nil)
			for r, row := range code.Hz.Rows {
				if slices.Contains(row, q) {
					column.Flip(int32(r))
				}
			}
			if want := span.Insert(column); slices.Contains(tableau.pivots, q) != want {
				t.Fatalf("qubit %d is a pivot: want %v", q, want)
			}
		}
	}
}

func TestACodeTooLargeForOneTableauGetsABound(t *testing.T) {
	const side = 50
	code, err := css.Bicycle(side, side, "1+x", "1+y")
	if err != nil {
		t.Fatal(err)
	}
	f := New(code)
	if got := f.Lightest(t.Context(), seeded(css.Z)).Operator; len(got) != side || !f.IsLogical(css.Z, got) {
		t.Errorf("found an operator of weight %d in the toric code of side %d", len(got), side)
	}
}
