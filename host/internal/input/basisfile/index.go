package basisfile

import (
	"slices"
	"sync"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// pair stands for two vertices in either order.
type pair uint64

func pairOf(e graph.Edge) pair { return pair(min(e.U, e.V))<<32 | pair(max(e.U, e.V)) }

// index finds a graph's vertices by name, and its edges by their ends.
type index struct {
	g     *graph.Graph
	names map[string]graph.VertexID
	// namesake holds, for each vertex, the first that has its name, which then
	// stands for both. Only graphs built in code can share names.
	namesake    []graph.VertexID
	sharesNames bool
	hasTuples   bool // among its names

	first    map[pair]graph.EdgeID
	parallel map[pair][]graph.EdgeID
	ids      []graph.EdgeID // 0, 1, ..., to slice a list of one edge from

	// Most files need neither of these.
	respelt   func() map[string]graph.VertexID
	adjacency func() graph.Adjacency
}

func newIndex(g *graph.Graph) *index {
	x := &index{
		g: g, names: make(map[string]graph.VertexID, g.N), namesake: make([]graph.VertexID, g.N), ids: make([]graph.EdgeID, len(g.Edges)),
		first: make(map[pair]graph.EdgeID, len(g.Edges)), parallel: map[pair][]graph.EdgeID{},
		adjacency: sync.OnceValue(g.Adjacency),
	}
	x.respelt = sync.OnceValue(x.respell)
	for v := range graph.VertexID(g.N) {
		name := g.Name(v)
		if _, taken := x.names[name]; !taken {
			x.names[name] = v
		}
		x.namesake[v] = x.names[name]
	}
	x.hasTuples = slices.ContainsFunc(g.Names, func(name string) bool { return name != "" && scan.Closer(name[0]) != 0 })
	x.sharesNames = len(x.names) < g.N
	for i, e := range g.Edges {
		id, p := graph.EdgeID(i), x.pairOf(e)
		x.ids[id] = id
		if first, ok := x.first[p]; !ok {
			x.first[p] = id
		} else if x.parallel[p] == nil {
			x.parallel[p] = []graph.EdgeID{first, id}
		} else {
			x.parallel[p] = append(x.parallel[p], id)
		}
	}
	return x
}

func (x *index) pairOf(e graph.Edge) pair {
	return pairOf(graph.Edge{U: x.namesake[e.U], V: x.namesake[e.V]})
}

// between returns the edges that join u and v, in order of id.
func (x *index) between(u, v graph.VertexID) []graph.EdgeID {
	p := pairOf(graph.Edge{U: u, V: v})
	if edges := x.parallel[p]; edges != nil {
		return edges
	}
	if id, ok := x.first[p]; ok {
		return x.ids[id : id+1]
	}
	return nil
}

// find returns the vertex of a name, or else of the only name that differs from it
// in spelling alone.
func (x *index) find(name string) (graph.VertexID, bool) {
	if v, ok := x.names[name]; ok {
		return v, true
	}
	v, ok := x.respelt()[scan.PlainSpelling(name)]
	return v, ok && v >= 0
}

// respell maps plain spellings to their vertex, or to -1 if several share one.
func (x *index) respell() map[string]graph.VertexID {
	vertices := map[string]graph.VertexID{}
	for name, v := range x.names {
		plain := scan.PlainSpelling(name)
		if _, taken := vertices[plain]; taken {
			vertices[plain] = -1
		} else {
			vertices[plain] = v
		}
	}
	return vertices
}

func (x *index) show(v graph.VertexID) string { return scan.Quote(x.g.Name(v)) }
