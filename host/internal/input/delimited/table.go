// Package delimited splits text into rows and cells, and finds its delimiter.
package delimited

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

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
	// decimalComma is set if some number in the head can only have one.
	decimalComma bool
}

// Row is a line of a table that has at least one cell.
type Row struct {
	Line  int
	Text  string
	Cells []string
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
	t := &Table{Text: text, Delimiter: findDelimiter(text)}
	if match := ExcelDelimiter.FindStringSubmatch(scan.Opening(text)); match != nil {
		t.Text, t.Delimiter = text[len(match[0])-1:], match[1][0]
	}
	margin, cells := scan.MaxCells, 0
	for r, err := range t.Rows(0) {
		if err != nil {
			return nil, scan.AtLine(r.Line, err)
		}
		r.Cells = slices.Clone(r.Cells)
		t.Head = append(t.Head, r)
		margin = min(margin, slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
		t.decimalComma = t.decimalComma || slices.ContainsFunc(r.Cells, func(cell string) bool {
			return strings.Contains(cell, ",") && scan.CommaNumber.MatchString(cell) && !scan.Thousands.MatchString(cell)
		})
		if cells += len(r.Cells); len(t.Head) == HeadRows || cells > 2*scan.MaxCells {
			break
		}
	}
	if len(t.Head) == 0 {
		return nil, errors.New("it has no rows")
	}
	t.Margin = margin
	for i := range t.Head {
		t.Head[i].Cells = t.Head[i].Cells[margin:]
	}
	return t, nil
}

// Typical returns a row from the middle of the head or later, which is data
// rather than a title or a footer.
func (t *Table) Typical() Row {
	return t.Head[max(len(t.Head)/2, len(t.Head)-3, min(2, len(t.Head)-1))]
}

// Rows yields the rows from a line on. Each reuses the cells of the one before.
func (t *Table) Rows(from int) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		var r Row
		for at, line := 0, 1; at < len(t.Text); line++ {
			end := scan.LineEnd(t.Text, at)
			if trimmed := strings.TrimSpace(t.Text[at:end]); line >= from && trimmed != "" && !scan.IsComment(trimmed) {
				var err error
				r.Line = line
				if end, err = t.split(&r, at, end); err != nil {
					yield(r, err)
					return
				}
				line += strings.Count(r.Text, "\n")
				if len(r.Cells) > 0 {
					if !yield(r, nil) {
						return
					}
					r.Blanks = -1
				}
				r.Blanks++
			} else if trimmed == "" {
				r.Blanks++
			}
			at = end + 1
		}
	}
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

// split fills r from the line text[at:end], and returns where the row ends: later,
// if a quoted cell has line breaks.
func (t *Table) split(r *Row, at, end int) (int, error) {
	const maxBreaks = 100
	for breaks := 0; ; breaks++ {
		r.Text = t.Text[at:end]
		line := r.Text
		if t.Delimiter == Spaces {
			line = strings.TrimRight(strings.ReplaceAll(line, "\u00a0", " "), " \t,;")
		}
		cells, err := Split(r.Cells, line, t.Delimiter)
		if errors.Is(err, scan.ErrOpenQuote) && t.Delimiter != Spaces && end < len(t.Text) && breaks < maxBreaks {
			end = scan.LineEnd(t.Text, end+1)
			continue
		}
		for i := 0; i < t.Margin && len(cells) > 0 && cells[0] == ""; i++ {
			cells = cells[1:]
		}
		r.Cells = cells
		return end, err
	}
}

// PlainNumber respells a number that has a decimal comma. Other text is returned
// as it is.
func (t *Table) PlainNumber(cell string) (string, error) {
	if comma := strings.Contains(cell, ","); comma != t.decimalComma && scan.Thousands.MatchString(cell) {
		return "", fmt.Errorf("%s could be a fraction or a number in the thousands; write numbers with a decimal point and no grouping", scan.Quote(cell))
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
