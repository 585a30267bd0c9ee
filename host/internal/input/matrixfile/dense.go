package matrixfile

import (
	"cmp"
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
	for i, cell := range cells {
		if start := slices.Index([]string{"0", "1"}, cells[0]); start < 0 || cell != strconv.Itoa(start+i) {
			return false
		}
	}
	return len(cells) > 1
}

// entryValue reads a number, or "true" and "false" in any case as 1 and 0.
func entryValue(cell string) (float64, bool) {
	if x, ok := scan.Number(cell); ok {
		return x, true
	} else if strings.EqualFold(cell, "true") {
		return 1, true
	}
	return 0, strings.EqualFold(cell, "false")
}

// IsEntry reports whether a cell is a number or a truth value.
func IsEntry(cell string) bool {
	_, ok := entryValue(cell)
	return ok || scan.IsNumber(cell) || scan.IsDigits(cell) // A row of bits may be too long for a number.
}

// IsBinary reports whether a cell is 0, 1 or a truth value.
func IsBinary(cell string) bool {
	x, ok := entryValue(cell)
	return ok && (x == 0 || x == 1)
}

// Header says whether a table's first row labels its columns.
type Header int

// The values of [Header].
const (
	GuessHeader Header = iota
	HasHeader
	NoHeader
)

// findFrame tells titles and labels from entries.
func (t *Dense) findFrame(header Header) {
	typical := t.Typical()
	width := len(typical.Cells)
	t.RowLabels = width > 1 && !IsEntry(typical.Cells[0])

	for i, top := range t.Head[:min(len(t.Head)-1, scan.MaxPreamble)] {
		labels, rowLabels := t.labelsIn(i, width)
		isWide := len(top.Cells) == width
		switch {
		case labels != nil && header != NoHeader:
			t.Header, t.RowLabels = labels, rowLabels
		case isMatrixTitle(top.Cells, width) && (header != NoHeader || !isWide):
			t.Titles = append(t.Titles, top)
		case header == HasHeader && i == 0:
			t.Header = top.Cells
		default:
			return
		}
		t.From = t.Head[i+1].Line
	}
}

// labelsIn returns the columns' labels if the head's row i has them, and whether the rows then
// have labels too. width is the number of cells in a row of entries.
func (t *Dense) labelsIn(i, width int) (labels []string, rowLabels bool) {
	cells := t.Head[i].Cells
	var starts []string
	for _, r := range t.Head[i+1:] {
		starts = append(starts, r.Cell(0))
	}
	onlyWords := !slices.ContainsFunc(cells, IsEntry)
	if len(cells) == width-1 { // There is no cell above the rows' labels.
		bothCount := IsSequence(cells) && IsSequence(starts)
		if t.labelsRows(cells, starts) || t.RowLabels && onlyWords || bothCount {
			return cells, true
		}
	}
	switch {
	case len(cells) != width || width == 1:
		return nil, false
	case t.hasCorner(cells, starts), onlyWords && t.RowLabels:
		return cells[1:], true
	case onlyWords, width > 2 && t.Header == nil && IsSequence(cells) && !t.isSquareFrom(i):
		return cells, t.RowLabels
	}
	return nil, false
}

// hasCorner reports whether a row is a cell above the rows' labels, and then the columns' labels.
func (t *Dense) hasCorner(cells, starts []string) bool {
	corner, labels := cells[0], cells[1:]
	if corner == "" && (IsSequence(labels) || !scan.All(labels, IsBinary)) {
		return true
	}
	return !IsEntry(corner) && t.labelsRows(labels, starts)
}

// labelsRows reports whether the rows of the head start with the labels. Zeros and ones do not
// count as labels, since they may match by chance.
func (t *Dense) labelsRows(labels, starts []string) bool {
	shown := len(labels) == len(starts) || len(labels) > len(starts) && len(t.Head) == delimited.HeadRows
	return shown && len(labels) > 1 && slices.Equal(starts, labels[:len(starts)]) && !scan.All(labels, IsBinary)
}

// isMatrixTitle reports whether a row gives the matrix's size, or is mostly words.
func isMatrixTitle(cells []string, width int) bool {
	if width > 2 && len(cells) <= 2 && cells[len(cells)-1] == strconv.Itoa(width) {
		return true
	}
	entries := scan.CountFunc(cells, IsEntry)
	mostlyWords := 2*entries < len(cells) || 2*entries == len(cells) && len(cells) != width
	return !IsEntry(cells[0]) && mostlyWords
}

// isSquareFrom reports whether head[i] is the first row of a square whose other
// rows are not binary, such as the distances along a path: 0 1 2, 1 0 1, 2 1 0.
func (t *Dense) isSquareFrom(i int) bool {
	count, binary := 0, true
	for r, err := range t.Rows(t.Head[i].Line) {
		count++
		if err != nil || count > len(t.Head[i].Cells) {
			return false
		}
		binary = binary && (count == 1 || scan.All(r.Cells, IsBinary))
	}
	return count == len(t.Head[i].Cells) && !binary
}

// Matrix reads the entries within the frame, and the labels of the rows.
func (t *Dense) Matrix() (m *Sparse, labels []string, err error) {
	m = &Sparse{lines: map[int32]int{}}
	err = t.EachRow(t.From, func(r delimited.Row) error {
		cells := r.Cells
		if t.RowLabels {
			labels, cells = append(labels, strings.Clone(cells[0])), cells[1:]
		}
		m.lines[int32(m.Rows)] = r.Line
		return t.addRow(m, cells)
	})
	if err == nil && m.Columns == 0 {
		err = errors.New("it has no rows of numbers")
	}
	return m, labels, cmp.Or(err, scan.CheckClaim(int64(m.Rows), "rows", len(t.Text)))
}

func (t *Dense) addRow(m *Sparse, cells []string) error {
	if len(cells) == 1 && len(cells[0]) <= scan.MaxCells && strings.Trim(cells[0], "01") == "" {
		cells = strings.Split(cells[0], "") // a string of bits
	}
	if m.Rows > 0 && len(cells) != m.Columns {
		return fmt.Errorf("it has %d entries, but the first row has %d", len(cells), m.Columns)
	}
	for column, cell := range cells {
		value, ok := entryValue(cell)
		if !ok {
			plain, err := t.PlainNumber(cell)
			value, ok = scan.Number(plain)
			if !ok {
				return cmp.Or(err, fmt.Errorf("entry %d, %s, is not a finite number", column+1, scan.Quote(cell)))
			}
		}
		m.set(m.Rows, column, value)
	}
	m.Rows, m.Columns = m.Rows+1, len(cells)
	return m.err
}

// Unbracket puts each row in brackets on a line of its own. NumPy wraps a long row.
func Unbracket(text string) string { return unbracket.Replace(text) }

var unbracket = strings.NewReplacer("[", " ", "(", " ", ",", " ", "\n", " ", "]", "\n", ")", "\n", ";", "\n")

// NewDense finds the titles and labels of a matrix. It also takes rows in brackets, as
// JSON has them and NumPy prints them.
func NewDense(text string, header Header) (*Dense, error) {
	if body := scan.SkipComments(text); strings.HasPrefix(body, "[") || strings.HasPrefix(body, "(") {
		if strings.Count(body, "[") != strings.Count(body, "]") {
			return nil, errors.New("its brackets do not match; the file may be cut short")
		}
		text = Unbracket(body)
	}
	table, err := delimited.New(text)
	if err != nil {
		return nil, err
	}
	t := &Dense{Table: table}
	t.findFrame(header)
	return t, nil
}
