package tables

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"

	"github.com/cyclebasis/tournament/host/internal/display"
)

func (t Table) markdown() (string, error) {
	var blocks []string
	if t.Title != "" {
		blocks = append(blocks, "### "+escapeMarkdown(t.Title)+"\n")
	}
	if len(t.Columns) > 0 {
		cells := t.cells(func(_ Column, cell string) string { return escapeMarkdown(strings.TrimSpace(cell)) })
		grid, err := t.render(cells, tablewriter.WithRenderer(renderer.NewMarkdown()))
		if err != nil {
			return "", err
		}
		blocks = append(blocks, grid)
	}
	for _, note := range t.Notes {
		note = escapeMarkdown(strings.TrimSpace(note))
		blocks = append(blocks, listMarker.ReplaceAllString(note, `$2\$1$3`)+"\n")
	}
	return strings.Join(blocks, "\n"), nil
}

// listMarker matches what would turn a paragraph into a list or a rule.
var listMarker = regexp.MustCompile(`^([-+])|^(\d+)([.)])`)

func escapeMarkdown(text string) string {
	text = display.Line(text)
	var b strings.Builder
	for i := range len(text) {
		if isMarkup(text, i) {
			b.WriteByte('\\')
		}
		b.WriteByte(text[i])
	}
	return b.String()
}

// isMarkup reports whether text[i] could start emphasis, code, a link, HTML, an
// entity, a formula or a new cell.
func isMarkup(text string, i int) bool {
	alphanumeric := func(i int) bool {
		return i >= 0 && i < len(text) && text[i] < unicode.MaxASCII &&
			unicode.In(rune(text[i]), unicode.Letter, unicode.Digit)
	}
	switch text[i] {
	case '_': // harmless within a word, as in 90_8_10
		return !alphanumeric(i-1) || !alphanumeric(i+1)
	case ':':
		return strings.HasPrefix(text[i:], "://")
	case '.':
		return strings.EqualFold(text[max(i-3, 0):i], "www")
	default:
		return strings.IndexByte("\\`*[]<>|&~$#@", text[i]) >= 0
	}
}
