package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// listForm is one way to write neighbour lists.
type listForm struct {
	// named is set if each list starts with its vertex. Otherwise the first is that of base.
	named bool
	base  int
	// heading is set if the first row is a heading or the counts, and degrees if each list
	// starts with its length. loose is set if any punctuation parts the names.
	heading, degrees, loose bool
}

// readNamedLists reads a vertex and its neighbours from each line or JSON item.
func readNamedLists(r *reading) error { return r.readLists(listForm{named: true}) }

// readOrderedLists reads the neighbours of vertex i from line or JSON item i.
func readOrderedLists(r *reading) error {
	blanks := len(r.text) - len(strings.TrimLeft(r.text, "\n")) // these may be isolated vertices
	return r.readLists([]listForm{{base: 0}, {base: 1}, {base: blanks + 1}, {base: blanks}}[:2+min(blanks, 2)]...)
}

// readLists takes the first plain form, unless another form has more evidence.
func (r *reading) readLists(plain ...listForm) error {
	table := sync.OnceValues(func() (*delimited.Table, error) { return delimited.New(r.text) })
	balance := 0 // of lines with a colon over those without
	for _, line := range scan.Lines(scan.Opening(r.text)) {
		if balance--; colonList.MatchString(line) {
			balance += 2
		}
	}
	marked := balance > 0
	var best *reading
	for variant := range 8 {
		for _, form := range plain {
			if form.heading, form.degrees, form.loose = variant&1 > 0, variant&2 > 0, variant&4 > 0; variant > 0 && (r.json || marked || best.evidence == checked) {
				continue
			}
			attempt := *r
			attempt.err = (&lists{reading: &attempt, listForm: form, marked: marked}).read(table)
			if best == nil || attempt.err == nil && (attempt.evidence > best.evidence || best.err != nil && variant == 0) {
				best = &attempt
			}
		}
	}
	*r = *best
	return r.err
}

// lists is a file of neighbour lists that is being read.
type lists struct {
	*reading
	listForm
	// marked is set if a colon or a dictionary sets each vertex apart from its neighbours.
	marked bool
	top    []string // the first row

	b              builder
	listed         map[graph.VertexID]bool
	rows           int
	shortest, most int // neighbours in a list, not counting empty lists
	// waiting counts how often each vertex was named before its list, and misses the lists
	// that named more or fewer earlier vertices than that.
	waiting map[graph.VertexID]int
	misses  int
}

var (
	errNotLists = errors.New("its rows are not neighbour lists")
	commaList   = regexp.MustCompile(`:.*,`)
	colonList   = regexp.MustCompile(`^("[^"]*"|[^:,\t{"]+?)\s*:(\s.*|\[.*|)$`)
)

func (l *lists) read(table func() (*delimited.Table, error)) (err error) {
	l.listed, l.waiting = map[graph.VertexID]bool{}, map[graph.VertexID]int{}
	switch {
	case l.json:
		err = l.readJSON()
	case l.marked && l.named:
		l.evidence = possible // a faulty file of this form is no edge list
		err = l.readColonLines()
	default:
		err = l.readLines(table())
	}
	if err != nil {
		return err
	}
	return l.finish()
}

func (l *lists) readJSON() error {
	root, err := l.root()
	inner, _ := root.Lookup("adjacency", "adjacency_list", "adj", "neighbors", "neighbours")
	if lists := cmp.Or(inner...); literal.Start.MatchString(scan.Opening(lists.Text())) {
		root = lists
		l.note("of the object's members, only the neighbour lists are read")
	}
	if l.marked = root.Bracket() == '{'; err != nil || l.marked && !l.named {
		return cmp.Or(err, errNotLists)
	}
	return root.Each(func(key string, list literal.Value) error {
		var cells, weights []string
		if l.marked {
			cells, weights = []string{key}, []string{""}
		} else if items, _ := list.Items(); l.named && len(items) == 2 && items[1].IsList() { // [0, [1, 2]]
			cells, weights, list = []string{items[0].Name()}, []string{""}, items[1]
		}
		err := list.Each(func(neighbour string, item literal.Value) error {
			data := []literal.Value{item, {}} // the weight, and a multigraph's first edge
			if item.Bracket() == '{' {
				data, _ = item.Lookup("weight", "0")
			}
			switch x, ok := scan.Number(item.Text()); {
			case neighbour == "" && item.Bracket() == '{' || data[1].Present():
				return item.Errorf("%s is neither a neighbour nor one edge's data", scan.Quote(item.Text()))
			case neighbour == "":
				cells, weights = append(cells, item.Name()), append(weights, "")
			case ok && x == 0:
				l.note("an entry that is 0 is read as no edge, as in a matrix")
			default:
				cells, weights = append(cells, neighbour), append(weights, weightText(data[0]))
			}
			return nil
		})
		return cmp.Or(err, list.Locate(l.addList(cells, weights)))
	})
}

