package formats

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// frame is what stands around the numbers of a dense matrix.
type frame struct {
	titles    []row
	header    []string // the columns' labels, or nil
	rowLabels bool
	from      int // the line of the first row
}

// isSequence reports whether cells count up from 0 or 1, as labels do.
func isSequence(cells []string) bool {
	start := 0
	if len(cells) > 0 && cells[0] == "1" {
		start = 1
	}
	for i, cell := range cells {
		if cell != strconv.Itoa(start+i) {
			return false
		}
	}
	return len(cells) > 1
}

func truthValue(cell string) (value float64, ok bool) {
	if strings.EqualFold(cell, "true") {
		return 1, true
	}
	return 0, strings.EqualFold(cell, "false")
}

func isEntry(cell string) bool {
	_, ok := truthValue(cell)
	return ok || isNumber(cell)
}

// findFrame tells titles and labels from entries.
func (t *table) findFrame() frame {
	typical := t.typical()
	width := len(typical.cells)
	f := frame{rowLabels: width > 1 && !isEntry(typical.cells[0])}
	for i, top := range t.head[:min(len(t.head)-1, maxPreamble)] {
		cells := top.cells
		entries := len(slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return !isEntry(cell) }))
		corner := len(cells) == width && width > 1 && !isEntry(cells[0]) &&
			(cells[0] == "" && (isSequence(cells[1:]) || !all(cells[1:], isBinary)) || t.labelsRows(i, cells[1:]))
		switch {
		case corner:
			f.header, f.rowLabels = cells[1:], true
		case len(cells) == width-1 && (t.labelsRows(i, cells) || f.rowLabels && entries == 0 || isSequence(cells) && t.countsRows(i)):
			f.header, f.rowLabels = cells, true
		case len(cells) == width && width > 1 && entries == 0 && f.rowLabels:
			f.header = cells[1:]
		case len(cells) == width && width > 1 && entries == 0,
			len(cells) == width && width > 2 && f.header == nil && isSequence(cells) && !t.isSquareFrom(i):
			f.header = cells
		case entries == 0 || !isEntry(cells[0]) && (2*entries < len(cells) || 2*entries == len(cells) && len(cells) != width):
			f.titles = append(f.titles, top)
		default:
			return f
		}
		f.from = t.head[i+1].line
	}
	return f
}

// labelsRows reports whether labels are those that start the rows below head[i].
// Zeros and ones do not count, since they may match by chance.
func (t *table) labelsRows(i int, labels []string) bool {
	below := t.head[i+1:]
	if len(below) != len(labels) && (len(below) > len(labels) || len(t.head) < headRows) {
		return false
	}
	for j, r := range below {
		if r.cell(0) != labels[j] {
			return false
		}
	}
	return len(labels) > 1 && !all(labels, isBinary)
}

// countsRows reports whether the rows below head[i] start with their numbers.
func (t *table) countsRows(i int) bool {
	var starts []string
	for _, r := range t.head[i+1:] {
		starts = append(starts, r.cell(0))
	}
	return isSequence(starts)
}

// isSquareFrom reports whether head[i] is the first row of a square whose other
// rows are not binary, such as the distances along a path: 0 1 2, 1 0 1, 2 1 0.
func (t *table) isSquareFrom(i int) bool {
	count, binary := 0, true
	for r, err := range t.rows(t.head[i].line) {
		if count++; err != nil || count > len(t.head[i].cells) {
			return false
		}
		binary = binary && (count == 1 || all(r.cells, isBinary))
	}
	return count == len(t.head[i].cells) && !binary
}

func isBinary(cell string) bool {
	if x, ok := parseNumber(cell); ok {
		return x == 0 || x == 1
	}
	_, ok := truthValue(cell)
	return ok
}

// dense reads the entries within a frame, and the labels of the rows.
func (t *table) dense(f frame) (m *sparse, labels []string, err error) {
	m = &sparse{}
	for r, err := range t.rows(f.from) {
		if err != nil {
			return nil, nil, err
		}
		cells := r.cells
		if f.rowLabels {
			labels, cells = append(labels, strings.Clone(cells[0])), cells[1:]
		}
		if len(cells) == 1 && len(cells[0]) <= maxCells && strings.Trim(cells[0], "01") == "" {
			cells = strings.Split(cells[0], "") // a string of bits
		}
		if m.rows == 0 {
			m.columns = len(cells)
		}
		if len(cells) != m.columns {
			return nil, nil, lineErrorf(r.line, "it has %d entries, but the first row has %d", len(cells), m.columns)
		}
		if err := t.addDenseRow(m, cells); err != nil {
			return nil, nil, atLine(r.line, err)
		}
		m.rows, m.lines = m.rows+1, append(m.lines, r.line)
	}
	if m.rows == 0 || m.columns == 0 {
		return nil, nil, errors.New("it has no rows of numbers")
	}
	return m, labels, checkClaim(int64(m.rows), "rows", len(t.text))
}

func (t *table) addDenseRow(m *sparse, cells []string) error {
	for column, cell := range cells {
		value, ok := parseNumber(cell)
		if !ok {
			value, ok = truthValue(cell)
		}
		if !ok {
			plain, err := t.plainNumber(cell)
			if err != nil {
				return err
			}
			value, ok = parseNumber(plain)
		}
		if !ok {
			return fmt.Errorf("entry %d, %s, is not a finite number", column+1, show(cell))
		}
		if err := m.set(m.rows, column, value); err != nil {
			return err
		}
	}
	return nil
}

// newDenseTable also takes rows in brackets, as JSON has them and NumPy prints them.
func newDenseTable(text string) (*table, error) {
	if strings.HasPrefix(skipComments(text), "[") {
		var b strings.Builder
		depth := 0
		for _, c := range []byte(skipComments(text)) {
			switch c {
			case '[':
				depth, c = depth+1, ' '
			case ']':
				depth, c = depth-1, '\n'
			case ';':
				c = '\n'
			case ',', '\n': // a long row is wrapped
				c = ' '
			}
			b.WriteByte(c)
		}
		if depth != 0 {
			return nil, errors.New("its brackets do not match; the file may be cut short")
		}
		text = b.String()
	}
	return newTable(text)
}
