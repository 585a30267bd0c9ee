// Package formats reads graphs, binary matrices and cycle bases as people have
// them, and writes the latter two.
package formats

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Options settles what a file leaves open. The zero value detects everything.
type Options struct {
	// Format is one of [GraphFormats], or "" to detect it.
	Format string
	// Repeats is "merge", "keep" or "" to decide from the file.
	Repeats string
	// Header is "yes", "no" or "" to decide from the file.
	Header string
	// Stdin is read when the path is "-".
	Stdin io.Reader
}

// Matrix is a binary matrix.
type Matrix struct {
	Columns int
	// Rows holds, for each row, the columns of its ones in increasing order.
	Rows [][]int32
}

var errUnwritten = errors.New("this reader is not written yet")

// GraphFormats lists the values of [Options.Format].
func GraphFormats() []string { return []string{"edgelist"} }

// ReadGraphs returns the graphs in a file, and notes for the user.
func ReadGraphs(path string, o Options) (graphs []*graph.Graph, notes []string, err error) {
	text, err := ReadText(path, 1<<30)
	if err != nil {
		return nil, nil, err
	}
	g, ids := &graph.Graph{}, map[string]graph.VertexID{}
	id := func(name string) graph.VertexID {
		if _, ok := ids[name]; !ok {
			ids[name], g.Names = graph.VertexID(g.N), append(g.Names, name)
			g.N++
		}
		return ids[name]
	}
	for line := range strings.Lines(text) {
		if f := strings.Fields(line); len(f) > 1 && f[0][0] != '#' {
			g.Edges = append(g.Edges, graph.Edge{U: id(f[0]), V: id(f[1])})
		}
	}
	return []*graph.Graph{g}, nil, nil
}

// ReadText returns the text of a file of at most limit bytes.
func ReadText(path string, limit int64) (string, error) {
	data, err := os.ReadFile(path)
	if int64(len(data)) > limit {
		return "", fmt.Errorf("%s: larger than %d bytes", path, limit)
	}
	return string(data), err
}

// ReadMatrix returns the binary matrix in a file.
func ReadMatrix(path string) (Matrix, error) { return Matrix{}, errUnwritten }

// WriteMatrixMarket writes m in MatrixMarket's coordinate form.
func WriteMatrixMarket(w io.Writer, m Matrix) error { return errUnwritten }

// ReadBasis returns the cycles of g that a file lists.
func ReadBasis(path string, g *graph.Graph, o Options) (graph.Basis, error) { return nil, errUnwritten }

// WriteCycles writes a cycle a line, by vertex names.
func WriteCycles(w io.Writer, g *graph.Graph, b graph.Basis) error { return errUnwritten }
