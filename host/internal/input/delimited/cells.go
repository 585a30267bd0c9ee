package delimited

import (
	"fmt"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// Spaces is the delimiter that stands for any run of spaces and tabs.
const Spaces = ' '

var errWideRow = fmt.Errorf("the row passes the limit of %d cells", scan.MaxCells)

// Split cuts a line into buffer. It does more than encoding/csv can: the
// delimiter may be a run of spaces, and a cell in brackets, such as the name
// (0, 1) or the data {'weight': 2}, stays whole. Empty cells at the end, and a
// comment there, are dropped.
func Split(buffer []string, line string, delimiter byte) ([]string, error) {
	s := splitter{line: line, delimiter: delimiter}
	cells := buffer[:0]
	for at := s.skipBlanks(0); at < len(line); at = s.skipBlanks(at + 1) {
		if s.commentAt(at) {
			break
		}
		cell, end, err := s.cell(at)
		if err != nil {
			return nil, err
		}
		if len(cells) == scan.MaxCells {
			return nil, errWideRow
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

// IsBlank reports whether c is a space or a tab.
func IsBlank(c byte) bool { return c == ' ' || c == '\t' }

func (s *splitter) skipBlanks(at int) int {
	for at < len(s.line) && IsBlank(s.line[at]) && (s.delimiter != '\t' || s.line[at] != '\t') {
		at++
	}
	return at
}

// commentAt reports whether a comment starts in place of a cell. A name such as
// #go is not one.
func (s *splitter) commentAt(at int) bool {
	rest := s.line[at:]
	if at == 0 || !IsBlank(s.line[at-1]) || !scan.IsComment(rest) {
		return false
	}
	rest = strings.TrimLeft(rest, "#%/")
	return rest == "" || IsBlank(rest[0]) || s.delimiter == Spaces && s.line[at] == '#'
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
	for end = at; end < len(s.line) && s.line[end] != s.delimiter; end++ {
		if s.line[end] == '\t' && s.delimiter == Spaces {
			break
		}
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
		return at, at == len(s.line) || IsBlank(s.line[at])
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
		case closes:
			cell = s.line[start+1 : at]
			if strings.Contains(cell, `""`) {
				return strings.ReplaceAll(cell, `""`, `"`), end, nil
			}
			return strings.ReplaceAll(cell, `\"`, `"`), end, nil
		case s.line[at+1] == '"' && (!escaped || s.delimiter != Spaces):
			at++
		case !escaped:
			return "", 0, fmt.Errorf("text follows the closing quote of %s", scan.Quote(s.line[start+1:at]))
		}
	}
	return "", 0, scan.ErrOpenQuote
}
