package graphfile

import (
	"cmp"
	"errors"
	"fmt"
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
}

func readPajek(r *reading) error {
	p := pajek{reading: r}
	var cells []string
	err := scan.EachLine(r.text, func(_ int, line string) (err error) {
		if line[0] == '*' {
			return p.startSection(strings.Fields(scan.Opening(line)))
		} else if p.skipping || p.section == "*description" {
			return nil
		} else if cells, err = delimited.Split(cells, line, delimited.Spaces); err != nil || len(cells) == 0 {
			return err
		}
		return p.readLine(cells)
	})
	if err != nil {
		return err
	}
	return p.startSection([]string{"*network"})
}

// shape returns the rows and columns of the network's matrix.
func (p *pajek) shape() (rows, columns int) { return cmp.Or(p.firstMode, p.b.N), p.b.N - p.firstMode }

func (p *pajek) startSection(fields []string) (err error) {
	if p.section == "*matrix" && !p.skipping {
		if rows, columns := p.shape(); p.entries != rows*columns {
			return fmt.Errorf("the *Matrix has %d entries, but needs %d rows of %d", p.entries, rows, columns)
		}
		if p.firstMode == 0 && symmetryOf(&p.b.Graph).symmetric() {
			p.b.repeats = bothDirections
		} else {
			p.b.repeats, p.b.directed = "", p.firstMode == 0 && len(p.b.Edges) > 0
		}
	}
	switch p.section, p.entries = strings.ToLower(fields[0]), 0; p.section {
	case "*network":
		if p.skipping = false; p.b != nil {
			p.b.relabel(p.labels)
			p.b, err = nil, p.add(p.b)
		}
	case "*vertices":
		if p.skipping {
			return nil
		} else if len(fields) < 2 || p.b != nil {
			return errNoVertices
		}
		p.b, err = p.claim(fields[1])
		firstMode, _ := scan.SmallNumber(append(fields, "0")[2])
		p.labels, p.firstMode = map[graph.VertexID]string{}, firstMode%max(p.b.N, 1)
	case "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix":
		if p.b == nil {
			return errNoVertices
		}
		p.skipping, p.b.repeats = false, ""
	case "*description":
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		p.skipping = true
		p.note("the section %s is left out", scan.Quote(fields[0]))
	default:
		err = fmt.Errorf("the Pajek section %s cannot be read", scan.Quote(fields[0]))
	}
	return err
}

var errNoVertices = errors.New(`a Pajek network starts with one line of "*Vertices" and their number`)

func (p *pajek) readLine(cells []string) (err error) {
	if p.b == nil {
		return errNoVertices
	}
	switch p.b.directed = p.b.directed || strings.HasPrefix(p.section, "*arcs"); p.section {
	case "*vertices":
		v, err := scan.Index(cells[0], "vertex", p.b.N)
		if err == nil && len(cells) > 1 {
			p.labels[graph.VertexID(v)] = unescape(cells[1])
		}
		return err
	case "*edgeslist", "*arcslist":
		for _, neighbour := range cells[1:] {
			err = cmp.Or(err, p.b.numberedEdge([]string{cells[0], neighbour}))
		}
	case "*matrix":
		_, columns := p.shape()
		for _, cell := range cells {
			if x, ok := scan.Number(cell); !ok || x != 0 {
				u, v := 1+p.entries/max(columns, 1), 1+p.firstMode+p.entries%max(columns, 1)
				err = cmp.Or(err, p.b.numberedEdge([]string{strconv.Itoa(u), strconv.Itoa(v), cell}))
			}
			p.entries++
		}
	default: // drawing attributes may follow the ends or the weight
		if cells = cells[:min(3, len(cells))]; len(cells) == 3 && !isWeight(cells[2]) {
			cells = cells[:2]
		}
		err = p.b.numberedEdge(cells)
	}
	return err
}
