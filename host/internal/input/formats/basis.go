package formats

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/engine/referee"
	"github.com/cyclebasis/tournament/internal/graph"
)

// ReadBasis returns the cycles of g that a file lists, each in walking order where
// it has one. Whether they are a basis is for [referee.Check] to say. Of the
// options it uses only Stdin, since the others describe the graph's file.
//
// If a cycle cannot be traced in g, the error wraps a [*referee.CycleError] for the
// first bad cycle: the file is readable, but is no basis. Any other error is about
// the file itself.
func ReadBasis(path string, g *graph.Graph, o Options) (graph.Basis, error) {
	data, err := load(path, o.Stdin, maxFileBytes)
	if err != nil {
		return nil, inFile(path, err)
	}
	basis, err := parseBasis(data, g)
	if err != nil {
		return nil, inFile(path, fmt.Errorf("%w%s", err, shiftHint(data, g)))
	}
	return basis, nil
}

// shiftHint returns advice if a file that does not fit g would do so with its
// vertices numbered one higher or lower.
func shiftHint(data string, g *graph.Graph) string {
	numbers := make([]int64, g.N)
	for v := range graph.VertexID(g.N) {
		var ok bool
		if numbers[v], ok = wholeNumber(g.Name(v)); !ok {
			return ""
		}
	}
	for _, shift := range []struct {
		by     int64
		advice string
	}{{1, "add 1 to"}, {-1, "take 1 from"}} {
		renamed := &graph.Graph{N: g.N, Edges: g.Edges, Names: make([]string, g.N)}
		for v, number := range numbers {
			renamed.Names[v] = strconv.FormatInt(number-shift.by, 10)
		}
		if basis, err := parseBasis(data, renamed); err == nil && len(basis) > 0 && g.N > 0 {
			return fmt.Sprintf("; the cycles fit if you %s every vertex, as the graph's file counts vertices from %d", shift.advice, slices.Min(numbers))
		}
	}
	return ""
}

// tracer turns what a file says of each cycle into edges of a graph.
type tracer struct {
	*index
	basis graph.Basis
	// loopsTaken counts the cycles that were given as one vertex, at each vertex.
	loopsTaken map[graph.VertexID]int
}

func newTracer(x *index) *tracer { return &tracer{index: x, loopsTaken: map[graph.VertexID]int{}} }

// untraceable says why what a file lists is not a cycle of the graph.
type untraceable string

func (u untraceable) Error() string { return string(u) }

func untraceablef(format string, args ...any) error { return untraceable(fmt.Sprintf(format, args...)) }

// add appends a cycle, or turns the failure to trace it into an error that place
// locates. An earlier cycle may be bad too, and is then the one to name.
func (t *tracer) add(cycle []graph.EdgeID, err error, place func(error) error) error {
	if err == nil {
		t.basis = append(t.basis, cycle)
		return nil
	}
	if cause, ok := errors.AsType[untraceable](err); ok {
		_, verdict := referee.Check(t.g, t.basis)
		if _, earlier := errors.AsType[*referee.CycleError](verdict); earlier {
			return verdict
		}
		return place(&referee.CycleError{Index: len(t.basis), Cause: string(cause)})
	}
	return place(fmt.Errorf("cycle %d: %w", len(t.basis), err))
}

func parseBasis(data string, g *graph.Graph) (graph.Basis, error) {
	if isNumPy(data) {
		m, err := parseNumPy(data)
		if err != nil {
			return nil, err
		}
		return matrixBasis(m, g)
	}
	text, _, err := decodeData(data)
	if err != nil {
		return nil, err
	}
	if hasMatrixMarketBanner(text) {
		m, err := parseMatrixMarket(text)
		if err != nil {
			return nil, err
		}
		return matrixBasis(m, g)
	}
	t := newTracer(newIndex(g))
	if err := t.readText(text); err != nil {
		return nil, err
	}
	return t.basis, nil
}

func (t *tracer) readText(text string) error {
	body := skipComments(text)
	for range maxPreamble {
		title, rest, _ := strings.Cut(body, "\n")
		if !excelDelimiter.MatchString(opening(body)) && !t.isTitle(title, rest) {
			break
		}
		body = skipComments(rest)
	}
	if text = keepLines(text, body); body == "" || closer(body[0]) == 0 {
		return t.readLines(text)
	}
	root, err := literalAt(text, len(text)-len(body))
	switch firstLine, _, _ := strings.Cut(body, "\n"); {
	case err != nil && t.traces(firstLine): // a name that starts with a bracket
		return t.readLines(text)
	case err != nil:
		return root.locate(err)
	case root.bracket() == '{' && jsonStart.MatchString(opening(body)):
		return t.readObject(text)
	case skipSpace(text, root.end) < len(text) || t.isOneCycle(root):
		return t.readLines(text)
	}
	return t.readList(root)
}

// matrixBasis reads a row for each cycle and a column for each edge. Any non-zero
// entry counts, since an oriented basis has -1 too.
func matrixBasis(m *sparse, g *graph.Graph) (graph.Basis, error) {
	if m.columns != len(g.Edges) {
		hint := ""
		if m.rows == len(g.Edges) {
			hint = "; transpose it, so that a row is a cycle"
		}
		return nil, fmt.Errorf("the matrix has %d columns, but the graph has %d edges%s", m.columns, len(g.Edges), hint)
	}
	m.normalise()
	basis := make(graph.Basis, m.rows)
	for _, e := range m.entries {
		basis[e.row] = append(basis[e.row], graph.EdgeID(e.column))
	}
	for i, cycle := range basis {
		basis[i] = inWalkingOrder(g, cycle)
	}
	return basis, nil
}
