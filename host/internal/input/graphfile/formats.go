// Package graphfile reads graphs as people have them.
//
// A misread file is worse than a refused one. What a file shows is detected, what the
// reader then decides goes into a note, and what is ambiguous is an error that names
// the place, the cause and the fix.
package graphfile

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Options settles what a file leaves open. The zero value detects everything.
// Messages refer to the fields by their flags and suite keys.
type Options struct {
	// Format (--input-format, format) is one of [Formats]. By default it is
	// found from the content, and failing that from the name.
	Format string
	// Repeats (--repeats, repeats) is "merge" to leave one edge between any two
	// vertices, or "keep" to read every repeat as a parallel edge. By default only
	// a file that lists every edge in both directions is merged.
	Repeats string
	// Header (--header, header) is "yes" or "no": whether the first row of an edge
	// list is a header. By default it is found from the content.
	Header string
	// Columns (--columns, columns) chooses an edge list's two ends, and perhaps its
	// weight, by their headings or their numbers from 1. By default they are found
	// from the headings and the content.
	Columns []string
	// Stdin is read when the path is "-".
	Stdin io.Reader
}

// Check reports a field that has none of its valid values.
func (o Options) Check() error {
	for _, field := range []struct {
		name, value string
		valid       []string
	}{
		{"format", o.Format, Formats()},
		{"repeats", o.Repeats, []string{mergeRepeats, keepRepeats}},
		{"header", o.Header, []string{"yes", "no"}},
	} {
		if field.value != "" && !slices.Contains(field.valid, field.value) {
			return fmt.Errorf("%s cannot be %s: use one of %s", field.name, scan.Quote(field.value), strings.Join(field.valid, ", "))
		}
	}
	if n := len(o.Columns); n == 1 || n > 3 || slices.Contains(o.Columns, "") {
		return fmt.Errorf("columns cannot be %s: give two ends and perhaps a weight, as headings or numbers from 1, such as 2,3", scan.Quote(strings.Join(o.Columns, ",")))
	}
	return nil
}

// Formats lists the values of [Options.Format].
func Formats() []string {
	var names []string
	for _, f := range graphFormats() {
		names = append(names, f.name)
	}
	slices.Sort(names)
	return names
}

// Read returns the graphs in a file, of which there is at least one, and
// notes on what it decided. Errors and notes start with the file's name. Edges
// are in file order, and no two vertices of a graph share a name.
func Read(path string, o Options) (graphs []*graph.Graph, notes []string, err error) {
	if err := o.Check(); err != nil {
		return nil, nil, err
	}
	data, err := scan.Load(path, o.Stdin, scan.MaxFileBytes)
	if err != nil {
		return nil, nil, scan.InFile(path, err)
	}
	r := &reading{Options: o}
	if err := r.parse(path, data); err != nil {
		return nil, nil, scan.InFile(path, err)
	}
	if len(o.Columns) > 0 && !r.tookColumns {
		r.note("it is no edge list, so the choice of columns is ignored")
	}
	for _, note := range r.notes {
		notes = append(notes, scan.FileName(path)+": "+note)
	}
	return r.graphs, notes, nil
}

// reading gathers the graphs of one file and the notes on them.
type reading struct {
	Options
	graphs []*graph.Graph
	edges  int // in all of graphs
	notes  []string
	// tookColumns is set if the file is one to which [Options.Columns] applies.
	tookColumns bool
}

// note tells the user of a decision, once however many graphs it applies to.
func (r *reading) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); len(r.notes) < scan.MaxNotes && !slices.Contains(r.notes, note) {
		r.notes = append(r.notes, note)
	}
}

// add completes the graph that b holds.
func (r *reading) add(b *builder) error {
	g := &b.Graph
	r.edges += len(g.Edges)
	if err := scan.CheckTotals(len(r.graphs)+1, g.N, r.edges); err != nil {
		return err
	}
	if b.directed {
		r.note("the graph is directed; direction is dropped")
	}
	if g.Weights != nil && b.unweighted {
		r.note("some edges have no weight; theirs is 1")
	}
	r.settleRepeats(g, b.repeats)
	finished := *g // a pointer into b would keep its tables alive
	r.graphs = append(r.graphs, &finished)
	return nil
}

// setting spells an option for both of the places where it can be given.
func setting(key, value string) string {
	flag := key
	if key == "format" {
		flag = "input-format"
	}
	return fmt.Sprintf("--%s %s (%s = %q in a suite)", flag, value, key, value)
}

// orEdgeList adds advice to the error of a file that can be read as edges too.
func orEdgeList(err error) error {
	return fmt.Errorf("%w; if it lists edges, use %s", err, setting("format", "edgelist"))
}
