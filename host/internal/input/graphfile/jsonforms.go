package graphfile

import (
	"cmp"
	"io"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// This file reads Cytoscape's elements, NetworkX's adjacency form, and the items of a dictionary of edges.

// isKeyedByPairs reports whether each item of a list is like ((0, 1), 2.5), with a pair of its own.
// Pairs that came up again would be the names of vertices.
func isKeyedByPairs(list literal.Value) bool {
	seen := map[string]bool{}
	err := list.Each(func(_ string, item literal.Value) error {
		parts, _ := item.Items() // A fault leaves too few.
		if len(parts) != 2 || !parts[0].IsList() || !scan.IsNumber(parts[1].Scalar()) || seen[parts[0].Text()] {
			return io.EOF
		}
		seen[parts[0].Text()] = true
		if ends, _ := parts[0].Items(); len(ends) != 2 {
			return io.EOF
		}
		return nil
	})
	return err == nil
}

// isElement reports whether a value is a node or an edge of Cytoscape, which keeps all under "data".
func isElement(item literal.Value) bool {
	fields, _ := item.Lookup("data", "elements", "nodes", "edges", "links") // A fault leaves them absent.
	return fields[0].Bracket() == '{' && !cmp.Or(fields[1:]...).Present()
}

// addElements adds the graph of a bare list of elements.
func (r *reading) addElements(list literal.Value) error {
	g := r.newNodeLink()
	r.takeAsJSON()
	return cmp.Or(g.addElements(list), r.add(g.builder))
}

// addElements reads an object of "nodes" and "edges", or one list in which they come in any order.
func (g *nodeLink) addElements(elements literal.Value) error {
	if elements.Bracket() == '{' {
		groups, err := elements.Lookup("nodes", "edges")
		if err != nil || !groups[0].Present() && !groups[1].Present() {
			return cmp.Or(err, elements.Errorf(`the "elements" have neither "nodes" nor "edges"`))
		}
		err = g.addNodes(groups[0])
		if err != nil || !groups[1].Present() {
			return err
		}
		return groups[1].Each(g.addEdge)
	}
	var edges []literal.Value
	err := elements.Each(func(_ string, item literal.Value) error {
		data, err := item.Lookup("data")
		ends, errEnds := data[0].Lookup("source", "target")
		if err != nil || errEnds != nil {
			return item.Errorf(`%s is not an element: it needs "data"`, scan.Quote(item.Text()))
		}
		if ends[0].Present() && ends[1].Present() {
			edges = append(edges, item)
			return g.memory.CheckList(len(edges))
		}
		return g.addNode("", data[0])
	})
	g.closed = g.N > 0
	for i := 0; i < len(edges) && err == nil; i++ {
		err = g.addEdge("", edges[i])
	}
	return err
}

// listsBareNeighbours reports whether lists hold names, where NetworkX's hold objects.
func listsBareNeighbours(lists literal.Value) bool {
	items, _ := lists.Items() // The reader of the lists reports any fault.
	return slices.ContainsFunc(items, func(list literal.Value) bool {
		first := firstItem(list)
		return first.Present() && first.Bracket() != '{'
	})
}

// addAdjacency reads a list for each node, of objects that give a neighbour's id and the edge's
// data. An undirected edge is in the lists of both ends, but a loop is listed once.
func (g *nodeLink) addAdjacency(adjacency literal.Value) error {
	lists, err := adjacency.Items()
	if err != nil || len(lists) != g.N {
		return cmp.Or(err, adjacency.Errorf(`it has %d nodes, but %d lists in "adjacency"`, g.N, len(lists)))
	}
	awaited := map[graph.Edge]int{} // the second listings of edges that have been added
	for u, list := range lists {
		err := list.Each(func(_ string, item literal.Value) error { return g.addNeighbour(graph.VertexID(u), item, awaited) })
		if err != nil {
			return err
		}
	}
	return nil
}

func (g *nodeLink) addNeighbour(u graph.VertexID, item literal.Value, awaited map[graph.Edge]int) error {
	fields, err := item.Lookup("id", "weight")
	if err != nil || !fields[0].Present() {
		return cmp.Or(err, item.Errorf(`the neighbour %s has no "id"`, scan.Quote(item.Text())))
	}
	v, err := g.end(fields[0])
	if err != nil {
		return err
	}
	if arc := (graph.Edge{U: u, V: v}); awaited[arc] > 0 {
		awaited[arc]--
		return nil
	}
	if !g.directed && u != v {
		awaited[graph.Edge{U: v, V: u}]++
	}
	return item.Locate(g.edge(u, v, weightText(fields[1])))
}
