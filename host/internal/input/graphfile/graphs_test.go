package graphfile

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/input/filetest"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph/graphtest"
)

func TestFormatIsFoundFromContent(t *testing.T) {
	for _, c := range slices.Concat(edgeListCases, formatCases) {
		t.Run(c.name, func(t *testing.T) {
			graphs, _, err := read("-", stdin(c.text))
			if got := describe(graphs); err != nil || got != c.want {
				t.Errorf("got %q, %v; want %q", got, err, c.want)
			}
		})
	}
}

func TestBadGraphFilesAreExplained(t *testing.T) {
	for _, c := range badGraphCases {
		t.Run(c.name, func(t *testing.T) {
			_, _, err := read("-", stdin(c.text))
			filetest.WantError(t, err, "standard input: ", c.want)
		})
	}
}

// savings returns a text as various programs save it.
func savings(t *testing.T, text string) map[string]string {
	t.Helper()
	encode := func(e encoding.Encoding) string {
		encoded, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	return map[string]string{
		"BOM":         "\ufeff" + text,
		"CRLF":        strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":          strings.ReplaceAll(text, "\n", "\r"),
		"gzip":        filetest.Gzipped(t, "\ufeff"+text),
		"UTF-16":      encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":    encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"bare UTF-16": encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-32":      encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	}
}

func TestEncodingChangesNoGraph(t *testing.T) {
	for _, c := range slices.Concat(edgeListCases, formatCases) {
		if strings.ToValidUTF8(c.text, "") != c.text {
			continue
		}
		for saving, data := range savings(t, c.text) {
			graphs, _, err := read("-", stdin(data))
			if got := describe(graphs); err != nil || got != c.want {
				t.Errorf("%s in %s: got %q, %v; want %q", c.name, saving, got, err, c.want)
			}
		}
	}
}

func TestReadText(t *testing.T) {
	const text = "name = \"é\"\nseed = 1\n"
	for saving, data := range savings(t, text) {
		if got, err := scan.ReadText(filetest.Write(t, "suite.toml", data), 200); got != text || err != nil {
			t.Errorf("%s: got %q, %v", saving, got, err)
		}
	}
	_, err := scan.ReadText(filetest.Write(t, "suite.toml", "a\n\xe9"), 200)
	filetest.WantError(t, err, "suite.toml: line 2", "save the file as UTF-8")
	_, err = scan.ReadText(filetest.Write(t, "suite.toml", text), 10)
	filetest.WantError(t, err, "limit of 10 B")
	_, err = scan.ReadText(t.TempDir(), 10)
	filetest.WantError(t, err, "folder")
}

func TestOptionsAndNotes(t *testing.T) {
	for _, c := range []struct {
		name, text string
		o          Options
		want, note string
	}{
		{"clean", "source,target\n1,2\n", Options{}, "1-2", ""},
		{"both ways", "1 2\n2 3\n2 2\n2 1\n3 2\n", Options{}, "1-2 2-3 2-2", "both directions"},
		{"both ways, kept", "1 2\n2 1\n", Options{Repeats: "keep"}, "1-2 2-1", ""},
		{"multigraph both ways", "a b\nb a\nb a\na b\nb b\nb b\n", Options{}, "a-b a-b b-b", "both directions"},
		{"weights differ", "a b 2\nb a 3\n", Options{}, "a-b:2", "differ in weight"},
		{"some both ways", "1 2\n2 1\n2 3\n", Options{}, "1-2 2-1 2-3", "parallel edges"},
		{"only loops", "a a\na a\n", Options{}, "a-a a-a", "parallel edges"},
		{"merged", "1 2\n2 1\n1 2\n2 3\n", Options{Repeats: "merge"}, "1-2 2-3", ""},
		{"directed", "digraph { a -> b }", Options{}, "a-b", "direction is dropped"},
		{"directed GraphML", `<graphml><graph edgedefault="directed"><edge source="a" target="b"/></graph></graphml>`,
			Options{}, "a-b", "direction is dropped"},
		{"directed matrix", "0 1 0 0\n0 0 1 0\n0 0 0 1\n1 0 0 0\n", Options{}, "0-1 1-2 2-3 3-0", "direction is dropped"},
		{"header", "gene,protein\nann,bob\n", Options{Header: "yes"}, "ann-bob", ""},
		{"header of numbers", "0,1\n1,2\n", Options{Header: "yes"}, "1-2", ""},
		{"header like a title", "My graph\na b\nb c\n", Options{Header: "yes"}, "a-b b-c", ""},
		{"no header below a title", "Friends\nann,bob\ncy,dee\n", Options{Header: "no"}, "ann-bob cy-dee", "read as a title"},
		{"edge like a header", "from,to\nto,be\nbe,from\n", Options{}, "from-to to-be be-from", "read as an edge"},
		{"no header", "from,to\nann,bob\n", Options{Header: "no"}, "from-to ann-bob", ""},
		{"edges, not a matrix", "0 1 1\n1 0 1\n1 1 0\n", Options{Format: "edgelist", Repeats: "keep"}, "0-1 1-0 1-1:0", ""},
		{"a matrix, not edges", "0 1\n1 1\n", Options{Format: "adjacency"}, "0-1 1-1", ""},
		{"adjacency list", "1 2 3\n2 3\n", Options{Format: "adjlist"}, "1-2 1-3 2-3", ""},
		{"code page", "Z\xfcrich Bern\n", Options{}, "Zürich-Bern", "Windows-1252"},
		{"footer", "1,2\n2,3\nTotal,2\n", Options{}, "1-2 2-3 Total-2", `"Total" on line 3 is read as a vertex`},
		{"lookalikes", "Bob,Cy\nCy,BOB\n", Options{}, "Bob-Cy Cy-BOB", `"Bob" and "BOB" are read as two`},
		{"totals", "line,bus0,bus1\nA,1,2\nB,2,3\nTotal,3,5\n", Options{}, "1-2 2-3 3-5", "if it holds totals"},
		{"title above a mark", "A small graph\ngraph { a -- b }", Options{}, "a-b", `graph") is read as a title`},
		{"punctuation", "0-1\n1-2\n", Options{}, "0-1 1-2", `so "0-1" joins "0" and "1"`},
		{"one-way joiner", "0->1\n1->2\n", Options{}, "0-1 1-2", "direction is dropped"},
		{"late vertex", "Bob\n" + strings.Repeat("1 2\n", 50) + "1 Bob\n", Options{Repeats: "merge"}, "1-2 1-Bob",
			"stands alone"},
		{"unused column", "source,target,year\na,b,1999\n", Options{}, "a-b", `not column "year"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			graphs, notes, err := read(filetest.Write(t, "g", c.text), c.o)
			if got := describe(graphs); err != nil || got != c.want {
				t.Errorf("got %q, %v; want %q", got, err, c.want)
			}
			if !hasNote(strings.Join(notes, "\n"), c.note) {
				t.Errorf("notes are %q, want %q", notes, c.note)
			}
		})
	}
}

func TestRowsOfBitsMayBeLongerThanAnyNumber(t *testing.T) {
	const n = 400
	star := "0" + strings.Repeat("1", n-1) + "\n" + strings.Repeat("1"+strings.Repeat("0", n-1)+"\n", n-1)
	if graphs, _, err := read("-", stdin(star)); err != nil || len(graphs[0].Edges) != n-1 {
		t.Errorf("got %d graphs, %v", len(graphs), err)
	}
}

func TestNameSettlesWhatContentCannot(t *testing.T) {
	for _, c := range []graphCase{
		{"g.adjlist.gz", filetest.Gzipped(t, "1 2 3\n"), "1-2 1-3"},
		{"g.MTX", "3 3 1\n1 2 5\n", "1-2:5 3"},
		{"g.csv", "graph { a -- b }", "a-b"},
		{"g.edges", "0 1 0\n1 0 1\n0 1 2\n", "0-1:0 1-0 0-1:2"},
	} {
		graphs, _, err := read(filetest.Write(t, c.name, c.text), Options{})
		if got := describe(graphs); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
	}
}

// A list without a header may be refused as ambiguous, but is never misread.
func TestEveryEdgeIsReadAndNoHeader(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Multigraph(8, 14).Draw(t, "graph")
		if len(g.Edges) < 4 {
			t.Skip("so few rows may be a matrix")
		}
		pool := rapid.SampledFrom([][]string{
			{"0", "1", "2", "3", "4", "5", "6", "7"},
			{"a", "b", "c", "d", "e", "f", "g", "h"},
			{"n1", "n2", "n3", "n4", "n5", "n6", "n7", "n8"},
			{"Ann Lee", "Bob", `"Cy"`, "Dee, Jr", "Zoë", "(0, 1)", "O'Neil", "C#"},
		}).Draw(t, "names")
		g.Names = rapid.Permutation(pool).Draw(t, "order")
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma = rapid.SampledFrom([]rune(",;\t ")).Draw(t, "delimiter")
		var rows, want [][]string
		if header := rapid.SampledFrom([]string{"", "source target", "From To"}).Draw(t, "header"); header != "" {
			rows = append(rows, strings.Fields(header))
		}
		for _, e := range g.Edges {
			want = append(want, []string{g.Name(e.U), g.Name(e.V)})
		}
		if err := w.WriteAll(append(rows, want...)); err != nil {
			t.Fatal(err)
		}
		o := stdin(text.String())
		o.Repeats = "keep"
		graphs, _, err := read("-", o)
		if err != nil {
			if rows != nil || !strings.Contains(err.Error(), "could be") {
				t.Fatalf("%v in\n%s", err, &text)
			}
			return
		}
		var got [][]string
		for _, e := range graphs[0].Edges {
			got = append(got, []string{graphs[0].Name(e.U), graphs[0].Name(e.V)})
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("%s in\n%s", diff, &text)
		}
	})
}

func BenchmarkMillionEdges(b *testing.B) {
	const n, m = 250_000, 1_000_000
	for _, c := range []struct{ name, head, edge, tail string }{
		{"numbers", "", "%d %d\n", ""},
		{"names", "source,target,weight\n", "v%d,v%d,1.5\n", ""},
		{"networkx", "", "%d %d {'weight': 2}\n", ""},
		{"weights", "", "%d %d 2.5\n", ""},
		{"punctuated", "", "(%d, %d)\t1.0\n", ""},
		{"dimacs", fmt.Sprintln("p edge", n, m), "e %d %d\n", ""},
		{"json", `{"edges": [`, `{"source": %d, "target": %d},`, "]}"},
		{"graphml", "<graphml><graph>", "<edge source='%d' target='%d'/>\n", "</graph></graphml>"},
		{"dot", "graph {", "%d -- %d;\n", "}"},
	} {
		b.Run(c.name, func(b *testing.B) {
			text := []byte(c.head)
			for i := range m {
				text = fmt.Appendf(text, c.edge, 1+i/4, 1+i*7919%(n-11))
			}
			path := filetest.Write(b, "g", string(text)+c.tail)
			b.ReportAllocs()
			for b.Loop() {
				if graphs, _, err := read(path, Options{}); err != nil || len(graphs[0].Edges) != m {
					b.Fatal(err)
				}
			}
		})
	}
}
