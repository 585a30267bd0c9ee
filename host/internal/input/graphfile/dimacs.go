package graphfile

import (
	"errors"
	"fmt"
	"regexp"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

var problemLine = regexp.MustCompile(`^p\s+[a-zA-Z]+\s+\d+\s+\d+`)

func isDIMACSComment(line string) bool { return line[0] == 'c' || line[0] == 'C' }

func opensDIMACS(text string) bool {
	for _, line := range scan.Lines(text) {
		if !isDIMACSComment(line) {
			return problemLine.MatchString(scan.Opening(line))
		}
	}
	return false
}

// dimacs is a DIMACS file that is being read: a graph for each "p" line.
type dimacs struct {
	*builder
	line    int // of the "p"
	claimed int64
}

func readDIMACS(r *reading, text string) error {
	var d dimacs
	var fields []string
	unclaimed := len(text) // all graphs share one allowance of unlisted vertices
	for number, line := range scan.Lines(text) {
		var err error
		switch fields = scan.Words(fields, line, 7); {
		case isDIMACSComment(line):
		case fields[0] == "p":
			if err := d.finish(r); err != nil {
				return err
			}
			if d, err = newDIMACS(fields, number, unclaimed); err == nil {
				unclaimed -= d.N
			}
		case d.builder == nil:
			err = errors.New(`a DIMACS file starts with a line such as "p edge VERTICES EDGES"`)
		default:
			err = d.readLine(fields)
		}
		if err != nil {
			return scan.AtLine(number, err)
		}
	}
	return d.finish(r)
}

func newDIMACS(fields []string, line, size int) (dimacs, error) {
	if len(fields) < 4 {
		return dimacs{}, errors.New(`the problem line should be "p edge VERTICES EDGES"`)
	}
	if fields[1] == "cnf" || fields[1] == "wcnf" {
		return dimacs{}, errors.New("this is a formula, not a graph")
	}
	n, err := scan.Claim(fields[2], "vertices", size)
	if err != nil {
		return dimacs{}, err
	}
	claimed, err := scan.Count(fields[3], "edges")
	if err != nil {
		return dimacs{}, err
	}
	return dimacs{numberedFrom1(n), line, claimed}, nil
}

func (d *dimacs) readLine(fields []string) error {
	switch kind := fields[0]; {
	case kind == "e" || kind == "a":
		d.directed = d.directed || kind == "a"
		fields = fields[1:]
	case scan.IsDigits(kind): // the PACE challenges leave out the letter
	case kind == "n" || kind == "v" || kind == "d" || kind == "x": // about vertices or parameters
		return nil
	default:
		return fmt.Errorf("a DIMACS line cannot start with %s", scan.Quote(kind))
	}
	weight := ""
	if len(fields) > 2 {
		weight = fields[len(fields)-1] // in a flow problem, the cost follows the capacities
	}
	return d.numberedEdge(fields, weight)
}

// numberedEdge adds an edge between the first two fields, which count from 1.
func (b *builder) numberedEdge(fields []string, weight string) error {
	if len(fields) < 2 {
		return errors.New("an edge needs two vertices")
	}
	u, err := scan.Index(fields[0], "vertex", b.N)
	if err != nil {
		return err
	}
	v, err := scan.Index(fields[1], "vertex", b.N)
	if err != nil {
		return err
	}
	return b.edge(graph.VertexID(u), graph.VertexID(v), weight)
}

// finish adds the current graph, if any. Published files count an edge twice
// though they list it once, and the other way round, so those counts pass.
func (d *dimacs) finish(r *reading) error {
	if d.builder == nil {
		return nil
	}
	switch listed := int64(len(d.Edges)); {
	case listed == d.claimed:
	case 2*listed == d.claimed || listed > d.claimed:
		r.note("line %d claims %d edges, but %d follow", d.line, d.claimed, listed)
	default:
		return scan.Errorf(d.line, "it claims %d edges, but %d follow; the file may be cut short", d.claimed, listed)
	}
	return r.add(d.builder)
}