func (l *lists) readLines(t *delimited.Table, err error) error {
	if err != nil {
		return err
	}
	split := func(line string) []string {
		return slices.DeleteFunc(strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(" \t,;:|[](){}\"'", c) }), scan.IsArrow)
	}
	top, usual := t.Head[0].Cells, t.Typical()
	n, _ := strconv.Atoi(top[0])
	if l.loose && len(t.Head) == delimited.HeadRows && slices.Equal(split(usual.Text), usual.Cells) || (l.loose || l.heading) && len(t.Head) == 1 ||
		l.heading && scan.All(top, scan.IsDigits) && (len(top) > 3 || n < len(t.Head)-1) {
		return errNotLists // this form could add nothing
	}
	err = t.EachRow(0, func(row delimited.Row) (err error) {
		cells := withoutArrow(row).Cells
		if l.loose {
			cells = split(row.Text)
		}
		for i := 0; i < row.Blanks && !l.named && l.top != nil && err == nil; i++ {
			err = l.addList(nil, nil)
		}
		if l.top != nil || !l.heading {
			return cmp.Or(err, l.addList(cells, nil))
		}
		l.top = append([]string{}, cells...)
		l.note("line %d (%s) is read as a heading", row.Line, scan.Quote(row.Text))
		return nil
	})
	// Empty lines at the end are isolated vertices as far as a heading counts them.
	for n = min(n, l.rows+len(l.text)-len(strings.TrimRight(l.text, "\n"))-1); l.heading && !l.named && l.rows < n && err == nil; {
		err = l.addList(nil, nil)
	}
	return err
}

// readColonLines reads lines such as "1: 4 5 6". After a gap or a title, a vertex that has a
// list already starts the next graph.
func (l *lists) readColonLines() error {
	previous, commas := 0, commaList.MatchString(scan.Opening(l.text))
	return scan.EachLine(l.text, func(number int, line string) error {
		match := colonList.FindStringSubmatch(line)
		if match == nil && l.rows > 0 && scan.IsDigit(line[0]) {
			return fmt.Errorf("%s has no colon after its vertex", scan.Quote(line))
		} else if match == nil || scan.IsTitle(match[1]) && (l.rows > 0 && scan.IsDigits(l.top[0]) || strings.HasPrefix(match[1], "Graph ")) {
			l.note("the lines such as %s are no neighbour lists, and are left out", scan.Quote(digitRun.ReplaceAllString(line, "N")))
			return nil
		}
		name, rest, delimiter := strings.Trim(match[1], `"'`), strings.Trim(match[2], " \t;,"), byte(delimited.Spaces)
		if list, err := literal.Parse(rest); err == nil && (list.Bracket() == '[' || list.Bracket() == '{') {
			rest = rest[1 : len(rest)-1]
		}
		if strings.Contains(delimited.Outline(rest), ",") || commas && !scan.IsDigits(name) {
			delimiter = ','
		}
		cells, err := delimited.Split(nil, rest, delimiter)
		if v, ok := l.b.find(name); ok && l.listed[v] && number > previous+1 && err == nil {
			err = l.finish()
			*l = lists{reading: l.reading, listForm: l.listForm, marked: true, listed: map[graph.VertexID]bool{}, waiting: l.waiting}
		}
		previous = number
		return cmp.Or(err, l.addList(append([]string{name}, cells...), nil))
	})
}

// addList adds a row's edges. When the format was not named, it gives up as soon as the file
// is plainly something else, so that a long edge list is not read many times.
func (l *lists) addList(cells, weights []string) error {
	name, guessing := strconv.Itoa(l.base+l.rows), l.guessing || l.heading || l.degrees || l.loose
	if l.top == nil {
		l.top = slices.Clone(cells)
	}
	weights = append(weights, make([]string, len(cells)-len(weights))...)
	if l.named && (len(cells) == 0 || cells[0] == "") {
		return errors.New("the list has no vertex")
	} else if l.named {
		name, cells, weights = strings.TrimSuffix(cells[0], ":"), cells[1:], weights[1:]
	}
	if l.degrees && (len(cells) == 0 || cells[0] != strconv.Itoa(len(cells)-1)) {
		return errNotLists
	} else if l.degrees {
		cells = cells[1:]
	}
	u := l.b.vertex(name)
	if guessing && !l.marked && (l.listed[u] || l.misses > 100 && 2*l.misses > l.rows || l.rows > 1000 && l.most < 2 || !l.named && slices.Contains(cells, name)) {
		return errNotLists
	}
	l.listed[u], l.rows, l.most = true, l.rows+1, max(l.most, len(cells))
	if len(cells) > 0 {
		l.shortest = min(cmp.Or(l.shortest, len(cells)), len(cells))
	}
	for i, cell := range cells {
		if cell == "" || cell[0] == '{' || !l.named && !isWhole(cell) {
			return fmt.Errorf("%s is not a neighbour", scan.Quote(cell))
		}
		if whole, ok := strings.CutSuffix(cell, ".0"); ok && scan.IsDigits(name) { // pandas makes a short column floating-point
			cell = whole
		}
		v := l.b.vertex(cell)
		if err := l.b.edge(u, v, weights[i]); err != nil {
			return err
		}
		if !l.named && l.listed[v] {
			l.waiting[u]--
		} else if !l.named {
			l.waiting[v]++
		}
	}
	if !l.named && l.waiting[u] != 0 {
		l.misses++
	}
	return nil
}

