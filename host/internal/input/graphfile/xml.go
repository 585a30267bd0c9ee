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

	open     []element
	content  []byte // of the innermost element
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
	g := xmlFile{reading: r, keys: map[string]string{}}
	decoder := xml.NewDecoder(strings.NewReader(r.text))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	decoder.Entity = xml.HTMLEntity
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = errors.New("the XML is malformed: " + syntax.Msg)
		}
		if err != nil {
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

// parent returns the innermost open element, or a nameless one.
func (g *xmlFile) parent() *element {
	if len(g.open) == 0 {
		return &element{}
	}
	return &g.open[len(g.open)-1]
}

func (g *xmlFile) start(tag xml.StartElement) (err error) {
	e, parent := element{name: tag.Name.Local}, g.parent().name
	switch {
	case len(g.open) == scan.MaxNesting:
		return scan.ErrNesting
	case len(g.open) == 0 && e.name != "graphml" && e.name != "gexf":
		return fmt.Errorf("it is XML with the root %s, such as GXL or XGMML, which cannot be read; export the graph as GraphML or GEXF", scan.Quote(e.name))
	case len(g.open) == 0:
		g.Format, g.Title = e.name, map[string]string{"graphml": "GraphML", "gexf": "GEXF"}[e.name]
	case parent == "data" || parent == "foreign":
		e.name = "foreign" // another program's markup, whatever its name
	case e.name == "key":
		e.key = g.addKey(tag)
	case e.name == "data":
		e.key = g.keys[attribute(tag, "key")]
		if _, declared := g.keys[attribute(tag, "key")]; !declared {
			e.key = attribute(tag, "key")
		}
	case e.name == "graph":
		if len(g.open) == 1 {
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

func (g *xmlFile) addKey(tag xml.StartElement) string {
	meaning := strings.ToLower(cmp.Or(attribute(tag, "attr.name"), attribute(tag, "id")))
	if meaning == "weight" && attribute(tag, "for") == "node" {
		meaning = ""
	}
	g.keys[attribute(tag, "id")] = meaning
	return meaning
}

func (g *xmlFile) startItem(e *element, tag xml.StartElement) error {
	if g.b == nil || g.parent().name != "graph" && g.parent().name != e.name+"s" {
		return fmt.Errorf("the %s is outside any graph", e.name)
	}
	if e.name == "node" {
		if attribute(tag, "id") == "" {
			return errors.New("the node has no id")
		}
		if e.u = g.b.vertex(attribute(tag, "id")); g.declared[e.u] {
			g.note("the nodes that have the id %s are read as one vertex", scan.Quote(g.b.Names[e.u]))
		}
		g.declared[e.u] = true
		return nil
	}
	source, target := attribute(tag, "source"), attribute(tag, "target")
	if source == "" || target == "" {
		return errors.New("the edge needs a source and a target")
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
	case e.name == "graph" && len(g.open) == 1:
		b := g.b
		for v := range graph.VertexID(b.N) {
			if len(g.declared) > 0 && !g.declared[v] {
				g.note("an edge names %s, which is not declared as a node; it is read as a vertex, as are any like it", scan.Quote(b.Names[v]))
				break
			}
		}
		if g.b = nil; hasSerialIDs(b.Names) {
			b.relabel(g.labels)
		}
		return g.add(b)
	}
	return nil
}

// hasSerialIDs recognises the n0, n1, ... with which igraph replaces names.
func hasSerialIDs(ids []string) bool {
	for i, id := range ids {
		if id != "n"+strconv.Itoa(i) {
			return false
		}
	}
	return true
}
