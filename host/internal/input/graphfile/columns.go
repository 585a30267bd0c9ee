package graphfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// columns says where an edge list keeps its ends and its weight, which is -1 for none.
type columns struct{ from, to, weight int }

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
	notWord  = regexp.MustCompile(`(.)[(\[].*|[^\pL\p{Nd}]`)
)

// headerWord keeps the letters and digits of a cell, in lower case, up to any unit in brackets.
func headerWord(cell string) string {
	return strings.ToLower(notWord.ReplaceAllString(notWord.ReplaceAllString(cell, "$1"), ""))
}

func findColumn(header []string, word *regexp.Regexp) int {
	return slices.IndexFunc(header[:min(len(header), maxHeadings)], func(cell string) bool { return word.MatchString(headerWord(cell)) })
}

// namesEnds reports whether cells name both ends of an edge, as only a header does.
func namesEnds(cells []string) bool {
	return findColumn(cells, sourceWord) >= 0 && findColumn(cells, targetWord) >= 0
}

// mayNameEnds is like [namesEnds], for words such as u and v.
func mayNameEnds(cells []string) bool {
	return findColumn(cells, firstEnd) >= 0 && findColumn(cells, secondEnd) >= 0
}

// How much of a table is looked at to find the ends. Most tables need only the glance.
const maxHeadings, sampleColumns, glanceRows, sampleRows = 1000, 12, 2_000, 200_000

// findColumns takes the columns from the options, or else from the header, or else takes the
// first ones and checks that no others could be meant.
func (l *edgeList) findColumns() (err error) {
	width := 0
	for _, r := range l.Head {
		if r.Line >= l.first.Line {
			width = max(width, len(l.edgeRow(r).Cells))
		}
	}
	// A third column is the weight unless it is all words, which between spaces are more
	// likely parts of a name.
	l.columns = columns{0, 1, 2}
	if width > 2 && l.Delimiter != delimited.Spaces && scan.All(l.Head, func(r delimited.Row) bool { return r.Line < l.first.Line || r.Cell(2) == "" || !isWeight(r.Cell(2)) }) {
		l.weight = -1
	}
	named := l.header != nil && l.readHeadings()
	switch width = max(width, len(l.header)); {
	case len(l.given.Columns) > 0:
		l.columns, err = chosenColumns(l.given.Columns, l.header, l.Margin, width)
	case !named && width > 2:
		err = l.checkEnds(min(width, sampleColumns))
	}
	return err
}

// readHeadings sets the columns, and reports whether the header names the ends. Otherwise
// they are the first two columns after any row numbers.
func (l *edgeList) readHeadings() (named bool) {
	if len(l.first.Cells) == len(l.header)+1 && strings.HasPrefix(l.first.Text, `"1"`) { // R has no heading for its row numbers
		l.header = append([]string{""}, l.header...)
	}
	header := l.header
	if l.weight = findColumn(header, weightWord); l.weight < 0 {
		l.weight = findColumn(header, costWord)
	}
	var rest []int
	for column := range header {
		if column != l.weight {
			rest = append(rest, column)
		}
	}
	if len(header) <= 2 && len(l.first.Cells) == 3 {
		l.weight, l.header = 2, slices.Concat(header, make([]string, 3-len(header)))
	}
	for _, words := range [][2]*regexp.Regexp{{sourceWord, targetWord}, {firstEnd, secondEnd}} {
		if from, to := findColumn(header, words[0]), findColumn(header, words[1]); from >= 0 && to >= 0 {
			l.from, l.to = from, to
			return true
		}
	}
	// A tree's rows are its vertices, so there an id is an end.
	if len(rest) > 2 && indexWord.MatchString(headerWord(header[rest[0]])) && !strings.HasPrefix(headerWord(header[rest[0]]+header[rest[1]]), "idparent") {
		rest = rest[1:]
	}
	if len(rest) == 3 && l.weight < 0 && header[rest[2]] == "2" { // pandas numbers unnamed columns
		l.weight = rest[2]
	}
	for i := min(2, len(rest)-1) - 1; i >= 0; i-- {
		if twins := areTwins(header, rest[i], rest[i+1]); twins || i == 0 && !named {
			l.from, l.to, named = rest[i], rest[i+1], twins
		}
	}
	if l.weight == l.from || l.weight == l.to {
		l.weight = -1
	}
	return named
}

// areTwins reports whether two headings are a pair such as "Site A" and "Site B", and not
// part of a series such as col1, col2 and col3.
func areTwins(header []string, first, second int) bool {
	u, v := headerWord(header[first]), headerWord(header[second])
	return slices.ContainsFunc(strings.Fields("1/2 0/1 a/b i/j u/v from/to source/target src/dst start/end first/second"), func(marks string) bool {
		a, b, _ := strings.Cut(marks, "/")
		if stem, ok := strings.CutPrefix(u, a); ok && stem != "" && v == b+stem {
			return true
		}
		stem, ok := strings.CutSuffix(u, a)
		return ok && v == stem+b && !slices.ContainsFunc(header, func(heading string) bool {
			word := headerWord(heading)
			return word != u && word != v && len(word) == len(u) && strings.HasPrefix(word, stem) && !weightWord.MatchString(word)
		})
	})
}

