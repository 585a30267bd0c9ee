package graphfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// This file knows the words that head the columns of tables.

// The words of headers, as [headerWord] spells them.
var (
	sourceWord = wholeWord(`(source|src|from|start|tail|origin|parent|control)(node|vertex)?(id|name)?`)
	targetWord = wholeWord(`(target|tgt|trg|dst|dest|destination|to|end|head|sink|child)(node|vertex)?(id|name)?`)
	// firstEnd and secondEnd could as well be the names of vertices.
	firstEnd   = wholeWord(`u|i|(node|vertex|id|v|n|end|endpoint)[1au](id)?`)
	secondEnd  = wholeWord(`v|j|(node|vertex|id|v|n|end|endpoint)[2bv](id)?`)
	weightWord = wholeWord(`(edge)?(weights?|w|wt)`)
	// costWord is a weight where no column is called so.
	costWord  = wholeWord(`cost|length|len|distance|dist|value`)
	indexWord = wholeWord(`|id|index|idx|no|row|edge|edgeid|unnamed0`)
	// edgeWord heads the edges' own names, if no two rows have the same.
	edgeWord = wholeWord(`(edge|link|arc|bond|coupler|connection|branch)(id|no|nr|number|name|label)?`)
	// vertexWord heads the names in a table of vertices, and attributeWord what it says of them.
	vertexWord    = wholeWord(`(node|vertex|bus)?(id|name|label)|node|vertex|bus`)
	attributeWord = wholeWord(`(node|vertex|bus)?(name|label|type|class|group|community|category|colou?r|size|degree)|` +
		`vnom|vnkv|age|gender|sex|population`)
	coordinateWord = wholeWord(coordinates)
	// measureWord is what twin headings such as start_time and end_time measure, if they name no ends.
	measureWord = wholeWord(coordinates + `|t|ts|time|timestamp|date|day|year|port|weight`)
)

const coordinates = `x|y|z|lat|latitude|lon|lng|longitude`

func wholeWord(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(` + pattern + `)$`) }

// maxHeadings bounds the headings that are looked at, since a matrix may have a million.
const maxHeadings = 100

// headerWord keeps the letters and digits of a cell, in lower case, up to any unit in brackets.
func headerWord(cell string) string {
	if unit := strings.IndexAny(cell[min(1, len(cell)):], "(["); unit >= 0 {
		cell = cell[:1+unit]
	}
	const longest = 100 // No heading is longer, and twins are sought at every place in one.
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, cell[:min(len(cell), longest)])
}

// headings holds the cells of a header as [headerWord] spells them.
type headings []string

func headingsOf(cells []string) (h headings) {
	for _, cell := range cells[:min(len(cells), maxHeadings)] {
		h = append(h, headerWord(cell))
	}
	return h
}

// find returns the first column that a word heads, or -1.
func (h headings) find(word *regexp.Regexp) int { return slices.IndexFunc(h, word.MatchString) }

// has reports whether a word heads a column.
func (h headings) has(column int, word *regexp.Regexp) bool {
	return column < len(h) && word.MatchString(h[column])
}

// nameEnds reports whether the headings name both ends of an edge, as only a header does.
func (h headings) nameEnds() bool { return h.find(sourceWord) >= 0 && h.find(targetWord) >= 0 }

// mayNameEnds is like [headings.nameEnds], for words such as u and v.
func (h headings) mayNameEnds() bool { return h.find(firstEnd) >= 0 && h.find(secondEnd) >= 0 }

// twinMarks holds the ways in which the headings of the two ends differ.
var twinMarks = [][2]string{
	{"1", "2"}, {"0", "1"}, {"a", "b"}, {"i", "j"}, {"u", "v"}, {"f", "t"}, {"hv", "lv"}, {"from", "to"},
	{"source", "target"}, {"src", "dst"}, {"start", "end"}, {"first", "second"}, {"origin", "destination"},
}

// twins returns the pairs of columns whose headings differ only by a mark, as bus0 and bus1 do.
func (h headings) twins() (pairs []columnPair) {
	for first, word := range h {
		for _, marks := range twinMarks {
			if second := h.twinOf(word, marks); second >= 0 {
				pairs = append(pairs, columnPair{first, second})
			}
		}
	}
	return pairs
}

// twinOf returns the column whose heading is word with the second mark in place of the first, or -1.
func (h headings) twinOf(word string, marks [2]string) int {
	for at := range len(word) {
		before := word[:at]
		after, marked := strings.CutPrefix(word[at:], marks[0])
		if !marked {
			continue
		}
		twin := slices.Index(h, before+marks[1]+after)
		if twin >= 0 && !measureWord.MatchString(before+after) && !h.isSeries(before, after, len(word)) {
			return twin
		}
	}
	return -1
}

// isSeries reports whether more than two headings differ in one letter, as col1, col2 and col3 do.
func (h headings) isSeries(before, after string, length int) bool {
	members := scan.CountFunc(h, func(word string) bool {
		fits := len(word) == length && strings.HasPrefix(word, before) && strings.HasSuffix(word, after)
		return fits && !weightWord.MatchString(word)
	})
	return members > 2 && len(before)+len(after) == length-1
}
