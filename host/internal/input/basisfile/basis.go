// Package basisfile reads the cycle bases that programs write, and writes a cycle a line.
package basisfile

import (
	"errors"
	"fmt"
	"io"
	"math"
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
	for i, advice := range []string{"add 1 to", "take 1 from"} {
		renamed, lowest := &graph.Graph{N: g.N, Edges: g.Edges}, int64(math.MaxInt64)
		for v := range graph.VertexID(g.N) {
			number, ok := scan.WholeNumber(g.Name(v))
			if !ok {
				return ""
			}
			renamed.Names = append(renamed.Names, strconv.FormatInt(number-1+2*int64(i), 10))
			lowest = min(lowest, number)
		}
		if basis, err := parseBasis(data, renamed, check); err == nil && len(basis) > 0 && g.N > 0 {
			return fmt.Sprintf("; the cycles fit if you %s every vertex, as the graph's file counts vertices from %d",
				advice, lowest)
		}
	}
	return ""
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
	t := newTracer(g, check)
	if matrixfile.IsNumPy(data) {
		err := t.readMatrix(matrixfile.Unzip(data).Sparse())
		return t.basis, err
	}
	text, _, err := scan.DecodeData(data)
	if err == nil {
		err = t.readText(text)
	}
	return t.basis, err
}

func (t *tracer) readText(text string) error {
	if matrixfile.HasMatrixMarketBanner(text) {
		return t.readMatrix(matrixfile.ParseMatrixMarket(text))
	}
	body := scan.SkipComments(text)
	for range scan.MaxPreamble {
		title, rest, _ := strings.Cut(body, "\n")
		if !delimited.ExcelDelimiter.MatchString(scan.Opening(body)) && !t.isTitle(title, rest) {
			break
		}
		body = scan.SkipComments(rest)
	}
	text = scan.KeepLines(text, body)
	if body == "" || scan.Closer(body[0]) == 0 {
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

// readMatrix reads a row for each cycle and a column for each edge. Any non-zero entry
// counts, since an oriented basis has -1 too.
func (t *tracer) readMatrix(m *matrixfile.Sparse, err error) error {
	if err != nil {
		return err
	} else if edges := len(t.g.Edges); m.Columns != edges && m.Rows == edges {
		return fmt.Errorf("the matrix has a row for each of the %d edges; transpose it, so that a row is a cycle", edges)
	} else if m.Columns != edges {
		return fmt.Errorf("the matrix has %d columns, but the graph has %d edges", m.Columns, edges)
	}
	m.Normalise()
	t.basis = make(graph.Basis, m.Rows)
	for _, e := range m.Entries {
		t.basis[e.Row] = append(t.basis[e.Row], graph.EdgeID(e.Column))
	}
	for i, cycle := range t.basis {
		t.basis[i] = inWalkingOrder(t.g, cycle)
	}
	return nil
}
