// Package graphfile reads graphs as people have them.
//
// A misread file is worse than a refused one. A file that names its format is read as that
// format. Any other file is read in every way that it could be meant, and the readings are
// compared by the checks that they pass. If two remain, the error shows both. What a reading
// leaves out goes into a note, and no flag is advised before it has been tried on the file.
package graphfile

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Options settles what a file leaves open. The zero value detects everything.
// Messages refer to the fields by their flags and suite keys.
type Options struct {
	// Format (--input-format, format) is one of [Formats].
	Format string
	// Repeats (--repeats, repeats) is "merge" to leave one edge between any two
	// vertices, or "keep" to read every repeat as a parallel edge. By default only
	// a file that lists every edge in both directions is merged.
	Repeats string
	// Header (--header, header) is "yes" or "no": whether the first row of a table is a header.
	Header string
	// Columns (--columns, columns) chooses an edge list's two ends, and perhaps its
	// weight, by their headings or their numbers from 1.
	Columns []string
	// Stdin is read when the path is "-".
	Stdin io.Reader
}

// The values of [Options.Header].
const (
	headerYes = "yes"
	headerNo  = "no"
)

// Check reports a choice of columns that no file could meet.
func (o Options) Check() error {
	if n := len(o.Columns); n == 1 || n > 3 || slices.Contains(o.Columns, "") {
		return fmt.Errorf("columns cannot be %s: give two ends and perhaps a weight, "+
			"as headings or numbers from 1, such as 2,3",
			scan.Quote(strings.Join(o.Columns, ",")))
	}
	return nil
}

// spell returns the flags and suite keys that turn the given options into o.
func (o Options) spell(given Options) string {
	var flags, keys []string
	add := func(flag, key, value, before string) {
		if value != before {
			flags, keys = append(flags, flag+" "+value), append(keys, fmt.Sprintf("%s = %q", key, value))
		}
	}
	add("--input-format", "format", o.Format, given.Format)
	add("--repeats", "repeats", o.Repeats, given.Repeats)
	add("--header", "header", o.Header, given.Header)
	add("--columns", "columns", strings.Join(o.Columns, ","), strings.Join(given.Columns, ","))
	return fmt.Sprintf("%s (%s in a suite)", strings.Join(flags, " "), strings.Join(keys, ", "))
}

// File is what a file was read as.
type File struct {
	// Graphs has at least one graph. Edges are in file order, and no two vertices of a
	// graph share a name.
	Graphs []*graph.Graph
	// Format is the value of [Options.Format] that was used, and Title says it in words.
	Format, Title string
	// Notes say what was decided or left out.
	Notes []string
}

// Read reads the graphs in a file. Errors and notes start with the file's name. An error that
// asks how to read a table shows its first rows on further lines.
func Read(path string, o Options) (File, error) {
	if err := o.Check(); err != nil {
		return File{}, err
	}
	data, err := scan.Load(path, o.Stdin, scan.MaxFileBytes)
	s := source{text: data, extension: scan.Extension(path), numPy: matrixfile.IsNumPy(data)}
	guessedLine := 0
	if err == nil && !s.numPy {
		s.text, guessedLine, err = scan.DecodeData(data)
	}
	if err != nil {
		return File{}, scan.InFile(path, err)
	}
	r := s.read(o)
	offers := s.offers(o, r.others)
	if r.err != nil {
		return File{}, scan.InFile(path, r.explain(offers))
	}
	if len(offers) > 0 {
		r.note("it can also be read %s", strings.Join(offers, "; "))
	}
	if len(o.Columns) > 0 && !r.tookColumns {
		r.note("it has no columns of edges, so the choice of columns is ignored")
	}
	if guessedLine > 0 {
		r.note("line %d is not UTF-8 and is read as Windows-1252; if names look wrong, save the file as UTF-8",
			guessedLine)
	}
	for i, note := range r.Notes {
		r.Notes[i] = scan.FileName(path) + ": " + note
	}
	return r.File, nil
}

// explain returns the error of a refused reading, with the options that would read the file.
func (r *reading) explain(offers []string) error {
	message := strings.Join(append([]string{r.err.Error()}, offers...), "; ")
	if r.asked && r.tables != nil && !r.json {
		if t, err := r.tables.unwrapped(); err == nil {
			message += "\n" + t.Preview()
		}
	}
	return errors.New(message)
}

// source is the content of a file.
type source struct {
	text, extension string
	numPy           bool   // text holds the file's bytes
	named           string // the format that the user or a banner names
	// json is set if the text starts as a list of lists or a dictionary does.
	json bool
	// root and tables hold the text as it is parsed, once for all readings.
	root   func() (literal.Value, error)
	tables *tables
	// memory is what each reading may take.
	memory scan.Memory
}

// tables holds a text cut into rows and cells, as it stands and without its punctuation.
type tables struct {
	plain     func() (*delimited.Table, error)
	unwrapped func() (*unwrappedTable, error)
}

// withText returns the source with another text, which is parsed on demand.
func (s source) withText(text string) source {
	plain := sync.OnceValues(func() (*delimited.Table, error) { return delimited.New(text) })
	s.text = text
	s.json = starts(literal.Start)(scan.SkipComments(text))
	s.root = sync.OnceValues(func() (literal.Value, error) { return literal.Parse(text) })
	s.tables = &tables{plain, sync.OnceValues(func() (*unwrappedTable, error) {
		t, err := plain()
		if err != nil {
			return nil, err
		}
		return unwrap(t)
	})}
	return s
}

// reading is one attempt to read a file.
type reading struct {
	given Options
	File
	source
	// guessing is set if neither the user nor the file has named the format.
	guessing bool
	err      error
	evidence evidence
	// others holds options under which the file may give other graphs.
	others []Options
	// asked is set if err is a question about a table, and not a fault.
	asked bool
	// makeshift is set if another reading that succeeds is the better one.
	makeshift bool

	vertices, edges int  // in all graphs
	tookColumns     bool // the file is one to which [Options.Columns] applies
}

const maxNotes = 20

// note tells the user of a decision, once however many graphs it applies to.
func (r *reading) note(format string, args ...any) {
	note := fmt.Sprintf(format, args...)
	if len(r.Notes) < maxNotes && !slices.Contains(r.Notes, note) {
		r.Notes = append(r.Notes, note)
	}
}

func (r *reading) noteTitle(line int, title string) {
	r.note("line %d (%s) is read as a title", line, scan.Quote(title))
}
