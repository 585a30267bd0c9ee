// Package literal reads values in JSON or as Python prints them.
package literal

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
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
	for at < len(text) && !endsWord[text[at]] {
		at++
	}
	if at < len(text) {
		at, err = endAfterWord(text, start, at)
	}
	if err == nil && at == start {
		err = fmt.Errorf("a value is missing before %s", scan.Quote(text[at:]))
	}
	if err != nil {
		return Value{text, at, at}, err
	}
	return Value{text, start, at}, nil
}

var endsWord = [256]bool{
	' ': true, '\t': true, '\n': true, ',': true, ':': true, '"': true, '\'': true, '<': true,
	'(': true, ')': true, '[': true, ']': true, '{': true, '}': true,
}

// endAfterWord returns the end of a literal that starts with the word text[start:at], which may be empty.
func endAfterWord(text string, start, at int) (int, error) {
	switch c := text[at]; {
	case (c == '"' || c == '\'') && at-start <= 1: // u'' too
		return stringEnd(text, at)
	case c == '(' || at == start && scan.Closer(c) != 0:
		return groupEnd(text, at)
	case c == '<' && at == start: // <object at 0x1>
		return at + strings.IndexByte(text[at:], '>') + 1, nil
	}
	return at, nil
}

// SkipSpace returns the first place from text[at] on that is neither space nor in a comment.
func SkipSpace(text string, at int) int {
	for ; at < len(text); at++ {
		if opensComment(text, at) {
			at = scan.LineEnd(text, at)
		} else if text[at] != ' ' && text[at] != '\n' && text[at] != '\t' {
			return at
		}
	}
	return len(text)
}

func opensComment(text string, at int) bool {
	return (text[at] == '#' || text[at] == '/' && strings.HasPrefix(text[at:], "//")) && (at == 0 || text[at-1] <= ' ')
}

// stringEnd returns the place after the string that opens at text[start], or of the fault.
func stringEnd(text string, start int) (int, error) {
	for at := start + 1; at < len(text) && text[at] != '\n'; at++ {
		switch text[at] {
		case text[start]:
			return at + 1, nil
		case '\\':
			at++
		}
	}
	return start, scan.ErrOpenQuote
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
			depth--
			if c != scan.Closer(open[depth]) {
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
		key, item, err := memberAt(text, at, l.Bracket() == '{')
		if err != nil {
			return item.Locate(err)
		}
		at = SkipSpace(text, item.End)
		if at < len(text) && text[at] != ',' {
			return Value{text, at, at}.Errorf("a comma is missing before %s", scan.Quote(text[at:]))
		}
		at = SkipSpace(text, at+1)
		if err := visit(key, item); err != nil {
			return err
		}
	}
	return nil
}

// memberAt reads the item of a group that starts at text[start], and its key if it may have one.
func memberAt(text string, start int, keyed bool) (key string, item Value, err error) {
	first, err := At(text, start)
	colon := SkipSpace(text, first.End)
	if err != nil || !keyed || colon == len(text) || text[colon] != ':' {
		return "", first, err
	}
	item, err = At(text, SkipSpace(text, colon+1))
	return first.Scalar(), item, err
}

// Items returns the items of a group.
func (l Value) Items() (items []Value, err error) {
	var memory scan.Memory
	err = l.Each(func(_ string, item Value) error {
		items = append(items, item)
		return memory.CheckList(len(items))
	})
	return items, err
}

// Lookup returns the values of keys in a dictionary, in any case of letters. An absent value
// is the zero Value.
func (l Value) Lookup(keys ...string) ([]Value, error) {
	values := make([]Value, len(keys))
	if l.Bracket() != '{' {
		return values, l.Errorf("%s is not an object with %q", scan.Quote(l.Text()), keys[0])
	}
	return values, l.Each(func(key string, item Value) error {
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

// Scalar returns the content of a string or a NumPy scalar, and the text of
// anything else.
func (l Value) Scalar() string {
	s := l.Text()
	if strings.HasPrefix(s, "np.") && strings.HasSuffix(s, ")") {
		_, s, _ = strings.Cut(s[:len(s)-1], "(")
	}
	quote := strings.IndexAny(s[:min(2, len(s))], `"'`)
	if quote >= 0 && len(s) > quote+1 && s[len(s)-1] == s[quote] {
		return unescape(s[quote+1 : len(s)-1])
	}
	return s
}

// Name returns the vertex name that l stands for. JSON turns Python's tuples into
// lists, so those are spelt as tuples again.
func (l Value) Name() string {
	if !l.IsList() {
		return l.Scalar()
	}
	return tupleSpelling.Replace(strings.Join(strings.Fields(l.Text()), " "))
}

var tupleSpelling = strings.NewReplacer("[ ", "(", "[", "(", " ]", ")", "]", ")", ", ", ", ", ",", ", ")

var escape = regexp.MustCompile(`\\(u[dD][89abAB]\w\w\\u\w{4}|u\w{4}|U\w{8}|x\w\w|[0-7]{3}|.)`)

// unescape undoes the backslash escapes of JSON, Python and Go.
func unescape(s string) string {
	if !strings.Contains(s, `\`) {
		return s
	}
	return escape.ReplaceAllStringFunc(s, func(code string) string {
		if r, _, rest, err := strconv.UnquoteChar(code, '\''); err == nil && rest == "" {
			return string(r)
		}
		_ = json.Unmarshal([]byte(`"`+code+`"`), &code) // an unknown escape stays as it is
		return code
	})
}

// IsNull reports whether the value is absent, null or None.
func (l Value) IsNull() bool { return !l.Present() || l.Text() == "null" || l.Text() == "None" }

// Start matches the start of a dictionary, or of a list of groups.
var Start = regexp.MustCompile(`^(\{\s*("[^"]*"|'[^']*'|[\w.-]+|\([^()]*\))\s*:|\[\s*[\[({])`)

// Edge returns the ends and weight of an object, or of a list as NetworkX's edges(data=True)
// gives it.
func (l Value) Edge() (fields [3]Value, err error) {
	var parts []Value
	if l.Bracket() == '{' {
		parts, err = l.Lookup("source", "target", "weight", "from", "to")
		fields = [3]Value{cmp.Or(parts[0], parts[3]), cmp.Or(parts[1], parts[4]), parts[2]}
	} else {
		fields, err = l.listedEdge()
	}
	lacksEnd := fields[0].IsNull() || fields[1].IsNull()
	if l.Bracket() == 0 || err == nil && lacksEnd {
		err = l.Errorf(`%s is not an edge: it needs a "source" and a "target", or to be a pair`, scan.Quote(l.Text()))
	}
	return fields, err
}

// listedEdge returns no fields for a list that is too long to be an edge.
func (l Value) listedEdge() (fields [3]Value, err error) {
	parts, err := l.Items()
	if len(parts) > len(fields) {
		return fields, err
	}
	copy(fields[:], parts)
	if fields[2].Bracket() == '{' {
		parts, err = fields[2].Lookup("weight")
		fields[2] = parts[0]
	}
	return fields, err
}
