package formats

import (
	"cmp"
	"strconv"

	"github.com/cyclebasis/tournament/internal/graph"
)

// readJSON reads NetworkX's node-link form, any object whose "edges" are pairs, a
// bare list of pairs, or a matrix.
func readJSON(r *reading, text string) error {
	root, err := parseLiteral(text)
	if err != nil {
		return err
	}
	if root.bracket() == '{' {
		return r.addNodeLink(root)
	}
	if t, err := newDenseTable(text); err == nil {
		if isMatrix, err := t.isAdjacencyMatrix(); err != nil {
			return err
		} else if isMatrix {
			return r.addDense(t)
		}
	}
	var g nodeLink
	if err := root.each(g.addEdge); err != nil {
		if first, _ := literalAt(text, skipSpace(text, root.start+1)); first.bracket() == '{' && len(g.Edges) == 0 {
			return root.each(func(_ string, item literal) error { return r.addNodeLink(item) })
		}
		return err
	}
	return r.add(&g.builder)
}

// nodeLink is a graph in JSON that is being read.
type nodeLink struct {
	builder
	// byPlace is set if nodes have no ids, so that edges give their places in the
	// list, as in D3.
	byPlace bool
	closed  bool // the nodes are listed, and edges may name no others
}

func (r *reading) addNodeLink(root literal) error {
	var fields [6]literal
	if err := root.lookup(fields[:], "nodes", "edges", "links", "directed", "multigraph", "cycles"); err != nil {
		return err
	}
	nodes, edges := fields[0], cmp.Or(fields[1], fields[2])
	if !edges.isList() {
		return root.errorf(`the object has no list of "edges" or "links"; write it with networkx.node_link_data`)
	}
	var g nodeLink
	g.directed = isTrue(fields[3])
	if isTrue(fields[4]) && !g.directed || fields[5].present() { // the output of solve is settled already
		g.repeats = keepRepeats
	}
	if nodes.present() {
		if err := nodes.each(g.addNode); err != nil {
			return err
		}
		g.closed = g.N > 0
	}
	if err := edges.each(g.addEdge); err != nil {
		return err
	}
	return r.add(&g.builder)
}

func isTrue(l literal) bool {
	value, _ := truthValue(l.scalar())
	return value == 1
}

func (g *nodeLink) addNode(key string, node literal) error {
	name := cmp.Or(key, node.name())
	if key == "" && node.bracket() == '{' {
		var fields [2]literal
		if err := node.lookup(fields[:], "id", "name"); err != nil {
			return err
		}
		g.byPlace = g.byPlace || !fields[0].present()
		if name = strconv.Itoa(g.N); fields[0].present() || fields[1].present() {
			name = cmp.Or(fields[0], fields[1]).name()
		}
	}
	if _, taken := g.find(name); taken {
		return node.errorf("two nodes are named %s", show(name))
	}
	g.vertex(name)
	return nil
}

func (g *nodeLink) addEdge(_ string, edge literal) error {
	fields, err := edgeFields(edge)
	if err != nil {
		return err
	}
	var ends [2]graph.VertexID
	for i, end := range fields[:2] {
		v, known := g.find(end.name())
		if place, ok := smallNumber(end.text()); ok && g.byPlace && !known && place < g.N {
			v, known = graph.VertexID(place), true
		}
		if !known && g.closed {
			return end.errorf("the edge names %s, which is not among the nodes", show(end.name()))
		}
		if ends[i] = v; !known {
			ends[i] = g.vertex(end.name())
		}
	}
	return edge.locate(g.edge(ends[0], ends[1], weightText(fields[2])))
}

// edgeFields returns the ends and weight of an object, or of a list as NetworkX's
// edges(data=True) gives it.
func edgeFields(edge literal) (fields [3]literal, err error) {
	if edge.bracket() == '{' {
		var named [5]literal
		err = edge.lookup(named[:], "source", "target", "weight", "from", "to")
		fields = [3]literal{cmp.Or(named[0], named[3]), cmp.Or(named[1], named[4]), named[2]}
	} else if edge.isList() {
		var items []literal
		if items, err = edge.items(); len(items) <= len(fields) {
			copy(fields[:], items)
		}
		if data := fields[2]; data.bracket() == '{' {
			fields[2] = literal{}
			err = data.lookup(fields[2:], "weight")
		}
	}
	if err == nil && (isNull(fields[0]) || isNull(fields[1])) {
		err = edge.errorf(`%s is not an edge: it needs a "source" and a "target", or to be a pair`, show(edge.text()))
	}
	return fields, err
}

// weightText returns "" for an absent or null value.
func weightText(l literal) string {
	if isNull(l) {
		return ""
	}
	return l.scalar()
}

func isNull(l literal) bool { return !l.present() || l.text() == "null" || l.text() == "None" }
