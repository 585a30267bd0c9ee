package matrixfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// Dense is a table that is read as a matrix, with what stands around its numbers.
type Dense struct {
	*delimited.Table
	Titles    []delimited.Row
	Header    []string // the columns' labels, or nil
	RowLabels bool
	From      int // the line of the first row
}

// IsSequence reports whether cells count up from 0 or 1, as labels do.
func IsSequence(cells []string) bool {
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

// TruthValue reads "true" and "false", in any case, as 1 and 0.
func TruthValue(cell string) (value float64, ok bool) {
	if strings.EqualFold(cell, "true") {
		return 1, true
	}
	return 0, strings.EqualFold(cell, "false")
}

// IsEntry reports whether a cell is a number or a truth value.
func IsEntry(cell string) bool {
	_, ok := TruthValue(cell)
	return ok || scan.IsNumber(cell)
}

// findFrame tells titles and labels from entries.
func (t *Dense) findFrame() {
	typical := t.Typical()
	width := len(typical.Cells)
	t.RowLabels = width > 1 && !IsEntry(typical.Cells[0])
	for i, top := range t.Head[:min(len(t.Head)-1, scan.MaxPreamble)] {
		cells := top.Cells
		entries := len(slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return !IsEntry(cell) }))
		corner := len(cells) == width && width > 1 && !IsEntry(cells[0]) &&
			(cells[0] == "" && (IsSequence(cells[1:]) || !scan.All(cells[1:], IsBinary)) || t.labelsRows(i, cells[1:]))
		switch {
		case corner:
			t.Header, t.RowLabels = cells[1:], true
		case len(cells) == width-1 && (t.labelsRows(i, cells) || t.RowLabels && entries == 0 || IsSequence(cells) && t.countsRows(i)):
			t.Header, t.RowLabels = cells, true
		case len(cells) == width && width > 1 && entries == 0 && t.RowLabels:
			t.Header = cells[1:]
		case len(cells) == width && width > 1 && entries == 0,
			len(cells) == width && width > 2 && t.Header == nil && IsSequence(cells) && !t.isSquareFrom(i):
			t.Header = cells
		case width > 2 && len(cells) <= 2 && cells[len(cells)-1] == strconv.Itoa(width), // its size
			entries == 0 || !IsEntry(cells[0]) && (2*entries < len(cells) || 2*entries == len(cells) && len(cells) != width):
			t.Titles = append(t.Titles, top)
		default:
			return
		}
		t.From = t.Head[i+1].Line
	}
}

// labelsRows reports whether labels are those that start the rows below head[i].
// Zeros and ones do not count, since they may match by chance.
func (t *Dense) labelsRows(i int, labels []string) bool {
	below := t.Head[i+1:]
	if len(below) != len(labels) && (len(below) > len(labels) || len(t.Head) < delimited.HeadRows) {
		return false
	}
	for j, r := range below {
		if r.Cell(0) != labels[j] {
			return false
		}
	}
	return len(labels) > 1 && !scan.All(labels, IsBinary)
}

// countsRows reports whether the rows below head[i] start with their numbers.
func (t *Dense) countsRows(i int) bool {
	var starts []string
	for _, r := range t.Head[i+1:] {
		starts = append(starts, r.Cell(0))
	}
	return IsSequence(starts)
}

// isSquareFrom reports whether head[i] is the first row of a square whose other
// rows are not binary, such as the distances along a path: 0 1 2, 1 0 1, 2 1 0.
func (t *Dense) isSquareFrom(i int) bool {
	count, binary := 0, true
	for r, err := range t.Rows(t.Head[i].Line) {
		if count++; err != nil || count > len(t.Head[i].Cells) {
			return false
		}
		binary = binary && (count == 1 || scan.All(r.Cells, IsBinary))
	}
	return count == len(t.Head[i].Cells) && !binary
}

// IsBinary reports whether a cell is 0, 1 or a truth value.
func IsBinary(cell string) bool {
	if x, ok := scan.Number(cell); ok {
		return x == 0 || x == 1
	}
	_, ok := TruthValue(cell)
	return ok
}

// Matrix reads the entries within the frame, and the labels of the rows.
func (t *Dense) Matrix() (m *Sparse, labels []string, err error) {
	m = &Sparse{}
	for r, err := range t.Rows(t.From) {
		if err != nil {
			return nil, nil, err
		}
		cells := r.Cells
		if t.RowLabels {
			labels, cells = append(labels, strings.Clone(cells[0])), cells[1:]
		}
		if len(cells) == 1 && len(cells[0]) <= scan.MaxCells && strings.Trim(cells[0], "01") == "" {
			cells = strings.Split(cells[0], "") // a string of bits
		}
		if m.Rows == 0 {
			m.Columns = len(cells)
		}
		if len(cells) != m.Columns {
			return nil, nil, scan.Errorf(r.Line, "it has %d entries, but the first row has %d", len(cells), m.Columns)
		}
		if err := t.addDenseRow(m, cells); err != nil {
			return nil, nil, scan.AtLine(r.Line, err)
		}
		m.Rows, m.lines = m.Rows+1, append(m.lines, r.Line)
	}
	if m.Rows == 0 || m.Columns == 0 {
		return nil, nil, errors.New("it has no rows of numbers")
	}
	return m, labels, scan.CheckClaim(int64(m.Rows), "rows", len(t.Text))
}

func (t *Dense) addDenseRow(m *Sparse, cells []string) error {
	for column, cell := range cells {
		value, ok := scan.Number(cell)
		if !ok {
			value, ok = TruthValue(cell)
		}
		if !ok {
			plain, err := t.PlainNumber(cell)
			if err != nil {
				return err
			}
			value, ok = scan.Number(plain)
		}
		if !ok {
			return fmt.Errorf("entry %d, %s, is not a finite number", column+1, scan.Quote(cell))
		}
		if err := m.set(m.Rows, column, value); err != nil {
			return err
		}
	}
	return nil
}

// NewDense finds the titles and labels of a matrix. It also takes rows in brackets, as
// JSON has them and NumPy prints them.
func NewDense(text string) (*Dense, error) {
	if body := scan.SkipComments(text); strings.HasPrefix(body, "[") || strings.HasPrefix(body, "(") {
		var b strings.Builder
		depth := 0
		for _, c := range []byte(body) {
			switch c {
			case '[', '(':
				depth, c = depth+1, ' '
			case ']', ')':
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
	table, err := delimited.New(text)
	if err != nil {
		return nil, err
	}
	t := &Dense{Table: table}
	t.findFrame()
	return t, nil
}
