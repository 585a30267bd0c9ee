// Package literal reads values in JSON or as Python prints them.
package literal

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// Value is a value in JSON or as Python prints it: a string, a word such as 2.5
// or None, a group in brackets, or a call such as np.int64(3).
//
// encoding/json would not do: Python's json module writes NaN, and NetworkX and
// NumPy write tuples and single quotes. A literal is only a place in the text,
// split one level at a time, so no tree is built and nothing recurses.
type Value struct {
	source     string
	Start, End int
}

// Parse reads a text that is one literal.
func Parse(text string) (Value, error) {
	l, err := At(text, SkipSpace(text, 0))
	if err != nil {
		return l, l.Locate(err)
	}
	if next := SkipSpace(text, l.End); next < len(text) {
		return l, scan.Errorf(scan.LineOf(text, next), "%s follows the end of the data", scan.Quote(text[next:]))
	}
	return l, nil
}

// At finds the end of the literal that starts at text[start].
func At(text string, start int) (l Value, err error) {
	at := start
	for at < len(text) && !endsWord(text[at]) {
		at++
	}
	switch {
	case at < len(text) && (text[at] == '"' || text[at] == '\'') && at-start <= 1: // u'' too
		at, err = stringEnd(text, at)
	case at < len(text) && (text[at] == '(' || at == start && scan.Closer(text[at]) != 0):
		at, err = groupEnd(text, at)
	case at < len(text) && at == start && text[at] == '<': // <object at 0x1>
		at += strings.IndexByte(text[at:], '>') + 1
	}
	if err == nil && at == start {
		err = fmt.Errorf("a value is missing before %s", scan.Quote(text[at:]))
	}
	if err != nil {
		return Value{text, at, at}, err
	}
	return Value{text, start, at}, nil
}

func endsWord(c byte) bool {
	switch c {
	case ' ', '\t', '\n', ',', ':', '"', '\'', '(', ')', '[', ']', '{', '}', '<':
		return true
	}
	return false
}

// SkipSpace skips comments too.
func SkipSpace(text string, at int) int {
	for at < len(text) {
		switch {
		case text[at] == ' ' || text[at] == '\n' || text[at] == '\t':
			at++
		case opensComment(text, at):
			at = scan.LineEnd(text, at)
		default:
			return at
		}
	}
	return at
}

func opensComment(text string, at int) bool {
	return (text[at] == '#' || text[at] == '/' && strings.HasPrefix(text[at:], "//")) && (at == 0 || text[at-1] <= ' ')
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
	var open [scan.MaxNesting]byte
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
				at = scan.LineEnd(text, at)
			}
		case '(', '[', '{':
			if depth == scan.MaxNesting {
				return at, scan.ErrNesting
			}
			open[depth] = c
			depth++
		case ')', ']', '}':
			if depth--; c != scan.Closer(open[depth]) {
				return at, fmt.Errorf("%q does not close %q", c, open[depth])
			}
			if depth == 0 {
				return at + 1, nil
			}
		}
	}
	return start, fmt.Errorf("%q is never closed; the file may be cut short", text[start])
}

// Text returns the value as it is written.
func (l Value) Text() string { return l.source[l.Start:l.End] }

// Bracket returns the bracket that opens a group, and 0 for anything else.
func (l Value) Bracket() byte {
	if l.Start == l.End || scan.Closer(l.source[l.Start]) == 0 {
		return 0
	}
	return l.source[l.Start]
}

// IsList reports whether the value is a list or a tuple.
func (l Value) IsList() bool { return l.Bracket() == '[' || l.Bracket() == '(' }

// Locate puts the place of l before err, unless it is nil. The column matters in
// JSON, which is often one long line.
func (l Value) Locate(err error) error {
	if err == nil {
		return nil
	}
	before := l.source[strings.LastIndexByte(l.source[:l.Start], '\n')+1 : l.Start]
	return fmt.Errorf("line %d, column %d: %w", scan.LineOf(l.source, l.Start), 1+utf8.RuneCountInString(before), err)
}

// Errorf returns an error that starts with the value's place.
func (l Value) Errorf(format string, args ...any) error {
	return l.Locate(fmt.Errorf(format, args...))
}

// Each visits the items of a group. Outside a dictionary, key is empty.
func (l Value) Each(visit func(key string, item Value) error) error {
	if l.Bracket() == 0 {
		return l.Errorf("%s is not a list", scan.Quote(l.Text()))
	}
	text := l.source[:l.End-1]
	for at := SkipSpace(text, l.Start+1); at < len(text); {
		key := ""
		item, err := At(text, at)
		at = SkipSpace(text, item.End)
		if err == nil && l.Bracket() == '{' && at < len(text) && text[at] == ':' {
			key = item.Scalar()
			item, err = At(text, SkipSpace(text, at+1))
			at = SkipSpace(text, item.End)
		}
		if err != nil {
			return item.Locate(err)
		}
		if at < len(text) {
			if text[at] != ',' {
				return Value{text, at, at}.Errorf("a comma is missing before %s", scan.Quote(text[at:]))
			}
			at = SkipSpace(text, at+1)
		}
		if err := visit(key, item); err != nil {
			return err
		}
	}
	return nil
}

// Items returns the items of a group.
func (l Value) Items() (items []Value, err error) {
	err = l.Each(func(_ string, item Value) error {
		items = append(items, item)
		return nil
	})
	return items, err
}

// Lookup sets values[i] to the value of keys[i] in a dictionary, in any case of
// letters. An absent value is left as it was.
func (l Value) Lookup(values []Value, keys ...string) error {
	if l.Bracket() != '{' {
		return l.Errorf("%s is not an object with %q", scan.Quote(l.Text()), keys[0])
	}
	return l.Each(func(key string, item Value) error {
		for i := range keys {
			if key == keys[i] || !values[i].Present() && strings.EqualFold(key, keys[i]) {
				values[i] = item
			}
		}
		return nil
	})
}

// Present reports whether the value is in the text. The zero Value is not.
func (l Value) Present() bool { return l.End > l.Start }
