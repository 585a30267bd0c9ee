package graphfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// This file cuts JSON, tables and lines with colons into neighbour lists.

func (l *lists) readJSON() error {
	root, err := l.root()
	inner, _ := root.Lookup("adjacency", "adjacency_list", "adj", "neighbors", "neighbours")
	if lists := cmp.Or(inner...); starts(literal.Start)(lists.Text()) {
		root = lists
		l.note("of the object's members, only the neighbour lists are read")
	}
	l.marked = root.Bracket() == '{'
	if err != nil || l.marked && !l.named {
		return cmp.Or(err, errNotLists)
	}
	return root.Each(l.addJSONList)
}

func (l *lists) addJSONList(key string, list literal.Value) error {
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
		return l.memory.CheckList(len(cells))
	})
	if err != nil {
		return err
	}
	return list.Locate(l.addList(cells, weights))
}

// table returns the rows of the lists. Only lists that name their vertex can have a joiner after it.
func (l *lists) table() (*delimited.Table, error) {
	if l.named && !l.loose {
		if t, err := l.tables.unwrapped(); err == nil && !t.isWrapped {
			l.marked = t.isList
			t.noteIn(l.reading)
			return t.Table, nil
		}
	}
	return l.tables.plain()
}

func (l *lists) readTable() error {
	t, err := l.table()
	if err != nil {
		return err
	}
	if l.tentative && !l.couldSuit(t) {
		return errNotLists
	}
	if err := t.EachRow(0, l.addRow); err != nil || !l.heading || l.named {
		return err
	}
	// Empty lines at the end are isolated vertices as far as a heading counts them.
	counted, _ := strconv.Atoi(t.Head[0].Cells[0])
	emptyLines := len(l.text) - len(strings.TrimRight(l.text, "\n")) - 1
	return l.addEmptyLists(min(counted-l.rows, emptyLines))
}

// couldSuit reports false if a table's head shows that this form can add nothing to the plain one.
func (l *lists) couldSuit(t *delimited.Table) bool {
	if len(t.Head) == 1 {
		return !l.loose && !l.heading
	}
	if l.loose && len(t.Head) == delimited.HeadRows && slices.Equal(splitLoosely(t.Typical().Text), t.Typical().Cells) {
		return false
	}
	top := t.Head[0].Cells
	counted, _ := strconv.Atoi(top[0])
	areNoCounts := scan.All(top, scan.IsDigits) && (len(top) > 3 || counted < len(t.Head)-1)
	return !l.heading || !areNoCounts
}

func splitLoosely(line string) []string {
	cells := strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(" \t,;:|[](){}\"'", c) })
	return slices.DeleteFunc(cells, scan.IsArrow)
}

func (l *lists) addRow(row delimited.Row) error {
	cells := withoutArrow(row).Cells
	if l.loose {
		cells = splitLoosely(row.Text)
	}
	if l.top == nil && l.heading {
		l.top = append([]string{}, cells...)
		l.note("line %d (%s) is read as a heading", row.Line, scan.Quote(row.Text))
		return nil
	}
	if l.top != nil && !l.named {
		if err := l.addEmptyLists(row.Blanks); err != nil {
			return err
		}
	}
	return l.addList(cells, nil)
}

func (l *lists) addEmptyLists(count int) (err error) {
	for i := 0; i < count && err == nil; i++ {
		err = l.addList(nil, nil)
	}
	return err
}

var (
	colonList = regexp.MustCompile(`^("[^"]*"|[^:,\t{"]+?)\s*:(\s.*|\[.*|)$`)
	commaList = regexp.MustCompile(`:.*,`)
)

// hasColonLists reports whether most of a text's first lines are like "1: 4 5 6", and not like
// "a -> b: 2" or "(a : b)".
func hasColonLists(text string) bool {
	lines, withColon := 0, 0
	for _, line := range scan.Lines(scan.Opening(text)) {
		lines++
		vertex, _, hasColon := strings.Cut(line, ":")
		if !hasColon {
			continue
		}
		isEdge := arrowInside.MatchString(vertex) || strings.Count(vertex, "(") > strings.Count(vertex, ")")
		if !isEdge && colonList.MatchString(line) {
			withColon++
		}
	}
	return 2*withColon > lines
}

// readColonLines reads lines such as "1: 4 5 6". After a gap or a title, a vertex that has a
// list already starts the next graph.
func (l *lists) readColonLines() error {
	previous, commas := 0, commaList.MatchString(scan.Opening(l.text))
	return scan.EachLine(l.text, func(number int, line string) error {
		match := colonList.FindStringSubmatch(line)
		if match == nil && l.rows > 0 && scan.IsDigit(line[0]) {
			return fmt.Errorf("%s has no colon after its vertex", scan.Quote(line))
		}
		if match == nil || l.isCaption(match[1]) {
			l.note("the lines such as %s are no neighbour lists, and are left out",
				scan.Quote(digitRun.ReplaceAllString(line, "N")))
			return nil
		}
		name := strings.Trim(match[1], `"'`)
		cells, err := splitNeighbours(match[2], commas && !scan.IsDigits(name))
		if v, ok := l.b.find(name); ok && l.listed[v] && number > previous+1 && err == nil {
			err = l.finish()
			l.startGraph()
		}
		previous = number
		return cmp.Or(err, l.addList(append([]string{name}, cells...), nil))
	})
}

// isCaption reports whether what stands before a colon is prose, such as "Graph 1", and no vertex.
func (l *lists) isCaption(text string) bool {
	amongNumbers := l.rows > 0 && scan.IsDigits(l.top[0])
	return scan.IsTitle(text) && (amongNumbers || strings.HasPrefix(text, "Graph "))
}

// splitNeighbours cuts what follows a colon at its commas, or at spaces unless commas are expected.
func splitNeighbours(text string, commas bool) ([]string, error) {
	text = strings.Trim(text, " \t;,")
	if list, err := literal.Parse(text); err == nil && (list.Bracket() == '[' || list.Bracket() == '{') {
		text = text[1 : len(text)-1]
	}
	if commas || strings.Contains(delimited.Outline(text), ",") {
		return delimited.Split(nil, text, ',')
	}
	return delimited.Split(nil, text, delimited.Spaces)
}
