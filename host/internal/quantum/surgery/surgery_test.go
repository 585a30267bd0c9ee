package surgery

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/host/internal/quantum/circuit"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/css/csstest"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
	"github.com/cyclebasis/tournament/internal/gf2"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/minbasis"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("error = %v, want one that says %q", err, want)
	}
}

// treeBasis returns the cycles that a depth-first tree of a connected graph
// closes. They are long, which gives the chords work.
func treeBasis(g *graph.Graph) (graph.Basis, error) {
	adjacency := g.Adjacency()
	depth, used := map[graph.VertexID]int{}, map[graph.EdgeID]bool{}
	var basis graph.Basis
	var visit func(graph.VertexID, []graph.EdgeID)
	visit = func(v graph.VertexID, path []graph.EdgeID) {
		depth[v] = len(path)
		for _, arc := range adjacency.Of(v) {
			if used[arc.Edge] {
				continue
			}
			used[arc.Edge] = true
			if d, seen := depth[arc.To]; seen {
				basis = append(basis, append(slices.Clone(path[d:]), arc.Edge))
			} else {
				visit(arc.To, append(path, arc.Edge))
			}
		}
	}
	visit(0, nil)
	return basis, nil
}

// fourQubitCode is [[4,2,2]].
func fourQubitCode() *css.Code {
	checks := matrixfile.Matrix{Columns: 4, Rows: [][]int32{{0, 1, 2, 3}}}
	return &css.Code{Hx: checks, Hz: checks}
}

// codeWith returns a code whose operators of one type are the given ones, if there are any.
func codeWith(matrices *css.Code, pauli css.Pauli, operators ...[]int32) *Code {
	code, _, err := NewCode(matrices)
	if err != nil {
		panic(err)
	}
	if len(operators) > 0 {
		code.Numbered[pauli] = operators
	}
	return code
}

// measure builds the merged code for an X operator of one block.
func measure(t testing.TB, code *css.Code, operator []int32, o Options) (*Result, error) {
	target, err := Select(t.Context(), Selection{Codes: []*Code{codeWith(code, css.X, operator)}}, o)
	if err != nil {
		return nil, err
	}
	return build(t.Context(), target, o, treeBasis)
}

func TestMergedCodeByHand(t *testing.T) {
	// The two Z checks of the [[5,1,2]] surface code, and their product, meet the
	// operator in a triangle.
	code := &css.Code{
		Hx: matrixfile.Matrix{Columns: 5, Rows: [][]int32{{0, 1, 2}, {2, 3, 4}}},
		Hz: matrixfile.Matrix{Columns: 5, Rows: [][]int32{{0, 2, 3}, {1, 2, 4}, {0, 1, 3, 4}}},
	}
	merged := must(measure(t, code, []int32{0, 2, 4}, Options{KeepImplied: true}))
	want := &css.Code{
		Hx: matrixfile.Matrix{Columns: 8, Rows: [][]int32{{0, 1, 2}, {2, 3, 4}, {0, 5, 7}, {2, 5, 6}, {4, 6, 7}}},
		Hz: matrixfile.Matrix{Columns: 8, Rows: [][]int32{{0, 2, 3, 5}, {1, 2, 4, 6}, {0, 1, 3, 4, 7}, {5, 6, 7}}},
	}
	if diff := cmp.Diff(want, merged.Code); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	cost := Cost{
		AddedQubits: 3, AddedChecks: 4, MaxParticipation: 1,
		QubitDegree: 5, AddedQubitDegree: 4, CheckWeight: 5, CycleCheckWeight: 3,
	}
	if merged.Cost != cost {
		t.Errorf("cost = %+v, want %+v", merged.Cost, cost)
	}
	// The three old checks multiply to the triangle's.
	want.Hz.Rows = want.Hz.Rows[:3]
	merged = must(measure(t, code, []int32{0, 2, 4}, Options{}))
	if !cmp.Equal(want, merged.Code) || merged.Cost.DroppedChecks != 1 {
		t.Errorf("without the implied check: %v, at a cost of %+v", merged.Code, merged.Cost)
	}
}

func checkCosts(t rapid.TB, r *Result) {
	t.Helper()
	p, cost := r.Plan, r.Cost
	checks := func(c *css.Code) int { return len(c.Hx.Rows) + len(c.Hz.Rows) }
	matchesCode := cost.AddedQubits == r.Code.Qubits()-p.Qubits && cost.AddedChecks == checks(r.Code)-checks(p.code)
	isTooHeavy := p.Options.MaxWeight > 0 && cost.CycleCheckWeight > p.Options.MaxWeight
	if !matchesCode || cost.AddedChecks+cost.DroppedChecks != cost.AddedQubits+1 || isTooHeavy {
		t.Fatalf("cost %+v does not add up", cost)
	}
	if !distance.New(r.Code).IsStabiliser(p.Type, p.Given) {
		t.Fatalf("the operator %v is not a stabiliser of the merged code", p.Given)
	}
	// Every cycle check that is left adds to the rank.
	rows, old := r.Code.Checks(p.Type.Opposite()).Rows, len(p.code.Checks(p.Type.Opposite()).Rows)
	gained := gf2.SpanOf(r.Code.Qubits(), rows).Rank() - gf2.SpanOf(r.Code.Qubits(), rows[:old]).Rank()
	if !p.Options.KeepImplied && gained != len(rows)-old {
		t.Fatalf("an implied check is left among %v", rows[old:])
	}
}

func grossTarget(t testing.TB, s Selection) *Target {
	s.Codes = []*Code{codeWith(must(css.Named("gross")), css.X)}
	return must(Select(t.Context(), s, Options{}))
}

