// Package stdio is the plain-text protocol of a solver that reads one graph and prints a basis.
// Vertices and edges are numbered from 1 there. docs/protocol.md defines it.
package stdio

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Input returns the text that a solver reads.
func Input(g *graph.Graph) []byte {
	text := fmt.Appendf(make([]byte, 0, 12*len(g.Edges)), "p cb %d %d\n", g.N, len(g.Edges))
	for _, e := range g.Edges {
		text = append(strconv.AppendInt(text, int64(e.U)+1, 10), ' ')
		text = append(strconv.AppendInt(text, int64(e.V)+1, 10), '\n')
	}
	return text
}

// LineError says what is wrong with one line of a solver's output.
type LineError struct {
	Line int // from 1
	// Unreadable means that the line is no list of edges. Otherwise its edges are no cycle.
	Unreadable bool
	Cause      string
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d of its output %s", e.Line, e.Cause) }

// Read returns the cycles in a solver's output, each in walking order, and the line of each.
// Whether they are a basis is for the referee to say. The error is a [*LineError].
func Read(g *graph.Graph, output []byte) (cycles graph.Basis, lines []int, err error) {
	orderer, number := newOrderer(g), 0
	for line := range bytes.Lines(output) {
		number++
		line = bytes.TrimSpace(line)
		if len(line) == 0 || line[0] == 'c' {
			continue
		}
		edges, cause := readEdges(line, len(g.Edges))
		if cause != "" {
			return nil, nil, &LineError{number, true, cause}
		}
		if cause := orderer.order(edges); cause != "" {
			return nil, nil, &LineError{number, false, "is not a simple cycle: " + cause}
		}
		cycles, lines = append(cycles, edges), append(lines, number)
		if len(cycles) > len(g.Edges) { // No basis has so many, and the rest may be long.
			break
		}
	}
	return cycles, lines, nil
}

// readEdges returns the edges on a line, or the reason why it has none.
func readEdges(line []byte, count int) (edges []graph.EdgeID, cause string) {
	for word := range bytes.FieldsSeq(line) {
		number, err := strconv.Atoi(string(word))
		switch {
		case err != nil:
			return nil, fmt.Sprintf(`has %.40q, which is not the number of an edge; start a comment with "c"`, word)
		case number < 1 || number > count:
			return nil, fmt.Sprintf("names edge %d, but the edges are numbered from 1 to %d", number, count)
		case len(edges) == count:
			return nil, "has more edges than the graph"
		}
		edges = append(edges, graph.EdgeID(number-1))
	}
	return edges, ""
}
