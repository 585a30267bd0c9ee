package graphfile

import (
	"archive/zip"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/input/filetest"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

func zipBomb(t *testing.T) string {
	t.Helper()
	var b strings.Builder
	w := zip.NewWriter(&b)
	_, err := w.CreateRaw(&zip.FileHeader{Name: "data.npy", Method: zip.Deflate, UncompressedSize64: 1 << 40})
	if err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestInputPastALimitIsRefusedInLittleMemory(t *testing.T) {
	many := func(s string) string { return strings.Repeat(s, 100_000) }
	var side strings.Builder
	for v := range 4000 {
		fmt.Fprint(&side, v, " ")
	}
	for _, c := range []graphCase{
		{"DIMACS", "p edge 1000000000000 1\ne 1 2\n", "1000000000000 vertices"},
		{"DIMACS within the graph limit", "p edge 40000000 1\ne 1 2\n", "more than it has bytes"},
		{"DIMACS past 64 bits", "p edge 99999999999999999999 1\n", "passes every limit"},
		{"DIMACS edges", "p edge 2 1000000000000\ne 1 2\n", "but 1 follow"},
		{"Pajek", "*Vertices 1000000000000\n", "limit"},
		{"MatrixMarket", "%%MatrixMarket matrix coordinate real general\n1000000000000 1000000000000 1\n", "limit"},
		{"MatrixMarket array", "%%MatrixMarket matrix array real general\n1000000 1000000\n1\n", "but 1 follow"},
		{"sparse6", ":~~~~~~~~\n", "limit"},
		{"many sparse6", strings.Repeat(":~~??FgO?\n", 1000), "more than it has bytes"},
		{"graph6", ">>graph6<<~~~~~~~~\n", "limit"},
		{"npy", filetest.NPY("<f8", "(1000000, 1000000)", "12345678"), "claims the shape"},
		{"empty npy", filetest.NPY("<f8", "(2000000000, 0)", "12345678"), "limit"},
		{"gzip", strings.Repeat(filetest.Gzipped(t, strings.Repeat("0 1\n", 1<<18)), 1000), "unpacks to more than 128 MiB"},
		{"zip", zipBomb(t), "unpacks to more than 128 MiB"},
		{"JSON", many("["), "nesting"},
		{"GraphML", "<graphml>" + many("<a>"), "nesting"},
		{"GML", "graph [ " + many("a [ "), "nesting"},
		{"DOT", "graph " + many("{"), "nesting"},
		{"DOT product", "graph { {" + side.String() + "} -- {" + side.String() + "} }", "limit of 10000000 edges"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, _, err := read("-", stdin(c.text))
			runtime.ReadMemStats(&after)
			filetest.WantError(t, err, c.want)
			if used := after.TotalAlloc - before.TotalAlloc; used > 16<<20 {
				t.Errorf("allocated %d bytes", used)
			}
		})
	}
}

func TestWhatWillNotFitInMemoryIsRefused(t *testing.T) {
	many := func(s string) string { return strings.Repeat(s, 5000) }
	for name, text := range map[string]string{
		"edge list":      many("0 1\n"),
		"tuples":         many("(0, 1)\n"),
		"JSON":           "[" + many("[0, 1],") + "]",
		"DIMACS":         "p edge 2 5000\n" + many("e 1 2\n"),
		"one long list":  `{"1": [` + many("0,") + `], "0": [` + many("1,") + "]}",
		"claim":          "p edge 5000 0\n",
		"GraphML":        "<graphml><graph>" + many("<edge source='a' target='b'/>") + "</graph></graphml>",
		"DOT":            "graph {" + many("a--b;") + "}",
		"DL":             "DL n=100\ndata:\n" + many("1 1 "),
		"graph6":         "~?Ap" + strings.Repeat("~", 177*176/12) + "\n",
		"many of graph6": many("Bw\n"),
	} {
		for available, fits := range map[int64]bool{200_000: false, 20_000_000: true} {
			r := source{text: text, memory: scan.Memory{Available: available}}.read(Options{})
			if fits && r.err != nil || !fits && !errors.Is(r.err, scan.ErrMemory) {
				t.Errorf("%s in %d bytes: %v", name, available, r.err)
			}
		}
	}
}
