package graphfile

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// readG2O reads the pose graphs of g2o and TORO. A line is a tag, such as VERTEX_SE2 or EDGE_SE2,
// then one id or two, then measurements, which are no weights.
func readG2O(r *reading) error {
	g := poseGraph{reading: r, b: r.newBuilder(), widths: map[string]int{}}
	if err := scan.EachLine(r.text, g.readLine); err != nil {
		return err
	}
	if g.b.N == 0 {
		return errors.New("a g2o file has lines that start with VERTEX or EDGE")
	}
	return r.add(g.b)
}

// poseGraph is a g2o file that is being read.
type poseGraph struct {
	*reading
	b      *builder
	fields []string
	widths map[string]int // of the first line with each tag
}

var (
	// unaryEdge matches the tags of the edges that tie one vertex to a measurement.
	unaryEdge = regexp.MustCompile(`PRIOR|_GPS`)
	// manyEndedEdge matches the tags of the edges that join three vertices or more.
	manyEndedEdge = regexp.MustCompile(`CALIB|SWITCHABLE|MIXTURE|LOTSOF|TWOPOINTS|PSI2UV|P2MC_INTRINSICS|ODOM_DIFF`)
)

func (g *poseGraph) readLine(_ int, line string) error {
	const mostFields = 100
	g.fields = scan.Words(g.fields, line, mostFields)
	tag := g.fields[0]
	switch {
	case strings.HasPrefix(tag, "VERTEX"):
		return g.addItem(1)
	case strings.HasPrefix(tag, "EDGE") && manyEndedEdge.MatchString(tag):
		return fmt.Errorf("%s joins more than two vertices, which an edge of a graph cannot", scan.Quote(tag))
	case strings.HasPrefix(tag, "EDGE") && !unaryEdge.MatchString(tag):
		return g.addItem(2)
	case tag != strings.ToUpper(tag) || !unicode.IsLetter(rune(tag[0])):
		return fmt.Errorf("a g2o line cannot start with %s", scan.Quote(tag))
	}
	g.note("the %s lines are no edges between two vertices, and are left out", scan.Quote(tag))
	return nil
}

// addItem adds the vertex or the edge of a line that has one id or two.
func (g *poseGraph) addItem(ids int) error {
	tag, width := g.fields[0], len(g.fields)
	if width <= ids || !scan.All(g.fields[1:1+ids], isWhole) {
		return fmt.Errorf("%s is not followed by %s", scan.Quote(tag), display.Count(ids, "whole number"))
	}
	if g.widths[tag] == 0 {
		g.widths[tag] = width
	} else if width < g.widths[tag] {
		return fmt.Errorf("it has %d numbers, but the first %s has %d; the file may be cut short",
			width-1, scan.Quote(tag), g.widths[tag]-1)
	}
	u := g.b.vertex(g.fields[1])
	if ids == 1 {
		return g.b.checkSize()
	}
	return g.b.edge(u, g.b.vertex(g.fields[2]), "")
}
