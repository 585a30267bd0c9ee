package literal

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Scalar returns the content of a string or a NumPy scalar, and the text of
// anything else.
func (l Value) Scalar() string {
	s := l.Text()
	if strings.HasPrefix(s, "np.") && strings.HasSuffix(s, ")") {
		_, s, _ = strings.Cut(s[:len(s)-1], "(")
	}
	if quote := strings.IndexAny(s[:min(2, len(s))], `"'`); quote >= 0 && len(s) > quote+1 && s[len(s)-1] == s[quote] {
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

// unescape undoes the backslash escapes of JSON, Python and Go.
func unescape(s string) string {
	if !strings.Contains(s, `\`) {
		return s
	}
	var out []byte
	for {
		plain, rest, found := strings.Cut(s, `\`)
		out = append(out, plain...)
		if !found || rest == "" {
			return string(out)
		}
		r, _, tail, err := strconv.UnquoteChar(s[len(plain):], 0)
		if high, low := hex4(rest, "u"), hex4(rest[min(5, len(rest)):], `\u`); utf16.IsSurrogate(high) && utf16.IsSurrogate(low) {
			r, tail, err = utf16.DecodeRune(high, low), rest[11:], nil
		}
		switch {
		case err == nil:
			out, s = utf8.AppendRune(out, r), tail
		case strings.IndexByte(`"'/`, rest[0]) >= 0:
			out, s = append(out, rest[0]), rest[1:]
		default:
			out, s = append(out, '\\'), rest
		}
	}
}

// hex4 reads four hexadecimal digits after a prefix, or returns 0.
func hex4(s, prefix string) rune {
	digits, ok := strings.CutPrefix(s, prefix)
	if !ok || len(digits) < 4 {
		return 0
	}
	r, err := strconv.ParseUint(digits[:4], 16, 16)
	if err != nil {
		return 0
	}
	return rune(r)
}
