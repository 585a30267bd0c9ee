package graphfile

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// readJSON reads NetworkX's node-link form, any object whose "edges" are pairs, a list of
// such objects, or a bare list of pairs.
func readJSON(r *reading) error {
	root, err := r.root()
	if err != nil {
		return err
	}
	if root.Bracket() == '{' {
		return r.addNodeLink(root)
	}
	var g nodeLink
	if err := root.Each(g.addEdge); err != nil {
		if items, _ := root.Items(); len(g.Edges) == 0 && len(items) > 0 && items[0].Bracket() == '{' {
			return root.Each(func(_ string, item literal.Value) error { return r.addNodeLink(item) })
		}
		return err
	}
	r.evidence = likely
	return r.add(&g.builder)
}

// readTuples reads edges such as (0, 1), [0, 1, 2.5] or {"source": 0, "target": 1} that have
// no list around them. Two on each line are more likely the names of an edge's ends.
func readTuples(r *reading) error {
	var g nodeLink
	lines := 0
	for number, line := range scan.Lines(r.text) {
		for lines++; line != "" && !scan.IsComment(line); {
			tuple, err := literal.At(line, 0)
			if err != nil || r.guessing && r.json && tuple.Bracket() != '{' || g.addEdge("", tuple) != nil {
				return scan.Errorf(number, "%s is not an edge: two vertices and perhaps a weight, in brackets", scan.Quote(line))
			}
			line = strings.TrimLeft(line[len(tuple.Text()):], " \t,;")
		}
	}
	if len(g.Edges) != 2*lines {
		r.evidence = likely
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

func (r *reading) addNodeLink(root literal.Value) error {
	fields, err := root.Lookup("nodes", "edges", "links", "directed", "multigraph", "cycles")
	nodes, edges := fields[0], cmp.Or(fields[1], fields[2])
	if err != nil || !edges.IsList() {
		return cmp.Or(err, root.Errorf(`the object has no list of "edges" or "links", and is not plainly neighbour lists; write it with networkx.node_link_data`))
	}
	var g nodeLink
	r.evidence, r.Format, r.Title = checked, "json", "JSON"
	g.directed = isTrue(fields[3])
	if isTrue(fields[4]) && !g.directed || fields[5].Present() { // the output of solve is settled already
		g.repeats = keepRepeats
	}
	if nodes.Present() {
		err = nodes.Each(g.addNode)
	}
	g.closed = g.N > 0
	return cmp.Or(err, edges.Each(g.addEdge), r.add(&g.builder))
}

func isTrue(l literal.Value) bool { return strings.EqualFold(l.Scalar(), "true") }

func (g *nodeLink) addNode(key string, node literal.Value) error {
	name := cmp.Or(key, node.Name())
	if key == "" && node.Bracket() == '{' {
		fields, err := node.Lookup("id", "name")
		if err != nil {
			return err
		}
		g.byPlace = g.byPlace || !fields[0].Present()
		if name = strconv.Itoa(g.N); fields[0].Present() || fields[1].Present() {
			name = cmp.Or(fields[0], fields[1]).Name()
		}
	}
	if _, taken := g.find(name); taken {
		return node.Errorf("two nodes are named %s", scan.Quote(name))
	}
	g.vertex(name)
	return nil
}

func (g *nodeLink) addEdge(_ string, edge literal.Value) error {
	fields, err := edge.Edge()
	if err != nil {
		return err
	}
	var ends [2]graph.VertexID
	for i, end := range fields[:2] {
		v, known := g.find(end.Name())
		if place, ok := scan.SmallNumber(end.Text()); ok && g.byPlace && !known && place < g.N {
			v, known = graph.VertexID(place), true
		}
		if !known && g.closed {
			return end.Errorf("the edge names %s, which is not among the nodes", scan.Quote(end.Name()))
		}
		if ends[i] = v; !known {
			ends[i] = g.vertex(end.Name())
		}
	}
	return edge.Locate(g.edge(ends[0], ends[1], weightText(fields[2])))
}

// weightText returns "" for an absent or null value.
func weightText(l literal.Value) string {
	if l.IsNull() {
		return ""
	}
	return l.Scalar()
}
