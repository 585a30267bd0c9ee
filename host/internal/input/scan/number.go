package scan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/cyclebasis/tournament/internal/graph"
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
	if number, ok := SmallNumber(s); ok { // Most numbers are, and this is several times faster.
		return float64(number), true
	}
	if s == "" || s[0] > '9' || strings.ContainsFunc(s, isNotDecimal) {
		return 0, false
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil
}

// isNotDecimal finds the letters by which strconv would accept hexadecimal, NaN or infinity.
func isNotDecimal(c rune) bool { return c > '9' && c != 'e' && c != 'E' }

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

// Index reads a number from 1 to count, and returns it counted from 0.
func Index(s, what string, count int) (int, error) {
	index, err := strconv.Atoi(s)
	if err != nil || index < 1 || index > count {
		return 0, fmt.Errorf("%s %s is not a number from 1 to %d", what, Quote(s), count)
	}
	return index - 1, nil
}

// SmallNumber reads a name that is a number of up to six digits, plainly spelt.
func SmallNumber(name string) (number int, ok bool) {
	if name == "" || len(name) > 6 || name[0] == '0' && len(name) > 1 {
		return 0, false
	}
	for i := range len(name) {
		if !IsDigit(name[i]) {
			return 0, false
		}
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
	name = norm.NFC.String(name)
	if name != "" && Closer(name[0]) != 0 {
		return tuplePunctuation.Replace(name)
	}
	return name
}

var tuplePunctuation = strings.NewReplacer(" ", "", "'", "", `"`, "", "[", "(", "]", ")", ",)", ")")

// The limits that docs/formats.md states.
const (
	MaxFileBytes = 1 << 30
	// A compressed file may unpack to freeUnpackedBytes whatever its size, since
	// dense matrices pack as well as bombs do, and past that to maxUnpackRatio
	// times its size.
	freeUnpackedBytes = 128 << 20
	maxUnpackRatio    = 100
	// maxUnlisted is by how much a claimed count may pass the file's size in
	// bytes. Isolated vertices and empty rows take no room in a file, but do in
	// memory.
	maxUnlisted = 2_000_000
	MaxGraphs   = 1_000_000
	MaxNesting  = 100
	MaxCells    = 2_000_000 // in one row of a table
	MaxPreamble = 10        // rows above the data
)

// ErrNesting reports brackets or elements that are nested too deeply.
var ErrNesting = fmt.Errorf("nesting is deeper than the limit of %d levels", MaxNesting)

// ErrOpenQuote reports a string that has no end.
var ErrOpenQuote = errors.New("a quote is never closed")

// CheckTotals bounds the graphs in a file, the vertices of one of them and the
// edges of all.
func CheckTotals(graphs, vertices, edges int) error {
	switch {
	case graphs > MaxGraphs:
		return fmt.Errorf("it passes the limit of %d graphs in a file", MaxGraphs)
	case vertices > graph.MaxVertices:
		return fmt.Errorf("it passes the limit of %d vertices", graph.MaxVertices)
	case edges > graph.MaxEdges:
		return fmt.Errorf("it passes the limit of %d edges", graph.MaxEdges)
	}
	return nil
}

// CheckClaim bounds the number of vertices, rows or columns that a file of the
// given size claims to have.
func CheckClaim(count int64, what string, size int) error {
	switch {
	case count > graph.MaxVertices:
		return fmt.Errorf("it claims %d %s, which passes the limit of %d", count, what, graph.MaxVertices)
	case count > maxUnlisted+int64(size):
		return fmt.Errorf("it claims %d %s, but the limit for a file is %d more than it has bytes",
			count, what, maxUnlisted)
	}
	return nil
}

// Claim reads a count that [CheckClaim] bounds.
func Claim(s, what string, size int) (int, error) {
	count, err := Count(s, what)
	if err := cmp.Or(err, CheckClaim(count, what, size)); err != nil {
		return 0, err
	}
	return int(count), nil
}

// Count reads a count that is only ever compared with what follows it.
func Count(s, what string) (int64, error) {
	count, err := strconv.ParseInt(s, 10, 64)
	switch {
	case err != nil && IsDigits(s):
		return 0, fmt.Errorf("it claims %s %s, which passes every limit", Quote(s), what)
	case err != nil || count < 0:
		return 0, fmt.Errorf("%s is not a number of %s", Quote(s), what)
	}
	return count, nil
}
