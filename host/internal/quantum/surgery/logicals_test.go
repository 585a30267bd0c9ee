package surgery

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
)

// checkLogicals checks that the operators after the merge are a basis in pairs, and that
// each stands for a logical operator of the old code.
func checkLogicals(t rapid.TB, r *Result) {
	t.Helper()
	p, after := r.Plan, r.Logicals.After
	old, merged := distance.New(p.code), distance.New(r.Code)
	if len(after[css.X]) != p.LogicalQubits-1 || !r.Code.ArePaired(after) {
		t.Fatalf("%v are not %d pairs", after, p.LogicalQubits-1)
	}
	for _, pauli := range css.Paulis() {
		for _, operator := range after[pauli] {
			if !merged.IsLogical(pauli, operator) || !old.IsLogical(pauli, p.oldQubits(operator)) {
				t.Fatalf("the %v operator %v is not logical before and after", pauli, operator)
			}
		}
	}
	var named [][]int32
	for _, index := range p.Indices {
		named = append(named, r.Logicals.Before[p.Type][index])
	}
	if !cmp.Equal(p.code.Product(named...), p.Given) {
		t.Fatalf("the operators %v do not multiply to %v", named, p.Given)
	}
}

func readOne(t *testing.T, s Source) *Code {
	t.Helper()
	return must(s.Read(Options{}))[0]
}

func TestPairedNumberingIsTheSameForBothTypes(t *testing.T) {
	plain := readOne(t, Source{Codes: []string{"gross"}})
	forX := readOne(t, Source{Codes: []string{"gross"}, Paired: true})
	forZ := readOne(t, Source{Codes: []string{"gross"}, Paired: true, Type: css.Z})
	if plain.ArePaired(plain.Numbered) || !forX.ArePaired(forX.Numbered) {
		t.Error("the operators must be pairs with Paired, and are not without it")
	}
	if !cmp.Equal(forX.Numbered, forZ.Numbered) || !cmp.Equal(forX.Numbered[css.X], plain.Numbered[css.X]) {
		t.Error("the numbering depends on the type, or the X operators changed")
	}
}

func TestTheLastMeasuredPairGoesAndTheOthersKeepTheirOrder(t *testing.T) {
	code := readOne(t, Source{Codes: []string{"90_8_10"}, Paired: true})
	target := must(Select(t.Context(), Selection{Codes: []*Code{code}, Indices: []int{5, 1}}, Options{}))
	r := must(build(t.Context(), target, Options{Distance: Ignore}, shortestBasis))
	checkLogicals(t, r)
	x, z := code.Numbered[css.X], code.Numbered[css.Z]
	want := [2][][]int32{
		{x[0], x[1], x[2], x[3], x[4], x[6], x[7]},
		{z[0], code.Product(z[1], z[5]), z[2], z[3], z[4], z[6], z[7]},
	}
	got := [2][][]int32{css.X: r.Logicals.After[css.X]}
	for _, operator := range r.Logicals.After[css.Z] {
		got[css.Z] = append(got[css.Z], r.Plan.oldQubits(operator))
	}
	if diff := cmp.Diff(want, got); diff != "" || !r.Logicals.Paired {
		t.Errorf("paired before: %v; (-want +got):\n%s", r.Logicals.Paired, diff)
	}
}
