// Package delimited splits text into rows and cells, and finds its delimiter.
package delimited

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// HeadRows is how many rows show a table's layout.
const HeadRows = 50

// Table is text in rows and columns: an edge list or a dense matrix.
type Table struct {
	Text      string
	Delimiter byte
	Margin    int   // empty columns on the left
	Head      []Row // the first rows
	// Underlined is the line of the row that a ruler marks as the header, as in Markdown, or 0.
	Underlined int
	// decimalComma is set if some number in the head can only have one.
	decimalComma bool
}

// Row is a line of a table that has at least one cell.
type Row struct {
	Line int
	Text string
	// Cells ends with the last cell that is not empty.
	Cells []string
	// Width is the number of cells that the row's delimiters make, whether or not they are empty.
	Width int
	// Blanks counts the empty rows just above.
	Blanks int
}

// Cell returns "" for a column that the row does not reach.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// ExcelDelimiter matches the line with which Excel declares the delimiter.
var ExcelDelimiter = regexp.MustCompile(`^"?sep=([,;|\t ])"?\n`)

// New finds a text's delimiter and reads its first rows.
func New(text string) (*Table, error) {
	if match := ExcelDelimiter.FindStringSubmatch(scan.Opening(text)); match != nil {
		return NewWith(text[len(match[0])-1:], match[1][0])
	}
	text, underlined := eraseRulers(text)
	t, err := NewWith(text, findDelimiter(text))
	if err == nil {
		t.Underlined = underlined
	}
	return t, err
}

// NewWith reads the first rows of a text whose delimiter is known.
func NewWith(text string, delimiter byte) (*Table, error) {
	t := &Table{Text: text, Delimiter: delimiter}
	margin, cells := scan.MaxCells, 0
	for r, err := range t.Rows(0) {
		if err != nil {
			return nil, scan.AtLine(r.Line, err)
		}
		r.Cells = slices.Clone(r.Cells)
		t.Head = append(t.Head, r)
		margin = min(margin, slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
		t.decimalComma = t.decimalComma || slices.ContainsFunc(r.Cells, hasDecimalComma)
		cells += len(r.Cells)
		if len(t.Head) == HeadRows || cells > 2*scan.MaxCells {
			break
		}
	}
	if len(t.Head) == 0 {
		return nil, errors.New("it has no rows")
	}
	t.Margin = margin
	for i := range t.Head {
		t.Head[i].Cells = t.Head[i].Cells[margin:]
		t.Head[i].Width -= margin
	}
	return t, nil
}

func hasDecimalComma(cell string) bool {
	return strings.Contains(cell, ",") && scan.CommaNumber.MatchString(cell) && !scan.Thousands.MatchString(cell)
}

// Typical returns a row from the middle of the head or later, which is data
// rather than a title or a footer.
func (t *Table) Typical() Row {
	return t.Head[max(len(t.Head)/2, len(t.Head)-3, min(2, len(t.Head)-1))]
}

// Rows yields the rows from a line on. Each reuses the cells of the one before.
func (t *Table) Rows(from int) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		c := cursor{table: t, from: from}
		for {
			found, err := c.next()
			if !found {
				return
			}
			if more := yield(c.row, err); !more || err != nil {
				return
			}
		}
	}
}

// cursor is a place in a table.
type cursor struct {
	table *Table
	from  int // the first line to read
	at    int // where the next line starts
	line  int // the number of the last line that was read
	row   Row
}

// next reads the next row that has a cell, and reports whether there was one.
func (c *cursor) next() (found bool, err error) {
	text := c.table.Text
	c.row.Blanks = 0
	for c.at < len(text) {
		start, end := c.at, scan.LineEnd(text, c.at)
		c.at, c.line = end+1, c.line+1
		trimmed := strings.TrimSpace(text[start:end])
		if trimmed == "" {
			c.row.Blanks++
			continue
		} else if c.line < c.from || scan.IsComment(trimmed) {
			continue
		}
		c.row.Line = c.line
		if err := c.split(start, end); err != nil || len(c.row.Cells) > 0 {
			return true, err
		}
		c.row.Blanks++
	}
	return false, nil
}

