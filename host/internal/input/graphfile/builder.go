package graphfile

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// builder collects one graph, and what its file says about it.
type builder struct {
	graph.Graph
	directed   bool
	unweighted bool   // some edge came without a weight
	fromOne    bool   // vertices without names are numbered from 1
	repeats    string // what the format says of repeats

	ids map[string]graph.VertexID
	// numbered holds id+1 for names that are small numbers, as most are. It is
	// several times faster than the map.
	numbered []graph.VertexID
}

// numberedFrom1 returns a builder whose n vertices are named 1 to n.
func numberedFrom1(n int) *builder { return &builder{Graph: graph.Graph{N: n}, fromOne: true} }

// find returns the vertex that [builder.vertex] made for a name.
func (b *builder) find(name string) (graph.VertexID, bool) {
	if number, ok := scan.SmallNumber(name); ok && number < len(b.numbered) && b.numbered[number] > 0 {
		return b.numbered[number] - 1, true
	}
	v, ok := b.ids[name]
	return v, ok
}

// vertex returns the vertex of a name, which it adds if it is new.
func (b *builder) vertex(name string) graph.VertexID {
	if v, ok := b.find(name); ok {
		return v
	}
	v := graph.VertexID(b.N)
	name = strings.Clone(name) // or the graph would keep the whole file alive
	b.N, b.Names = b.N+1, append(b.Names, name)
	// The bound keeps a file of many tiny graphs from paying for a table in each.
	if number, ok := scan.SmallNumber(name); ok && number < 256*b.N {
		if number >= len(b.numbered) {
			b.numbered = append(b.numbered, make([]graph.VertexID, number+1-len(b.numbered))...)
		}
		b.numbered[number] = v + 1
		return v
	}
	if b.ids == nil {
		b.ids = map[string]graph.VertexID{}
	}
	b.ids[name] = v
	return v
}

// edge adds an edge with the weight that the text spells, if it is not empty.
func (b *builder) edge(u, v graph.VertexID, weight string) error {
	if len(b.Edges) >= graph.MaxEdges || b.N > graph.MaxVertices {
		return scan.CheckTotals(1, b.N, len(b.Edges)+1)
	}
	if weight == "" {
		b.unweighted = true
		b.weightedEdge(u, v, 1)
		return nil
	}
	w, err := scan.Weight(weight)
	b.weightedEdge(u, v, w)
	return err
}

// weightedEdge adds an edge. Weights stay nil while all are 1.
func (b *builder) weightedEdge(u, v graph.VertexID, weight float64) {
	if b.Weights == nil && weight != 1 {
		b.Weights = slices.Repeat([]float64{1}, len(b.Edges))
	}
	b.Edges = append(b.Edges, graph.Edge{U: u, V: v})
	if b.Weights != nil {
		b.Weights = append(b.Weights, weight)
	}
}

// relabel names the vertices by their labels, if each has one of its own, and
// reports whether it did.
func (b *builder) relabel(labels map[graph.VertexID]string) bool {
	if len(labels) != b.N {
		return false
	}
	var distinct builder
	for v := range graph.VertexID(b.N) {
		if labels[v] == "" || distinct.vertex(labels[v]) != v {
			return false
		}
	}
	b.Names = distinct.Names
	return true
}

// numberedEdge adds an edge from two vertices that count from 1, and perhaps a weight.
func (b *builder) numberedEdge(fields []string) error {
	if len(fields) < 2 || len(fields) > 3 {
		return fmt.Errorf("%s is not an edge: two vertices and perhaps a weight", scan.Quote(strings.Join(fields, " ")))
	}
	u, errU := scan.Index(fields[0], "vertex", b.N)
	v, errV := scan.Index(fields[1], "vertex", b.N)
	if err := cmp.Or(errU, errV); err != nil {
		return err
	}
	return b.edge(graph.VertexID(u), graph.VertexID(v), strings.Join(fields[2:], ""))
}

// add completes the graph that b holds.
func (r *reading) add(b *builder) error {
	g := b.Graph // a pointer into b would keep its tables alive
	r.edges += len(g.Edges)
	if err := scan.CheckTotals(len(r.Graphs)+1, g.N, r.edges); err != nil {
		return err
	}
	for v := len(g.Names); b.fromOne && v < g.N; v++ {
		g.Names = append(g.Names, strconv.Itoa(v+1))
	}
	if b.directed {
		r.note("the graph is directed; direction is dropped")
	}
	if g.Weights != nil && b.unweighted {
		r.note("some edges have no weight; theirs is 1")
	}
	r.settleRepeats(&g, b.repeats)
	r.Graphs, r.vertices = append(r.Graphs, &g), r.vertices+g.N
	return nil
}

// claim reads a graph's number of vertices. All graphs of a file share one allowance of
// vertices that it does not list.
func (r *reading) claim(count string) (*builder, error) {
	n, err := scan.Claim(count, "vertices", len(r.text)-r.vertices)
	return numberedFrom1(n), err
}

var entity = regexp.MustCompile(`&#?\w+;`)

// unescape replaces whole character references, so that "x&notes" stays as it is.
func unescape(label string) string {
	return entity.ReplaceAllStringFunc(label, func(reference string) string {
		if plain := html.UnescapeString(reference); utf8.RuneCountInString(plain) <= 2 {
			return plain
		}
		return reference
	})
}
