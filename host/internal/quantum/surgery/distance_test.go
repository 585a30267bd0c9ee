package surgery

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/css/csstest"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
	"github.com/cyclebasis/tournament/internal/minbasis"
	"github.com/cyclebasis/tournament/internal/testenv"
)

// drawSelection draws an operator in one small code, in two copies of one, or in two codes.
func drawSelection(t *rapid.T, rng *rand.Rand) Selection {
	s := Selection{Type: css.Pauli(rng.IntN(2)), Lighten: rng.IntN(4) == 0}
	small := func(qubits int) *css.Code {
		return csstest.Code(qubits).Filter(func(c *css.Code) bool { return c.LogicalQubits() > 0 }).Draw(t, "code")
	}
	var codes []*css.Code
	switch rng.IntN(4) {
	case 0:
		codes = append(codes, small(12))
	case 1:
		codes = append(codes, must(css.Bicycle(3, 2+rng.IntN(2), "1+x", "1+y")))
	case 2:
		codes, s.Copies = append(codes, small(6)), 2
	default:
		codes = append(codes, small(5), small(7))
	}
	for _, code := range codes {
		all := csstest.Logicals(code, s.Type)
		s.Codes = append(s.Codes, codeWith(code, s.Type, csstest.Qubits(all[rng.IntN(len(all))])))
	}
	return s
}

// checkVerdict finds the true distances by listing every logical operator.
func checkVerdict(t rapid.TB, r *Result) {
	// There are 2^(n-rank) operators to list.
	n := r.Code.Qubits()
	if n-min(gf2.SpanOf(n, r.Code.Hx.Rows).Rank(), gf2.SpanOf(n, r.Code.Hz.Rows).Rank()) > 16 {
		return
	}
	lost := false
	for _, p := range css.Paulis() {
		before, after := csstest.Distance(r.Plan.code, p), csstest.Distance(r.Code, p)
		lost = lost || 0 < after && after < before
		if len(r.Distances.Before[p].Operator) != before || len(r.Distances.After[p].Operator) != after {
			t.Fatalf("bounds %+v, but the %v distance went from %d to %d", r.Distances, p, before, after)
		}
	}
	verdict, mode := r.Distances.Verdict, r.Plan.Options.Distance
	lacksProof := mode == Prove && verdict != Proven && verdict != NoLogicalQubits
	if lost != (verdict == Lost) || lost && mode != Ignore || lacksProof {
		t.Fatalf("verdict %s with %+v; lost: %v", verdict, r.Plan.Options, lost)
	}
}

func TestVerdictsAndOperatorsAreTrueOfSmallCodes(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		s := drawSelection(rt, rng)
		untouched := fmt.Sprint(s.Codes[0].Code)
		target := must(Select(t.Context(), s, Options{}))
		o := Options{
			Distance: []Mode{Prove, Search, Ignore}[rng.IntN(3)], MaxWeight: []int{0, 3, 4}[rng.IntN(3)],
			KeepImplied: rng.IntN(2) == 0, Reroute: rng.IntN(4) == 0 && len(target.Operator) < 8, Seed: rng.Uint64(),
		}
		r := must(build(t.Context(), target, o, treeBasis))
		if fmt.Sprint(s.Codes[0].Code) != untouched {
			rt.Fatal("surgery changed its input")
		}
		checkCosts(rt, r)
		checkLogicals(rt, r)
		checkVerdict(rt, r)
	})
}

// In a toric code of distance 3, a heavy operator has sets of more than 3 vertices.
func TestCutsOfOnlyTheDistanceKeepIt(t *testing.T) {
	code, belowOne := must(css.Bicycle(3, 3, "1+x", "1+y")), 0
	for i, operator := range csstest.Logicals(code, css.X) {
		if bits.OnesCount64(operator) < 10 || i%4 != 0 {
			continue
		}
		r := must(measure(t, code, csstest.Qubits(operator), Options{Distance: Prove}))
		if after := csstest.Distance(r.Code, css.X); after < 3 || r.Distances.Verdict != Proven {
			t.Errorf("operator %b: distance %d, verdict %s", operator, after, r.Distances.Verdict)
		}
		if !r.Cheeger.ReachOne() {
			belowOne++
		}
	}
	if belowOne == 0 {
		t.Error("every graph has a Cheeger constant of 1, so nothing was tested")
	}
}

func TestSizesMatchOrBeatThePublishedOnes(t *testing.T) {
	large := Selection{Codes: []*Code{codeWith(must(css.Bicycle(12, 12, "x^3+y^2+y^7", "y^3+x+x^2")), css.X)}}
	for _, c := range []struct {
		target         *Target
		o              Options
		size, distance int
		verdict        Verdict
	}{
		{grossTarget(t, Selection{Indices: []int{1}}), Options{Distance: Prove}, 41, 12, Proven},
		{grossTarget(t, Selection{}), Options{Distance: Search}, 32, 12, Evidence},
		{grossTarget(t, Selection{Copies: 2}), Options{Distance: Prove}, 48 + 39, 12, Proven},
		{must(Select(t.Context(), large, Options{})), Options{Distance: Prove}, 63, 18, Proven},
	} {
		c.o.Seed = 1
		r := must(build(t.Context(), c.target, c.o, shortestBasis))
		checkCosts(t, r)
		d := r.Distances
		isSmall := r.Cost.AddedQubits+r.Cost.AddedChecks <= c.size && r.Cost.QubitDegree <= 7
		isKept := len(d.After[css.X].Operator) == c.distance && len(d.After[css.Z].Operator) == c.distance
		if !isSmall || !isKept || d.Verdict != c.verdict {
			t.Errorf("want %d or fewer at distance %d, %s; got %+v and %+v", c.size, c.distance, c.verdict, r.Cost, d)
		}
	}
}

