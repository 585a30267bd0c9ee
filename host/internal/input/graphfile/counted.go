package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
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
		return fmt.Errorf("line %d claims %d edges, but %d follow; the file may be cut short", c.line, c.claimed, listed)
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
	var c counted
	var fields []string
	err := scan.EachLine(r.text, func(number int, line string) (err error) {
		fields = scan.Words(fields, line, 7)
		switch kind := fields[0]; {
		case line[0] == 'c' || line[0] == 'C':
		case kind == "p" && len(fields) > 3 && slices.Contains([]string{"cnf", "wcnf", "htd", "hs"}, fields[1]):
			err = errors.New("this is a formula or a hypergraph, not a graph")
		case kind == "p" && len(fields) > 3:
			err = c.start(r, number, fields[2], fields[3])
		case c.builder == nil:
			err = errors.New(`a DIMACS file starts with a line such as "p edge VERTICES EDGES"`)
		case kind == "n" || kind == "v" || kind == "d" || kind == "x":
			r.note("the %q lines are about vertices or parameters, and are left out", kind)
		case kind == "e" || kind == "a" || scan.IsDigits(kind):
			if c.directed = c.directed || kind == "a"; !scan.IsDigits(kind) {
				fields = slices.Delete(fields, 0, 1)
			}
			if len(fields) > 3 { // in a flow problem, the cost follows the capacities
				fields = slices.Delete(fields, 2, len(fields)-1)
				r.note("of the numbers after an edge's ends, the last is read as its weight")
			}
			err = c.numberedEdge(fields)
		default:
			err = fmt.Errorf("a DIMACS line cannot start with %s", scan.Quote(kind))
		}
		return err
	})
	return cmp.Or(err, c.finish(r))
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

// readTSPLIB reads the EDGE_DATA_SECTION of a problem such as HCP. It is a stream of
// numbers: pairs, or lists of a vertex and its neighbours that each end in -1. A further -1
// ends the section.
func readTSPLIB(r *reading) error {
	var b *builder
	var section, from string
	adjacency, started, ended := false, false, false
	err := scan.EachLine(r.text, func(_ int, line string) (err error) {
		key, value, _ := strings.Cut(line, ":")
		switch key, value = strings.TrimSpace(key), strings.TrimSpace(value); {
		case key == "DIMENSION" && b == nil:
			b, err = r.claim(value)
		case key == "EDGE_DATA_FORMAT":
			adjacency = value == "ADJ_LIST"
		case line[0] >= 'A':
			section, ended = key, ended || started && from == ""
			started = started || key == "EDGE_DATA_SECTION"
		case section != "EDGE_DATA_SECTION":
			r.note("the section %s is left out", scan.Quote(section))
		case b == nil || ended:
			err = errors.New("edges must come after the DIMENSION, and before the last -1")
		default:
			for word := range strings.FieldsSeq(line) {
				switch {
				case word == "-1" && (from == "" || adjacency):
					from, ended = "", from == ""
				case from == "":
					from = word
				default:
					if err = cmp.Or(err, b.numberedEdge([]string{from, word})); !adjacency {
						from = ""
					}
				}
			}
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case !started || b == nil:
		return errors.New("it is a TSPLIB problem without an EDGE_DATA_SECTION and a DIMENSION; only those that list edges, such as HCP, can be read")
	case !ended:
		return errors.New("its EDGE_DATA_SECTION does not end with -1; the file may be cut short")
	}
	return r.add(b)
}
