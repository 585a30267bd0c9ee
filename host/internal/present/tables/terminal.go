package tables

import (
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/cyclebasis/tournament/host/internal/display"
)

const (
	pageWidth = 100
	gutter    = "  " // between columns
)

func (t Table) terminal() (string, error) {
	var b strings.Builder
	paragraph := func(text string) { b.WriteString(wrap(display.Line(text), pageWidth) + "\n") }
	if t.Title != "" {
		paragraph(t.Title)
	}
	if len(t.Columns) > 0 {
		grid, err := t.grid()
		if err != nil {
			return "", err
		}
		for line := range strings.Lines(grid) {
			b.WriteString(strings.TrimRight(line, " \n") + "\n")
		}
	}
	for _, note := range t.Notes {
		paragraph(note)
	}
	return b.String(), nil
}

// grid lays out the header and rows, with a rule between them and no frame.
func (t Table) grid() (string, error) {
	cells := t.terminalCells()
	widths := fit(columnWidths(cells), t.Columns)
	for _, row := range cells {
		for i, cell := range row {
			row[i] = wrap(cell, widths[i])
		}
	}
	symbols := tw.NewSymbolCustom("plain").WithRow("-").WithColumn(gutter).WithCenter(gutter)
	return t.render(cells,
		tablewriter.WithRendition(tw.Rendition{Borders: tw.BorderNone, Symbols: symbols}),
		tablewriter.WithPadding(tw.PaddingNone))
}

func (t Table) terminalCells() [][]string {
	return t.cells(func(_ Column, cell string) string { return display.Line(cell) })
}

// render has tablewriter align cells, and turns off its own changes to their text.
func (t Table) render(cells [][]string, options ...tablewriter.Option) (string, error) {
	alignment := make(tw.Alignment, len(t.Columns))
	for i, c := range t.Columns {
		alignment[i] = tw.AlignLeft
		if c.Numeric {
			alignment[i] = tw.AlignRight
		}
	}
	var b strings.Builder
	table := tablewriter.NewTable(&b, append(options,
		tablewriter.WithAlignment(alignment),
		tablewriter.WithTrimSpace(tw.Off),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone))...)
	table.Header(cells[0])
	if err := table.Bulk(cells[1:]); err != nil {
		return "", err
	}
	err := table.Render()
	return b.String(), err
}

func columnWidths(cells [][]string) []int {
	widths := make([]int, len(cells[0]))
	for _, row := range cells {
		for i, cell := range row {
			widths[i] = max(widths[i], twwidth.Width(cell))
		}
	}
	return widths
}

// excess returns how far columns of these widths pass the page.
func excess(widths []int) int {
	total := len(gutter) * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	return total - pageWidth
}

// fit narrows the widest columns until all fit the page. Text gives way before
// numbers do.
func fit(widths []int, columns []Column) []int {
	const legible = 8
	for i := range widths {
		widths[i] = min(widths[i], pageWidth)
	}
	for excess(widths) > 0 {
		widest := -1
		for i, width := range widths {
			if !columns[i].Numeric && width > legible && (widest < 0 || width > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			widest = slices.Index(widths, slices.Max(widths))
		}
		if widths[widest] <= 2 { // a wide character needs two columns
			break
		}
		widths[widest]--
	}
	return widths
}

// wrap breaks text into lines of at most width columns: at a space, or else
// after a comma, or else within a word.
func wrap(text string, width int) string {
	var lines []string
	for {
		line := head(text, width)
		if line == text {
			return strings.Join(append(lines, text), "\n")
		}
		if space := strings.LastIndexByte(text[:len(line)+1], ' '); space > 0 {
			line = text[:space]
		} else if comma := strings.LastIndexByte(line, ','); comma > 0 {
			line = text[:comma+1]
		}
		lines = append(lines, line)
		text = strings.TrimLeft(text[len(line):], " ")
	}
}

// head returns the start of text that fits width columns: at least one character.
func head(text string, width int) string {
	for i, r := range text {
		width -= twwidth.Width(string(r))
		if width < 0 && i > 0 {
			return text[:i]
		}
	}
	return text
}