func TestReroutingSavesQubitsForOneMoreInACheck(t *testing.T) {
	target := grossTarget(t, Selection{Indices: []int{1}})
	r := must(build(t.Context(), target, Options{Distance: Prove, Reroute: true, Seed: 1}, shortestBasis))
	checkCosts(t, r)
	if r.Cost.AddedQubits+r.Cost.AddedChecks > 31 || r.Cost.CheckWeight > 8 || r.Distances.Verdict != Proven {
		t.Errorf("cost %+v, verdict %s", r.Cost, r.Distances.Verdict)
	}
}

func TestFlowFindsTheLightestProductWithVertexChecks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Multigraph(9, 20).Draw(t, "graph")
		vertices := rapid.Uint64Range(0, 1<<g.N-1).Draw(t, "vertices")
		cost := func(set uint64) int {
			weight := bits.OnesCount64(set ^ vertices)
			for _, e := range g.Edges {
				weight += int((set>>e.U ^ set>>e.V) & 1)
			}
			return weight
		}
		least := cost(0)
		for set := range uint64(1) << g.N {
			least = min(least, cost(set))
		}
		f := newFlow(g)
		if f.cutBelow(gf2.Vector{vertices}, least) || !f.cutBelow(gf2.Vector{vertices}, least+1) {
			t.Fatalf("the least weight is %d", least)
		}
		var set uint64
		for v, inside := range f.reached {
			if inside {
				set |= 1 << v
			}
		}
		if cost(set) != least {
			t.Fatalf("the set %b costs %d, want %d", set, cost(set), least)
		}
	})
}

// TestNearbyOperatorsShowEveryLoss compares them with a search of the merged code.
func TestNearbyOperatorsShowEveryLoss(t *testing.T) {
	code, losses := must(css.Bicycle(4, 4, "1+x", "1+y")), 0
	all := csstest.Logicals(code, css.X)
	for i := 0; i < len(all); i += len(all) / 12 {
		r := must(measure(t, code, csstest.Qubits(all[i]), Options{Distance: Ignore}))
		light, _ := r.Plan.lightProducts(r.Graph, r.Plan.findNearby(t.Context()), 4)
		if lost := r.Distances.Verdict == Lost; lost != (len(light) > 0) {
			t.Errorf("operator %b: verdict %s, but the light products are %v", all[i], r.Distances.Verdict, light)
		}
		for _, operator := range light {
			losses++
			if len(operator) >= 4 || !distance.New(r.Code).IsLogical(css.X, operator) {
				t.Errorf("operator %b: %v is no loss", all[i], operator)
			}
		}
	}
	if losses == 0 {
		t.Error("no operator loses distance, so nothing was tested")
	}
}

// TestPublicCodesKeepTheirStatedDistances takes the codes whose search is short.
func TestPublicCodesKeepTheirStatedDistances(t *testing.T) {
	paths := must(filepath.Glob(filepath.Join(testenv.Shared(t, "data/codes/challenge"), "*-*-*.json")))
	if len(paths) == 0 {
		t.Fatal("no codes")
	}
	for _, path := range paths {
		var n, k, stated int
		must(fmt.Sscanf(filepath.Base(path), "%d-%d-%d", &n, &k, &stated))
		if stated > 9 {
			continue
		}
		code, _, err := css.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		operators, _, _ := code.Operators(css.X)
		for _, mode := range []Mode{Prove, Search} {
			d := must(measure(t, code, operators[0], Options{Distance: mode})).Distances
			after := min(len(d.After[css.X].Operator), len(d.After[css.Z].Operator))
			if after < stated || d.Verdict != Proven && d.Verdict != Evidence {
				t.Errorf("%s, %s: distance at most %d, verdict %s", filepath.Base(path), mode, after, d.Verdict)
			}
		}
	}
}

func TestALossThatOnlyTheLastSearchSeesIsRepaired(t *testing.T) {
	p := must(newPlan(t.Context(), grossTarget(t, Selection{Indices: []int{1}}), Options{Distance: Ignore, MaxWeight: 5}))
	if r := must(p.finish(t.Context(), shortestBasis)); r.Distances.Verdict != Lost || r.Failed() {
		t.Fatalf("the plain construction gives %+v", r.Distances)
	}
	p.Options.Distance = Search
	if r := must(p.complete(t.Context(), minbasis.Find(p.Graph))); !r.Failed() {
		t.Error("a loss is no failure, though the distance was to be kept")
	}
	if r := must(p.finish(t.Context(), shortestBasis)); r.Failed() || len(r.Distances.After[css.X].Operator) != 12 {
		t.Errorf("after the repair: %+v", r.Distances)
	}
}

func TestAPoorBoundBeforeIsNotTakenForALoss(t *testing.T) {
	code := must(css.Bicycle(4, 4, "1+x", "1+y"))
	operators, _, _ := code.Operators(css.X)
	p := must(measure(t, code, operators[0], Options{Distance: Prove})).Plan
	for pauli := range p.before {
		p.before[pauli].Operator = make([]int32, 20)
	}
	d := must(p.finish(t.Context(), treeBasis)).Distances
	if d.Verdict != Proven || len(d.Before[css.X].Operator) != 4 || len(d.Before[css.Z].Operator) != 4 {
		t.Errorf("got %+v", d)
	}
}
