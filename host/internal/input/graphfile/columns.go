package graphfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
)

// columns says where an edge list keeps what.
type columns struct {
	source, target int
	weight         int      // -1 for none
	header         []string // nil for none
	named          bool     // the ends are known, and not just the first columns
}

// The words of headers, as [headerWord] spells them.
var (
	sourceWord = regexp.MustCompile(`^(source|src|from|start|tail|origin|parent|control)(node|vertex)?(id|name)?$`)
	targetWord = regexp.MustCompile(`^(target|tgt|trg|dst|dest|destination|to|end|head|sink|child)(node|vertex)?(id|name)?$`)
	// firstEnd and secondEnd could as well be the names of vertices.
	firstEnd   = regexp.MustCompile(`^(u|i|(node|vertex|id|v|n|end|endpoint)[1au](id)?)$`)
	secondEnd  = regexp.MustCompile(`^(v|j|(node|vertex|id|v|n|end|endpoint)[2bv](id)?)$`)
	weightWord = regexp.MustCompile(`^(edge)?(weights?|w|wt)$`)
	// costWord is a weight where no column is called so.
	costWord  = regexp.MustCompile(`^(cost|length|len|distance|dist|value)$`)
	indexWord = regexp.MustCompile(`^(|id|index|idx|no|row|edge|edgeid|unnamed0)$`)
	// edgeWord heads the edges' own names, if no two rows have the same.
	edgeWord = regexp.MustCompile(`^(edge|link|arc|bond|coupler|connection|branch)(id|no|nr|number|name|label)?$`)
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
// not name in known words or as twins are the first two columns after any row numbers.
func headedColumns(header []string, first delimited.Row) columns {
	// R's write.table leaves out the cell above its quoted row numbers.
	if len(first.Cells) == len(header)+1 && strings.HasPrefix(first.Text, `"1"`) {
		header = append([]string{""}, header...)
	}
	c := columns{header: header, weight: findColumn(header, weightWord)}
	if c.weight < 0 {
		c.weight = findColumn(header, costWord)
	}
	if c.source, c.target, c.named = findEnds(header, sourceWord, targetWord); c.named {
		return c.withUnnamedWeight(first)
	}
	if c.source, c.target, c.named = findEnds(header, firstEnd, secondEnd); c.named {
		return c.withUnnamedWeight(first)
	}
	var rest []int
	for column := range header {
		if column != c.weight {
			rest = append(rest, column)
		}
	}
	// A tree's rows are its vertices, so there an id is an end.
	if len(rest) > 2 && indexWord.MatchString(headerWord(header[rest[0]])) && !isTree(header[rest[0]], header[rest[1]]) {
		rest = rest[1:]
	}
	if len(rest) < 2 {
		return columns{target: 1, weight: -1, header: header}.withUnnamedWeight(first)
	}
	c.source, c.target = rest[0], rest[1]
	for i := range min(2, len(rest)-1) {
		if areTwins(header, rest[i], rest[i+1]) {
			c.source, c.target, c.named = rest[i], rest[i+1], true
			break
		}
	}
	if c.weight < 0 && len(rest) == 3 && header[rest[2]] == "2" { // pandas numbers unnamed columns
		c.weight = rest[2]
	}
	return c.withUnnamedWeight(first)
}

func isTree(first, second string) bool {
	return headerWord(first) == "id" && strings.HasPrefix(headerWord(second), "parent")
}

// twinMarks tell the headings of two ends apart, before or after the same word.
var twinMarks = [][2]string{
	{"1", "2"}, {"0", "1"}, {"a", "b"}, {"i", "j"}, {"u", "v"},
	{"from", "to"}, {"source", "target"}, {"src", "dst"}, {"start", "end"}, {"first", "second"},
}

// areTwins reports whether two headings are a pair such as "Site A" and "Site B",
// and not part of a series such as col1, col2 and col3.
func areTwins(header []string, first, second int) bool {
	u, v := headerWord(header[first]), headerWord(header[second])
	return slices.ContainsFunc(twinMarks, func(mark [2]string) bool {
		if stem, ok := strings.CutPrefix(u, mark[0]); ok && stem != "" && v == mark[1]+stem {
			return true
		}
		stem, ok := strings.CutSuffix(u, mark[0])
		if !ok || v != stem+mark[1] {
			return false
		}
		series := 0
		for _, heading := range header {
			if word := headerWord(heading); len(word) == len(u) && strings.HasPrefix(word, stem) && !weightWord.MatchString(word) {
				series++
			}
		}
		return series <= 2
	})
}

// withUnnamedWeight takes a third column under a header of two as the weight.
func (c columns) withUnnamedWeight(first delimited.Row) columns {
	if len(c.header) <= 2 && len(first.Cells) == 3 {
		c.weight, c.header = 2, append(slices.Clone(c.header), make([]string, 3-len(c.header))...)
	}
	return c
}
