package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// pajek is a Pajek network or project that is being read.
type pajek struct {
	*reading
	b      *builder
	labels map[graph.VertexID]string
	// section is the latest keyword, and skipping is set within what is no network.
	section  string
	skipping bool
	// firstMode counts the rows of a two-mode network's matrix, and entries those read.
	firstMode, entries int
	// relations holds the numbers that the network's sections give their relations, as in "*Arcs :2".
	relations map[string]bool
	matrices  int
	cells     []string
}

func readPajek(r *reading) error {
	p := pajek{reading: r}
	if err := scan.EachLine(r.text, p.readLine); err != nil {
		return err
	}
	return p.startSection([]string{"*network"})
}

// shape returns the rows and columns of the network's matrix.
func (p *pajek) shape() (rows, columns int) { return cmp.Or(p.firstMode, p.b.N), p.b.N - p.firstMode }

func (p *pajek) startSection(fields []string) error {
	if p.section == "*matrix" && !p.skipping {
		if err := p.finishMatrix(); err != nil {
			return err
		}
	}
	p.section, p.entries = strings.ToLower(fields[0]), 0
	switch p.section {
	case "*network":
		return p.finishNetwork()
	case "*vertices":
		return p.startVertices(fields[1:])
	case "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix":
		return p.startRelation(fields[1:])
	case "*description":
		return nil
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		p.skipping = true
		p.note("the section %s is left out", scan.Quote(fields[0]))
		return nil
	}
	return fmt.Errorf("the Pajek section %s cannot be read", scan.Quote(fields[0]))
}

func (p *pajek) finishMatrix() error {
	if rows, columns := p.shape(); p.entries != rows*columns {
		return fmt.Errorf("the *Matrix has %d entries, but needs %d rows of %d", p.entries, rows, columns)
	}
	if p.firstMode == 0 && symmetryOf(&p.b.Graph).symmetric() {
		p.b.repeats = bothDirections
	} else {
		p.b.repeats, p.b.directed = "", p.firstMode == 0 && len(p.b.Edges) > 0
	}
	return nil
}

func (p *pajek) finishNetwork() error {
	b := p.b
	p.b, p.skipping = nil, false
	if b == nil {
		return nil
	}
	if count := max(len(p.relations), p.matrices); count > 1 {
		p.note("it holds %d relations, whose edges are read as one graph; to solve one, remove the others' sections", count)
	}
	b.relabel(p.labels)
	return p.add(b)
}

func (p *pajek) startVertices(counts []string) (err error) {
	if p.skipping {
		return nil
	} else if len(counts) == 0 || p.b != nil {
		return errNoVertices
	}
	p.b, err = p.claim(counts[0])
	firstMode, _ := scan.SmallNumber(append(counts, "0")[1])
	p.labels, p.firstMode = map[graph.VertexID]string{}, firstMode%max(p.b.N, 1)
	p.relations, p.matrices = map[string]bool{}, 0
	return err
}

var relationNumber = regexp.MustCompile(`^: ?(\d+)`)

func (p *pajek) startRelation(fields []string) error {
	if p.b == nil {
		return errNoVertices
	}
	p.skipping, p.b.repeats = false, ""
	if match := relationNumber.FindStringSubmatch(strings.Join(fields, " ")); match != nil {
		p.relations[match[1]] = true
	}
	if p.section == "*matrix" {
		p.matrices++
	}
	return nil
}

var errNoVertices = errors.New(`a Pajek network starts with one line of "*Vertices" and their number`)

func (p *pajek) readLine(_ int, line string) (err error) {
	if line[0] == '*' {
		return p.startSection(strings.Fields(scan.Opening(line)))
	} else if p.skipping || p.section == "*description" {
		return nil
	}
	p.cells, err = delimited.Split(p.cells, line, delimited.Spaces)
	if err != nil || len(p.cells) == 0 {
		return err
	} else if p.b == nil {
		return errNoVertices
	}
	p.b.directed = p.b.directed || strings.HasPrefix(p.section, "*arcs")
	switch p.section {
	case "*vertices":
		return p.readVertex(p.cells)
	case "*edgeslist", "*arcslist":
		return p.readList(p.cells)
	case "*matrix":
		return p.readEntries(p.cells)
	}
	return p.readEdge(p.cells)
}

func (p *pajek) readVertex(cells []string) error {
	v, err := scan.Index(cells[0], "vertex", p.b.N)
	if err == nil && len(cells) > 1 {
		p.labels[graph.VertexID(v)] = unescape(cells[1])
	}
	return err
}

// readList reads a vertex and its neighbours, whose numbers may have a minus sign.
func (p *pajek) readList(cells []string) error {
	for _, cell := range cells[1:] {
		neighbour, signed := strings.CutPrefix(cell, "-")
		if signed {
			p.note("the minus signs in its lists are left out")
		}
		if err := p.b.numberedEdge([]string{strings.TrimPrefix(cells[0], "-"), neighbour}); err != nil {
			return err
		}
	}
	return nil
}

func (p *pajek) readEntries(cells []string) (err error) {
	_, columns := p.shape()
	for _, cell := range cells {
		if x, ok := scan.Number(cell); !ok || x != 0 {
			u, v := 1+p.entries/max(columns, 1), 1+p.firstMode+p.entries%max(columns, 1)
			err = cmp.Or(err, p.b.numberedEdge([]string{strconv.Itoa(u), strconv.Itoa(v), cell}))
		}
		p.entries++
	}
	return err
}

// readEdge reads two ends and perhaps a weight. The number of a relation may come before them, as
// in "2: 1 3", and drawing attributes may follow.
func (p *pajek) readEdge(cells []string) error {
	if relation, ok := strings.CutSuffix(cells[0], ":"); ok && scan.IsDigits(relation) {
		p.relations[relation], cells = true, cells[1:]
	}
	cells = cells[:min(3, len(cells))]
	if len(cells) == 3 && !isWeight(cells[2]) {
		cells = cells[:2]
	}
	return p.b.numberedEdge(cells)
}
