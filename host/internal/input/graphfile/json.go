package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// readJSON reads an object that holds a graph, a list of such objects, Cytoscape's list of
// elements, or a bare list of edges.
func readJSON(r *reading) error {
	root, err := r.root()
	if err != nil {
		return err
	}
	if root.Bracket() == '{' {
		return r.addObject(root)
	}
	first := firstItem(root)
	if _, errEdge := first.Edge(); errEdge != nil && isElement(first) {
		return r.addElements(root)
	}
	g := r.newNodeLink()
	g.keyedByPairs = isKeyedByPairs(root)
	err = root.Each(g.addEdge)
	if err == nil {
		r.evidence = likely
		return r.add(g.builder)
	}
	if len(g.Edges) > 0 || first.Bracket() != '{' {
		return err
	}
	return root.Each(func(_ string, item literal.Value) error { return r.addObject(item) })
}

// firstItem returns the zero Value for anything but a group that has an item.
func firstItem(group literal.Value) (first literal.Value) {
	_ = group.Each(func(_ string, item literal.Value) error { // The error only ends the visit.
		first = item
		return io.EOF
	})
	return first
}

// readTuples reads edges such as (0, 1), [0, 1, 2.5] or {"source": 0, "target": 1} that have
// no list around them. Two on each line are more likely the names of an edge's ends.
func readTuples(r *reading) error {
	g := r.newNodeLink()
	lines := 0
	err := scan.EachLine(r.text, func(_ int, line string) error {
		lines++
		for line != "" && !scan.IsComment(line) {
			tuple, err := literal.At(line, 0)
			if err == nil && r.guessing && r.json && tuple.Bracket() != '{' {
				err = errNotLists
			} else if err == nil {
				err = g.addEdge("", tuple)
			}
			if err != nil {
				return notATuple(line, err)
			}
			line = strings.TrimLeft(line[len(tuple.Text()):], " \t,;")
		}
		return nil
	})
	if err != nil {
		return err
	}
	if len(g.Edges) != 2*lines && !r.hasWeightedPairs() {
		r.evidence = likely
	}
	return r.add(g.builder)
}

// hasWeightedPairs reports whether the lines are like "((0, 1), 5)", whose inner pair is the edge.
// The edge list reads those.
func (r *reading) hasWeightedPairs() bool {
	if r.json || !strings.HasPrefix(scan.SkipComments(r.text), "((") {
		return false
	}
	table, err := r.tables.unwrapped()
	return err == nil && table.isWrapped
}

func notATuple(text string, cause error) error {
	if errors.Is(cause, scan.ErrMemory) {
		return cause
	}
	return fmt.Errorf("%s is not an edge: two vertices and perhaps a weight, in brackets", scan.Quote(text))
}

// nodeLink is a graph in JSON that is being read.
type nodeLink struct {
	*builder
	reading *reading
	// byPlace is set if nodes have no ids, so that edges give their places in the
	// list, as in D3.
	byPlace      bool
	closed       bool // the nodes are listed, and edges may name no others
	keyedByPairs bool // each edge is a pair of ends, and then a weight
}

func (r *reading) newNodeLink() *nodeLink { return &nodeLink{builder: r.newBuilder(), reading: r} }

// takeAsJSON records that the file has the keys of a graph, so that no other reading is tried.
func (r *reading) takeAsJSON() { r.evidence, r.Format, r.Title = checked, "json", "JSON" }

// addObject reads NetworkX's node-link or adjacency form, Cytoscape's form, or any object whose
// "edges" are pairs.
func (r *reading) addObject(root literal.Value) error {
	fields, err := root.Lookup("nodes", "edges", "links", "directed", "multigraph", "cycles", "adjacency", "elements")
	nodes, edges, adjacency, elements := fields[0], cmp.Or(fields[1], fields[2]), fields[6], fields[7]
	g := r.newNodeLink()
	g.directed = isTrue(fields[3])
	if isTrue(fields[4]) && !g.directed || fields[5].Present() { // the output of solve is settled already
		g.repeats = keepRepeats
	}
	switch {
	case err != nil:
		return err
	case edges.IsList():
		r.takeAsJSON()
		err = cmp.Or(g.addNodes(nodes), edges.Each(g.addEdge))
	case elements.Bracket() != 0:
		r.takeAsJSON()
		err = g.addElements(elements)
	case adjacency.IsList() && firstItem(nodes).Bracket() == '{' && !listsBareNeighbours(adjacency):
		r.takeAsJSON()
		err = cmp.Or(g.addNodes(nodes), g.addAdjacency(adjacency))
	default:
		return root.Errorf(`the object has no list of "edges" or "links", and is not plainly neighbour lists; ` +
			`write it with networkx.node_link_data`)
	}
	return cmp.Or(err, r.add(g.builder))
}

