package graphfile

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// xmlFile is a GraphML or GEXF file that is being read, as a stream of tokens. Nested
// graphs become part of the graph around them.
type xmlFile struct {
	*reading
	keys          map[string]string // what each key's data is: "weight" or "name"
	defaultWeight string

	open     []element // after a nameless one
	content  []byte    // of the innermost element
	b        *builder
	labels   map[graph.VertexID]string
	declared map[graph.VertexID]bool
}

// element is an XML element that has been opened.
type element struct {
	name   string
	u, v   graph.VertexID // a node, or the ends of an edge
	weight string
	key    string // what a key or its data is, or whether the edges within are directed
}

func readXML(r *reading) error {
	g := xmlFile{reading: r, keys: map[string]string{}, open: []element{{}}}
	decoder := xml.NewDecoder(strings.NewReader(r.text))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	decoder.Entity = xml.HTMLEntity
	for {
		token, err := decoder.Token()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = scan.Restate(errors.New("the XML is malformed: " + syntax.Msg))
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			err = scan.Restate(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = g.start(token)
		case xml.CharData:
			g.content = append(g.content, token...)
		case xml.EndElement:
			err = g.end()
		}
		if err != nil {
			line, _ := decoder.InputPos()
			return scan.AtLine(line, err)
		}
	}
}

func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (g *xmlFile) parent() *element { return &g.open[len(g.open)-1] }

func (g *xmlFile) start(tag xml.StartElement) (err error) {
	e, parent := element{name: tag.Name.Local}, g.parent().name
	switch {
	case len(g.open) > scan.MaxNesting:
		return scan.ErrNesting
	case len(g.open) == 1 && e.name != "graphml" && e.name != "gexf":
		return fmt.Errorf("it is XML with the root %s, such as GXL or XGMML, which cannot be read; export the graph as GraphML or GEXF", scan.Quote(e.name))
	case len(g.open) == 1:
		g.Format, g.Title = e.name, map[string]string{"graphml": "GraphML", "gexf": "GEXF"}[e.name]
	case parent == "data" || parent == "foreign":
		e.name = "foreign" // another program's markup, whatever its name
	case e.name == "key":
		if e.key = strings.ToLower(cmp.Or(attribute(tag, "attr.name"), attribute(tag, "id"))); e.key == "weight" && attribute(tag, "for") == "node" {
			e.key = "node's weight"
		}
		g.keys[attribute(tag, "id")] = e.key
	case e.name == "data":
		e.key = cmp.Or(g.keys[attribute(tag, "key")], attribute(tag, "key"))
	case e.name == "graph":
		if len(g.open) == 2 {
			g.b, g.labels, g.declared = &builder{}, map[graph.VertexID]string{}, map[graph.VertexID]bool{}
		}
		e.key = attribute(tag, "edgedefault") + attribute(tag, "defaultedgetype")
		if attribute(tag, "mode") == "dynamic" {
			g.note("the graph changes over time; the times are left out, and all its edges are read")
		}
	case e.name == "nodes" || e.name == "edges": // in GEXF
		e.key = g.parent().key
	case e.name == "hyperedge":
		return errors.New("it has a hyperedge, which a graph cannot have")
	case e.name == "node" || e.name == "edge":
		err = g.startItem(&e, tag)
	}
	g.open, g.content = append(g.open, e), g.content[:0]
	return err
}

func (g *xmlFile) startItem(e *element, tag xml.StartElement) error {
	if g.b == nil || g.parent().name != "graph" && g.parent().name != e.name+"s" {
		return fmt.Errorf("the %s is outside any graph", e.name)
	}
	id, source, target := attribute(tag, "id"), attribute(tag, "source"), attribute(tag, "target")
	if e.name == "node" && id == "" || e.name == "edge" && (source == "" || target == "") {
		return errIncomplete
	} else if e.name == "node" {
		if e.u = g.b.vertex(id); g.declared[e.u] {
			g.note("the nodes that have the id %s are read as one vertex", scan.Quote(id))
		}
		g.declared[e.u] = true
		return nil
	}
	e.u, e.v, e.weight = g.b.vertex(source), g.b.vertex(target), attribute(tag, "weight")
	directed := attribute(tag, "directed") + attribute(tag, "type")
	g.b.directed = g.b.directed || directed == "true" || directed == "directed" || directed == "" && g.parent().key == "directed"
	return nil
}

func (g *xmlFile) end() error {
	e := *g.parent()
	g.open = g.open[:len(g.open)-1]
	switch parent := g.parent(); {
	case e.name == "default" && parent.name == "key" && parent.key == "weight":
		g.defaultWeight = strings.TrimSpace(string(g.content))
	case e.name == "data" && e.key == "weight" && parent.name == "edge":
		parent.weight = strings.TrimSpace(string(g.content))
	case e.name == "data" && e.key == "name" && parent.name == "node":
		g.labels[parent.u] = string(g.content)
	case e.name == "edge":
		return g.b.edge(e.u, e.v, cmp.Or(e.weight, g.defaultWeight))
	case e.name == "graph" && len(g.open) == 2:
		b, serial, noted := g.b, true, len(g.declared) == 0
		for v, id := range b.Names {
			if serial = serial && id == "n"+strconv.Itoa(v); !noted && !g.declared[graph.VertexID(v)] {
				g.note("an edge names %s, which is not declared as a node; it is read as a vertex, as are any like it", scan.Quote(id))
				noted = true
			}
		}
		if g.b = nil; serial { // igraph replaces names by n0, n1 and so on
			b.relabel(g.labels)
		}
		return g.add(b)
	}
	return nil
}