func shortestBasis(g *graph.Graph) (graph.Basis, error) { return minbasis.Find(g), nil }

func TestTheDroppedChecksAreTheBestChoice(t *testing.T) {
	for _, index := range []int{0, 1, 7} {
		p := &Plan{Target: grossTarget(t, Selection{Indices: []int{index}}), Options: Options{Seed: 1}}
		p.own = must(p.code.Graph(css.X, p.Operator))
		c := newEdgeSearch(p.own.Graph, p.Options.rand(edgeStream))
		c.scatter(4)
		p.setGraph(c.graph(), cheeger.Bounds{}, false)
		basis := must(treeBasis(p.Graph))
		got := must(p.merge(basis)).Cost
		for set := range uint64(1) << len(basis) {
			if bits.OnesCount64(set) != len(basis)-got.DroppedChecks {
				continue
			}
			var kept graph.Basis
			var rows [][]int32
			for _, i := range csstest.Qubits(set) {
				kept, rows = append(kept, basis[i]), append(rows, p.qubitsOf(basis[i]))
			}
			code := p.assemble(p.Graph, p.routes, kept)
			other := []int{largest(qubitDegrees(code.Qubits(), rows)), longest(kept)}
			if slices.Compare(other, []int{got.MaxParticipation, got.CycleCheckWeight}) < 0 && code.LogicalQubits() == 11 {
				t.Fatalf("operator %d: participation and weight could be %v, but the cost is %+v", index, other, got)
			}
		}
	}
}

func TestSelection(t *testing.T) {
	four := codeWith(fourQubitCode(), css.X, []int32{0, 1}, []int32{0, 2}, []int32{2, 3})
	s := Selection{Codes: []*Code{four}, Copies: 2}
	different := Selection{Codes: []*Code{codeWith(fourQubitCode(), css.X, []int32{0, 3}), four}}
	for _, c := range []struct {
		s       Selection
		indices []int
		want    string
	}{
		{s, nil, "[0 1 4 5] []"},
		{s, []int{0, 1}, "[1 2] [--index names no operator in 1 block; operators are numbered block by block, " +
			"and those of the first such block are 3 to 5]"},
		{s, []int{5, 1}, "[0 2 6 7] []"},
		{s, []int{6}, "numbered 0 to 5"},
		{s, []int{-1}, "numbered 0 to 5"},
		{s, []int{1, 1}, "operator 1 twice"},
		{s, []int{0, 3, 5}, "in block 1 multiply to a stabiliser"},
		{different, nil, "[0 3 4 5] []"},
		{different, []int{0, 3}, "[0 3 6 7] []"},
		{different, []int{4}, "numbered 0 to 3"},
	} {
		c.s.Indices = c.indices
		var notes []string
		o := Options{Note: func(more ...string) { notes = append(notes, more...) }}
		if target, err := Select(t.Context(), c.s, o); err != nil {
			wantError(t, err, c.want)
		} else if got := fmt.Sprint(target.Operator, notes); got != c.want {
			t.Errorf("%v: operator and notes are %s, want %s", c.indices, got, c.want)
		}
	}
	s.Copies = math.MaxInt
	_, err := Select(t.Context(), s, Options{})
	wantError(t, err, "past the limit")

	target := grossTarget(t, Selection{Indices: []int{0, 7}, Lighten: true})
	if len(target.Given) != 24 || len(target.Operator) != 12 {
		t.Errorf("lightening turned %v into %v", target.Given, target.Operator)
	}
}

func TestEachVerificationCanFail(t *testing.T) {
	code := must(css.Named("90_8_10"))
	plan := must(measure(t, code, code.Lx.Rows[0], Options{})).Plan
	for want, spoil := range map[string]func(*css.Code){
		"does not commute": func(c *css.Code) { c.Hz.Rows[0] = c.Hz.Rows[0][1:] },
		"product of the vertex checks differs": func(c *css.Code) {
			c.Hx.Rows = append(c.Hx.Rows, c.Hx.Rows[0])
		},
		"it has 8 logical qubits": func(c *css.Code) { c.Hz.Rows = c.Hz.Rows[:len(c.Hz.Rows)-1] },
		"it has 6 logical qubits": func(c *css.Code) { c.Hz.Rows = append(c.Hz.Rows, code.Lz.Rows[7]) },
	} {
		merged := must(plan.merge(must(treeBasis(plan.Graph)))).Code
		spoil(merged)
		wantError(t, plan.verify(merged, distance.New(merged)), want)
	}
	_, err := plan.merge(must(treeBasis(plan.Graph))[1:])
	wantError(t, err, "no basis")
	_, err = plan.finish(t.Context(), func(*graph.Graph) (graph.Basis, error) { return nil, errors.New("forfeit") })
	wantError(t, err, "forfeit")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = plan.finish(ctx, treeBasis)
	wantError(t, err, "canceled")
}

func TestOptionsOutOfRange(t *testing.T) {
	for _, c := range []struct {
		o    Options
		want string
	}{
		{Options{Cheeger: -1}, "from 0 to 8"}, {Options{Cheeger: 9}, "from 0 to 8"},
		{Options{Cheeger: math.NaN()}, "from 0 to 8"},
		{Options{Cheeger: 2}, "out of reach"},
		{Options{MaxWeight: 2}, "3 or more"}, {Options{MaxWeight: -1}, "3 or more"},
		{Options{Effort: MaxEffort + 1}, "at most"},
		{Options{Circuit: &circuit.Options{ErrorRate: math.NaN()}}, "from 0 to 0.5"},
	} {
		_, err := measure(t, fourQubitCode(), []int32{0, 1}, c.o)
		wantError(t, err, c.want)
	}
}
