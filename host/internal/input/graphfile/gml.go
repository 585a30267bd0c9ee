package graphfile

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// gml is a GML file that is being read: keys, each with a value or a list of more.
type gml struct {
	*reading
	at int
}

var errIncomplete = errors.New("a node needs an id, and an edge a source and a target")

func readGML(r *reading) error {
	g := gml{reading: r}
	err := g.list(0, nil, func(key string) error {
		if key == "graph" {
			return g.graph()
		}
		return g.list(1, nil, nil)
	})
	return scan.AtLine(scan.LineOf(r.text, g.at), err)
}

// token returns a word, a bracket or a string with its quotes, and "" at the end.
func (g *gml) token() (string, error) {
	g.at = literal.SkipSpace(g.text, g.at)
	rest := g.text[g.at:]
	length := strings.IndexAny(rest, " \t\n[]\"")
	switch {
	case length < 0:
		length = len(rest)
	case length == 0 && rest[0] == '"':
		length = strings.IndexByte(rest[1:], '"') + 2
		if length == 1 {
			return "", scan.ErrOpenQuote
		}
	case length == 0:
		length = 1
	}
	g.at += length
	return rest[:length], nil
}

// list reads to the end of the list at some depth. It puts plain values into a map, and
// has inner read each list within. Either may be nil.
func (g *gml) list(depth int, values map[string]string, inner func(key string) error) error {
	for {
		key, err := g.token()
		switch {
		case err != nil, key == "" && depth == 0, key == "]" && depth > 0:
			return err
		case depth > scan.MaxNesting:
			return scan.ErrNesting
		case key == "":
			return errors.New("a list is never closed; the file may be cut short")
		case key[0] < 'A' || key == "[" || key == "]":
			return fmt.Errorf("%s stands where GML has a key", scan.Quote(key))
		}
		if err := g.value(strings.ToLower(key), depth, values, inner); err != nil {
			return err
		}
	}
}

// value reads what follows a key in [gml.list].
func (g *gml) value(key string, depth int, values map[string]string, inner func(key string) error) error {
	value, err := g.token()
	switch {
	case err != nil:
		return err
	case value == "" || value == "]":
		return fmt.Errorf("the key %s has no value", scan.Quote(key))
	case value == "[" && inner != nil:
		return inner(key)
	case value == "[":
		return g.list(depth+1, nil, nil)
	case values != nil:
		values[key] = unescape(strings.Trim(value, `"`))
	}
	return nil
}

// gmlGraph is a graph of a GML file that is being read.
type gmlGraph struct {
	*gml
	b             *builder
	item          map[string]string // the values of the latest node or edge
	labels, names map[graph.VertexID]string
	// undeclared holds where an edge first named a vertex that has no node yet.
	undeclared map[graph.VertexID]int
}

func (g *gml) graph() error {
	current := gmlGraph{
		gml: g, b: g.newBuilder(), item: map[string]string{}, undeclared: map[graph.VertexID]int{},
		labels: map[graph.VertexID]string{}, names: map[graph.VertexID]string{},
	}
	own := map[string]string{}
	if err := g.list(1, own, current.readItem); err != nil {
		return err
	}
	b := current.b
	if len(current.undeclared) > 0 {
		v := slices.Min(slices.Collect(maps.Keys(current.undeclared)))
		g.at = current.undeclared[v]
		return fmt.Errorf("the edge names %s, which is no node's id", scan.Quote(b.Names[v]))
	}
	relabelled := b.relabel(current.labels)
	if !relabelled {
		relabelled = b.relabel(current.names)
	}
	if !relabelled && current.labels[0]+current.names[0] != "" {
		g.note("vertices are named by their ids, since not every node has a label of its own")
	}
	b.directed = own["directed"] == "1"
	if own["multigraph"] == "1" && !b.directed {
		b.repeats = keepRepeats
	}
	return g.add(b)
}

func (g *gmlGraph) readItem(kind string) error {
	clear(g.item)
	err := g.list(2, g.item, nil)
	switch {
	case err == nil && kind == "node":
		return g.addNode(g.item["id"])
	case err == nil && kind == "edge":
		return g.addEdge(g.item["source"], g.item["target"])
	}
	return err
}

func (g *gmlGraph) addNode(id string) error {
	if id == "" {
		return errIncomplete
	}
	v := g.mention(id)
	if _, awaited := g.undeclared[v]; !awaited {
		return fmt.Errorf("two nodes have the id %s", scan.Quote(id))
	}
	delete(g.undeclared, v)
	g.labels[v], g.names[v] = g.item["label"], g.item["name"]
	return g.b.checkSize()
}

func (g *gmlGraph) addEdge(source, target string) error {
	if source == "" || target == "" {
		return errIncomplete
	}
	weight := g.item["weight"]
	// A value is the weight in Newman's files, and anything at all in others.
	if x, ok := scan.Number(g.item["value"]); weight == "" && ok && x >= 0 {
		weight = g.item["value"]
	}
	return g.b.edge(g.mention(source), g.mention(target), weight)
}

func (g *gmlGraph) mention(id string) graph.VertexID {
	v, known := g.b.find(id)
	if !known {
		v = g.b.vertex(id)
		g.undeclared[v] = g.at
	}
	return v
}
