package css_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/testenv"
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

func TestRadialCodesEqualThePublishedFiles(t *testing.T) {
	for _, name := range []string{"90_8_10", "352_18_20"} {
		code := must(css.Named(name))
		for file, got := range map[string]matrixfile.Matrix{"hx": code.Hx, "hz": code.Hz, "lx": code.Lx, "lz": code.Lz} {
			want := must(matrixfile.Read(testenv.Shared(t, "data/radial/"+name+"/"+file+".csv")))
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%s %s (-published +built):\n%s", name, file, diff)
			}
		}
	}
}

func TestNamedCodes(t *testing.T) {
	want := map[string]struct{ n, k, vertices, edges int }{
		"90_8_10": {90, 8, 10, 15}, "352_18_20": {352, 18, 22, 44}, "gross": {144, 12, 12, 18},
	}
	for _, name := range css.Names() {
		code, want := must(css.Named(name)), want[name]
		if err := code.Commute(); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if n, k := code.Qubits(), code.LogicalQubits(); n != want.n || k != want.k {
			t.Errorf("%s is [[%d,%d]], want [[%d,%d]]", name, n, k, want.n, want.k)
		}
		for _, p := range []css.Pauli{css.X, css.Z} {
			operators, note, err := code.Operators(p)
			isComputed := strings.Contains(note, "need not be the lightest")
			if err != nil || len(operators) != want.k || isComputed != (name == "gross") {
				t.Fatalf("%s %v: %d operators, note %q, error %v", name, p, len(operators), note, err)
			}
			for i, operator := range operators {
				if g := must(code.Graph(p, operator)).Graph; g.N != want.vertices || len(g.Edges) != want.edges {
					t.Errorf("%s %v %d: graph has %d vertices and %d edges, want %+v", name, p, i, g.N, len(g.Edges), want)
				}
			}
		}
	}
	_, err := css.Named("gros")
	wantError(t, err, "90_8_10, 352_18_20, gross")
}

func TestYAndMixedTypesAreRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"Y": "a Y operator", "x0,y1": "a Y operator", "XZ": "a mixed operator", "mixed": "a mixed operator",
		"yes": `X or Z, not "yes"`, "XX": "X or Z",
	} {
		_, err := css.ParsePauli(text)
		wantError(t, err, want)
	}
}

func TestRadialRefusesBadParameters(t *testing.T) {
	good := [][]int{{0, 0}, {0, 1}}
	for _, c := range []struct {
		r, s int
		a, b [][]int
		want string
	}{
		{1, 3, good, good, "r ≥ 2"},
		{2, 0, good, good, "s ≥ 1"},
		{1 << 30, 1 << 30, good, good, "limit of 100000 qubits"},
		{3, 3, good, good, "A needs r = 3 rows, not 2"},
		{2, 3, good, [][]int{{0, 0}, {0}}, "B[1] needs r = 2 entries, not 1"},
		{2, 3, [][]int{{0, 3}, {0, 0}}, good, "A[0][1] is 3"},
		{2, 3, good, [][]int{{0, 0}, {-1, 0}}, "B[1][0] is -1"},
		{2, 2, good, [][]int{{0, 0}, {0, 0}}, "is a stabiliser"},
	} {
		_, err := css.Radial(c.r, c.s, c.a, c.b)
		wantError(t, err, c.want)
	}
}

func TestBicycleByHand(t *testing.T) {
	code := must(css.Bicycle(3, 2, "1+x", "xy"))
	// Row 3 is x·y, so A gives xy and x²y, B gives x², Bᵀ gives 1, and Aᵀ gives y and xy.
	x, z := code.Hx.Rows[3], code.Hz.Rows[3]
	if !slices.Equal(x, []int32{3, 5, 10}) || !slices.Equal(z, []int32{0, 7, 9}) {
		t.Errorf("row 3 is %v in Hx and %v in Hz", x, z)
	}
}

func TestPolynomialSpellings(t *testing.T) {
	want := must(css.Named("gross"))
	for _, a := range []string{
		"x³+y+y²", " y*y + x ** 3 + y ", "x^{15}+y^-5+y^(2)", "x x^2+x^0·y+y⁻⁴", "x^3y^6+y+yy",
	} {
		if got, err := css.Bicycle(12, 6, a, "y^3+x+x^2"); err != nil || !cmp.Equal(got, want) {
			t.Errorf("A = %q does not give the gross code (error: %v)", a, err)
		}
	}
}

