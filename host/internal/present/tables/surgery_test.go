package tables_test

import (
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/present/tables"
	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/surgery"
	"github.com/cyclebasis/tournament/internal/graph"
)

func emptySurgery(verdict surgery.Verdict, mode surgery.Mode) *surgery.Result {
	return &surgery.Result{
		Merged: &surgery.Merged{Code: &css.Code{}},
		Plan: &surgery.Plan{
			Target: &surgery.Target{Indices: []int{0}}, Options: surgery.Options{Distance: mode}, Graph: &graph.Graph{},
		},
		Distances: surgery.Distances{Verdict: verdict},
		Costs:     []surgery.EntrantCost{{Entrant: "v3"}},
	}
}

func TestSurgeryNamesTheProofThatItHas(t *testing.T) {
	r := emptySurgery(surgery.Proven, surgery.Prove)
	r.Distances.Before[css.X].Operator = make([]int32, 12)
	for lower, want := range map[cheeger.Ratio]string{
		{Num: 1, Den: 1}: "Cheeger constant is at least 1", {Num: 1, Den: 2}: "min(|S|, 12) edges",
	} {
		r.Cheeger.Lower = lower
		if got := tables.SurgeryVerdict(r); !strings.Contains(got, want) {
			t.Errorf("with a constant of %v: %s", lower, got)
		}
	}
}

func TestSurgeryBeginsWithItsVerdictAndClaimsNoMore(t *testing.T) {
	for _, c := range []struct {
		verdict          surgery.Verdict
		mode             surgery.Mode
		want             string
		proven, verified bool
	}{
		{surgery.Proven, surgery.Ignore, "The distance is kept", true, true},
		{surgery.Evidence, surgery.Search, "The distance seems to be kept", false, true},
		{surgery.NotShown, surgery.Prove, "The distance is NOT SHOWN to be kept: the graph is too large", false, false},
		{surgery.NotShown, surgery.Search, "The distance is NOT SHOWN to be kept: the code is too large", false, false},
		{surgery.Lost, surgery.Search, "The distance is LOST", false, false},
		{surgery.NoLogicalQubits, surgery.Prove, "The merged code has no logical qubit", false, true},
	} {
		r := emptySurgery(c.verdict, c.mode)
		for _, format := range []tables.Format{tables.Terminal, tables.Markdown} {
			var out strings.Builder
			err := tables.Surgery(&out, r, "out", format)
			if text := out.String(); err != nil || !strings.HasPrefix(text, c.want) ||
				strings.Contains(text, "proven") != c.proven || strings.Contains(text, "Verified") != c.verified {
				t.Errorf("%s in mode %s: error %v, output\n%s", c.verdict, c.mode, err, text)
			}
		}
	}
}