// finish adds the graph, and keeps the least evidence of all graphs in the file.
func (l *lists) finish() error {
	s := symmetryOf(&l.b.Graph)
	found := l.judge(s)
	if len(l.Graphs) == 0 || found < l.evidence {
		l.evidence = found
	}
	if s.symmetric() && (l.given.Repeats == "" || !l.named) {
		l.b.repeats = bothDirections
	} else if s.mirrored > 0 && !s.symmetric() {
		l.note("some edges are in the lists of both ends, and some in only one")
	}
	return l.add(&l.b)
}

// judge weighs the evidence that rows are neighbour lists, and not edges with weights.
func (l *lists) judge(s symmetry) evidence {
	// Lists are closed if every neighbour has a list of its own, alike if their names are all
	// numbers or all words, and wide if they could not be the rows of a plain edge list.
	const chanceRows = 4 // so few rows may pass a check by chance
	numbered, closed, simple := scan.All(l.b.Names, scan.IsDigits), len(l.listed) == l.b.N, s.loops+s.repeats == 0
	alike := numbered || !slices.ContainsFunc(l.b.Names, scan.IsNumber)
	wide := l.most > 1 || l.marked || l.degrees && l.rows > chanceRows
	ragged := l.shortest != l.most || closed && simple && s.arcs < l.most*l.rows
	nearly := 4*s.mirrored >= 3*s.arcs && l.rows > chanceRows && wide && alike
	pairs := !l.named && !ragged && l.most == 2 // a cycle's lists are also the edges of other cycles
	fits, unused := l.checkTop(s)
	if unused && len(l.top) == 1 && !l.heading && !l.marked {
		l.note("%s stands alone on the first row, and is read as a vertex", scan.Quote(l.top[0]))
	}
	switch varied := l.heading || l.degrees || l.loose; {
	case l.heading && !fits, !l.named && s.loops > 0, l.degrees && !s.symmetric():
	case s.symmetric() && closed && wide && !pairs && (simple || l.rows > chanceRows && s.mirrored > s.loops || l.marked):
		return checked
	case l.marked && (closed || numbered) && simple && (ragged || l.most != 2): // and not ids with the ends of their edges
		return strong
	case s.symmetric() && closed && simple && (!l.named || l.degrees), nearly && (!pairs || simple), l.marked && alike:
		return possible
	case !l.named || !wide || !alike || varied && !closed || unused && !l.heading && !closed && l.rows > 1:
	case closed && ragged && simple:
		return likely
	case simple && (ragged || closed && l.most > 2):
		return possible
	}
	return remote
}

// checkTop reports whether the first row fits as a heading, and whether it is words that no
// other row has, as a title is.
func (l *lists) checkTop(s symmetry) (fits, unused bool) {
	if len(l.top) > 0 && scan.All(l.top, scan.IsDigits) {
		m := l.top[min(1, len(l.top)-1)]
		return l.top[0] == strconv.Itoa(l.rows) && (len(l.top) == 1 || strings.Trim(strings.Join(l.top[2:], ""), "0") == "" && (m == strconv.Itoa(s.arcs) || m == strconv.Itoa(s.arcs/2))), false
	}
	if l.heading {
		return len(l.top) > 0 && l.top[0] == "" || !slices.ContainsFunc(l.top, func(cell string) bool { _, ok := l.b.find(cell); return ok }), true
	}
	inTop := graph.VertexID(len(l.top))
	return false, !slices.ContainsFunc(l.b.Edges[min(max(len(l.top)-1, 0), len(l.b.Edges)):], func(e graph.Edge) bool { return min(e.U, e.V) < inTop })
}
