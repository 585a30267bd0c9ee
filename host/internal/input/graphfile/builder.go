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
	memory   scan.Memory
}

func (r *reading) newBuilder() *builder { return &builder{memory: r.memory} }

// numberedFrom1 returns a builder whose n vertices are named 1 to n.
func (r *reading) numberedFrom1(n int) *builder {
	return &builder{Graph: graph.Graph{N: n}, fromOne: true, memory: r.memory}
}

// reserve makes room for so many edges, if they would fit. That spares copying them as they grow.
func (b *builder) reserve(edges int) {
	if b.memory.CheckGraph(0, edges) == nil {
		b.Edges = slices.Grow(b.Edges, min(edges, graph.MaxEdges))
	}
}

// checkSize refuses a graph that has grown past a limit, or past the memory.
func (b *builder) checkSize() error {
	if err := scan.CheckTotals(1, b.N, len(b.Edges)); err != nil {
		return err
	}
	return b.memory.CheckGraph(b.N, len(b.Edges))
}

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
	w := 1.0
	if weight == "" {
		b.unweighted = true
	} else if number, ok := scan.Number(strings.TrimSpace(weight)); ok {
		w = cmp.Or(number, 0) // not -0
	} else {
		return fmt.Errorf("the weight %s is not a finite number", scan.Quote(weight))
	}
	b.weightedEdge(u, v, w)
	// Checking less often saves time, and lets a graph pass a limit by more before it is refused.
	const checkEvery = 1024
	if len(b.Edges)%checkEvery == 0 {
		return b.checkSize()
	}
	return nil
}

// weightedEdge adds an edge. Weights stay nil while all are 1.
func (b *builder) weightedEdge(u, v graph.VertexID, weight float64) {
	if b.Weights == nil && weight != 1 {
		b.Weights = append(make([]float64, 0, cap(b.Edges)), slices.Repeat([]float64{1}, len(b.Edges))...)
	}
	b.Edges = append(b.Edges, graph.Edge{U: u, V: v})
	if b.Weights != nil {
		b.Weights = append(b.Weights, weight)
	}
}

// relabel names the vertices by their labels, if each has one of its own, and
// reports whether it did.
func (b *builder) relabel(labels map[graph.VertexID]string) bool {
	var distinct builder
	for v := range graph.VertexID(b.N) {
		if _, taken := distinct.find(labels[v]); taken || labels[v] == "" {
			return false
		}
		distinct.vertex(labels[v])
	}
	b.Names = distinct.Names
	return true
}

// numberedEdge adds an edge from two vertices that count from 1, and perhaps a weight.
func (b *builder) numberedEdge(fields []string) error {
	if len(fields) < 2 || len(fields) > 3 {
		return fmt.Errorf("%s is not an edge: two vertices and perhaps a weight",
			scan.Quote(strings.Join(fields, " ")))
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
	errLimit := scan.CheckTotals(len(r.Graphs)+1, g.N, r.edges)
	if err := cmp.Or(errLimit, b.checkSize(), r.memory.CheckKept(r.vertices+g.N, r.edges)); err != nil {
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

// claim returns a builder for a graph that claims a number of vertices, named from 1.
func (r *reading) claim(count string) (*builder, error) {
	n, err := r.claimVertices(count)
	return r.numberedFrom1(n), err
}

// claimVertices reads a number of vertices. All graphs of a file share one allowance of vertices
// that it does not list.
func (r *reading) claimVertices(count string) (int, error) {
	n, err := scan.Claim(count, "vertices", len(r.text)-r.vertices)
	if err := cmp.Or(err, r.memory.CheckGraph(n, 0)); err != nil {
		return 0, err
	}
	return n, nil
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
