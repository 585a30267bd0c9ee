package graphfile

import (
	"cmp"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// misleadingNames look like headings, titles, counts, keywords and missing ends.
var misleadingNames = [][]string{
	{"0", "1", "2", "3", "4", "5"},
	{"u", "v", "x", "y", "w", "e"},
	{"id", "name", "label", "bus0", "bus1", "weight"},
	{"1", "2", "3", "Ann", "Bob", "link"},
	{"source", "Ash", "Elm", "Oak", "n1", "n2"},
}

// drawnTable is a table of random names, of which two columns are the ends.
type drawnTable struct {
	text    string
	options Options
	want    string
}

func drawTable(t *rapid.T) drawnTable {
	name := rapid.SampledFrom(rapid.SampledFrom(misleadingNames).Draw(t, "names"))
	width := rapid.IntRange(2, 5).Draw(t, "width")
	rows := rapid.SliceOfN(rapid.SliceOfN(name, width, width), 1, 8).Draw(t, "rows")
	order := rapid.Permutation([]int{0, 1, 2, 3, 4}[:width]).Draw(t, "order")
	from, to := order[0], order[1]
	var edges []string
	for _, row := range rows {
		edges = append(edges, row[from]+"-"+row[to])
	}
	o := Options{Header: headerNo, Repeats: keepRepeats, Columns: []string{strconv.Itoa(from + 1), strconv.Itoa(to + 1)}}
	if rapid.Bool().Draw(t, "has a header") {
		header := rapid.Permutation([]string{"target", "from", "K", "L", "M"}).Draw(t, "header")[:width]
		rows, o.Header = append([][]string{header}, rows...), headerYes
		if rapid.Bool().Draw(t, "by heading") {
			o.Columns, o.Header = []string{header[from], header[to]}, rapid.SampledFrom([]string{"", headerYes}).Draw(t, "flag")
		}
	}
	delimiter := rapid.SampledFrom([]string{",", ";", "\t", " "}).Draw(t, "delimiter")
	padding := strings.Repeat(delimiter, rapid.IntRange(0, 2).Draw(t, "empty columns"))
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(strings.Join(row, delimiter) + padding + "\n")
	}
	return drawnTable{text.String(), o, strings.Join(edges, " ")}
}

func TestHeaderAndColumnsAreObeyed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			table := drawTable(t)
			got, _, err := readWith(table.text, table.options)
			if err != nil || got != table.want {
				t.Fatalf("got %q, %v; want %q with %+v from\n%s", got, err, table.want, table.options, table.text)
			}
		}
	})
}

// With --header alone, a table may be refused over its columns, but never over its first row.
func TestHeaderAloneIsObeyed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			table := drawTable(t)
			o := Options{Format: "edgelist", Repeats: keepRepeats, Header: cmp.Or(table.options.Header, headerYes)}
			r := source{text: table.text}.read(o)
			if r.err != nil && strings.Contains(r.err.Error(), "header or an edge") {
				t.Fatalf("%v in\n%s", r.err, table.text)
			}
			if want := len(strings.Fields(table.want)); r.err == nil && len(r.Graphs[0].Edges) != want {
				t.Fatalf("got %s with --header %s, want %d edges from\n%s", describe(r.Graphs), o.Header, want, table.text)
			}
		}
	})
}

// Each style of file is read with its format's flag, whatever it looks like and however it is named.
func TestFormatIsObeyed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomSketch(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)))
		text := rapid.SampledFrom(writers).Draw(t, "writer").text(s)
		extension := rapid.SampledFrom([]string{"", ".edges", ".adjlist", ".mtx", ".json", ".hgr"}).Draw(t, "extension")
		// These flags each stand for a family, and the file says which member it is.
		families := map[string]string{"sparse6": "graph6", "digraph6": "graph6", "gexf": "graphml"}
		family := func(format string) string { return cmp.Or(families[format], format) }
		for _, format := range Formats() {
			r := source{text: text, extension: extension}.read(Options{Format: format})
			if r.err == nil && family(r.Format) != family(format) && format != "json" && r.Format != "json" {
				t.Fatalf("read as %s with --input-format %s:\n%s", r.Format, format, text)
			}
			unnamed := source{text: text}.read(Options{Format: format})
			if format != "json" && describe(r.Graphs) != describe(unnamed.Graphs) {
				t.Fatalf("the extension %s changes the graph with --input-format %s:\n%s", extension, format, text)
			}
		}
	})
}
