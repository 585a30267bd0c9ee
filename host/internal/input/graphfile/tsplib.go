package graphfile

import (
	"errors"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// tsplib is a TSPLIB problem that is being read.
type tsplib struct {
	*reading
	b         *builder
	section   string
	adjacency bool   // the edges come as lists, and not as pairs
	from      string // the vertex whose neighbour comes next
	// started and ended say how far the EDGE_DATA_SECTION has been read.
	started, ended bool
}

// readTSPLIB reads the EDGE_DATA_SECTION of a problem such as HCP. It is a stream of
// numbers: pairs, or lists of a vertex and its neighbours that each end in -1. A further -1
// ends the section.
func readTSPLIB(r *reading) error {
	t := tsplib{reading: r}
	err := scan.EachLine(r.text, t.readLine)
	switch {
	case err != nil:
		return err
	case !t.started || t.b == nil:
		return errors.New("it is a TSPLIB problem without an EDGE_DATA_SECTION and a DIMENSION; " +
			"only those that list edges, such as HCP, can be read")
	case !t.ended:
		return errors.New("its EDGE_DATA_SECTION does not end with -1; the file may be cut short")
	}
	return r.add(t.b)
}

func (t *tsplib) readLine(_ int, line string) (err error) {
	key, value, _ := strings.Cut(line, ":")
	key, value = strings.TrimSpace(key), strings.TrimSpace(value)
	switch {
	case key == "DIMENSION" && t.b == nil:
		t.b, err = t.claim(value)
	case key == "EDGE_DATA_FORMAT":
		t.adjacency = value == "ADJ_LIST"
	case line[0] >= 'A':
		t.section = key
		t.ended = t.ended || t.started && t.from == ""
		t.started = t.started || key == "EDGE_DATA_SECTION"
	case t.section != "EDGE_DATA_SECTION":
		t.note("the section %s is left out", scan.Quote(t.section))
	case t.b == nil || t.ended:
		err = errors.New("edges must come after the DIMENSION, and before the last -1")
	default:
		err = t.readNumbers(line)
	}
	return err
}

func (t *tsplib) readNumbers(line string) error {
	for word := range strings.FieldsSeq(line) {
		switch {
		case word == "-1" && (t.from == "" || t.adjacency):
			t.from, t.ended = "", t.from == ""
		case t.from == "":
			t.from = word
		default:
			if err := t.b.numberedEdge([]string{t.from, word}); err != nil {
				return err
			}
			if !t.adjacency {
				t.from = ""
			}
		}
	}
	return nil
}
