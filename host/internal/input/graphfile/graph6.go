package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"regexp"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// sixBits is nauty's text of six bits a character, each offset by 63.
type sixBits string

func (s sixBits) bit(at int) int { return int(s[at/6]-63) >> (5 - at%6) & 1 }

func (s sixBits) number(at, width int) (x int64) {
	for i := range width {
		x = x<<1 | int64(s.bit(at+i))
	}
	return x
}

// encoded is one line of graph6, sparse6 or digraph6.
type encoded struct {
	mark byte // ':' for sparse6, '&' for digraph6, or 0
	n    int64
	body sixBits
}

var graph6Header = regexp.MustCompile(`^>>(graph|sparse|digraph)6<<`)

// splitGraph6 reads the number of vertices, and checks the rest for its alphabet.
func splitGraph6(line string) (e encoded, err error) {
	line = line[len(graph6Header.FindString(line)):]
	if strings.HasPrefix(line, ";") {
		return e, errors.New("incremental sparse6 cannot be read; convert it with nauty's copyg -s")
	}
	if strings.HasPrefix(line, ":") || strings.HasPrefix(line, "&") {
		e.mark, line = line[0], line[1:]
	}
	for _, c := range line {
		if c < 63 || c > 126 {
			return e, fmt.Errorf("%q is not a character of graph6 or sparse6", c)
		}
	}
	skip, digits := 0, 1
	if strings.HasPrefix(line, "~~") {
		skip, digits = 2, 6
	} else if strings.HasPrefix(line, "~") {
		skip, digits = 1, 3
	}
	if len(line) < skip+digits {
		return e, errors.New("the number of vertices is cut short")
	}
	e.n, e.body = sixBits(line).number(6*skip, 6*digits), sixBits(line[skip+digits:])
	return e, nil
}

// checkLength compares a dense graph's length with its number of vertices.
func (e encoded) checkLength() error {
	n := min(e.n, graph.MaxVertices)
	want := (n*(n-1)/2 + 5) / 6
	if e.mark == '&' {
		want = (n*n + 5) / 6
	}
	if e.mark != ':' && int64(len(e.body)) != want {
		return fmt.Errorf("a graph of %d vertices takes %d characters after its size, but this has %d",
			e.n, want, len(e.body))
	}
	return nil
}

// opensGraph6 reports whether the first line is a whole graph, and the next could
// be one. A word such as "Cw" may also be the title of an edge list.
func opensGraph6(text string) bool {
	if graph6Header.MatchString(text) {
		return true
	}
	count := 0
	for _, line := range scan.Lines(text) {
		e, err := splitGraph6(line)
		count++
		if count > 1 {
			return err == nil || line[0] == ';'
		}
		if err != nil || e.checkLength() != nil {
			return false
		}
	}
	return count > 0
}

// readGraph6 reads a graph a line, in any of the three encodings. gonum has no
// sparse6, and its graph6 gives no reason for a bad line.
func readGraph6(r *reading) error {
	if strings.Count(r.text, "\n") > 2*scan.MaxGraphs {
		return scan.CheckTotals(scan.MaxGraphs+1, 0, 0)
	}
	return scan.EachLine(r.text, func(_ int, line string) error {
		if strings.HasPrefix(line, ">>") && strings.HasSuffix(line, "<<") {
			return nil
		}
		e, err := splitGraph6(line)
		errClaim := scan.CheckClaim(e.n, "vertices", len(r.text)-r.vertices)
		if err := cmp.Or(err, errClaim, e.checkLength()); err != nil {
			return err
		}
		r.Format = map[byte]string{0: "graph6", ':': "sparse6", '&': "digraph6"}[e.mark]
		r.Title = r.Format
		b := r.newBuilder()
		b.N, b.directed = int(e.n), e.mark == '&'
		if e.mark == ':' {
			b.repeats = keepRepeats
			return cmp.Or(e.sparseEdges(b), r.add(b))
		}
		return cmp.Or(e.denseEdges(b), r.add(b))
	})
}

// denseEdges reads the upper triangle by columns, or for digraph6 the whole matrix by rows.
func (e encoded) denseEdges(b *builder) (err error) {
	at := 0
	for outer := range graph.VertexID(b.N) {
		length := outer
		if b.directed {
			length = graph.VertexID(b.N)
		}
		for inner := graph.VertexID(0); inner < length && err == nil; inner, at = inner+1, at+1 {
			if e.body.bit(at) == 1 && b.directed {
				err = b.edge(outer, inner, "")
			} else if e.body.bit(at) == 1 {
				err = b.edge(inner, outer, "")
			}
		}
	}
	return err
}

// sparseEdges reads steps of a bit and a vertex. The bit moves on to the next
// current vertex; a higher vertex becomes current, and any other is joined to it.
func (e encoded) sparseEdges(b *builder) error {
	width := bits.Len64(uint64(max(e.n, 1) - 1))
	current := int64(0)
	for at := 0; at+1+width <= 6*len(e.body); at += 1 + width {
		current += int64(e.body.bit(at))
		other := e.body.number(at+1, width)
		switch {
		case current >= e.n || other >= e.n:
			if 6*len(e.body)-at >= 12+width {
				return fmt.Errorf("it names a vertex past the %d that it claims", e.n)
			}
			return nil // padding
		case other > current:
			current = other
		default:
			if err := b.edge(graph.VertexID(other), graph.VertexID(current), ""); err != nil {
				return err
			}
		}
	}
	return nil
}
