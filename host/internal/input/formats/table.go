package formats

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
)

// headRows is how many rows show a table's layout.
const headRows = 50

// table is text in rows and columns: an edge list or a dense matrix.
type table struct {
	text      string
	delimiter byte
	margin    int   // empty columns on the left
	head      []row // the first rows
	// decimalComma is set if some number in the head can only have one.
	decimalComma bool
}

// row is a line of a table that has at least one cell.
type row struct {
	line  int
	text  string
	cells []string
	// aboveGap is set if a blank line follows, as often after a title.
	aboveGap bool
}

// cell returns "" for a column that the row does not reach.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// excelDelimiter matches the line with which Excel declares the delimiter.
var excelDelimiter = regexp.MustCompile(`^"?sep=([,;|\t ])"?\n`)

func newTable(text string) (*table, error) {
	t := &table{text: text}
	if match := excelDelimiter.FindStringSubmatch(opening(text)); match != nil {
		t.text, t.delimiter = text[len(match[0])-1:], match[1][0]
	} else {
		t.delimiter = findDelimiter(text)
	}
	margin, cells := maxCells, 0
	for r, err := range t.rows(0) {
		if err != nil {
			return nil, err
		}
		r.cells = slices.Clone(r.cells)
		t.head = append(t.head, r)
		margin = min(margin, slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }))
		t.decimalComma = t.decimalComma || slices.ContainsFunc(r.cells, hasDecimalComma)
		if cells += len(r.cells); len(t.head) == headRows || cells > 2*maxCells {
			break
		}
	}
	if len(t.head) == 0 {
		return nil, errors.New("it has no rows")
	}
	t.margin = margin
	for i := range t.head {
		t.head[i].cells = t.head[i].cells[margin:]
	}
	return t, nil
}

func hasDecimalComma(cell string) bool {
	return strings.Contains(cell, ",") && commaNumber.MatchString(cell) && !thousands.MatchString(cell)
}

// typical returns a row from the middle of the head or later, which is data
// rather than a title or a footer.
func (t *table) typical() row {
	return t.head[max(len(t.head)/2, len(t.head)-3, min(2, len(t.head)-1))]
}

// rows yields the rows from a line on. Each reuses the cells of the one before.
func (t *table) rows(from int) iter.Seq2[row, error] {
	return func(yield func(row, error) bool) {
		var r row
		for at, line := 0, 1; at < len(t.text); line++ {
			end := lineEnd(t.text, at)
			if trimmed := strings.TrimSpace(t.text[at:end]); line >= from && trimmed != "" && !isComment(trimmed) {
				var err error
				r.line = line
				if end, err = t.split(&r, at, end); err != nil {
					yield(r, atLine(line, err))
					return
				}
				line += strings.Count(r.text, "\n")
				r.aboveGap = strings.HasPrefix(t.text[end:], "\n\n")
				if len(r.cells) > 0 && !yield(r, nil) {
					return
				}
			}
			at = end + 1
		}
	}
}

// split fills r from the line text[at:end], and returns where the row ends: later,
// if a quoted cell has line breaks.
func (t *table) split(r *row, at, end int) (int, error) {
	const maxBreaks = 100
	for breaks := 0; ; breaks++ {
		r.text = t.text[at:end]
		line := r.text
		if t.delimiter == spaces {
			line = strings.TrimRight(strings.ReplaceAll(line, "\u00a0", " "), " \t,;")
		}
		cells, err := splitCells(r.cells, line, t.delimiter)
		if errors.Is(err, errOpenQuote) && t.delimiter != spaces && end < len(t.text) && breaks < maxBreaks {
			end = lineEnd(t.text, end+1)
			continue
		}
		for i := 0; i < t.margin && len(cells) > 0 && cells[0] == ""; i++ {
			cells = cells[1:]
		}
		r.cells = cells
		return end, err
	}
}

// plainNumber respells a number that has a decimal comma. Other text is returned
// as it is.
func (t *table) plainNumber(cell string) (string, error) {
	comma := strings.Contains(cell, ",")
	if comma != t.decimalComma && thousands.MatchString(cell) {
		return "", fmt.Errorf("%s could be a fraction or a number in the thousands; write numbers with a decimal point and no grouping", show(cell))
	}
	if comma && commaNumber.MatchString(cell) {
		return strings.Replace(cell, ",", ".", 1), nil
	}
	return cell, nil
}

// comments yields the number and text of each comment line.
func (t *table) comments() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(t.text) {
			number++
			if line = strings.TrimSpace(line); isComment(line) && !yield(number, line) {
				return
			}
		}
	}
}
