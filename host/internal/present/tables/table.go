package tables

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"

	"github.com/cyclebasis/tournament/host/internal/display"
)

// A Table is rows of raw text, which Write escapes.
type Table struct {
	Title   string // may be empty
	Columns []Column
	Rows    [][]string // a cell for each column; missing ones are empty
	Notes   []string   // paragraphs under the table
}

// A Column describes one column of a table.
type Column struct {
	Name string
	// Numeric aligns the column to the right. Those of its cells that are plain
	// numbers are numbers in CSV and JSON too, and empty ones are null in JSON.
	Numeric bool
}

// Write writes the table. On a terminal, cells wrap where it would pass 100
// columns. CSV holds the header and rows alone. JSON is an object with "title",
// "notes" and "rows", a list of objects keyed by column name in snake_case.
func (t Table) Write(w io.Writer, format Format) error {
	switch format {
	case CSV:
		return t.writeCSV(w)
	case JSON:
		return t.writeJSON(w)
	default:
		return WriteAll(w, format, t)
	}
}

// WriteAll writes tables as [Terminal] or [Markdown], with a blank line between them.
func WriteAll(w io.Writer, format Format, tables ...Table) error {
	render := Table.terminal
	if format == Markdown {
		render = Table.markdown
	}
	var blocks []string
	for _, t := range tables {
		block, err := render(t)
		if err != nil {
			return fmt.Errorf("laying out a table: %w", err)
		}
		if block != "" {
			blocks = append(blocks, block)
		}
	}
	_, err := io.WriteString(w, strings.Join(blocks, "\n"))
	return err
}

// cells returns the header and then the rows, escaped and of equal length.
func (t Table) cells(escape func(Column, string) string) [][]string {
	cells := make([][]string, 1+len(t.Rows))
	for _, c := range t.Columns {
		cells[0] = append(cells[0], escape(c, c.Name))
	}
	for i, row := range t.Rows {
		cells[i+1] = make([]string, len(t.Columns))
		for j, cell := range row[:min(len(row), len(t.Columns))] {
			cells[i+1][j] = escape(t.Columns[j], cell)
		}
	}
	return cells
}

// number matches JSON's numbers, which no spreadsheet takes for a formula.
var number = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$`)

func (t Table) writeCSV(w io.Writer) error {
	return csv.NewWriter(w).WriteAll(t.cells(func(c Column, cell string) string {
		if c.Numeric && number.MatchString(cell) {
			return cell
		}
		return display.Cell(cell)
	}))
}

func (t Table) writeJSON(w io.Writer) error {
	rows := []map[string]any{}
	for _, cells := range t.cells(func(_ Column, cell string) string { return cell })[1:] {
		row := map[string]any{}
		for i, c := range t.Columns {
			switch key, cell := snakeCase(c.Name), cells[i]; {
			case c.Numeric && cell == "":
				row[key] = nil
			case c.Numeric && number.MatchString(cell):
				row[key] = json.Number(cell)
			default:
				row[key] = cell
			}
		}
		rows = append(rows, row)
	}
	return WriteJSON(w, struct {
		Title string           `json:"title"`
		Rows  []map[string]any `json:"rows"`
		Notes []string         `json:"notes"`
	}{t.Title, rows, append([]string{}, t.Notes...)})
}

func snakeCase(name string) string {
	separates := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), separates), "_")
}

// WriteJSON writes value as indented JSON that is safe to print on a terminal.
func WriteJSON(w io.Writer, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return fmt.Errorf("encoding JSON: %w", err)
	}
	var out bytes.Buffer
	for _, r := range string(data) {
		// encoding/json escapes only the controls below the space.
		if r > '~' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	out.WriteByte('\n')
	_, err = out.WriteTo(w)
	return err
}
