package scan

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsDigits reports whether s is one or more decimal digits.
func IsDigits(s string) bool {
	for i := range len(s) {
		if !IsDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

// Number reads a finite decimal number. "nan", "inf" and "0x1p2" are words.
func Number(s string) (float64, bool) {
	if len(s) == 1 { // most of a dense matrix
		return float64(s[0] - '0'), IsDigit(s[0])
	}
	if s == "" || s[0] > '9' || strings.ContainsAny(s, "xXnN_") {
		return 0, false
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil
}

var (
	// CommaNumber matches a number with a decimal comma.
	CommaNumber = regexp.MustCompile(`^[-+]?\d+,\d+([eE][-+]?\d+)?$`)
	// Thousands matches what is a whole number in one country and a fraction in
	// the next.
	Thousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
)

// IsNumber accepts a decimal comma too.
func IsNumber(s string) bool {
	_, ok := Number(s)
	return ok || strings.Contains(s, ",") && CommaNumber.MatchString(s)
}

// WholeNumber reads an integer however it is spelt: 3, 3.0 or 3.000e+00.
func WholeNumber(s string) (int64, bool) {
	x, ok := Number(s)
	return int64(x), ok && x == math.Trunc(x) && math.Abs(x) < 1<<53
}

// Weight reads an edge's weight.
func Weight(s string) (float64, error) {
	weight, ok := Number(strings.TrimSpace(s))
	if !ok {
		return 0, fmt.Errorf("the weight %s is not a finite number", Quote(s))
	}
	return cmp.Or(weight, 0), nil // not -0
}

// Index reads a number from 1 to count, and returns it counted from 0.
func Index(s, what string, count int) (int, error) {
	index, err := strconv.Atoi(s)
	if err != nil || index < 1 || index > count {
		return 0, fmt.Errorf("%s %s is not a number from 1 to %d", what, Quote(s), count)
	}
	return index - 1, nil
}

// SmallNumber reads a name that is a number of up to six digits, plainly spelt.
func SmallNumber(name string) (int, bool) {
	if len(name) > 6 || !IsDigits(name) || name[0] == '0' && len(name) > 1 {
		return 0, false
	}
	number := 0
	for i := range len(name) {
		number = 10*number + int(name[i]-'0')
	}
	return number, true
}

// PlainSpelling evens out how programs write the same vertex: 2 and 2.0,
// (0, 'a') and [0,"a"], or é as one character and as two.
func PlainSpelling(name string) string {
	if number, ok := WholeNumber(name); ok && !IsDigits(name) {
		return strconv.FormatInt(number, 10)
	}
	if name = norm.NFC.String(name); name != "" && Closer(name[0]) != 0 {
		return tuplePunctuation.Replace(name)
	}
	return name
}

var tuplePunctuation = strings.NewReplacer(" ", "", "'", "", `"`, "", "[", "(", "]", ")", ",)", ")")
