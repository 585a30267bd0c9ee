package delimited

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// Spaces is the delimiter that stands for any run of spaces and tabs.
const Spaces = ' '

// Split cuts a line into buffer. It does more than encoding/csv can: the
// delimiter may be a run of spaces, and a cell in brackets, such as the name
// (0, 1) or the data {'weight': 2}, stays whole. Empty cells at the end, and a
// comment there, are dropped.
func Split(buffer []string, line string, delimiter byte) ([]string, error) {
	s := splitter{line: line, delimiter: delimiter}
	cells := buffer[:0]
	for at := s.skipBlanks(0); at < len(line) && !s.commentAt(at); at = s.skipBlanks(at + 1) {
		cell, end, err := s.cell(at)
		if err != nil || len(cells) == scan.MaxCells {
			return nil, cmp.Or(err, fmt.Errorf("the row passes the limit of %d cells", scan.MaxCells))
		}
		cells, at = append(cells, cell), end
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, nil
}

type splitter struct {
	line      string
	delimiter byte
	// unmatched is set once a bracket or apostrophe proves to be plain text.
	// Looking for more closers after that could take quadratic time.
	unmatched bool
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func (s *splitter) skipBlanks(at int) int {
	for at < len(s.line) && isBlank(s.line[at]) && (s.delimiter != '\t' || s.line[at] != '\t') {
		at++
	}
	return at
}

// commentAt reports whether a comment starts in place of a cell. A name such as
// #go is not one.
func (s *splitter) commentAt(at int) bool {
	rest := s.line[at:]
	if at == 0 || !isBlank(s.line[at-1]) || !scan.IsComment(rest) {
		return false
	}
	rest = strings.TrimLeft(rest, "#%/")
	return rest == "" || isBlank(rest[0]) || s.delimiter == Spaces && s.line[at] == '#'
}

// cell returns the cell that starts at line[at], and the place of the delimiter
// after it.
func (s *splitter) cell(at int) (cell string, end int, err error) {
	switch c := s.line[at]; {
	case c == '"':
		return s.quoted(at)
	case !s.unmatched && (c == '\'' || scan.Closer(c) != 0):
		l, err := literal.At(s.line, at)
		if end, ok := s.delimiterAfter(l.End); ok && err == nil {
			return l.Scalar(), end, nil
		}
		s.unmatched = true
	}
	for end = at; end < len(s.line) && s.line[end] != s.delimiter && (s.line[end] != '\t' || s.delimiter != Spaces); {
		end++
	}
	cell = s.line[at:end]
	// "Room #1" is a name, but "2 #x" and a last "b # x" end in comments.
	if hash := strings.IndexByte(cell, '#'); hash > 0 && cell[hash-1] == ' ' {
		if before := strings.TrimSpace(cell[:hash]); scan.IsNumber(before) || end == len(s.line) && strings.HasPrefix(cell[hash:], "# ") {
			return before, len(s.line), nil
		}
	}
	return strings.TrimSpace(cell), end, nil
}

// delimiterAfter reports whether a cell may end before line[at].
func (s *splitter) delimiterAfter(at int) (end int, ok bool) {
	if s.delimiter == Spaces {
		return at, at == len(s.line) || isBlank(s.line[at])
	}
	if end = s.skipBlanks(at); end < len(s.line) && s.commentAt(end) {
		end = len(s.line)
	}
	return end, end == len(s.line) || s.line[end] == s.delimiter
}

// quoted reads a cell in double quotes, within which a quote is doubled or
// follows a backslash.
func (s *splitter) quoted(start int) (cell string, end int, err error) {
	for at := start + 1; at < len(s.line); at++ {
		if s.line[at] != '"' {
			continue
		}
		escaped := s.line[at-1] == '\\'
		end, closes := s.delimiterAfter(at + 1)
		switch {
		case closes && strings.Contains(s.line[start+1:at], `""`):
			return strings.ReplaceAll(s.line[start+1:at], `""`, `"`), end, nil
		case closes:
			return strings.ReplaceAll(s.line[start+1:at], `\"`, `"`), end, nil
		case s.line[at+1] == '"' && (!escaped || s.delimiter != Spaces):
			at++
		case !escaped:
			return "", 0, fmt.Errorf("text follows the closing quote of %s", scan.Quote(s.line[start+1:at]))
		}
	}
	return "", 0, scan.ErrOpenQuote
}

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
