package graphfile

import (
	"cmp"
	"strconv"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// readJSON reads NetworkX's node-link form, any object whose "edges" are pairs, a
// bare list of pairs, or a matrix.
func readJSON(r *reading, text string) error {
	root, err := literal.Parse(text)
	if err != nil {
		return err
	}
	if root.Bracket() == '{' {
		return r.addNodeLink(root)
	}
	if t, err := asTable(matrixfile.NewDenseTable(text)); err == nil {
		if isMatrix, err := t.isAdjacencyMatrix(); err != nil {
			return err
		} else if isMatrix {
			return r.addDense(t)
		}
	}
	var g nodeLink
	if err := root.Each(g.addEdge); err != nil {
		if first, _ := literal.At(text, literal.SkipSpace(text, root.Start+1)); first.Bracket() == '{' && len(g.Edges) == 0 {
			return root.Each(func(_ string, item literal.Value) error { return r.addNodeLink(item) })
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

func (r *reading) addNodeLink(root literal.Value) error {
	var fields [6]literal.Value
	if err := root.Lookup(fields[:], "nodes", "edges", "links", "directed", "multigraph", "cycles"); err != nil {
		return err
	}
	nodes, edges := fields[0], cmp.Or(fields[1], fields[2])
	if !edges.IsList() {
		return root.Errorf(`the object has no list of "edges" or "links"; write it with networkx.node_link_data`)
	}
	var g nodeLink
	g.directed = isTrue(fields[3])
	if isTrue(fields[4]) && !g.directed || fields[5].Present() { // the output of solve is settled already
		g.repeats = keepRepeats
	}
	if nodes.Present() {
		if err := nodes.Each(g.addNode); err != nil {
			return err
		}
		g.closed = g.N > 0
	}
	if err := edges.Each(g.addEdge); err != nil {
		return err
	}
	return r.add(&g.builder)
}

func isTrue(l literal.Value) bool {
	value, _ := matrixfile.TruthValue(l.Scalar())
	return value == 1
}

func (g *nodeLink) addNode(key string, node literal.Value) error {
	name := cmp.Or(key, node.Name())
	if key == "" && node.Bracket() == '{' {
		var fields [2]literal.Value
		if err := node.Lookup(fields[:], "id", "name"); err != nil {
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
	fields, err := literal.EdgeFields(edge)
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
	if literal.IsNull(l) {
		return ""
	}
	return l.Scalar()
}
