package basisfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Write writes each cycle of a valid basis on a line, as the names of its
// vertices in walking order. Where two names do not settle the edge between them,
// its id follows the first, as in "a @3 b @7". [Read] reads the same basis back.
func Write(w io.Writer, g *graph.Graph, b graph.Basis) error {
	t := newTracer(g, nil)
	out := bufio.NewWriter(w)
	var line []byte
	for i, cycle := range b {
		if len(cycle) == 0 {
			return fmt.Errorf("cycle %d is empty", i)
		}
		line = line[:0]
		at := startOf(g, cycle)
		for _, id := range cycle {
			e := g.Edges[id]
			line = append(appendName(line, g.Name(at)), ' ')
			if len(t.between(e.U, e.V)) > 1 || len(t.names) < g.N {
				line = append(strconv.AppendInt(append(line, '@'), int64(id), 10), ' ')
			}
			at = e.Other(at)
		}
		line[len(line)-1] = '\n'
		_, _ = out.Write(line) // Flush reports it
	}
	return out.Flush()
}

// appendName quotes all but plain names, in Go's syntax, which also spells out
// whatever a terminal would act on.
func appendName(line []byte, name string) []byte {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '.' && r != '-'
	}
	if name == "" || scan.IsArrow(name) || strings.ContainsFunc(name, special) {
		return strconv.AppendQuote(line, name)
	}
	return append(line, name...)
}

// readLines reads a cycle a line.
func (t *tracer) readLines(text string) error {
	for number, line := range scan.Lines(text) {
		if isEmptyRow(line) {
			continue
		}
		cycle, err := t.fromLine(line)
		if err := t.add(cycle, err, func(err error) error { return scan.AtLine(number, err) }); err != nil {
			return err
		}
	}
	return nil
}

// isEmptyRow allows for the delimiters that a spreadsheet leaves.
func isEmptyRow(line string) bool { return strings.Trim(line, ",; \t") == "" }

func (t *tracer) fromLine(line string) ([]graph.EdgeID, error) {
	list, err := literal.Parse(strings.TrimSuffix(line, ","))
	if err == nil && list.Bracket() != 0 && !t.isVertex(list) {
		if items, err := list.Items(); err == nil {
			return t.fromItems(items)
		}
		line = list.Text()[1 : len(list.Text())-1] // NumPy prints no commas
	}
	steps, groups, err := splitSteps(line)
	if err == nil && t.knowsAll(steps) {
		return t.fromVertices(steps)
	}
	// Other programs do not quote as Write does: names may have spaces
	// between commas, or commas between spaces.
	for _, delimiter := range []byte{',', ';', '\t', delimited.Spaces} {
		cells, _ := delimited.Split(nil, line, delimiter) // nil on an error
		plain := make([]step, len(cells))
		for i, cell := range cells {
			plain[i].name = cell
		}
		if len(plain) > 0 && t.knowsAll(plain) {
			return t.fromVertices(plain)
		}
	}
	if err != nil {
		return nil, err
	} else if len(groups) == len(steps) {
		return t.fromItems(groups)
	}
	return t.fromVertices(steps)
}

// traces reports whether a line is a cycle of the graph, without taking it.
func (t *tracer) traces(line string) bool {
	trial := *t
	trial.loopsTaken = map[graph.VertexID]int{}
	_, err := trial.fromLine(line)
	return err == nil
}

func (t *tracer) knowsAll(steps []step) bool {
	return scan.All(steps, func(s step) bool { _, ok := t.find(s.name); return ok })
}

// splitSteps cuts a line into names and the ids of edges. It also returns those
// names that are in brackets.
func splitSteps(line string) (steps []step, groups []literal.Value, err error) {
	const separators = " \t,;"
	for {
		line = strings.TrimLeft(line, separators+"\u00a0")
		if line == "" || line[0] == '#' {
			return steps, groups, nil
		}
		length := firstOf(line, separators)
		switch word := line[:length]; {
		case word[0] == '"' || word[0] == '\'' || scan.Closer(word[0]) != 0:
			l, err := literal.At(line, 0)
			if err != nil {
				return nil, nil, err
			}
			steps, length = append(steps, step{name: nameOf(l)}), l.End
			groups = appendList(groups, l)
		case word[0] == '@' && scan.IsDigits(word[1:]):
			if len(steps) == 0 || steps[len(steps)-1].edge != "" {
				return nil, nil, errors.New(scan.Quote(word) + " must follow the vertex that its edge leaves")
			}
			steps[len(steps)-1].edge = word[1:]
		case !scan.IsArrow(word):
			steps = append(steps, step{name: word})
		}
		line = line[length:]
	}
}

// firstOf returns the place of the first of some characters in a line, or its end.
func firstOf(line, characters string) int {
	if at := strings.IndexAny(line, characters); at >= 0 {
		return at
	}
	return len(line)
}

// nameOf undoes the quoting of [Write], or else reads a name as other programs spell it.
func nameOf(l literal.Value) string {
	if name, err := strconv.Unquote(l.Text()); err == nil {
		return name
	}
	return l.Name()
}

// appendList appends a value if it is a list.
func appendList(lists []literal.Value, l literal.Value) []literal.Value {
	if l.IsList() {
		return append(lists, l)
	}
	return lists
}

var basisTitle = regexp.MustCompile(`(?i)\b(cycles?|basis)\b`)

// isTitle reports whether the first line of a basis is prose: mostly words that are
// no vertices, which stand apart, speak of cycles or head a list of numbers.
func (t *tracer) isTitle(line, rest string) bool {
	steps, groups, err := splitSteps(line)
	if err != nil || len(groups) > 0 || len(steps) == 0 || strings.TrimSpace(rest) == "" || scan.Closer(line[0]) != 0 {
		return false
	}
	words := scan.CountFunc(steps, func(s step) bool {
		_, isVertex := t.find(s.name)
		return !isVertex && !scan.IsNumber(s.name)
	})
	if 2*words < len(steps) || t.traces(line) {
		return false
	}
	numbered := t.g.N > 0 && scan.IsNumber(t.g.Name(0))
	next, _, _ := strings.Cut(rest, "\n")
	return isEmptyRow(next) || basisTitle.MatchString(line) || numbered && words == len(steps)
}
