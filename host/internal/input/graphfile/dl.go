package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// dl is the data of a UCINET DL file that is being read.
type dl struct {
	*reading
	*dlHeader
	data string // on the lines where it stands
}

var numberLine = regexp.MustCompile(`(?m)^[ \t]*\d`)

// readDL reads UCINET's matrices, edge lists and node lists. Each matrix of a file is a graph.
func readDL(r *reading) error {
	at := dlData.FindStringIndex(r.text)
	if at == nil { // Without the keyword, the data starts at the first line of numbers.
		if numbers := numberLine.FindStringIndex(r.text); numbers != nil {
			at = []int{numbers[0], numbers[0]}
		}
	}
	if at == nil {
		return errors.New(`a DL file has a line "data:" before its matrix or its edges`)
	}
	header, err := r.readDLHeader(r.text[:at[0]])
	if err != nil {
		return err
	}
	d := dl{r, header, scan.KeepLines(r.text, r.text[at[1]:])}
	if d.twoMode {
		r.note("rows and columns are different vertices; those without labels are named L1, L2, ... and R1, R2, ...")
	}
	switch d.layout {
	case "fullmatrix", "lowerhalf", "upperhalf":
		return d.readMatrices()
	case "edgelist1", "edgelist2", "nodelist1", "nodelist2":
		return d.readLists()
	}
	return fmt.Errorf("the DL format %s cannot be read; export it as fullmatrix, edgelist1 or nodelist1",
		scan.Quote(d.layout))
}

// dlStream yields the words of the data one by one, since a matrix's rows may wrap.
type dlStream struct {
	text string
	line int
	rest string // of the line
}

func (s *dlStream) isEmpty() bool {
	return strings.Trim(s.rest+scan.SkipComments(s.text), ", \t\n") == ""
}

func (s *dlStream) next() (string, error) {
	for {
		if word, rest, found := cutDLWord(s.rest); found {
			s.rest = rest
			return word, nil
		}
		if s.text == "" {
			return "", errors.New("the DL matrix has fewer entries than its size needs; the file may be cut short")
		}
		s.rest, s.text, _ = strings.Cut(s.text, "\n")
		s.line++
		if scan.IsComment(strings.TrimSpace(s.rest)) {
			s.rest = ""
		}
	}
}

func (d *dl) readMatrices() error {
	if d.layout != "fullmatrix" && d.twoMode {
		return errors.New("half a DL matrix needs as many rows as columns")
	}
	s := &dlStream{text: d.data}
	for range d.matrices {
		if err := d.readMatrix(s); err != nil {
			return err
		}
	}
	if !s.isEmpty() {
		return scan.Errorf(s.line, "the DL matrix ends here, but more entries follow; check its size")
	}
	return nil
}

func (d *dl) readMatrix(s *dlStream) error {
	m := &matrixfile.Sparse{Rows: d.rows, Columns: d.columns, Mirrored: d.layout != "fullmatrix"}
	labels := d.labels
	for side, embedded := range d.embedded {
		if embedded {
			labels[side] = nil
		}
	}
	for column := 0; d.embedded[dlColumns] && column < d.columns; column++ {
		label, err := s.next()
		if err != nil {
			return err
		}
		labels[dlColumns] = append(labels[dlColumns], label)
	}
	for row := range d.rows {
		label, err := d.readRow(s, m, row)
		if err != nil {
			return scan.AtLine(s.line, err)
		}
		if d.embedded[dlRows] {
			labels[dlRows] = append(labels[dlRows], label)
		}
	}
	return d.addLabelled(m, labels)
}

// readRow reads a row's entries into m, and returns its label if the data has one.
func (d *dl) readRow(s *dlStream, m *matrixfile.Sparse, row int) (label string, err error) {
	if d.embedded[dlRows] {
		label, err = s.next()
	}
	first, last := 0, d.columns-1
	switch d.layout {
	case "lowerhalf":
		last = row
	case "upperhalf":
		first = row
	}
	for column := first; column <= last && err == nil; column++ {
		if column != row || !d.noDiagonal || d.twoMode {
			err = d.readEntry(s, m, row, column)
		}
	}
	return label, err
}