// chosenColumns finds columns by their headings, or their numbers from 1.
func chosenColumns(choice, header []string, margin, width int) (c columns, err error) {
	found := []int{-1, -1, -1}
	for i, name := range choice {
		name = strings.TrimSpace(name)
		column := slices.Index(header, name)
		if column < 0 {
			column = slices.IndexFunc(header, func(heading string) bool { return strings.EqualFold(heading, name) })
		}
		number, isPlace := scan.SmallNumber(name)
		if isPlace {
			column = number - 1 - margin
		}
		switch {
		case isPlace && (column < 0 || column >= width):
			return c, fmt.Errorf("--columns names column %d, but the table has the columns %d to %d", number, margin+1, margin+width)
		case column < 0:
			return c, fmt.Errorf("--columns names %s, but the headings are %s", scan.Quote(name), scan.Quote(strings.Join(header, ", ")))
		case !isPlace && slices.Contains(header[column+1:], header[column]):
			return c, fmt.Errorf("--columns names %s, which heads several columns; give numbers from 1", scan.Quote(name))
		case slices.Contains(found, column):
			return c, fmt.Errorf("--columns names column %d twice", margin+column+1)
		}
		found[i] = column
	}
	return columns{found[0], found[1], found[2]}, nil
}

// choose returns the option that takes two columns as the ends, and keeps the weight.
func (l *edgeList) choose(from, to int) (o Options) {
	for i, column := range []int{from, to, l.weight} {
		if i < 2 || column >= 0 && column != from && column != to {
			o.Columns = append(o.Columns, strconv.Itoa(l.Margin+column+1))
		}
	}
	return o
}

// checkEnds asks for the columns if the first ones look like labels, and two others like
// ends. Sharing no names is no cause by itself, since stars and bipartite lists share none.
func (l *edgeList) checkEnds(width int) error {
	s := l.sample(width, glanceRows)
	if p := s.pair(l.from, l.to); len(s[0]) == glanceRows && (p.first == glanceRows || p.shared == 0) {
		s = l.sample(width, sampleRows)
	}
	rows := len(s[0])
	if l.from == 0 && l.to == 1 && l.weight != 2 && findColumn(l.header, edgeWord) == 0 && s.pair(0, 1).first == rows {
		l.from, l.to = 1, 2
	}
	own, counting := s.pair(l.from, l.to), s.countsRows(l.from)
	apart, labels := own.shared == 0, own.first == rows
	doubt := func(u, v int, cause string) error {
		return l.ask(errors.New("it is unclear which columns are the ends of the edges: "+cause), l.choose(u, v), l.choose(l.from, l.to))
	}
	for _, word := range []*regexp.Regexp{sourceWord, targetWord} {
		if c := findColumn(l.header, word); c >= 0 && c < width && c != l.from && c != l.to && (apart || s.pair(l.to, c).shared > 0) {
			return doubt(l.to, c, scan.Quote(l.header[c])+" is the heading of an end, but the other end has no known heading")
		}
	}
	for v := l.to + 1; v < width && (apart || labels); v++ {
		for u := l.from; u < v; u++ {
			// Numbers need more evidence than words, since weights meet names by chance.
			switch other := s.pair(u, v); {
			case l.header != nil && (u == l.weight || v == l.weight):
			case apart && own.first == 1 && s.hasWords(l.from) && u == l.to && other.simple == rows && !s.hasWords(u) && (other.shared > 0 || own.simple < rows || s[l.from][0] == "e"):
				return doubt(u, v, "the first is the same word in every row")
			case 4*other.simple < 3*rows || other.shared < 2 && (other.shared == 0 || !s.hasWords(u)) || 5*other.shared < max(other.first, other.second):
			case apart && s.hasWords(u) && s.hasWords(v):
				return doubt(u, v, "the first two have no name in common, while two others do")
			case !labels || u == l.from:
			case apart:
				return doubt(u, v, "the first has a new name in every row and none from the second, as a column of ids does")
			case counting && (l.header != nil && l.weight < 0 || own.loops > other.loops || other.simple == rows && rows > other.first+other.second-other.shared):
				return doubt(u, v, "the first may only number the rows")
			case counting && l.header == nil && rows > 3 && v == 2: // as in a tree of child, parent and length
				l.offer(l.choose(u, v))
			}
		}
	}
	return nil
}

// sample holds the first rows of an edge list, a column at a time.
type sample [][]string

func (l *edgeList) sample(width, rows int) sample {
	s := make(sample, width)
	for r, err := range l.Rows(l.first.Line) {
		if err != nil || len(s[0]) == rows {
			break // the reader finds any fault again
		}
		for column := range s {
			if r = l.edgeRow(r); len(r.Cells) > 1 {
				s[column] = append(s[column], r.Cell(column))
			}
		}
	}
	return s
}

// pairStats describes two columns as ends: the distinct names in each and in both, the
// loops, and the distinct pairs that could be edges.
type pairStats struct{ first, second, shared, loops, simple int }

func (s sample) pair(u, v int) (p pairStats) {
	isName := func(cell string) bool { return !isWeight(cell) || isWhole(cell) }
	inU, inV, pairs := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}
	for i, a := range s[u] {
		b := s[v][i]
		if inU[a], inV[b] = true, true; a == b {
			p.loops++
		} else if isName(a) && isName(b) {
			pairs[[2]string{a, b}] = true
		}
	}
	for name := range inU {
		if inV[name] && name != "" {
			p.shared++
		}
	}
	p.first, p.second, p.simple = len(inU), len(inV), len(pairs)
	return p
}

func (s sample) hasWords(column int) bool { return !scan.All(s[column], isWeight) }

// countsRows reports whether a column goes up by one in each row.
func (s sample) countsRows(column int) bool {
	for i, cell := range s[column] {
		first, _ := scan.WholeNumber(s[column][0])
		if number, ok := scan.WholeNumber(cell); !ok || number != first+int64(i) {
			return false
		}
	}
	return true
}
