package graphfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// builder collects one graph, and what its file says about it.
type builder struct {
	graph.Graph
	directed   bool
	unweighted bool   // some edge came without a weight
	repeats    string // what the file declares of repeats, as in Options

	ids map[string]graph.VertexID
	// numbered holds id+1 for names that are small numbers, as most are. It is
	// several times faster than the map.
	numbered []graph.VertexID
}

// numberedFrom1 returns a builder whose n vertices are named 1 to n.
func numberedFrom1(n int) *builder {
	names := make([]string, n)
	for v := range names {
		names[v] = strconv.Itoa(v + 1)
	}
	return &builder{Graph: graph.Graph{N: n, Names: names}}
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