// EachRow visits the rows from a line on, and returns the first error, with its line.
func (t *Table) EachRow(from int, visit func(Row) error) error {
	for r, err := range t.Rows(from) {
		if err == nil {
			err = visit(r)
		}
		if err != nil {
			return scan.AtLine(r.Line, err)
		}
	}
	return nil
}

// split fills the row from the line text[start:end], and from the next ones if a quoted cell has
// line breaks.
func (c *cursor) split(start, end int) (err error) {
	const maxBreaks = 100
	t, r := c.table, &c.row
	for {
		r.Text = t.Text[start:end]
		line := r.Text
		if t.Delimiter == Spaces {
			line = trimSpacedLine(line)
		}
		r.Cells, r.Width, err = splitRow(r.Cells, line, t.Delimiter)
		mayGoOn := t.Delimiter != Spaces && end < len(t.Text) && c.line-r.Line < maxBreaks
		if !errors.Is(err, scan.ErrOpenQuote) || !mayGoOn {
			break
		}
		end = scan.LineEnd(t.Text, end+1)
		c.at, c.line = end+1, c.line+1
	}
	for i := 0; i < t.Margin && len(r.Cells) > 0 && r.Cells[0] == ""; i++ {
		r.Cells, r.Width = r.Cells[1:], r.Width-1
	}
	return err
}

// trimSpacedLine makes no-break spaces plain, and removes a comma or semicolon at the end.
func trimSpacedLine(line string) string {
	if strings.IndexByte(line, "\u00a0"[0]) >= 0 { // Looking for one byte is much faster.
		line = strings.ReplaceAll(line, "\u00a0", " ")
	}
	end := len(line)
	for end > 0 && (isBlank(line[end-1]) || line[end-1] == ',' || line[end-1] == ';') {
		end--
	}
	return line[:end]
}

// PlainNumber respells a number that has a decimal comma. Other text is returned
// as it is.
func (t *Table) PlainNumber(cell string) (string, error) {
	if comma := strings.Contains(cell, ","); comma != t.decimalComma && scan.Thousands.MatchString(cell) {
		return "", fmt.Errorf("%s could be a fraction or a number in the thousands; "+
			"write numbers with a decimal point and no grouping", scan.Quote(cell))
	} else if comma && scan.CommaNumber.MatchString(cell) {
		return strings.Replace(cell, ",", ".", 1), nil
	}
	return cell, nil
}

// Row returns a row of the head, or an empty one past its end.
func (t *Table) Row(i int) Row {
	if i >= len(t.Head) {
		return Row{}
	}
	return t.Head[i]
}

// DelimiterName returns what messages call the delimiter.
func (t *Table) DelimiterName() string {
	return map[byte]string{Spaces: "spaces", '\t': "tabs", ',': "commas", ';': "semicolons", '|': "bars"}[t.Delimiter]
}

// Preview shows the first rows below the numbers of their columns, as indented lines.
func (t *Table) Preview() string {
	const shownRows, shownColumns, shownBytes = 4, 10, 20
	rows := t.Head[:min(len(t.Head), shownRows)]
	width := 0
	for _, r := range rows {
		width = max(width, len(r.Cells))
	}
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	writeLine := func(label string, cell func(column int) string) {
		cells := []string{"  " + label}
		for column := range min(width, shownColumns) {
			cells = append(cells, display.Line(scan.Clip(cell(column), shownBytes)))
		}
		if width > shownColumns {
			cells = append(cells, "...")
		}
		_, _ = fmt.Fprintln(w, strings.Join(cells, "\t")) // A strings.Builder does not fail.
	}
	writeLine("column", func(column int) string { return strconv.Itoa(t.Margin + column + 1) })
	for _, r := range rows {
		writeLine("line "+strconv.Itoa(r.Line), r.Cell)
	}
	_ = w.Flush()
	return strings.TrimRight(b.String(), " \n")
}