func TestBicycleRefusesBadParameters(t *testing.T) {
	for a, want := range map[string]string{
		"": "missing", "x+": "missing", "x+z": `term "z"`, "x3": `term "x3"`, "x*": `term "x*"`, "x^": `term "x^"`,
		"x-y": `term "x-y"`, "1+x^12": `"1" and "x^12" cancel`, "x^99999999999999999999": "too large",
		strings.Repeat("x+", 200): "limit of 100 terms",
	} {
		_, err := css.Bicycle(12, 6, a, "y")
		wantError(t, err, want)
	}
	_, err := css.Bicycle(0, 6, "x", "y")
	wantError(t, err, "l ≥ 1")
	_, err = css.Bicycle(1<<30, 1<<30, "x", "y")
	wantError(t, err, "limit of 100000 qubits")
}

// load writes each matrix to a file, a word to a row and a digit to an entry.
func load(t *testing.T, hx, hz, logical string, p css.Pauli) (*css.Code, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	write := func(name, rows string) string {
		if rows == "" {
			return ""
		}
		var text strings.Builder
		for row := range strings.FieldsSeq(rows) {
			fmt.Fprintln(&text, strings.Join(strings.Split(row, ""), ","))
		}
		if err := os.WriteFile(name, []byte(text.String()), 0o600); err != nil {
			t.Fatal(err)
		}
		return name
	}
	code, _, err := css.Load(css.Files{
		Hx: write("hx.csv", hx), Hz: write("hz.csv", hz), Logical: write("l.csv", logical), Type: p,
	})
	return code, err
}

// The checks of the [[5,1,2]] surface code.
const surfaceX, surfaceZ = "11100 00111", "10110 01101"

func TestLoad(t *testing.T) {
	for _, c := range []struct {
		logical string
		p       css.Pauli
		want    [][]int32
	}{
		{"10010 01001", css.X, [][]int32{{0, 3}, {1, 4}}},
		{"11000", css.Z, [][]int32{{0, 1}}},
		{"1 0 0 1 0", css.X, [][]int32{{0, 3}}},
	} {
		got, note, err := must(load(t, surfaceX, surfaceZ, c.logical, c.p)).Operators(c.p)
		if err != nil || note != "" || !cmp.Equal(got, c.want) {
			t.Errorf("%q: operators %v, note %q, error %v; want %v", c.logical, got, note, err, c.want)
		}
	}
}

func TestLoadNamesEachFault(t *testing.T) {
	for _, c := range []struct {
		hx, hz, logical string
		p               css.Pauli
		want            string
	}{
		{"11100 00011", surfaceZ, "", css.X, "hx.csv: row 1 does not commute with row 0 of hz.csv"},
		{surfaceX, "1011 0110", "", css.X, "hz.csv: shape 2 × 4 does not match 2 × 5 of hx.csv"},
		{surfaceX, "10 01 11 10 01", "", css.X, "transposed"},
		{surfaceX, surfaceZ, "100100", css.X, "l.csv: shape 1 × 6 does not match 2 × 5 of hx.csv"},
		{surfaceX, surfaceZ, "1001000000", css.X, "symplectic"},
		{surfaceX, surfaceZ, "10010 11011", css.X, "l.csv: row 1 is a stabiliser, not a logical operator: " +
			"it is a sum of rows of hx.csv"},
		{surfaceX, surfaceZ, "10110", css.Z, "l.csv: row 0 is a stabiliser, not a logical operator: " +
			"it is a sum of rows of hz.csv"},
		{surfaceX, surfaceZ, "10010 00000", css.X, "l.csv: row 1 is all zeros"},
		{surfaceX, surfaceZ, "10010 00001", css.X, "l.csv: row 1 is not a logical X operator: " +
			"it does not commute with row 1 of hz.csv (rows"},
		{surfaceX, surfaceZ, "11000", css.X, "these may be Z operators"},
	} {
		_, err := load(t, c.hx, c.hz, c.logical, c.p)
		wantError(t, err, c.want)
	}
	_, _, err := must(load(t, "11", "11", "", css.X)).Operators(css.X)
	wantError(t, err, "no logical qubits")
}

func TestTransposingIsAdvisedOnlyWhereItHelps(t *testing.T) {
	const steaneTransposed = "100 010 110 001 101 011 111"
	_, err := load(t, steaneTransposed, steaneTransposed, "", css.X)
	wantError(t, err, "the shapes are 7 × 3 and 7 × 3, read as checks × qubits; their transposes do commute")
	_, err = load(t, "11100 00011", surfaceZ, "", css.X)
	if err == nil || !strings.HasSuffix(err.Error(), "2 × 5 and 2 × 5, read as checks × qubits") {
		t.Errorf("got %v, want the shapes and no advice", err)
	}
}

