package surgery

import (
	"fmt"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func awkwardTarget(t *testing.T, name string) *Target {
	t.Helper()
	code := readOne(t, Source{Codes: []string{testenv.Shared(t, "data/codes/awkward/"+name+".json")}})
	return must(Select(t.Context(), Selection{Codes: []*Code{code}}, Options{}))
}

func TestEightBlocksAreProvenWithFewerEdgesThanAConstantOfOneTakes(t *testing.T) {
	p := must(newPlan(t.Context(), grossTarget(t, Selection{Copies: 8}), Options{Distance: Prove, Seed: 1}))
	if len(p.Graph.Edges) > 220 || !p.certified {
		t.Errorf("%d edges, certified: %v", len(p.Graph.Edges), p.certified)
	}
}

func BenchmarkManyBlocks(b *testing.B) {
	for _, copies := range []int{5, 8, 16} {
		b.Run(fmt.Sprint(copies), func(b *testing.B) {
			target := grossTarget(b, Selection{Copies: copies})
			var p *Plan
			for b.Loop() {
				p = must(newPlan(b.Context(), target, Options{Distance: Prove, Seed: 1}))
			}
			b.ReportMetric(float64(len(p.Graph.Edges)), "edges")
		})
	}
}

func TestNoEdgesKeepADistanceThatWillNotExist(t *testing.T) {
	target := awkwardTarget(t, "81-1-9")
	for _, mode := range []Mode{Prove, Search} {
		if r := must(build(t.Context(), target, Options{Distance: mode}, treeBasis)); r.Cost.AddedQubits != 8 {
			t.Errorf("%s adds %d qubits, want 8", mode, r.Cost.AddedQubits)
		}
	}
	if r := must(build(t.Context(), target, Options{Distance: Prove, Cheeger: 1}, treeBasis)); !r.Cheeger.ReachOne() {
		t.Errorf("a Cheeger constant of 1 was asked for, but it is %v", r.Cheeger)
	}
}

func TestWitnessesBoundTheDistance(t *testing.T) {
	p := emptyPlan(awkwardTarget(t, "390-82-38"), Options{})
	p.searchBefore(t.Context())
	if x, z := len(p.searched[css.X].Operator), len(p.searched[css.Z].Operator); x != 39 || z != 38 {
		t.Errorf("the bounds are %d and %d, want 39 and 38", x, z)
	}
}

func TestASavingIsWhatItsFlagThenGives(t *testing.T) {
	// The operator is a line around a toric code, times two checks beside it.
	matrices := must(css.Bicycle(4, 4, "1+x", "1+y"))
	heavy := matrices.Product(codeWith(matrices, css.X).Numbered[css.X][0], matrices.Hx.Rows[5], matrices.Hx.Rows[10])
	s, o := Selection{Codes: []*Code{codeWith(matrices, css.X, heavy)}}, Options{Distance: Prove, Seed: 1}
	run := func(s Selection, o Options) *Result {
		return must(build(t.Context(), must(Select(t.Context(), s, o)), o, shortestBasis))
	}
	savings := run(s, o).findSavings(t.Context(), shortestBasis)
	s.Lighten = true
	light := run(s, o)
	if want := (Saving{"--lighten", 4, light.Cost}); len(savings) == 0 || savings[0] != want {
		t.Errorf("savings %+v, want %+v", savings, want)
	}
	o.Reroute = true
	if further := run(s, o).findSavings(t.Context(), shortestBasis); further != nil {
		t.Errorf("flags that are in use give the savings %+v", further)
	}
}

func TestReroutingIsAdvisedForParallelEdges(t *testing.T) {
	target, o := awkwardTarget(t, "42-14-6"), Options{Distance: Prove, Seed: 1}
	savings := must(build(t.Context(), target, o, shortestBasis)).findSavings(t.Context(), shortestBasis)
	o.Reroute = true
	rerouted := must(build(t.Context(), target, o, shortestBasis))
	want := Saving{"--reroute", 6, rerouted.Cost}
	if len(savings) != 1 || savings[0] != want || want.Cost.AddedQubits != 5 || rerouted.Distances.Verdict != Proven {
		t.Errorf("savings %+v, want %+v with 5 qubits", savings, want)
	}
}
