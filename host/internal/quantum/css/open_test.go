package css_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/input/filetest"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func TestChallengeCodesHaveTheirStatedSize(t *testing.T) {
	paths := must(filepath.Glob(filepath.Join(testenv.Shared(t, "data/codes/challenge"), "*.json")))
	if len(paths) == 0 {
		t.Fatal("no codes")
	}
	for _, path := range paths {
		code, notes, err := css.Open(path)
		if err != nil || notes != nil {
			t.Fatal(notes, err)
		}
		if size := fmt.Sprintf("%d-%d-", code.Qubits(), code.LogicalQubits()); !strings.HasPrefix(filepath.Base(path), size) {
			t.Errorf("%s is read as %s", path, size)
		}
	}
}

func TestOneFileHoldsACode(t *testing.T) {
	ones := filetest.NPY("|u1", "(1, 4)", "\x01\x01\x01\x01")
	vector := func(bytes string) string { return filetest.NPY("|u1", fmt.Sprintf("(%d,)", len(bytes)), bytes) }
	npz := func(arrays map[string]string) string { return filetest.NPZ(t, arrays) }
	const plain = "{{4 [[0 1 2 3]]} {4 [[0 1 2 3]]} {0 []} {0 []} [[] []]}"
	for _, c := range []struct{ name, data, want string }{
		{"JSON", `{"n": 4, "k": 2, "checks": {"X": [[3, 0, 1, 2]], "Z": [[0, 1, 2, 3]]}}`, plain + " []"},
		{"wrong k", `{"n": 4, "k": 1, "checks": {"X": [[0, 1, 2, 3]], "Z": [[0, 1, 2, 3]]}}`,
			"states k = 1, but its checks give k = 2"},
		{"qubit past n", `{"n": 4, "checks": {"X": [[1, 2, 3, 4]], "Z": []}}`,
			`column 37: qubit "4" is not a number from 0 to 3`},
		{"dense rows", `{"n": 4, "checks": {"X": [[1, 1, 1, 1]], "Z": []}}`, "names a qubit twice"},
		{"no Z", `{"n": 4, "checks": {"X": []}}`, `has no "Z"`},
		{"odd overlap", `{"n": 4, "checks": {"X": [[0]], "Z": [[0, 1]]}}`, "checks.X: row 0 does not commute"},
		{"stabiliser code", `{"n": 4, "checks": {"S": []}}`, "not CSS"},
		{"complex", "%%MatrixMarket matrix coordinate complex general\n1 2 2\n1 1 1 0\n1 2 0 1\n", "not CSS"},
		{"one matrix", "1 1 1 1\n", "--hx and --hz"},
		{"npz", npz(map[string]string{"H_X": ones, "hz": ones}), plain + " []"},
		{"npz with more", npz(map[string]string{"hx": ones, "hz": ones, "meta": filetest.NPY("|O", "()", "x")}),
			`"meta" are not used`},
		{"npz with operators", npz(map[string]string{"hx": ones, "hz": ones, "lz": vector("\x01\x01\x00\x00")}),
			"{0 []} {4 [[0 1]]} [[] []]} []"},
		{"npz in parts", npz(map[string]string{
			"hx": ones, "hz_shape": vector("\x01\x04"), "hz_data": vector("\x01\x01\x01\x01"),
			"hz_indices": vector("\x00\x01\x02\x03"), "hz_indptr": vector("\x00\x04"),
		}), plain + " []"},
		{"npz without names", npz(map[string]string{"arr_0": ones, "arr_1": ones}), `no array hx, but "arr_0, arr_1"`},
	} {
		code, notes, err := css.Open(filetest.Write(t, "code", c.data))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(*code, " ", notes)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestAWitnessIsUsedOnlyIfItIsALogicalOperator(t *testing.T) {
	for _, c := range []struct{ distance, want string }{
		{`{"d": 2, "X": {"witness": [1, 0]}, "Z": {"witness": [2, 0]}}`, "[[0 1] [0 2]] []"},
		{`{"Z": {"witness": [2, 0]}, "X": {"witness": null}}`, "[[] [0 2]] []"},
		{`2`, "[[] []] []"},
		{`{"X": {"witness": [0]}}`, "distance.X.witness is not used: it does not commute with row 0 of checks.Z"},
		{`{"Z": {"witness": [0, 1, 2, 3]}}`, "distance.Z.witness is not used: it is a stabiliser"},
		{`{"Z": {"witness": [0, 4]}}`, `qubit "4" is not a number from 0 to 3`},
		{`{"Z": {"witness": [1, 1, 0, 0]}}`, "the witness names a qubit twice"},
		{`{"Z": {"witness": "unknown"}}`, "is not a list"},
	} {
		text := `{"n": 4, "checks": {"X": [[0, 1, 2, 3]], "Z": [[0, 1, 2, 3]]}, "distance": ` + c.distance + "}"
		code, notes, err := css.Open(filetest.Write(t, "code", text))
		if err != nil {
			t.Fatal(err)
		}
		isUsed := code.Witnesses[css.X] != nil || code.Witnesses[css.Z] != nil
		if got := fmt.Sprint(code.Witnesses, " ", notes); !strings.Contains(got, c.want) || isUsed && notes != nil {
			t.Errorf("%s: got %s, want %s", c.distance, got, c.want)
		}
	}
}

// alist writes a matrix in MacKay's order, or with its rows first.
func alist(m matrixfile.Matrix, rowsFirst bool) string {
	first, second := make([][]int32, m.Columns), m.Rows
	for r, row := range m.Rows {
		for _, column := range row {
			first[column] = append(first[column], int32(r))
		}
	}
	if rowsFirst {
		first, second = second, first
	}
	var weights, lists strings.Builder
	for _, list := range slices.Concat(first, second) {
		fmt.Fprint(&weights, len(list), " ")
		for _, i := range list {
			fmt.Fprint(&lists, i+1, " ")
		}
		lists.WriteString("\n")
	}
	return fmt.Sprintf("%d %d\n9 9\n%s\n%s", len(first), len(second), &weights, &lists)
}

func TestAlistsAreTurnedSoThatChecksCommute(t *testing.T) {
	twice := matrixfile.Matrix{Columns: 4, Rows: [][]int32{{0, 1, 2, 3}, {0, 1, 2, 3}}} // commutes both ways
	operators := matrixfile.Matrix{Columns: 4, Rows: [][]int32{{0, 1}, {0, 2}}}
	for _, want := range []*css.Code{must(css.Named("90_8_10")), {Hx: twice, Hz: twice, Lx: operators}} {
		for turned, rowsFirst := range [][2]bool{{false, false}, {false, true}, {true, true}} {
			got, notes, err := css.Load(css.Files{
				Hx:      filetest.Write(t, "hx", alist(want.Hx, rowsFirst[0])),
				Hz:      filetest.Write(t, "hz", alist(want.Hz, rowsFirst[1])),
				Logical: filetest.Write(t, "lx", alist(want.Lx, rowsFirst[0])),
			})
			matrices := func(c *css.Code) []any { return []any{c.Hx, c.Hz, c.Lx} }
			if err != nil || len(notes) != turned || !cmp.Equal(matrices(got), matrices(want)) {
				t.Errorf("rows first %v: got %v, %q, %v", rowsFirst, got, notes, err)
			}
		}
	}
}