// product returns the hypergraph product of a classical code with itself.
func product(h matrixfile.Matrix) *css.Code {
	m, n := int32(len(h.Rows)), int32(h.Columns)
	hx, hz := make([][]int32, m*n), make([][]int32, m*n)
	for check, row := range h.Rows {
		c := int32(check)
		for _, bit := range row {
			for i := range n {
				hx[c*n+i] = append(hx[c*n+i], bit*n+i)
				hz[i*m+c] = append(hz[i*m+c], i*n+bit)
			}
			for i := range m {
				hx[i*n+bit] = append(hx[i*n+bit], n*n+i*m+c)
				hz[bit*m+i] = append(hz[bit*m+i], n*n+c*m+i)
			}
		}
	}
	for _, row := range slices.Concat(hx, hz) {
		slices.Sort(row)
	}
	qubits := int(n*n + m*m)
	return &css.Code{Hx: matrixfile.Matrix{Columns: qubits, Rows: hx}, Hz: matrixfile.Matrix{Columns: qubits, Rows: hz}}
}

func drawCode(t *rapid.T) *css.Code {
	n := rapid.Int32Range(1, 10).Draw(t, "bits")
	row := rapid.SliceOfDistinct(rapid.Int32Range(0, n-1), rapid.ID)
	return product(matrixfile.Matrix{Columns: int(n), Rows: rapid.SliceOfN(row, 0, 7).Draw(t, "checks")})
}

func TestComputedOperatorsAreABasis(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		code := drawCode(t)
		operators, _, err := code.Operators(css.X)
		if k := code.LogicalQubits(); len(operators) != k || (err != nil) != (k == 0) {
			t.Fatalf("%d operators and error %v for k = %d", len(operators), err, k)
		}
		// Made into checks, a basis commutes with Hz and leaves no logical qubit.
		fixed := *code
		fixed.Hx.Rows = slices.Concat(code.Hx.Rows, operators)
		if err := fixed.Commute(); err != nil || fixed.LogicalQubits() != 0 {
			t.Fatalf("error %v, %d logical qubits left", err, fixed.LogicalQubits())
		}
		if again, _, _ := code.Operators(css.X); !cmp.Equal(operators, again) {
			t.Fatal("a second search gave other operators")
		}
	})
}

func TestComputedOperatorsOfALargeToricCodeAreLightest(t *testing.T) {
	const side = 72
	operators, _, err := must(css.Bicycle(side, side, "1+x", "1+y")).Operators(css.Z)
	if err != nil || len(operators) != 2 || len(operators[0]) != side || len(operators[1]) != side {
		t.Errorf("operators %v, error %v; want two of weight %d", operators, err, side)
	}
}

func TestEachCheckGivesAPerfectMatchingOnItsOverlap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		operator := rapid.SliceOfDistinct(rapid.Int32Range(0, 29), rapid.ID).Draw(t, "operator")
		slices.Sort(operator)
		code := &css.Code{Hx: matrixfile.Matrix{Columns: 31}, Hz: matrixfile.Matrix{Columns: 31}}
		var want [][]int32
		for range rapid.IntRange(0, 6).Draw(t, "checks") {
			size := 2 * rapid.IntRange(0, len(operator)/2).Draw(t, "pairs")
			overlap := slices.Sorted(slices.Values(rapid.Permutation(operator).Draw(t, "order")[:size]))
			want = append(want, overlap)
			code.Hz.Rows = append(code.Hz.Rows, append(slices.Clone(overlap), 30))
		}
		g := must(code.Graph(css.X, operator))
		got := make([][]int32, len(want))
		for e, edge := range g.Graph.Edges {
			got[g.Checks[e]] = append(got[g.Checks[e]], g.Qubits[edge.U], g.Qubits[edge.V])
			if name := g.Graph.Name(edge.U); name != fmt.Sprint(g.Qubits[edge.U]) {
				t.Fatalf("qubit %d is named %s", g.Qubits[edge.U], name)
			}
		}
		for check := range want {
			slices.Sort(got[check])
			if !slices.Equal(got[check], want[check]) {
				t.Fatalf("check %d matches %v, want %v", check, got[check], want[check])
			}
		}
	})
}

func TestMatchingsConnectAndDoNotRepeat(t *testing.T) {
	all := []int32{0, 1, 2, 3}
	code := &css.Code{Hx: matrixfile.Matrix{Columns: 4, Rows: [][]int32{all, all, {0, 1}}}}
	want := []graph.Edge{{U: 0, V: 2}, {U: 1, V: 3}, {U: 0, V: 3}, {U: 1, V: 2}, {U: 0, V: 1}}
	if got := must(code.Graph(css.Z, all)).Graph.Edges; !slices.Equal(got, want) {
		t.Errorf("edges = %v, want %v", got, want)
	}
	_, err := code.Graph(css.Z, []int32{0, 2})
	wantError(t, err, "does not commute with row 2 of Hx")
	_, err = code.Graph(css.Z, []int32{0, 4})
	wantError(t, err, "qubit 4")
}
