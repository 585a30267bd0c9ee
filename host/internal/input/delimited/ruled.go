package delimited

import (
	"regexp"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

var (
	// ruler matches a line that is drawn across a table or under a title, such as |---|:-:| or +----+.
	ruler = regexp.MustCompile(`^[-=:+| \t]*(---|===|-:? ?[|+] ?:?-)[-=:+| \t]*$`)
	// columnRuler matches a ruler that has a part for each of several columns.
	columnRuler = regexp.MustCompile(`[-=][:+| \t]+[-=]`)
	// rowCount matches the line that a database prints below a table.
	rowCount = regexp.MustCompile(`^(\(\d+ rows?\)|\d+ rows? in set\b.*)$`)
)

// eraseRulers empties the lines that are drawn in a table, as Markdown and databases do, and
// removes the bars at the sides. If a ruler of columns underlines the first row, and the rows
// below have none between them, it also returns the line of that header.
func eraseRulers(text string) (erased string, headerLine int) {
	var rulers []int // the lines of those that underline a row
	rows, ruled, afterRow := 0, false, false
	for number, line := range scan.Lines(scan.Opening(text)) {
		if !ruler.MatchString(line) {
			rows, afterRow = rows+1, true
		} else {
			if afterRow && columnRuler.MatchString(line) {
				rulers = append(rulers, number)
			}
			ruled, afterRow = true, false
		}
		if rows > scan.MaxPreamble {
			break
		}
	}
	if !ruled {
		return text, 0
	}
	if !afterRow && len(rulers) > 0 { // The last one closes the table.
		rulers = rulers[:len(rulers)-1]
	}
	if len(rulers) == 1 {
		headerLine = rulers[0] - 1
	}
	return withoutDrawing(text), headerLine
}

func withoutDrawing(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		trimmed := strings.TrimSpace(line)
		switch inner, barred := strings.CutPrefix(trimmed, "|"); {
		case ruler.MatchString(trimmed) || rowCount.MatchString(trimmed):
			line = "\n"
		case barred && scan.IsComment(strings.TrimSpace(inner)): // The heading "#" starts no comment.
			first, rest, _ := strings.Cut(inner, "|")
			line = `"` + strings.TrimSpace(first) + `"|` + strings.TrimSuffix(rest, "|") + "\n"
		case barred:
			line = strings.TrimSuffix(inner, "|") + "\n"
		}
		b.WriteString(line)
	}
	return b.String()
}
