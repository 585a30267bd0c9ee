package surgery

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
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

func TestMergedCodeByHand(t *testing.T) {
	// The two Z checks of the [[5,1,2]] surface code, and their product, meet the
	// operator in a triangle.
	code := &css.Code{
		Hx: matrixfile.Matrix{Columns: 5, Rows: [][]int32{{0, 1, 2}, {2, 3, 4}}},
		Hz: matrixfile.Matrix{Columns: 5, Rows: [][]int32{{0, 2, 3}, {1, 2, 4}, {0, 1, 3, 4}}},
	}
	merged := must(must(NewPlan(code, css.X, []int32{0, 2, 4}, Options{})).Merge(treeBasis))
	want := &css.Code{
		Hx: matrixfile.Matrix{Columns: 8, Rows: [][]int32{{0, 1, 2}, {2, 3, 4}, {0, 5, 7}, {2, 5, 6}, {4, 6, 7}}},
		Hz: matrixfile.Matrix{Columns: 8, Rows: [][]int32{{0, 2, 3, 5}, {1, 2, 4, 6}, {0, 1, 3, 4, 7}, {5, 6, 7}}},
	}
	if diff := cmp.Diff(want, merged.Code); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	cost := Cost{AddedQubits: 3, AddedChecks: 4, MaxParticipation: 1, QubitDegree: 5, AddedQubitDegree: 4, CheckWeight: 5, CycleCheckWeight: 3}
	if merged.Cost != cost {
		t.Errorf("cost = %+v, want %+v", merged.Cost, cost)
	}
}

func TestEveryOperatorOfTheNamedCodes(t *testing.T) {
	for _, name := range css.Names() {
		code := must(css.Named(name))
		for _, p := range []css.Pauli{css.X, css.Z} {
			operators, _, err := code.Operators(p)
			if err != nil {
				t.Fatal(err)
			}
			for i, operator := range operators {
				for _, o := range []Options{{}, {Cheeger: 1, MaxWeight: 5}} {
					t.Run(fmt.Sprint(name, "/", p, i, o), func(t *testing.T) { checkSurgery(t, code, p, operator, o) })
				}
			}
		}
		if !cmp.Equal(code, must(css.Named(name))) {
			t.Errorf("surgery changed the code %s", name)
		}
	}
}

func checkSurgery(t *testing.T, code *css.Code, p css.Pauli, operator []int32, o Options) {
	t.Helper()
	plan := must(NewPlan(code, p, operator, o))
	merged := must(plan.Merge(treeBasis))
	cost, k := merged.Cost, merged.Code.LogicalQubits()
	if k != code.LogicalQubits()-1 || merged.Code.Commute() != nil {
		t.Errorf("k = %d, commutation: %v", k, merged.Code.Commute())
	}
	// Measured, the operator is a stabiliser: as one more check it changes nothing.
	again := css.Code{Hx: merged.Code.Checks(p), Hz: merged.Code.Checks(p.Opposite())}
	again.Hx.Rows = append(slices.Clone(again.Hx.Rows), operator)
	if again.LogicalQubits() != k {
		t.Error("the operator is not a stabiliser of the merged code")
	}
	checks := func(c *css.Code) int { return len(c.Hx.Rows) + len(c.Hz.Rows) }
	if cost.AddedQubits != merged.Code.Qubits()-code.Qubits() || cost.AddedChecks != checks(merged.Code)-checks(code) ||
		cost.AddedQubits != plan.Matching+plan.Connecting+plan.Expanding+cost.Chords {
		t.Errorf("cost %+v does not add up", cost)
	}
	if h := cheeger.Of(merged.Graph).Lower.Float(); h < o.Cheeger {
		t.Errorf("Cheeger constant %v is below the target", h)
	}
	if o.MaxWeight > 0 && (cost.CycleCheckWeight > o.MaxWeight || cost.Chords == 0) {
		t.Errorf("cost %+v: long cycles were not split", cost)
	}
}

func TestOperatorsInSeveralPiecesOrOnOneQubit(t *testing.T) {
	free := &css.Code{Hx: matrixfile.Matrix{Columns: 4}, Hz: matrixfile.Matrix{Columns: 4, Rows: [][]int32{{0, 1}}}}
	for connecting, operator := range [][]int32{{3}, {0, 1, 3}, {0, 1, 2, 3}} {
		checkSurgery(t, free, css.X, operator, Options{Cheeger: 1})
		if plan := must(NewPlan(free, css.X, operator, Options{})); plan.Connecting != connecting {
			t.Errorf("%v: %d edges to connect, want %d", operator, plan.Connecting, connecting)
		}
	}
}

