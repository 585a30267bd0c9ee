package formats

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// columns says where an edge list keeps what.
type columns struct {
	source, target int
	weight         int      // -1 for none
	header         []string // nil for none
}

// The words of headers, as [headerWord] spells them.
var (
	sourceWord = regexp.MustCompile(`^(source|src|from|start|tail|origin|parent)(node|vertex)?(id|name)?$`)
	targetWord = regexp.MustCompile(`^(target|tgt|trg|dst|dest|destination|to|end|head|sink|child)(node|vertex)?(id|name)?$`)
	// firstEnd and secondEnd could as well be the names of vertices.
	firstEnd   = regexp.MustCompile(`^(u|i|(node|vertex|id|v|n|end|endpoint)[1au](id)?)$`)
	secondEnd  = regexp.MustCompile(`^(v|j|(node|vertex|id|v|n|end|endpoint)[2bv](id)?)$`)
	weightWord = regexp.MustCompile(`^(edge)?(weights?|w|wt)$`)
	// costWord is a weight where no column is called so.
	costWord  = regexp.MustCompile(`^(cost|length|len|distance|dist|value)$`)
	indexWord = regexp.MustCompile(`^(|id|index|idx|no|row|edge|edgeid|unnamed0)$`)
)

// headerWord keeps the letters and digits of a cell, in lower case, up to any
// unit in brackets.
func headerWord(cell string) string {
	if unit := strings.IndexAny(cell, "(["); unit > 0 {
		cell = cell[:unit]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
}

func findColumn(header []string, word *regexp.Regexp) int {
	return slices.IndexFunc(header, func(cell string) bool { return word.MatchString(headerWord(cell)) })
}

// findEnds returns the columns that two words name.
func findEnds(header []string, first, second *regexp.Regexp) (source, target int, ok bool) {
	source, target = findColumn(header, first), findColumn(header, second)
	return source, target, source >= 0 && target >= 0
}

// namesEnds reports whether cells name both ends of an edge, as only a header does.
func namesEnds(cells []string) bool {
	_, _, ok := findEnds(cells, sourceWord, targetWord)
	return ok
}

// mayNameEnds is like [namesEnds], for words such as u and v.
func mayNameEnds(cells []string) bool {
	_, _, ok := findEnds(cells, firstEnd, secondEnd)
	return ok
}

// headedColumns reads a header, given the first row below it. Ends that it does
// not name in known words are the first two columns after any row numbers.
func headedColumns(header []string, first row) columns {
	// R's write.table leaves out the cell above its quoted row numbers.
	if len(first.cells) == len(header)+1 && strings.HasPrefix(first.text, `"1"`) {
		header = append([]string{""}, header...)
	}
	c := columns{header: header, weight: findColumn(header, weightWord)}
	if c.weight < 0 {
		c.weight = findColumn(header, costWord)
	}
	var ok bool
	if c.source, c.target, ok = findEnds(header, sourceWord, targetWord); ok {
		return c.withUnnamedWeight(first)
	}
	if c.source, c.target, ok = findEnds(header, firstEnd, secondEnd); ok {
		return c.withUnnamedWeight(first)
	}
	var rest []int
	for column := range header {
		if column != c.weight {
			rest = append(rest, column)
		}
	}
	if len(rest) > 2 && indexWord.MatchString(headerWord(header[rest[0]])) {
		rest = rest[1:]
	}
	if len(rest) < 2 {
		return columns{0, 1, -1, header}.withUnnamedWeight(first)
	}
	c.source, c.target = rest[0], rest[1]
	if c.weight < 0 && len(rest) == 3 && header[rest[2]] == "2" { // pandas numbers unnamed columns
		c.weight = rest[2]
	}
	return c.withUnnamedWeight(first)
}

// withUnnamedWeight takes a third column under a header of two as the weight.
func (c columns) withUnnamedWeight(first row) columns {
	if len(c.header) <= 2 && len(first.cells) == 3 {
		c.weight, c.header = 2, append(slices.Clone(c.header), make([]string, 3-len(c.header))...)
	}
	return c
}
