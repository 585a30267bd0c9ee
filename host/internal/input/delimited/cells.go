package delimited

import (
	"cmp"
	"fmt"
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
	cells, _, err := splitRow(buffer, line, delimiter)
	return cells, err
}

// splitRow is like [Split], and also returns the number of cells with the empty ones at the end.
func splitRow(buffer []string, line string, delimiter byte) (cells []string, width int, err error) {
	s := splitter{line: line, delimiter: delimiter}
	cells = buffer[:0]
	end := 0
	for at := s.skipBlanks(0); at < len(line) && !s.commentAt(at); at = s.skipBlanks(end + 1) {
		var cell string
		cell, end, err = s.cell(at)
		if err != nil || len(cells) == scan.MaxCells {
			return nil, 0, cmp.Or(err, fmt.Errorf("the row passes the limit of %d cells", scan.MaxCells))
		}
		cells = append(cells, cell)
	}
	width = len(cells)
	if end < len(line) && delimiter != Spaces { // A delimiter follows the last cell.
		width++
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, width, nil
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
	cell, end = s.plain(at)
	return cell, end, nil
}

// plain reads a cell that has neither quotes nor brackets around it.
func (s *splitter) plain(start int) (cell string, end int) {
	hash := -1
	for end = start; end < len(s.line) && !s.isDelimiter(s.line[end]); end++ {
		if s.line[end] == '#' && hash < 0 {
			hash = end
		}
	}
	// "Room #1" is a name, but "2 #x" and a last "b # x" end in comments.
	if hash > start && s.line[hash-1] == ' ' {
		before := strings.TrimSpace(s.line[start:hash])
		if scan.IsNumber(before) || end == len(s.line) && strings.HasPrefix(s.line[hash:], "# ") {
			return before, len(s.line)
		}
	}
	return strings.TrimSpace(s.line[start:end]), end
}

func (s *splitter) isDelimiter(c byte) bool {
	return c == s.delimiter || c == '\t' && s.delimiter == Spaces
}

// delimiterAfter reports whether a cell may end before line[at].
func (s *splitter) delimiterAfter(at int) (end int, ok bool) {
	if s.delimiter == Spaces {
		return at, at == len(s.line) || isBlank(s.line[at])
	}
	end = s.skipBlanks(at)
	if end < len(s.line) && s.commentAt(end) {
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
