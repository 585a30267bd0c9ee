package graphfile

import (
	"errors"
	"fmt"
	"html"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// pajek is a Pajek network that is being read.
type pajek struct {
	*builder
	section string
	labels  map[graph.VertexID]string
}

func readPajek(r *reading, text string) error {
	p := pajek{labels: map[graph.VertexID]string{}}
	var cells []string
	for number, line := range scan.Lines(text) {
		var err error
		if line[0] == '*' {
			err = p.startSection(strings.Fields(scan.Opening(line)), len(text))
		} else if cells, err = delimited.Split(cells, line, delimited.Spaces); err == nil && len(cells) > 0 {
			err = p.readLine(cells)
		}
		if err != nil {
			return scan.AtLine(number, err)
		}
	}
	if p.builder == nil {
		return errNoVertices
	}
	p.relabel(p.labels)
	return r.add(p.builder)
}

var errNoVertices = errors.New(`a Pajek network starts with "*Vertices" and their number`)

func (p *pajek) startSection(fields []string, size int) error {
	switch p.section = strings.ToLower(fields[0]); p.section {
	case "*network", "*edges", "*arcs", "*edgeslist", "*arcslist":
		return nil
	case "*vertices":
		if len(fields) < 2 || p.builder != nil {
			return errors.New(`a Pajek network has one "*Vertices" line, with their number`)
		}
		n, err := scan.Claim(fields[1], "vertices", size)
		if err == nil {
			p.builder = numberedFrom1(n)
		}
		return err
	}
	return fmt.Errorf("the Pajek section %s cannot be read", scan.Quote(fields[0]))
}

func (p *pajek) readLine(cells []string) error {
	if p.builder == nil {
		return errNoVertices
	}
	p.directed = p.directed || strings.HasPrefix(p.section, "*arcs")
	switch p.section {
	case "*vertices":
		v, err := scan.Index(cells[0], "vertex", p.N)
		if err == nil && len(cells) > 1 {
			p.labels[graph.VertexID(v)] = html.UnescapeString(cells[1])
		}
		return err
	case "*edgeslist", "*arcslist":
		for _, neighbour := range cells[1:] {
			if err := p.numberedEdge([]string{cells[0], neighbour}, ""); err != nil {
				return err
			}
		}
		return nil
	}
	if len(cells) > 2 && isWeight(cells[2]) {
		return p.numberedEdge(cells, cells[2])
	}
	return p.numberedEdge(cells, "")
}
