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
		if line = strings.Trim(Outline(scan.Opening(line)), ",;| \t"); line != "" {
			sample = append(sample, line)
		}
		if len(sample) == HeadRows {
			break
		}
	}
	best, bestCount := byte(Spaces), -1
	for _, delimiter := range []byte("\t;|,") {
		has := func(line string) bool { return strings.IndexByte(line, delimiter) >= 0 }
		having := slices.DeleteFunc(slices.Clone(sample), func(line string) bool { return !has(line) })
		// In a short table, titles may outnumber the rows below them.
		closes := len(having) > 0 && 2*len(having) >= len(sample)-1 && scan.All(sample[len(sample)-len(having):], has)
		if 2*len(having) <= len(sample) && !closes ||
			delimiter == '\t' && scan.All(having, tabsFollowDelimiters) || delimiter == ',' && (scan.All(having, commasAreDecimal) || scan.All(having, coordinatePair.MatchString)) {
			continue
		}
		count := len(having)
		if has(sample[0]) {
			count-- // a title may have any punctuation
		}
		if count > bestCount {
			best, bestCount = delimiter, count
		}
	}
	if best == '\t' && tabsOnlyAlign(sample) {
		return Spaces
	}
	return best
}

// Outline returns a line without its comment, and with one letter for each part
// in quotes or brackets, where a delimiter does not count.
func Outline(line string) string {
	var out []byte
	var quote byte
	depth := 0
	for i := range len(line) {
		switch c := line[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'' && depth > 0:
			if quote = c; depth == 0 {
				out = append(out, 'x')
			}
		case scan.Closer(c) != 0:
			if depth++; depth == 1 {
				out = append(out, 'x')
			}
		case depth > 0:
			if c == ')' || c == ']' || c == '}' {
				depth--
			}
		case strings.HasPrefix(line[i:], " # "):
			return string(out)
		default:
			out = append(out, c)
		}
	}
	return string(out)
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
		irregular = irregular || count != tabs || count >= width || count < width-1 && scan.All(fields, scan.IsNumber)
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