func TestEachVerificationCanFail(t *testing.T) {
	code := must(css.Named("90_8_10"))
	plan := must(NewPlan(code, css.X, code.Lx.Rows[0], Options{}))
	for want, spoil := range map[string]func(*css.Code){
		"does not commute": func(c *css.Code) { c.Hz.Rows[0] = c.Hz.Rows[0][1:] },
		"product of the vertex checks differs": func(c *css.Code) {
			c.Hx.Rows = append(c.Hx.Rows, c.Hx.Rows[0])
		},
		"it has 8 logical qubits": func(c *css.Code) { c.Hx.Columns++; c.Hz.Columns++ },
		"it has 6 logical qubits": func(c *css.Code) { c.Hz.Rows = append(c.Hz.Rows, code.Lz.Rows[7]) },
	} {
		merged := must(plan.Merge(treeBasis)).Code
		spoil(merged)
		wantError(t, plan.verify(merged), want)
	}
}

func TestMergeRefusesWhatIsNoMeasurement(t *testing.T) {
	_, err := must(NewPlan(fourQubitCode(), css.X, []int32{0, 1, 2, 3}, Options{})).Merge(treeBasis)
	wantError(t, err, "failed verification: it has 2 logical qubits")

	code := must(css.Named("90_8_10"))
	plan := must(NewPlan(code, css.X, code.Lx.Rows[0], Options{}))
	_, err = plan.Merge(func(g *graph.Graph) (graph.Basis, error) { return must(treeBasis(g))[1:], nil })
	wantError(t, err, "no basis")
	_, err = plan.Merge(func(*graph.Graph) (graph.Basis, error) { return nil, errors.New("forfeit") })
	wantError(t, err, "forfeit")
}

func TestOptionsOutOfRange(t *testing.T) {
	for o, want := range map[Options]string{
		{Cheeger: -1}: "from 0 to 8", {Cheeger: 9}: "from 0 to 8", {Cheeger: math.NaN()}: "from 0 to 8",
		{Cheeger: 2}: "out of reach", {MaxWeight: 2}: "3 or more", {MaxWeight: -1}: "3 or more",
	} {
		_, err := NewPlan(fourQubitCode(), css.X, []int32{0, 1}, o)
		wantError(t, err, want)
	}
}

func TestExpandReachesTheTargetAndKeepsTheGraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := connect(graphtest.Multigraph(12, 16).Draw(t, "graph"))
		target := rapid.Float64Range(0, float64(min(3, g.N/2))).Draw(t, "target")
		got, bounds, err := expand(g, target)
		if err != nil || bounds != cheeger.Of(got) || bounds.Lower.Float() < target || bounds.Lower.Num == 0 {
			t.Fatalf("constant %v, error %v", bounds, err)
		}
		if !slices.Equal(got.Edges[:len(g.Edges)], g.Edges) || cheeger.Of(g).Lower.Float() >= target && len(got.Edges) > len(g.Edges) {
			t.Fatalf("edges %v from %v", got.Edges, g.Edges)
		}
	})
}

func TestExpandCertifiesALargeGraphOrSaysItCannot(t *testing.T) {
	got, bounds, err := expand(generate.Ring(60), 1)
	if err != nil || bounds.Lower.Float() < 1 || bounds != cheeger.Of(got) {
		t.Errorf("constant %v, error %v", bounds, err)
	}
	_, _, err = expand(generate.Ring(5000), 1)
	wantError(t, err, "cannot certify a Cheeger constant of 1")
}

func TestCellulation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := generate.Grid(rapid.IntRange(2, 7).Draw(t, "rows"), rapid.IntRange(2, 7).Draw(t, "columns"))
		g.Edges = rapid.Permutation(g.Edges).Draw(t, "edges")
		basis, limit := must(treeBasis(g)), rapid.IntRange(3, 9).Draw(t, "limit")
		split, faces := cellulate(g, basis, limit)
		score, err := referee.Check(split, faces)
		if err != nil || longest(faces) > limit {
			t.Fatalf("longest face %d, error %v", longest(faces), err)
		}
		want := must(referee.Check(g, basis)).Loads
		for _, cycle := range basis {
			// A face with f sides takes f-2 of the len(cycle)-2 triangles of a polygon.
			want = append(want, slices.Repeat([]int32{2}, (len(cycle)-3)/(limit-2))...)
		}
		if !slices.Equal(score.Loads, want) {
			t.Fatalf("loads %v, want %v", score.Loads, want)
		}
	})
}

func TestChordsAreSpreadOverTheCycle(t *testing.T) {
	ring := generate.Ring(50)
	for limit, want := range map[int]int{3: 4, 4: 3, 5: 3} {
		split, _ := cellulate(ring, must(treeBasis(ring)), limit)
		if got := longest(newBuilder(split).neighbours); got != want {
			t.Errorf("faces of %d: largest degree %d, want %d", limit, got, want)
		}
	}
}
