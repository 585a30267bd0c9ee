package formats

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// literal is a value in JSON or as Python prints it: a string, a word such as 2.5
// or None, a group in brackets, or a call such as np.int64(3).
//
// encoding/json would not do: Python's json module writes NaN, and NetworkX and
// NumPy write tuples and single quotes. A literal is only a place in the text,
// split one level at a time, so no tree is built and nothing recurses.
type literal struct {
	source     string
	start, end int
}

// parseLiteral reads a text that is one literal.
func parseLiteral(text string) (literal, error) {
	l, err := literalAt(text, skipSpace(text, 0))
	if err != nil {
		return l, l.locate(err)
	}
	if next := skipSpace(text, l.end); next < len(text) {
		return l, lineErrorf(lineOf(text, next), "%s follows the end of the data", show(text[next:]))
	}
	return l, nil
}

// literalAt finds the end of the literal that starts at text[start].
func literalAt(text string, start int) (l literal, err error) {
	at := start
	for at < len(text) && !endsWord(text[at]) {
		at++
	}
	switch {
	case at < len(text) && (text[at] == '"' || text[at] == '\'') && at-start <= 1: // u'' too
		at, err = stringEnd(text, at)
	case at < len(text) && (text[at] == '(' || at == start && closer(text[at]) != 0):
		at, err = groupEnd(text, at)
	case at < len(text) && at == start && text[at] == '<': // <object at 0x1>
		at += strings.IndexByte(text[at:], '>') + 1
	}
	if err == nil && at == start {
		err = fmt.Errorf("a value is missing before %s", show(text[at:]))
	}
	if err != nil {
		return literal{text, at, at}, err
	}
	return literal{text, start, at}, nil
}

func endsWord(c byte) bool {
	switch c {
	case ' ', '\t', '\n', ',', ':', '"', '\'', '(', ')', '[', ']', '{', '}', '<':
		return true
	}
	return false
}

// closer returns the bracket that closes c, or 0.
func closer(c byte) byte {
	switch c {
	case '(':
		return ')'
	case '[':
		return ']'
	case '{':
		return '}'
	}
	return 0
}

// skipSpace skips comments too.
func skipSpace(text string, at int) int {
	for at < len(text) {
		switch {
		case text[at] == ' ' || text[at] == '\n' || text[at] == '\t':
			at++
		case opensComment(text, at):
			at = lineEnd(text, at)
		default:
			return at
		}
	}
	return at
}

func opensComment(text string, at int) bool {
	return (text[at] == '#' || text[at] == '/' && strings.HasPrefix(text[at:], "//")) && (at == 0 || text[at-1] <= ' ')
}

func lineEnd(text string, at int) int {
	if length := strings.IndexByte(text[at:], '\n'); length >= 0 {
		return at + length
	}
	return len(text)
}

// stringEnd returns the place after the string that opens at text[start], or the
// place of the fault.
func stringEnd(text string, start int) (int, error) {
	for at := start + 1; at < len(text) && text[at] != '\n'; at++ {
		switch text[at] {
		case '\\':
			at++
		case text[start]:
			return at + 1, nil
		}
	}
	return start, errors.New("a quote is never closed")
}

// groupEnd is like [stringEnd], for a bracket.
func groupEnd(text string, start int) (int, error) {
	var open [maxNesting]byte
	depth := 0
	for at := start; at < len(text); at++ {
		switch c := text[at]; c {
		case '"', '\'':
			end, err := stringEnd(text, at)
			if err != nil {
				return at, err
			}
			at = end - 1
		case '#', '/':
			if opensComment(text, at) {
				at = lineEnd(text, at)
			}
		case '(', '[', '{':
			if depth == maxNesting {
				return at, errNesting
			}
			open[depth] = c
			depth++
		case ')', ']', '}':
			if depth--; c != closer(open[depth]) {
				return at, fmt.Errorf("%q does not close %q", c, open[depth])
			}
			if depth == 0 {
				return at + 1, nil
			}
		}
	}
	return start, fmt.Errorf("%q is never closed; the file may be cut short", text[start])
}

func (l literal) text() string { return l.source[l.start:l.end] }

// bracket returns the bracket that opens a group, and 0 for anything else.
func (l literal) bracket() byte {
	if l.start == l.end || closer(l.source[l.start]) == 0 {
		return 0
	}
	return l.source[l.start]
}

func (l literal) isList() bool { return l.bracket() == '[' || l.bracket() == '(' }

// locate puts the place of l before err, unless it is nil. The column matters in
// JSON, which is often one long line.
func (l literal) locate(err error) error {
	if err == nil {
		return nil
	}
	before := l.source[strings.LastIndexByte(l.source[:l.start], '\n')+1 : l.start]
	return fmt.Errorf("line %d, column %d: %w", lineOf(l.source, l.start), 1+utf8.RuneCountInString(before), err)
}

func (l literal) errorf(format string, args ...any) error {
	return l.locate(fmt.Errorf(format, args...))
}

// each visits the items of a group. Outside a dictionary, key is empty.
func (l literal) each(visit func(key string, item literal) error) error {
	if l.bracket() == 0 {
		return l.errorf("%s is not a list", show(l.text()))
	}
	text := l.source[:l.end-1]
	for at := skipSpace(text, l.start+1); at < len(text); {
		key := ""
		item, err := literalAt(text, at)
		at = skipSpace(text, item.end)
		if err == nil && l.bracket() == '{' && at < len(text) && text[at] == ':' {
			key = item.scalar()
			item, err = literalAt(text, skipSpace(text, at+1))
			at = skipSpace(text, item.end)
		}
		if err != nil {
			return item.locate(err)
		}
		if at < len(text) {
			if text[at] != ',' {
				return literal{text, at, at}.errorf("a comma is missing before %s", show(text[at:]))
			}
			at = skipSpace(text, at+1)
		}
		if err := visit(key, item); err != nil {
			return err
		}
	}
	return nil
}

func (l literal) items() (items []literal, err error) {
	err = l.each(func(_ string, item literal) error {
		items = append(items, item)
		return nil
	})
	return items, err
}

// lookup sets values[i] to the value of keys[i] in a dictionary, in any case of
// letters. An absent value is left as it was.
func (l literal) lookup(values []literal, keys ...string) error {
	if l.bracket() != '{' {
		return l.errorf("%s is not an object with %q", show(l.text()), keys[0])
	}
	return l.each(func(key string, item literal) error {
		for i := range keys {
			if key == keys[i] || !values[i].present() && strings.EqualFold(key, keys[i]) {
				values[i] = item
			}
		}
		return nil
	})
}

func (l literal) present() bool { return l.end > l.start }
