package tables

import (
	"fmt"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/cyclebasis/tournament/host/internal/display"
)

// abbreviations shortens names that would make a table pass the page. Each short name carries
// a number, and the key gives the whole name for each number.
type abbreviations struct {
	numbers map[string]int
	key     []string
}

// arrange shortens the names in one column of tables with the same columns, and lines the
// columns up from table to table.
func (a *abbreviations) arrange(tables []Table, column int) {
	const shortest = 12
	if len(tables) == 0 {
		return
	}
	widths := sharedWidths(tables)
	width := max(widths[column]-excess(widths), shortest)
	for _, t := range tables {
		for _, row := range t.Rows {
			row[column] = a.shorten(row[column], width)
		}
	}
	if widths := sharedWidths(tables); excess(widths) <= 0 {
		for _, t := range tables {
			padHeader(t.Columns, widths)
		}
	}
}

func (a *abbreviations) shorten(name string, width int) string {
	if twwidth.Width(display.Line(name)) <= width {
		return name
	}
	if a.numbers == nil {
		a.numbers = map[string]int{}
	}
	if a.numbers[name] == 0 {
		a.numbers[name] = len(a.key) + 1
		a.key = append(a.key, fmt.Sprintf("[%d] %s", a.numbers[name], name))
	}
	tag := fmt.Sprintf(" [%d]", a.numbers[name])
	return display.Shorten(display.Line(name), func(s string) bool { return twwidth.Width(s+tag) <= width }) + tag
}

func sharedWidths(tables []Table) []int {
	var cells [][]string
	for _, t := range tables {
		cells = append(cells, t.terminalCells()...)
	}
	return columnWidths(cells)
}

func padHeader(columns []Column, widths []int) {
	for i, c := range columns {
		padding := strings.Repeat(" ", widths[i]-twwidth.Width(c.Name))
		if c.Numeric {
			columns[i].Name = padding + c.Name
		} else {
			columns[i].Name += padding
		}
	}
}
