package graphfile

import (
	"fmt"
	"regexp"
	"sync"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// endsRules finds the columns of the ends where --columns does not give them. The two ends are
// alike: their headings are a pair, or their values overlap. If no rule decides, they are the
// leading columns. Sharing no names is no cause for doubt by itself, since the ends of a star or
// a bipartite graph share none.
var endsRules = []rule[*endsQuestion, endsVerdict]{
	{"known headings of ends", (*endsQuestion).byKnownHeadings},
	{"twin headings", (*endsQuestion).byTwinHeadings},
	{"names of edges", (*endsQuestion).afterEdgeNames},
	{"one end's heading", (*endsQuestion).withOneHeading},
	{"keyword column", (*endsQuestion).besideKeyword},
	{"names overlap elsewhere", (*endsQuestion).withNamesElsewhere},
	{"ids first", (*endsQuestion).afterIDs},
	{"numbers overlap elsewhere", (*endsQuestion).withNumbersElsewhere},
	{"row numbers first", (*endsQuestion).afterRowNumbers},
}

// endsVerdict is the columns of the ends, and perhaps others that could be meant.
type endsVerdict struct {
	ends  columnPair
	named bool // by their headings
	// others is offered to the user unless it is zero. If doubt is set, the user must choose.
	others columnPair
	doubt  string
}

// endsQuestion is an edge list whose ends are sought.
type endsQuestion struct {
	headings headings
	leading  columnPair
	weight   int // the column that is headed as the weight, or -1
	width    int // of the sample
	sample   func() *sample
}

func (l *edgeList) newEndsQuestion(width int) *endsQuestion {
	q := &endsQuestion{headings: l.headings, leading: l.columnPair, weight: -1}
	q.width = max(min(width, sampleColumns), l.to+1)
	if l.header != nil {
		q.weight = l.weight
	}
	q.sample = sync.OnceValue(func() *sample {
		s := l.sample(q.width, glanceRows)
		own := s.overlap(q.leading)
		if q.width > 2 && s.rows == glanceRows && (own.first == s.rows || own.shared == 0) {
			return l.sample(q.width, sampleRows)
		}
		return s
	})
	return q
}

// byKnownHeadings takes the columns that are headed source and target, u and v, or the like.
func (q *endsQuestion) byKnownHeadings() (endsVerdict, bool) {
	ends := columnPair{q.headings.find(sourceWord), q.headings.find(targetWord)}
	if !q.headings.nameEnds() {
		ends = columnPair{q.headings.find(firstEnd), q.headings.find(secondEnd)}
	}
	return endsVerdict{ends: ends, named: true}, ends.from >= 0 && ends.to >= 0
}

// byTwinHeadings takes the first columns whose headings differ only by a mark such as 0 and 1,
// unless two columns before them share names, as the ends do in "a,b,score1,score2".
func (q *endsQuestion) byTwinHeadings() (endsVerdict, bool) {
	twins := q.headings.twins()
	if len(twins) == 0 {
		return endsVerdict{}, false
	}
	ends := twins[0]
	comeLater := min(ends.from, ends.to) > q.leading.to
	if comeLater && q.own().shared > 0 && !q.sample().countsRows(q.leading.from) {
		return endsVerdict{}, false
	}
	return endsVerdict{ends: ends, named: true}, true
}

// afterEdgeNames passes over a first column that is headed "link" or the like, and never repeats.
func (q *endsQuestion) afterEdgeNames() (endsVerdict, bool) {
	named := q.headings.has(0, edgeWord) && q.leading == firstColumns.columnPair && q.width > 2 && q.weight != 2
	return endsVerdict{ends: columnPair{1, 2}}, named && q.neverRepeats()
}

// withOneHeading asks if a column that is headed as an end would be left out, as in "gate,driver,target".
func (q *endsQuestion) withOneHeading() (endsVerdict, bool) {
	for _, column := range []int{q.headings.find(sourceWord), q.headings.find(targetWord)} {
		if column < 0 || column >= q.width || column == q.leading.from || column == q.leading.to {
			continue
		}
		others := columnPair{q.leading.to, column}
		if q.own().shared == 0 || q.sample().overlap(others).shared > 0 {
			cause := " is the heading of an end, but the other end has no known heading"
			return q.ask(others, scan.Quote(q.headings[column])+cause), true
		}
	}
	return endsVerdict{}, false
}

// besideKeyword passes over a column that has one word or an arrow in every row, as in "e 1 2" or
// "1 to 2". It asks if that word could be the centre of a star with weights.
func (q *endsQuestion) besideKeyword() (endsVerdict, bool) {
	keyword, others := q.leading.from, columnPair{q.leading.to, q.leading.to + 1}
	if others.to >= q.width || others.to == q.weight || q.own().shared > 0 {
		return endsVerdict{}, false
	}
	if !q.isKeyword(keyword) {
		keyword, others.from = q.leading.to, q.leading.from
	}
	if !q.isKeyword(keyword) {
		return endsVerdict{}, false
	}
	s := q.sample()
	other, word := s.overlap(others), s.columns[keyword][0]
	if q.areAlike(others) && other.simple == s.rows && s.rows > 2 {
		return endsVerdict{ends: others, others: q.leading}, true
	}
	isStar := q.own().simple == s.rows && other.shared == 0 && !syntaxWord.MatchString(word)
	couldBeEdges := other.simple == s.rows && s.hasWords(others.from) == s.hasWords(others.to)
	cause := fmt.Sprintf("one has %s or the like in every row", scan.Quote(word))
	return q.ask(others, cause), couldBeEdges && !isStar || arrowInside.MatchString(word)
}

var (
	// syntaxWord matches what files put beside the ends of every edge, and is seldom a vertex.
	syntaxWord  = wholeWord(`(?i:e|edge|link|arc|to)|[^\pL\pN]+`)
	arrowInside = regexp.MustCompile(`->|<-|--|=>`)
)

func (q *endsQuestion) isKeyword(column int) bool {
	s := q.sample()
	isOneWord := s.isConstant(column) && s.hasWords(column)
	return isOneWord || s.rows > 0 && scan.All(s.columns[column], arrowInside.MatchString)
}

// withNamesElsewhere asks if the leading columns share no name while two columns of words do.
func (q *endsQuestion) withNamesElsewhere() (endsVerdict, bool) {
	others, found := q.findOthers(func(p columnPair) bool {
		return q.own().shared == 0 && q.sample().hasWords(p.from) && q.sample().hasWords(p.to) && q.areAlike(p)
	})
	return q.ask(others, "the first two have no name in common, while two others do"), found
}

// afterIDs asks if the first column never repeats and shares nothing, while two later ones are alike.
func (q *endsQuestion) afterIDs() (endsVerdict, bool) {
	others, found := q.findOthers(func(p columnPair) bool {
		return p.from != q.leading.from && q.neverRepeats() && q.own().shared == 0 && q.areAlike(p)
	})
	const cause = "the first has a new name in every row and none from the second, as a column of ids does"
	return q.ask(others, cause), found
}

// withNumbersElsewhere doubts leading columns that share next to nothing while two later ones
// overlap, as in "time u v". Weights may meet vertices by chance, so it asks only if most of
// their numbers are shared, and otherwise offers the later ones.
func (q *endsQuestion) withNumbersElsewhere() (endsVerdict, bool) {
	others, found := q.findOthers(func(p columnPair) bool {
		if p.from == q.leading.from || 10*q.own().shared > q.own().names() {
			return false
		}
		other := q.sample().overlap(p)
		return other.shared > max(1, 2*q.own().shared) && 2*other.shared >= other.names() && other.loops == 0
	})
	if !found {
		return endsVerdict{}, false
	}
	const chanceNames = 3
	other := q.sample().overlap(others)
	if other.shared > chanceNames && 5*other.shared >= 4*other.names() && !q.sample().isConstant(q.leading.from) {
		return q.ask(others, "the first two have next to no name in common, while two others share most"), true
	}
	return endsVerdict{ends: q.leading, others: others}, true
}

// afterRowNumbers asks if the first column counts the rows, and two later ones make better edges.
// Where they are no better it offers them, since a tree's "child,parent,length" looks the same.
func (q *endsQuestion) afterRowNumbers() (endsVerdict, bool) {
	alike := func(p columnPair) bool {
		return p.from != q.leading.from && q.sample().countsRows(q.leading.from) && q.areAlike(p)
	}
	others, found := q.findOthers(func(p columnPair) bool { return alike(p) && q.makeBetterEdges(p) })
	if found {
		return q.ask(others, "the first may only number the rows"), true
	}
	const chanceRows = 3
	others = columnPair{1, 2}
	offered := q.headings == nil && q.width > 2 && q.sample().rows > chanceRows && alike(others)
	return endsVerdict{ends: q.leading, others: others}, offered
}

// makeBetterEdges reports whether two columns would otherwise go unused, give fewer loops than the
// leading ones, or give a simple graph that has a cycle.
func (q *endsQuestion) makeBetterEdges(p columnPair) bool {
	other, rows := q.sample().overlap(p), q.sample().rows
	unused := q.headings != nil && q.weight < 0
	hasCycle := other.simple == rows && rows > other.first+other.second-other.shared
	return unused || other.loops < q.own().loops || hasCycle
}

// areAlike reports whether two columns make mostly distinct edges, and share a fifth of their
// names. Numbers must share two, since weights meet vertices by chance.
func (q *endsQuestion) areAlike(p columnPair) bool {
	s := q.sample()
	o := s.overlap(p)
	sharesEnough := o.shared >= 2 || s.hasWords(p.from)
	return sharesEnough && 5*o.shared >= o.names() && 4*o.simple >= 3*s.rows
}

// findOthers returns the first pair of columns that passes a test, has a column after the leading
// ones, and leaves out a column that is headed as the weight.
func (q *endsQuestion) findOthers(test func(columnPair) bool) (columnPair, bool) {
	for to := q.leading.to + 1; to < q.width; to++ {
		for from := q.leading.from; from < to; from++ {
			if p := (columnPair{from, to}); from != q.weight && to != q.weight && test(p) {
				return p, true
			}
		}
	}
	return columnPair{}, false
}

func (q *endsQuestion) own() overlap { return q.sample().overlap(q.leading) }

func (q *endsQuestion) neverRepeats() bool { return q.own().first == q.sample().rows }

func (q *endsQuestion) ask(others columnPair, doubt string) endsVerdict {
	return endsVerdict{ends: q.leading, others: others, doubt: doubt}
}
