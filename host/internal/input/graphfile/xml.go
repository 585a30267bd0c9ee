package graphfile

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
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
	decoder := xml.NewDecoder(asVersion1(r.text))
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

var xmlVersion11 = regexp.MustCompile(`^\s*<\?xml\s+version\s*=\s*["']1\.1`)

// asVersion1 declares XML 1.1 as 1.0, which is all that the decoder accepts. They differ only in
// the control characters that they allow.
func asVersion1(text string) io.Reader {
	declaration := xmlVersion11.FindString(scan.Opening(text))
	if declaration == "" {
		return strings.NewReader(text)
	}
	last := len(declaration) - 1
	return io.MultiReader(strings.NewReader(text[:last]+"0"), strings.NewReader(text[last+1:]))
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
	case len(g.open) == 1:
		err = g.startRoot(e.name)
	case parent == "data" || parent == "foreign":
		e.name = "foreign" // another program's markup, whatever its name
	default:
		err = g.startPart(&e, tag)
	}
	g.open, g.content = append(g.open, e), g.content[:0]
	return err
}

func (g *xmlFile) startRoot(name string) error {
	g.Format, g.Title = name, map[string]string{"graphml": "GraphML", "gexf": "GEXF"}[name]
	if g.Title == "" {
		return fmt.Errorf("it is XML with the root %s, such as GXL or XGMML, which cannot be read; "+
			"export the graph as GraphML or GEXF", scan.Quote(name))
	}
	return nil
}

func (g *xmlFile) startPart(e *element, tag xml.StartElement) error {
	switch e.name {
	case "key":
		g.declareKey(e, attribute(tag, "id"), attribute(tag, "attr.name"), attribute(tag, "for"))
	case "attributes": // in GEXF, as are the next three
		e.key = attribute(tag, "class")
	case "attribute":
		if g.parent().key == "edge" { // Those of nodes may have the same ids.
			g.declareKey(e, attribute(tag, "id"), attribute(tag, "title"), "edge")
		}
	case "attvalue":
		g.readAttValue(tag)
	case "nodes", "edges":
		e.key = g.parent().key
	case "data":
		e.key = cmp.Or(g.keys[attribute(tag, "key")], attribute(tag, "key"))
	case "graph":
		g.startGraph(e, tag)
	case "hyperedge":
		return errors.New("it has a hyperedge, which a graph cannot have")
	case "node", "edge":
		return g.startItem(e, tag)
	}
	return nil
}

// declareKey records what the data with some id is, for nodes or for edges.
func (g *xmlFile) declareKey(e *element, id, name, owner string) {
	e.key = strings.ToLower(cmp.Or(name, id))
	if e.key == "weight" && owner == "node" {
		e.key = "node's weight"
	}
	g.keys[id] = e.key
}

// readAttValue gives an edge of GEXF its weight, unless it has one already.
func (g *xmlFile) readAttValue(tag xml.StartElement) {
	owner := &g.open[len(g.open)-2] // which has the list of attvalues
	id, value := cmp.Or(attribute(tag, "for"), attribute(tag, "id")), strings.TrimSpace(attribute(tag, "value"))
	if owner.name != "edge" || cmp.Or(g.keys[id], id) != "weight" {
		return
	}
	if _, ok := scan.Number(value); !ok {
		g.note("the weights that are no numbers, such as %s, are left out", scan.Quote(value))
	} else if owner.weight == "" {
		owner.weight = value
	}
}

func (g *xmlFile) startGraph(e *element, tag xml.StartElement) {
	if len(g.open) == 2 {
		g.b, g.labels, g.declared = g.newBuilder(), map[graph.VertexID]string{}, map[graph.VertexID]bool{}
	}
	e.key = attribute(tag, "edgedefault") + attribute(tag, "defaultedgetype")
	if attribute(tag, "mode") == "dynamic" {
		g.note("the graph changes over time; the times are left out, and all its edges are read")
	}
}

func (g *xmlFile) startItem(e *element, tag xml.StartElement) error {
	if g.b == nil || g.parent().name != "graph" && g.parent().name != e.name+"s" {
		return fmt.Errorf("the %s is outside any graph", e.name)
	}
	if e.name == "node" {
		return g.startNode(e, attribute(tag, "id"))
	}
	source, target := attribute(tag, "source"), attribute(tag, "target")
	if source == "" || target == "" {
		return errIncomplete
	}
	e.u, e.v, e.weight = g.b.vertex(source), g.b.vertex(target), attribute(tag, "weight")
	direction := cmp.Or(attribute(tag, "directed")+attribute(tag, "type"), g.parent().key)
	g.b.directed = g.b.directed || direction == "true" || direction == "directed"
	return nil
}

func (g *xmlFile) startNode(e *element, id string) error {
	if id == "" {
		return errIncomplete
	}
	e.u = g.b.vertex(id)
	if g.declared[e.u] {
		g.note("the nodes that have the id %s are read as one vertex", scan.Quote(id))
	}
	g.declared[e.u] = true
	return g.b.checkSize()
}

func (g *xmlFile) end() error {
	e := *g.parent()
	g.open = g.open[:len(g.open)-1]
	switch parent := g.parent(); {
	case e.name == "default" && parent.key == "weight":
		g.defaultWeight = strings.TrimSpace(string(g.content))
	case e.name == "data" && e.key == "weight" && parent.name == "edge":
		parent.weight = strings.TrimSpace(string(g.content))
	case e.name == "data" && e.key == "name" && parent.name == "node":
		g.labels[parent.u] = string(g.content)
	case e.name == "edge":
		return g.b.edge(e.u, e.v, cmp.Or(e.weight, g.defaultWeight))
	case e.name == "graph" && len(g.open) == 2:
		return g.finishGraph()
	}
	return nil
}

func (g *xmlFile) finishGraph() error {
	b, serial, noted := g.b, true, len(g.declared) == 0
	for v, id := range b.Names {
		serial = serial && id == "n"+strconv.Itoa(v)
		if !noted && !g.declared[graph.VertexID(v)] {
			g.note("an edge names %s, which is not declared as a node; it is read as a vertex, as are any like it",
				scan.Quote(id))
			noted = true
		}
	}
	if serial { // igraph replaces names by n0, n1 and so on
		b.relabel(g.labels)
	}
	g.b = nil
	return g.add(b)
}
