package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// counted is a graph whose header claims its numbers of vertices and edges.
type counted struct {
	*builder
	line    int // of the header
	claimed int64
}

// start finishes the current graph, and begins the next.
func (c *counted) start(r *reading, line int, vertices, edges string) error {
	err := c.finish(r)
	b, errN := r.claim(vertices)
	claimed, errM := scan.Count(edges, "edges")
	*c = counted{b, line, claimed}
	return cmp.Or(err, errN, errM)
}

// finish adds the current graph, if any. Published DIMACS files count an edge twice though
// they list it once, and the other way round, so there those counts pass.
func (c *counted) finish(r *reading) error {
	if c.builder == nil {
		return nil
	}
	if listed := int64(len(c.Edges)); listed < c.claimed && (2*listed != c.claimed || r.Format != "dimacs") {
		return fmt.Errorf("line %d claims %d edges, but %d follow; the file may be cut short",
			c.line, c.claimed, listed)
	} else if listed != c.claimed {
		r.note("line %d claims %d edges, but %d follow", c.line, c.claimed, listed)
	}
	return r.add(c.builder)
}

var problemLine = regexp.MustCompile(`^p\s+[a-zA-Z]+\s+\d+\s+\d+`)

func opensDIMACS(text string) bool {
	for _, line := range scan.Lines(text) {
		if line[0] != 'c' && line[0] != 'C' {
			return problemLine.MatchString(scan.Opening(line))
		}
	}
	return false
}

// readDIMACS reads a graph for each "p" line. The PACE challenges leave out the "e" of edges.
func readDIMACS(r *reading) error {
	d := dimacs{reading: r}
	return cmp.Or(scan.EachLine(r.text, d.readLine), d.current.finish(r))
}

// dimacs is a DIMACS file that is being read.
type dimacs struct {
	*reading
	current counted
	fields  []string
	// order counts the lines that are still to come with one vertex each, before the edges.
	order int
}

func (d *dimacs) readLine(number int, line string) error {
	d.fields = scan.Words(d.fields, line, 7)
	switch kind := d.fields[0]; {
	case line[0] == 'c' || line[0] == 'C':
		return nil
	case kind == "p" && len(d.fields) > 3:
		return d.readProblem(number, d.fields[1], d.fields[2:])
	case d.current.builder == nil:
		return errors.New(`a DIMACS file starts with a line such as "p edge VERTICES EDGES"`)
	case kind == "e" || kind == "a":
		d.current.directed = d.current.directed || kind == "a"
		return d.readEdge(d.fields[1:])
	case scan.IsDigits(kind) && len(d.fields) == 1 && d.order > 0:
		d.order--
		return nil
	case scan.IsDigits(kind):
		return d.readEdge(d.fields)
	case slices.Contains([]string{"n", "v", "d", "x"}, kind):
		d.note("the %q lines are about vertices or parameters, and are left out", kind)
		return nil
	}
	return fmt.Errorf("a DIMACS line cannot start with %s", scan.Quote(d.fields[0]))
}

// readProblem starts a graph. PACE's "p ocr" counts the vertices of two sides and then the edges.
// If a fourth number follows, an order of the vertices comes before the edges.
func (d *dimacs) readProblem(line int, problem string, counts []string) error {
	if slices.Contains([]string{"cnf", "wcnf", "htd", "hs"}, problem) {
		return errors.New("this is a formula or a hypergraph, not a graph")
	}
	if problem != "ocr" || len(counts) < 3 {
		return d.current.start(d.reading, line, counts[0], counts[1])
	}
	fixed, errFixed := d.claimVertices(counts[0])
	free, errFree := d.claimVertices(counts[1])
	if len(counts) > 3 {
		d.order = fixed + free
	}
	return cmp.Or(errFixed, errFree, d.current.start(d.reading, line, strconv.Itoa(fixed+free), counts[2]))
}

func (d *dimacs) readEdge(fields []string) error {
	if len(fields) > 3 { // in a flow problem, the cost follows the capacities
		fields = slices.Delete(fields, 2, len(fields)-1)
		d.note("of the numbers after an edge's ends, the last is read as its weight")
	}
	return d.current.numberedEdge(fields)
}

// readLG reads Graphs.jl's graphs, each "n,m,u,name,..." or "n,m,d,name,..." and its edges.
func readLG(r *reading) error {
	var c counted
	err := scan.EachLine(r.text, func(number int, line string) error {
		fields := strings.SplitN(strings.ReplaceAll(line, " ", ""), ",", 6)
		if strings.HasSuffix(fields[0], "Graphs.SimpleWeightedGraph") {
			fields = fields[1:]
		}
		if len(fields) > 2 && (fields[2] == "u" || fields[2] == "d") {
			err := c.start(r, number, fields[0], fields[1])
			c.directed = fields[2] == "d"
			return err
		} else if c.builder == nil {
			return errors.New(`an LG file starts with a line such as "VERTICES,EDGES,u,graph"`)
		}
		return c.numberedEdge(fields)
	})
	return cmp.Or(err, c.finish(r))
}
