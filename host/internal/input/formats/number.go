package formats

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

// parseNumber reads a finite decimal number. "nan", "inf" and "0x1p2" are words.
func parseNumber(s string) (float64, bool) {
	if len(s) == 1 { // most of a dense matrix
		return float64(s[0] - '0'), isDigit(s[0])
	}
	if s == "" || s[0] > '9' || strings.ContainsAny(s, "xXnN_") {
		return 0, false
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil
}

var (
	commaNumber = regexp.MustCompile(`^[-+]?\d+,\d+([eE][-+]?\d+)?$`)
	// thousands matches what is a whole number in one country and a fraction in
	// the next.
	thousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
)

// isNumber accepts a decimal comma too.
func isNumber(s string) bool {
	_, ok := parseNumber(s)
	return ok || strings.Contains(s, ",") && commaNumber.MatchString(s)
}

// wholeNumber reads an integer however it is spelt: 3, 3.0 or 3.000e+00.
func wholeNumber(s string) (int64, bool) {
	x, ok := parseNumber(s)
	return int64(x), ok && x == math.Trunc(x) && math.Abs(x) < 1<<53
}

// parseWeight reads an edge's weight.
func parseWeight(s string) (float64, error) {
	weight, ok := parseNumber(strings.TrimSpace(s))
	switch {
	case !ok:
		return 0, fmt.Errorf("the weight %s is not a finite number", show(s))
	case weight < 0:
		return 0, fmt.Errorf("the weight %s is negative; weights must be 0 or more", show(s))
	}
	return math.Abs(weight), nil // not -0
}

// parseIndex reads a number from 1 to count, and returns it counted from 0.
func parseIndex(s, what string, count int) (int, error) {
	index, err := strconv.Atoi(s)
	if err != nil || index < 1 || index > count {
		return 0, fmt.Errorf("%s %s is not a number from 1 to %d", what, show(s), count)
	}
	return index - 1, nil
}
