package graphfile

import (
	"cmp"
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
		if length = strings.IndexByte(rest[1:], '"') + 2; length == 1 {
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
		value, err := g.token()
		switch key = strings.ToLower(key); {
		case err != nil:
		case value == "" || value == "]":
			err = fmt.Errorf("the key %s has no value", scan.Quote(key))
		case value == "[" && inner != nil:
			err = inner(key)
		case value == "[":
			err = g.list(depth+1, nil, nil)
		case values != nil:
			values[key] = unescape(strings.Trim(value, `"`))
		}
		if err != nil {
			return err
		}
	}
}

func (g *gml) graph() error {
	var b builder
	labels, names := map[graph.VertexID]string{}, map[graph.VertexID]string{}
	// undeclared holds where an edge first named a vertex that has no node yet.
	undeclared := map[graph.VertexID]int{}
	end := func(id string) graph.VertexID {
		if _, known := b.find(id); !known {
			undeclared[b.vertex(id)] = g.at
		}
		return b.vertex(id)
	}
	own, item := map[string]string{}, map[string]string{}
	err := g.list(1, own, func(kind string) error {
		clear(item)
		switch err := g.list(2, item, nil); {
		case err != nil || kind != "node" && kind != "edge":
			return err
		case kind == "node" && item["id"] == "", kind == "edge" && (item["source"] == "" || item["target"] == ""):
			return errIncomplete
		case kind == "edge":
			if x, ok := scan.Number(item["value"]); !ok || x < 0 { // the weight in Newman's files, and anything at all in others
				delete(item, "value")
			}
			return b.edge(end(item["source"]), end(item["target"]), cmp.Or(item["weight"], item["value"]))
		}
		v := end(item["id"])
		if _, awaited := undeclared[v]; !awaited {
			return fmt.Errorf("two nodes have the id %s", scan.Quote(item["id"]))
		}
		delete(undeclared, v)
		labels[v], names[v] = item["label"], item["name"]
		return nil
	})
	if err != nil {
		return err
	} else if len(undeclared) > 0 {
		v := slices.Min(slices.Collect(maps.Keys(undeclared)))
		g.at = undeclared[v]
		return fmt.Errorf("the edge names %s, which is no node's id", scan.Quote(b.Names[v]))
	}
	if !b.relabel(labels) && !b.relabel(names) && labels[0]+names[0] != "" {
		g.note("vertices are named by their ids, since not every node has a label of its own")
	}
	if b.directed = own["directed"] == "1"; own["multigraph"] == "1" && !b.directed {
		b.repeats = keepRepeats
	}
	return g.add(&b)
}