func (d *dl) readEntry(s *dlStream, m *matrixfile.Sparse, row, column int) error {
	word, err := s.next()
	value, ok := scan.Number(word)
	if err != nil || !ok {
		return cmp.Or(err, fmt.Errorf("the entry %s is not a finite number", scan.Quote(word)))
	}
	if value != 0 {
		m.Entries = append(m.Entries, matrixfile.Entry{Row: int32(row), Column: int32(column), Value: value})
	}
	return d.memory.CheckGraph(0, len(m.Entries))
}

// addLabelled adds the graph of a matrix. In two modes, its columns become vertices after its rows.
func (d *dl) addLabelled(m *matrixfile.Sparse, labels [2][]string) error {
	rows, columns := labels[dlRows], labels[dlColumns]
	if !d.twoMode {
		if rows == nil {
			rows = columns
		} else if columns != nil && !slices.Equal(rows, columns) {
			return errUnlikeLabels
		}
		return d.addMatrix(m, rows)
	}
	for i := range m.Entries {
		m.Entries[i].Column += int32(d.rows)
	}
	m.Rows, m.Columns = d.rows+d.columns, d.rows+d.columns
	return d.addMatrix(m, slices.Concat(d.namesOf(dlRows, rows), d.namesOf(dlColumns, columns)))
}

// namesOf returns the labels of the rows or the columns, or else their numbers from 1.
func (d *dl) namesOf(side int, labels []string) []string {
	if labels != nil {
		return labels
	}
	prefix := ""
	if d.twoMode {
		prefix = []string{"L", "R"}[side]
	}
	for i := range []int{d.rows, d.columns}[side] {
		labels = append(labels, prefix+strconv.Itoa(i+1))
	}
	return labels
}

// readLists reads an edge, or a vertex and its neighbours, from each line. A line "!" or "|" ends a graph.
func (d *dl) readLists() error {
	if !d.twoMode && d.labels[dlRows] == nil {
		d.labels[dlRows] = d.labels[dlColumns]
	}
	names := [2][]string{d.namesOf(dlRows, d.labels[dlRows]), d.namesOf(dlColumns, d.labels[dlColumns])}
	if !d.twoMode {
		names[dlColumns] = names[dlRows]
	}
	b := d.newBuilder()
	err := scan.EachLine(d.data, func(_ int, line string) error {
		if line != "!" && line != "|" {
			return d.addLine(b, names, dlWords(line))
		}
		finished := b
		b = d.newBuilder()
		return d.finishLists(finished, names)
	})
	if err != nil || b.N == 0 && len(d.Graphs) > 0 {
		return err
	}
	return d.finishLists(b, names)
}

func (d *dl) addLine(b *builder, names [2][]string, words []string) error {
	if len(words) > scan.MaxCells {
		return fmt.Errorf("the row passes the limit of %d cells", scan.MaxCells)
	}
	weight := ""
	if strings.HasPrefix(d.layout, "edgelist") && len(words) > 2 {
		words, weight = words[:2], strings.Join(words[2:], " ")
	}
	var u graph.VertexID
	for i, name := range words {
		if side := min(i, dlColumns); !d.embedded[side] {
			index, err := scan.Index(name, "vertex", len(names[side]))
			if err != nil {
				return err
			}
			name = names[side][index]
		}
		v := b.vertex(name)
		if i == 0 {
			u = v
		} else if err := b.edge(u, v, weight); err != nil {
			return err
		}
	}
	return nil
}

// finishLists adds the vertices that no line names, and then the graph.
func (d *dl) finishLists(b *builder, names [2][]string) error {
	for side, list := range names {
		if d.embedded[side] && d.labels[side] == nil {
			continue
		}
		for _, name := range list {
			b.vertex(name)
		}
	}
	claimed := d.rows
	if d.twoMode {
		claimed += d.columns
	}
	if b.N != claimed {
		d.note("it claims %d vertices, but names %d", claimed, b.N)
	}
	return d.add(b)
}
