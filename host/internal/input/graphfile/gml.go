package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// gml is a GML file that is being read: keys, each with a value or a list of more.
type gml struct {
	*reading
	text string
	at   int

	open []string // the keys of the lists that are open
	item gmlItem
	gmlGraph
}

// gmlItem is a node or an edge.
type gmlItem struct{ id, label, name, source, target, weight, value string }

type gmlGraph struct {
	b             *builder
	labels, names map[graph.VertexID]string
	// undeclared holds the place where an edge first named each vertex that has
	// no node yet. Nodes may follow their edges.
	undeclared map[graph.VertexID]int
	multigraph bool
}

func readGML(r *reading, text string) error {
	g := gml{reading: r, text: text}
	for {
		key, err := g.token()
		switch {
		case err != nil:
		case key == "" && len(g.open) == 0:
			return nil
		case key == "":
			err = fmt.Errorf("the list %s is never closed; the file may be cut short", scan.Quote(g.open[len(g.open)-1]))
		case key == "]":
			err = g.closeList()
		default:
			err = g.readValue(key)
		}
		if err != nil {
			return scan.AtLine(scan.LineOf(text, g.at), err)
		}
	}
}

// token returns a word, a bracket or a string with its quotes, and "" at the end.
func (g *gml) token() (string, error) {
	start := literal.SkipSpace(g.text, g.at)
	rest := g.text[start:]
	length := strings.IndexAny(rest, " \t\n[]\"")
	switch {
	case length < 0:
		length = len(rest)
	case length == 0 && rest[0] == '"':
		if length = strings.IndexByte(rest[1:], '"') + 2; length == 1 {
			g.at = start
			return "", scan.ErrOpenQuote
		}
	case length == 0:
		length = 1
	}
	g.at = start + length
	return rest[:length], nil
}

func (g *gml) readValue(key string) error {
	if c := key[0]; c < 'A' || c == '[' {
		return fmt.Errorf("%s stands where GML has a key", scan.Quote(key))
	}
	value, err := g.token()
	switch key = strings.ToLower(key); {
	case err != nil:
		return err
	case value == "" || value == "]":
		return fmt.Errorf("the key %s has no value", scan.Quote(key))
	case value == "[":
		return g.openList(key)
	case value[0] == '"':
		value = html.UnescapeString(value[1 : len(value)-1])
	}
	switch {
	case len(g.open) == 0 || g.open[0] != "graph":
	case len(g.open) == 1 && key == "directed":
		g.b.directed = value == "1"
	case len(g.open) == 1 && key == "multigraph":
		g.multigraph = value == "1"
	case len(g.open) == 2:
		g.item.set(key, value)
	}
	return nil
}

func (item *gmlItem) set(key, value string) {
	switch key {
	case "id":
		item.id = value
	case "label":
		item.label = value
	case "name":
		item.name = value
	case "source":
		item.source = value
	case "target":
		item.target = value
	case "weight":
		item.weight = value
	case "value": // the weight in Newman's files, and anything at all in others
		if x, ok := scan.Number(value); ok && x >= 0 {
			item.value = value
		}
	}
}

func (g *gml) openList(key string) error {
	switch g.open = append(g.open, key); {
	case len(g.open) > scan.MaxNesting:
		return scan.ErrNesting
	case len(g.open) == 1:
		g.gmlGraph = gmlGraph{&builder{}, map[graph.VertexID]string{}, map[graph.VertexID]string{}, map[graph.VertexID]int{}, false}
	case len(g.open) == 2:
		g.item = gmlItem{}
	}
	return nil
}

func (g *gml) closeList() error {
	if len(g.open) == 0 {
		return errors.New(`"]" closes nothing`)
	}
	path := g.open
	switch g.open = path[:len(path)-1]; {
	case path[0] != "graph":
	case len(path) == 1:
		return g.finish()
	case len(path) == 2 && path[1] == "node":
		return g.addNode()
	case len(path) == 2 && path[1] == "edge":
		if g.item.source == "" || g.item.target == "" {
			return errors.New("the edge needs a source and a target")
		}
		return g.b.edge(g.end(g.item.source), g.end(g.item.target), cmp.Or(g.item.weight, g.item.value))
	}
	return nil
}

func (g *gml) addNode() error {
	if g.item.id == "" {
		return errors.New("the node has no id")
	}
	before := g.b.N
	v := g.b.vertex(g.item.id)
	if _, awaited := g.undeclared[v]; g.b.N == before && !awaited {
		return fmt.Errorf("two nodes have the id %s", scan.Quote(g.item.id))
	}
	delete(g.undeclared, v)
	if g.item.label != "" {
		g.labels[v] = g.item.label
	}
	if g.item.name != "" {
		g.names[v] = g.item.name
	}
	return nil
}

func (g *gml) end(id string) graph.VertexID {
	before := g.b.N
	v := g.b.vertex(id)
	if g.b.N > before {
		g.undeclared[v] = g.at
	}
	return v
}

func (g *gml) finish() error {
	for v := range graph.VertexID(g.b.N) {
		if at, ok := g.undeclared[v]; ok {
			g.at = at
			return fmt.Errorf("the edge names %s, which is no node's id", scan.Quote(g.b.Names[v]))
		}
	}
	if !g.b.relabel(g.labels) && !g.b.relabel(g.names) && len(g.labels)+len(g.names) > 0 {
		g.note("vertices are named by their ids, since not every node has a label of its own")
	}
	if g.multigraph && !g.b.directed {
		g.b.repeats = keepRepeats
	}
	return g.add(g.b)
}
