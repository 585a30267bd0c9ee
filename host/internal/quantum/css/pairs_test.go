package css_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/css/csstest"
)

// drawOperators draws logical operators, which may be too few for a basis or depend on each other.
func drawOperators(t *rapid.T, code *css.Code, p css.Pauli) (operators [][]int32) {
	for _, mask := range rapid.SliceOfN(rapid.SampledFrom(csstest.Logicals(code, p)), 0, 6).Draw(t, "operators") {
		operators = append(operators, csstest.Qubits(mask))
	}
	return operators
}

func checkPairs(t *rapid.T, code *css.Code, pairs [2][][]int32) {
	for _, p := range css.Paulis() {
		all := csstest.Logicals(code, p)
		isWrong := func(operator []int32) bool { return !slices.Contains(all, csstest.Mask(operator)) }
		if len(pairs[p]) != code.LogicalQubits() || slices.ContainsFunc(pairs[p], isWrong) {
			t.Fatalf("the %v operators %v are not k logical ones", p, pairs[p])
		}
	}
	for i, x := range pairs[css.X] {
		for j, z := range pairs[css.Z] {
			if anticommute := bits.OnesCount64(csstest.Mask(x)&csstest.Mask(z))%2 == 1; anticommute != (i == j) {
				t.Fatalf("X %d and Z %d anticommute: %v", i, j, anticommute)
			}
		}
	}
}

func TestPairsAreAConjugateBasisThatKeepsOneType(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		code, keep := csstest.Code(10).Draw(t, "code"), css.Pauli(rapid.IntRange(0, 1).Draw(t, "keep"))
		if code.LogicalQubits() == 0 {
			return
		}
		given := [2][][]int32{drawOperators(t, code, css.X), drawOperators(t, code, css.Z)}
		pairs := code.Pairs(given, keep)
		checkPairs(t, code, pairs)
		if kept := code.Independent(keep, given[keep]); !slices.EqualFunc(kept, pairs[keep][:len(kept)], slices.Equal) {
			t.Fatalf("%v became %v", given[keep], pairs[keep])
		}
		if again := code.Pairs(pairs, keep.Opposite()); !cmp.Equal(again, pairs) || !code.ArePaired(pairs) {
			t.Fatalf("the pairs %v became %v", pairs, again)
		}
	})
}

func TestOperatorsThatAreNoPairs(t *testing.T) {
	code := must(load(t, "1111", "1111", "", css.X))
	for name, z := range map[string][][]int32{
		"exchanged": {{0, 1}, {0, 2}}, "one meets both": {{0, 2}, {0, 3}}, "too few": {{0, 2}},
	} {
		if code.ArePaired([2][][]int32{{{0, 1}, {0, 2}}, z}) {
			t.Errorf("%s: taken for pairs", name)
		}
	}
}
