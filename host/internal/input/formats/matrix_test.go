package formats

import (
	"fmt"
	"strings"
	"testing"
)

const (
	twoChecks = "{4 [[0 1 3] [1 2]]}"
	alistText = "4 2\n2 3\n1 2 1 1\n3 2\n1 0\n1 2\n2 0\n1 0\n1 2 4\n2 3 0\n"
)

var matrixCases = []graphCase{
	{"CSV", "1,1,0,1\n0,1,1,0\n", twoChecks},
	{"floats", "1.000000000000000000e+00 1.0 0.0 1.\n-0.0 1 1 0\n", twoChecks},
	{"semicolons and decimal commas", "1,0;1,0;0,0;1,0\n0,0;1,0;1,0;0,0\n", twoChecks},
	{"booleans", "True,True,False,True\nFALSE,TRUE,TRUE,FALSE\n", twoChecks},
	{"bits", "1101\n0110\n", twoChecks},
	{"printed", "[[1 1\n  0 1]\n [0 1 1 0]]\n", twoChecks},
	{"JSON", "[[1, 1, 0, 1], [0, 1, 1, 0]]", twoChecks},
	{"title", "Hx of code 7\n\n# rows are checks\n1 1 0 1\n0 1 1 0\n", twoChecks},
	{"header", "q0,q1,q2,q3\n1,1,0,1\n0,1,1,0\n", twoChecks},
	{"pandas' header", "0,1,2,3\n1,1,0,1\n0,1,1,0\n", twoChecks},
	{"pandas' header and index", ",0,1,2,3\n0,1,1,0,1\n1,0,1,1,0\n", twoChecks},
	{"row labels", "x1,1,1,0,1\nx2,0,1,1,0\n", twoChecks},
	{"one row", "0 1 1\n", "{3 [[1 2]]}"},
	{"one column", "0\n1\n1\n", "{3 [[1 2]]}"},
	{"two columns", "0 1\n1 1\n0 0\n", "{2 [[1] [0 1] []]}"},
	{"MatrixMarket", "%%MatrixMarket matrix coordinate integer general\n2 4 6\n2 3 1\n1 4 1\n1 1 1\n1 2 1\n2 2 1\n2 1 0\n", twoChecks},
	{"symmetric MatrixMarket", "%%MatrixMarket matrix array integer symmetric\n2 2\n1\n1\n0\n", "{2 [[0 1] [0]]}"},
	{"alist", alistText, twoChecks},
	{"alist without padding", strings.ReplaceAll(alistText, " 0", ""), twoChecks},
	{"npy", npy("|u1", "(2, 4)", "\x01\x01\x00\x01\x00\x01\x01\x00"), twoChecks},
}

func TestReadMatrix(t *testing.T) {
	for _, c := range matrixCases {
		t.Run(c.name, func(t *testing.T) {
			m, err := ReadMatrix(write(t, "h", c.text))
			if got := fmt.Sprint(m); err != nil || got != c.want {
				t.Errorf("got %s, %v; want %s", got, err, c.want)
			}
		})
	}
}

func TestBadMatricesAreExplained(t *testing.T) {
	for _, c := range []graphCase{
		{"empty", "\n", "holds no matrix"},
		{"not binary", "1 0 1\n\n0 2 1\n", "line 3: row 1, column 1 (counting from 0) is 2"},
		{"ragged", "1,0,1\n0,1\n", "line 2: it has 2 entries, but the first row has 3"},
		{"typo in the first row", "1,O,1\n0,1,1\n1,1,0\n", `line 1: entry 2, "O"`},
		{"typo in the first entry", "l,0,1\n0,1,1\n1,1,0\n", `line 1: entry 1, "l"`},
		{"empty first entry", ",0,1,1\n0,1,1,0\n1,1,0,0\n", `line 1: entry 1, ""`},
		{"elided", "[[1 0 ... 1]\n [0 1 ... 1]]", `"..."`},
		{"entry twice", "%%MatrixMarket matrix coordinate pattern general\n1 1 2\n1 1\n1 1\n", "is 2"},
		{"alist that disagrees", strings.Replace(alistText, "1 2 4", "1 2 3", 1), "disagree"},
		{"short alist", alistText[:25], "cut short"},
		{"huge alist", "2000000000 2000000000\n3 6\n", "too few numbers"},
		{"objects", npy("|O", "()", "pickle"), "scipy.sparse.save_npz"},
		{"cube", npy("|u1", "(1, 1, 1)", "\x01"), "3 dimensions"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := ReadMatrix(write(t, "hx", c.text))
			wantError(t, err, "hx: ", c.want)
		})
	}
}
