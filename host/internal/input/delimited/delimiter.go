package delimited

import (
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// findDelimiter returns the delimiter that most of a table's first lines have. A
// comma is tried last, since it may be a decimal comma among other delimiters.
func findDelimiter(text string) byte {
	var sample []string
	for _, line := range scan.Lines(text) {
		if outline := strings.Trim(Outline(scan.Opening(line)), ",;| \t"); outline != "" {
			sample = append(sample, outline)
		}
		if len(sample) == HeadRows {
			break
		}
	}
	best, bestCount := byte(Spaces), -1
	for _, delimiter := range []byte("\t;|,") {
		if count := linesPartedBy(delimiter, sample); count > bestCount {
			best, bestCount = delimiter, count
		}
	}
	if best == '\t' && tabsOnlyAlign(sample) {
		return Spaces
	}
	return best
}

// linesPartedBy counts the lines below the first that have a delimiter. It returns -1 if too
// few have it, or if it serves another purpose in them.
func linesPartedBy(delimiter byte, sample []string) int {
	has := func(line string) bool { return strings.IndexByte(line, delimiter) >= 0 }
	having := slices.DeleteFunc(slices.Clone(sample), func(line string) bool { return !has(line) })
	most := 2*len(having) > len(sample)
	// In a short table, titles may outnumber the rows below them.
	lastHalf := len(having) > 0 && 2*len(having) >= len(sample)-1 && scan.All(sample[len(sample)-len(having):], has)
	switch {
	case !most && !lastHalf:
		return -1
	case delimiter == '\t' && scan.All(having, tabsFollowDelimiters):
		return -1
	case delimiter == ',' && (scan.All(having, commasAreDecimal) || scan.All(having, coordinatePair.MatchString)):
		return -1
	}
	return scan.CountFunc(sample[1:], has) // A title may have any punctuation.
}

// Outline returns a line without its comment, and with one letter for each part
// in quotes or brackets, where a delimiter does not count.
func Outline(line string) string {
	var out []byte
	for at := 0; at < len(line) && !strings.HasPrefix(line[at:], " # "); at++ {
		c := line[at]
		if c == '"' || scan.Closer(c) != 0 {
			c, at = 'x', closerOf(line, at)
		}
		out = append(out, c)
	}
	return string(out)
}

// closerOf returns the place of what closes the quote or bracket at line[start], or the line's end.
func closerOf(line string, start int) int {
	var quote byte
	depth := 0
	for at := start; at < len(line); at++ {
		switch c := line[at]; {
		case quote != 0 && c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case scan.Closer(c) != 0:
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
		if quote == 0 && depth == 0 {
			return at
		}
	}
	return len(line)
}

// tabsOnlyAlign reports whether lines have equally many words, but their tabs do
// not cut them into regular cells.
func tabsOnlyAlign(sample []string) bool {
	width, tabs := len(strings.Fields(sample[0])), strings.Count(sample[0], "\t")
	irregular := false
	for _, line := range sample {
		fields := strings.Fields(line)
		if len(fields) != width {
			return false
		}
		count := strings.Count(line, "\t")
		spacesPartNumbers := count < width-1 && scan.All(fields, scan.IsNumber)
		irregular = irregular || count != tabs || count >= width || spacesPartNumbers
	}
	return irregular
}

// tabsFollowDelimiters matches "a,<tab>b".
func tabsFollowDelimiters(line string) bool {
	return strings.Count(line, ",\t")+strings.Count(line, ";\t") == strings.Count(line, "\t")
}

// commasAreDecimal matches "a b 2,5".
func commasAreDecimal(line string) bool {
	fields := strings.Fields(line)
	return len(fields) >= 3 && scan.All(fields[2:], scan.IsNumber) && scan.All(fields[:2], func(field string) bool {
		return !strings.Contains(field, ",") || scan.IsNumber(field)
	})
}

// coordinatePair matches an edge between grid points, "0,0 0,1".
var coordinatePair = regexp.MustCompile(`^-?\d+(,-?\d+)+ +-?\d+(,-?\d+)+( |$)`)
