// Package basisfile reads the cycle bases that programs write, and writes a cycle a line.
package basisfile

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Check reports why cycles are no basis of a graph, with a [*graph.CycleError] if one cycle
// is at fault. [Read] uses it to choose between readings, and to name the first bad cycle.
type Check func(*graph.Graph, graph.Basis) error

// Read returns the cycles of g that a file lists, each in walking order where
// it has one. Whether they are a basis is for the caller to judge. The path
// "-" reads stdin.
//
// If a cycle cannot be traced in g, the error wraps a [*graph.CycleError] for the
// first bad cycle: the file is readable, but is no basis. Any other error is about
// the file itself.
func Read(path string, g *graph.Graph, stdin io.Reader, check Check) (graph.Basis, error) {
	data, err := scan.Load(path, stdin, scan.MaxFileBytes)
	if err != nil {
		return nil, scan.InFile(path, err)
	}
	basis, err := parseBasis(data, g, check)
	if err != nil {
		return nil, scan.InFile(path, fmt.Errorf("%w%s", err, shiftHint(data, g, check)))
	}
	return basis, nil
}

// shiftHint returns advice if a file that does not fit g would do so with its
// vertices numbered one higher or lower.
func shiftHint(data string, g *graph.Graph, check Check) string {
	numbers := make([]int64, g.N)
	for v := range graph.VertexID(g.N) {
		var ok bool
		if numbers[v], ok = scan.WholeNumber(g.Name(v)); !ok {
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
		if basis, err := parseBasis(data, renamed, check); err == nil && len(basis) > 0 && g.N > 0 {
			return fmt.Sprintf("; the cycles fit if you %s every vertex, as the graph's file counts vertices from %d", shift.advice, slices.Min(numbers))
		}
	}
	return ""
}

// tracer turns what a file says of each cycle into edges of a graph.
type tracer struct {
	*index
	check Check
	basis graph.Basis
	// loopsTaken counts the cycles that were given as one vertex, at each vertex.
	loopsTaken map[graph.VertexID]int
}

func newTracer(x *index, check Check) *tracer {
	return &tracer{index: x, check: check, loopsTaken: map[graph.VertexID]int{}}
}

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
		verdict := t.check(t.g, t.basis)
		if _, earlier := errors.AsType[*graph.CycleError](verdict); earlier {
			return verdict
		}
		return place(&graph.CycleError{Index: len(t.basis), Cause: string(cause)})
	}
	return place(fmt.Errorf("cycle %d: %w", len(t.basis), err))
}

func parseBasis(data string, g *graph.Graph, check Check) (graph.Basis, error) {
	if matrixfile.IsNumPy(data) {
		m, err := matrixfile.ParseNumPy(data)
		if err != nil {
			return nil, err
		}
		return matrixBasis(m, g)
	}
	text, _, err := scan.DecodeData(data)
	if err != nil {
		return nil, err
	}
	if matrixfile.HasMatrixMarketBanner(text) {
		m, _, err := matrixfile.ParseMatrixMarket(text)
		if err != nil {
			return nil, err
		}
		return matrixBasis(m, g)
	}
	t := newTracer(newIndex(g), check)
	if err := t.readText(text); err != nil {
		return nil, err
	}
	return t.basis, nil
}

func (t *tracer) readText(text string) error {
	body := scan.SkipComments(text)
	for range scan.MaxPreamble {
		title, rest, _ := strings.Cut(body, "\n")
		if !delimited.ExcelDelimiter.MatchString(scan.Opening(body)) && !t.isTitle(title, rest) {
			break
		}
		body = scan.SkipComments(rest)
	}
	if text = scan.KeepLines(text, body); body == "" || scan.Closer(body[0]) == 0 {
		return t.readLines(text)
	}
	root, err := literal.At(text, len(text)-len(body))
	switch firstLine, _, _ := strings.Cut(body, "\n"); {
	case err != nil && t.traces(firstLine): // a name that starts with a bracket
		return t.readLines(text)
	case err != nil:
		return root.Locate(err)
	case root.Bracket() == '{' && literal.Start.MatchString(scan.Opening(body)):
		return t.readObject(text)
	case literal.SkipSpace(text, root.End) < len(text) || t.isOneCycle(root):
		return t.readLines(text)
	}
	return t.readList(root)
}

// matrixBasis reads a row for each cycle and a column for each edge. Any non-zero
// entry counts, since an oriented basis has -1 too.
func matrixBasis(m *matrixfile.Sparse, g *graph.Graph) (graph.Basis, error) {
	if m.Columns != len(g.Edges) {
		hint := ""
		if m.Rows == len(g.Edges) {
			hint = "; transpose it, so that a row is a cycle"
		}
		return nil, fmt.Errorf("the matrix has %d columns, but the graph has %d edges%s", m.Columns, len(g.Edges), hint)
	}
	m.Normalise()
	basis := make(graph.Basis, m.Rows)
	for _, e := range m.Entries {
		basis[e.Row] = append(basis[e.Row], graph.EdgeID(e.Column))
	}
	for i, cycle := range basis {
		basis[i] = inWalkingOrder(g, cycle)
	}
	return basis, nil
}