func isTrue(l literal.Value) bool { return strings.EqualFold(l.Scalar(), "true") }

func (g *nodeLink) addNodes(nodes literal.Value) (err error) {
	if nodes.Present() {
		err = nodes.Each(g.addNode)
	}
	g.closed = g.N > 0
	return err
}

func (g *nodeLink) addNode(key string, node literal.Value) error {
	name := key
	if key == "" && node.Bracket() != '{' {
		name = node.Name()
	} else if key == "" {
		fields, err := node.Lookup("id", "name", "data")
		if err != nil {
			return err
		}
		if !fields[0].Present() && !fields[1].Present() && isElement(node) {
			return g.addNode("", fields[2])
		}
		g.byPlace = g.byPlace || !fields[0].Present()
		name = strconv.Itoa(g.N)
		if given := cmp.Or(fields[0], fields[1]); given.Present() {
			name = given.Name()
		}
	}
	if _, taken := g.find(name); taken {
		return node.Errorf("two nodes are named %s", scan.Quote(name))
	}
	g.vertex(name)
	return g.checkSize()
}

func (g *nodeLink) addEdge(_ string, edge literal.Value) error {
	fields, err := g.fieldsOf(edge)
	if err != nil {
		return err
	}
	u, errU := g.end(fields[0])
	v, errV := g.end(fields[1])
	if err := cmp.Or(errU, errV); err != nil {
		return err
	}
	return edge.Locate(g.edge(u, v, weightText(fields[2])))
}

// fieldsOf returns an edge's ends and weight.
func (g *nodeLink) fieldsOf(edge literal.Value) ([3]literal.Value, error) {
	if fields, ok := chosenFields(edge, g.reading.given.Columns); ok {
		g.reading.tookColumns = true
		return fields, nil
	} else if g.reading.tookColumns {
		return fields, edge.Errorf("%s lacks an end that --columns names", scan.Quote(edge.Text()))
	}
	fields, err := edge.Edge()
	if g.keyedByPairs {
		weight := fields[1]
		fields, err = fields[0].Edge()
		fields[2] = weight
	} else if err != nil && isElement(edge) {
		data, _ := edge.Lookup("data")
		return data[0].Edge()
	}
	return fields, err
}

// chosenFields returns what --columns names: keys of an object, or places in a list. It reports
// whether the edge has both ends.
func chosenFields(edge literal.Value, choice []string) (fields [3]literal.Value, ok bool) {
	for i, name := range choice {
		name = strings.TrimSpace(name)
		if edge.Bracket() == '{' {
			values, _ := edge.Lookup(name) // The reader of the edge reports any fault.
			fields[i] = values[0]
		} else if place, _ := scan.SmallNumber(name); place > 0 {
			items, _ := edge.Items()
			fields[i] = append(items, literal.Value{})[min(place-1, len(items))]
		}
	}
	return fields, !fields[0].IsNull() && !fields[1].IsNull()
}

// end returns the vertex that an end of an edge names.
func (g *nodeLink) end(end literal.Value) (graph.VertexID, error) {
	name := end.Name()
	if v, known := g.find(name); known {
		return v, nil
	}
	if place, ok := scan.SmallNumber(end.Text()); ok && g.byPlace && place < g.N {
		return graph.VertexID(place), nil
	}
	if g.closed {
		return 0, end.Errorf("the edge names %s, which is not among the nodes", scan.Quote(name))
	}
	return g.vertex(name), nil
}

// weightText returns "" for an absent or null value.
func weightText(l literal.Value) string {
	if l.IsNull() {
		return ""
	}
	return l.Scalar()
}
