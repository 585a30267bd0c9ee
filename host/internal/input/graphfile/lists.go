package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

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

func (f listForm) isPlain() bool { return !f.heading && !f.degrees && !f.loose }

// readNamedLists reads a vertex and its neighbours from each line or JSON item.
func readNamedLists(r *reading) error { return r.readLists(listForm{named: true}) }

// readOrderedLists reads the neighbours of vertex i from line or JSON item i.
func readOrderedLists(r *reading) error {
	forms := []listForm{{base: 0}, {base: 1}}
	// Empty lines at the top may be isolated vertices.
	if blanks := len(r.text) - len(strings.TrimLeft(r.text, "\n")); blanks > 0 {
		forms = append(forms, listForm{base: blanks + 1}, listForm{base: blanks})
	}
	return r.readLists(forms...)
}

// readLists takes the first plain form, unless another form has more evidence.
func (r *reading) readLists(plain ...listForm) error {
	colons := hasColonLists(r.text)
	if !r.json && !colons {
		plain = variantsOf(plain, r.given.Header)
	}
	var best *reading
	for _, form := range plain {
		isVariant := form.degrees || form.loose || form.heading && r.given.Header == ""
		if isVariant && best.evidence == checked {
			break
		}
		attempt := *r
		l := lists{reading: &attempt, listForm: form, marked: colons, tentative: r.guessing || isVariant}
		attempt.err = l.read()
		if best == nil || attempt.err == nil && (attempt.evidence > best.evidence || best.err != nil && !isVariant) {
			best = &attempt
		}
	}
	*r = *best
	return r.err
}

// variantsOf returns the forms, and then the same with a heading, degrees or loose punctuation.
// Whether there is a heading is left open only if --header is not given.
func variantsOf(plain []listForm, header string) (forms []listForm) {
	for variant := range 8 {
		for _, form := range plain {
			form.heading, form.degrees, form.loose = variant&1 > 0, variant&2 > 0, variant&4 > 0
			if header == "" || form.heading == (header == headerYes) {
				forms = append(forms, form)
			}
		}
	}
	return forms
}

// lists is a file of neighbour lists that is being read.
type lists struct {
	*reading
	listForm
	// marked is set if a colon, an arrow or a dictionary sets each vertex apart from its neighbours.
	marked bool
	// tentative is set if the reader is to give up as soon as the file is plainly something else,
	// so that a long edge list is not read many times.
	tentative bool
	listTally
}

// listTally is what has been read of one graph's lists.
type listTally struct {
	b              *builder
	top            []string // the first row
	listed         map[graph.VertexID]bool
	rows           int
	shortest, most int // neighbours in a list, not counting empty lists
	// waiting counts how often each vertex was named before its list, and misses the lists
	// that named more or fewer earlier vertices than that.
	waiting map[graph.VertexID]int
	misses  int
}

var errNotLists = errors.New("its rows are not neighbour lists")

func (l *lists) startGraph() {
	l.listTally = listTally{b: l.newBuilder(), listed: map[graph.VertexID]bool{}, waiting: map[graph.VertexID]int{}}
}

func (l *lists) read() (err error) {
	l.startGraph()
	switch {
	case l.json:
		err = l.readJSON()
	case l.marked && l.named:
		l.evidence = possible // a faulty file of this form is no edge list
		err = l.readColonLines()
	default:
		err = l.readTable()
	}
	if err != nil {
		return err
	}
	return l.finish()
}

// addList adds a row's edges. weights is nil, or has one for each cell.
func (l *lists) addList(cells, weights []string) error {
	if l.top == nil {
		l.top = slices.Clone(cells)
	}
	name, neighbours, err := l.splitList(cells)
	if err != nil {
		return err
	}
	u := l.b.vertex(name)
	if l.tentative && !l.marked && l.isPlainlyOther(u, neighbours) {
		return errNotLists
	}
	l.listed[u] = true
	l.rows++
	l.most = max(l.most, len(neighbours))
	if len(neighbours) > 0 {
		l.shortest = min(cmp.Or(l.shortest, len(neighbours)), len(neighbours))
	}
	for i, cell := range neighbours {
		weight := ""
		if weights != nil {
			weight = weights[len(cells)-len(neighbours)+i]
		}
		if err := l.addNeighbour(u, cell, weight); err != nil {
			return err
		}
	}
	if l.waiting[u] != 0 {
		l.misses++
	}
	return l.b.checkSize()
}

// splitList returns a row's vertex and its neighbours.
func (l *lists) splitList(cells []string) (name string, neighbours []string, err error) {
	name, neighbours = strconv.Itoa(l.base+l.rows), cells
	if l.named {
		if len(cells) == 0 || cells[0] == "" {
			return "", nil, errors.New("the list has no vertex")
		}
		name, neighbours = strings.TrimSuffix(cells[0], ":"), cells[1:]
	}
	if !l.degrees {
		return name, neighbours, nil
	}
	if len(neighbours) == 0 || neighbours[0] != strconv.Itoa(len(neighbours)-1) {
		return "", nil, errNotLists
	}
	return name, neighbours[1:], nil
}

// isPlainlyOther reports whether the list of u shows that the rows are no neighbour lists. The two
// bounds trade the time spent on a long edge list against giving up on lists that start oddly.
func (l *lists) isPlainlyOther(u graph.VertexID, neighbours []string) bool {
	const mostMisses, mostPairs = 100, 1000
	lopsided := l.misses > mostMisses && 2*l.misses > l.rows
	onlyPairs := l.rows > mostPairs && l.most < 2
	listsItself := !l.named && slices.Contains(neighbours, l.b.Names[u])
	return l.listed[u] || lopsided || onlyPairs || listsItself
}

func (l *lists) addNeighbour(u graph.VertexID, cell, weight string) error {
	if cell == "" || cell[0] == '{' || !l.named && !isWhole(cell) {
		return fmt.Errorf("%s is not a neighbour", scan.Quote(cell))
	}
	// pandas makes a short column floating-point.
	if whole, ok := strings.CutSuffix(cell, ".0"); ok && scan.IsDigits(l.b.Names[u]) {
		cell = whole
	}
	v := l.b.vertex(cell)
	if !l.named && l.listed[v] {
		l.waiting[u]--
	} else if !l.named {
		l.waiting[v]++
	}
	return l.b.edge(u, v, weight)
}

// finish adds the graph, and keeps the least evidence of all graphs in the file.
func (l *lists) finish() error {
	shape := l.shape()
	if shape.topIsUnused && len(l.top) == 1 && !l.heading && !l.marked {
		l.note("%s stands alone on the first row, and is read as a vertex", scan.Quote(l.top[0]))
	}
	if found := firstVerdict(listRules, shape, remote); len(l.Graphs) == 0 || found < l.evidence {
		l.evidence = found
	}
	if shape.symmetric() && (l.given.Repeats == "" || !l.named) {
		l.b.repeats = bothDirections
	} else if shape.mirrored > 0 && !shape.symmetric() {
		l.note("some edges are in the lists of both ends, and some in only one")
	}
	return l.add(l.b)
}
