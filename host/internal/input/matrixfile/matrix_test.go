package matrixfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/input/filetest"
)

const (
	twoChecks = "{4 [[0 1 3] [1 2]]}"
	alistText = "4 2\n2 3\n1 2 1 1\n3 2\n1 0\n1 2\n2 0\n1 0\n1 2 4\n2 3 0\n"
)

var matrixCases = []fileCase{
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
	{"MatrixMarket",
		"%%MatrixMarket matrix coordinate integer general\n2 4 6\n2 3 1\n1 4 1\n1 1 1\n1 2 1\n2 2 1\n2 1 0\n", twoChecks},
	{"symmetric MatrixMarket", "%%MatrixMarket matrix array integer symmetric\n2 2\n1\n1\n0\n", "{2 [[0 1] [0]]}"},
	{"alist", alistText, twoChecks},
	{"alist without padding", strings.ReplaceAll(alistText, " 0", ""), twoChecks},
	{"npy", filetest.NPY("|u1", "(2, 4)", "\x01\x01\x00\x01\x00\x01\x01\x00"), twoChecks},
}

func TestReadMatrix(t *testing.T) {
	for _, c := range matrixCases {
		t.Run(c.name, func(t *testing.T) {
			m, err := Read(filetest.Write(t, "h", c.text))
			if got := fmt.Sprint(m); err != nil || got != c.want {
				t.Errorf("got %s, %v; want %s", got, err, c.want)
			}
		})
	}
}

func TestBadMatricesAreExplained(t *testing.T) {
	for _, c := range []fileCase{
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
		{"objects", filetest.NPY("|O", "()", "pickle"), "scipy.sparse.save_npz"},
		{"cube", filetest.NPY("|u1", "(1, 1, 1)", "\x01"), "3 dimensions"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := Read(filetest.Write(t, "hx", c.text))
			filetest.WantError(t, err, "hx: ", c.want)
		})
	}
}

type fileCase struct{ name, text, want string }

func vector(bytes string) string { return filetest.NPY("|i1", fmt.Sprintf("(%d,)", len(bytes)), bytes) }

func checkMatrix(t *testing.T, data string) {
	t.Helper()
	readings, err := parseReadings("", data)
	filetest.CheckSafe(t, err)
	if err != nil {
		return
	}
	m := readings[len(readings)-1]
	for _, row := range m.Rows {
		for i, column := range row {
			if column < 0 || int(column) >= m.Columns || i > 0 && column <= row[i-1] {
				t.Fatalf("row %v of %d columns", row, m.Columns)
			}
		}
	}
}

func FuzzMatrix(f *testing.F) {
	for _, c := range matrixCases {
		f.Add(c.text)
	}
	f.Fuzz(checkMatrix)
}

// FuzzSparseArchive builds the archive itself, since a mutated one fails its checksum.
func FuzzSparseArchive(f *testing.F) {
	f.Add(uint8(0), "\x02\x02", "(2,)", "\x01\x01", "\x00\x01", "\x00\x01\x02")
	f.Add(uint8(2), "\x02\x02", "(1, 1, 2)", "\x01\x01", "\x00", "\x00\x01\x01")
	f.Add(uint8(3), "\x02\x02", "(2,)", "\x01\x01", "\x00\x01", "\x00\x01")
	f.Add(uint8(4), "\x02\x02", "(1, 2)", "\x01\x01", "\xff", "")
	f.Fuzz(func(t *testing.T, layout uint8, shape, dataShape, data, first, second string) {
		checkMatrix(t, filetest.NPZ(t, map[string]string{
			"format": filetest.NPY("|S3", "()", []string{"csr", "csc", "bsr", "coo", "dia"}[layout%5]),
			"shape":  vector(shape), "data": filetest.NPY("|i1", dataShape, data),
			"indices": vector(first), "row": vector(first), "offsets": vector(first),
			"indptr": vector(second), "col": vector(second),
		}))
	})
}
