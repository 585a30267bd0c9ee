package tables

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/cyclebasis/tournament/host/internal/display"
)

// abbreviations holds short forms of long names, no two alike, and the key that
// explains them. A sweep's names keep the values that vary, and wrap if they
// must. Any other name is cut, and carries a number.
type abbreviations struct {
	short map[string]string
	key   []string
}

// abbreviate shortens those names that, in this column of tables with the same
// columns, would pass the page.
func abbreviate(names []string, tables []Table, column int) abbreviations {
	const shortest = 12
	a := abbreviations{short: map[string]string{}}
	if len(tables) == 0 {
		return a
	}
	widths := sharedWidths(tables)
	room := max(widths[column]-excess(widths), shortest)
	tooLong := func(name string) bool { return twwidth.Width(display.Line(name)) > room }
	for _, sweep := range Sweeps(names) {
		if slices.ContainsFunc(slices.Collect(maps.Keys(sweep.Short)), tooLong) {
			maps.Copy(a.short, sweep.Short)
			a.key = append(a.key, sweep.Key)
		}
	}
	varying, sweeps := varyingWords(names), len(a.key)
	for _, name := range names {
		if a.short[name] == "" && tooLong(name) {
			tag := fmt.Sprintf("[%d]", len(a.key)-sweeps+1)
			a.short[name] = elide(display.Line(gist(name, varying)), room-len(tag)-1) + " " + tag
			a.key = append(a.key, tag+" "+name)
		}
	}
	return a
}

// arrange uses the short names if the tables need them, and lines the columns
// up from table to table.
func (a abbreviations) arrange(tables []Table, column int) {
	if len(tables) == 0 {
		return
	}
	if excess(sharedWidths(tables)) > 0 {
		for _, t := range tables {
			for _, row := range t.Rows {
				if short, ok := a.short[row[column]]; ok {
					row[column] = short
				}
			}
		}
	}
	if widths := sharedWidths(tables); excess(widths) <= 0 {
		for _, t := range tables {
			padHeader(t.Columns, widths)
		}
	}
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

var word = regexp.MustCompile(`[\pL\pN._]+`)

// A place is the position of a word among the names that share a first word.
type place struct {
	first string
	index int
}

// varyingWords finds the places at which names differ, such as the sizes of a family.
func varyingWords(names []string) map[place]bool {
	seen, varying := map[place]string{}, map[place]bool{}
	for _, name := range names {
		words := word.FindAllString(name, -1)
		for i, w := range words {
			at := place{words[0], i}
			varying[at] = varying[at] || seen[at] != "" && seen[at] != w
			seen[at] = w
		}
	}
	return varying
}

// gist keeps a name's first word and those that vary, if any do.
func gist(name string, varying map[place]bool) string {
	words := word.FindAllString(name, -1)
	var kept []string
	for i, w := range words {
		if i == 0 || varying[place{words[0], i}] {
			kept = append(kept, w)
		}
	}
	if len(kept) < 2 {
		return name
	}
	return strings.Join(kept, "…")
}

// elide drops the middle of text that is wider than width.
func elide(text string, width int) string {
	return display.Elide(text, func(s string) bool { return twwidth.Width(s) <= width })
}
