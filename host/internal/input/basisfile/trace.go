package basisfile

import (
	"fmt"
	"slices"
	"sync"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
	"github.com/cyclebasis/tournament/internal/graph"
)

// tracer turns what a file says of each cycle into edges of a graph.
type tracer struct {
	g     *graph.Graph
	check Check
	basis graph.Basis
	// loopsTaken counts the cycles that were given as one vertex, at each vertex.
	loopsTaken map[graph.VertexID]int

	// names holds the first vertex of each name, and namesake that vertex for each vertex.
	// Only graphs built in code can share names.
	names     map[string]graph.VertexID
	namesake  []graph.VertexID
	hasTuples bool // among its names
	// joining holds the edges between two vertices, in order of id.
	joining map[graph.Edge][]graph.EdgeID

	// Most files need neither of these.
	respelt   func() map[string]graph.VertexID
	adjacency func() graph.Adjacency
}

func newTracer(g *graph.Graph, check Check) *tracer {
	t := &tracer{
		g: g, check: check, loopsTaken: map[graph.VertexID]int{}, adjacency: sync.OnceValue(g.Adjacency),
		names: make(map[string]graph.VertexID, g.N), joining: make(map[graph.Edge][]graph.EdgeID, len(g.Edges)),
	}
	t.respelt = sync.OnceValue(t.respell)
	for v := range graph.VertexID(g.N) {
		name := g.Name(v)
		if _, taken := t.names[name]; !taken {
			t.names[name] = v
		}
		t.namesake = append(t.namesake, t.names[name])
		t.hasTuples = t.hasTuples || name != "" && scan.Closer(name[0]) != 0
	}
	for id, e := range g.Edges {
		t.joining[t.pair(e.U, e.V)] = append(t.between(e.U, e.V), graph.EdgeID(id))
	}
	return t
}

// pair stands for the names of two vertices in either order.
func (t *tracer) pair(u, v graph.VertexID) graph.Edge {
	return graph.Edge{U: min(t.namesake[u], t.namesake[v]), V: max(t.namesake[u], t.namesake[v])}
}

func (t *tracer) between(u, v graph.VertexID) []graph.EdgeID { return t.joining[t.pair(u, v)] }

// find returns the vertex of a name, or else of the only name that differs from it
// in spelling alone.
func (t *tracer) find(name string) (graph.VertexID, bool) {
	if v, ok := t.names[name]; ok {
		return v, true
	}
	v, ok := t.respelt()[scan.PlainSpelling(name)]
	return v, ok && v >= 0
}

// respell maps plain spellings to their vertex, or to -1 if several share one.
func (t *tracer) respell() map[string]graph.VertexID {
	vertices := map[string]graph.VertexID{}
	for name, v := range t.names {
		if _, taken := vertices[scan.PlainSpelling(name)]; taken {
			v = -1
		}
		vertices[scan.PlainSpelling(name)] = v
	}
	return vertices
}

func (t *tracer) show(v graph.VertexID) string { return scan.Quote(t.g.Name(v)) }

// step is a vertex of a cycle, with the id of the edge that leaves it if the file
// gives one.
type step struct{ name, edge string }

func (t *tracer) vertices(steps []step) ([]graph.VertexID, error) {
	vertices := make([]graph.VertexID, len(steps))
	for i, s := range steps {
		if v, ok := t.find(s.name); ok {
			vertices[i] = v
			continue
		}
		if _, fromOne := t.find("1"); fromOne && s.name == "0" {
			return nil, untraceablef(`names vertex "0", but the graph's vertices start at 1`)
		}
		return nil, untraceablef("names vertex %s, which the graph does not have", scan.Quote(s.name))
	}
	return vertices, nil
}

func (t *tracer) edgeID(s string) (graph.EdgeID, error) {
	id, ok := scan.WholeNumber(s)
	if !ok || id < 0 || id >= int64(len(t.g.Edges)) {
		return 0, untraceablef("names edge %s, but the graph has %d edges, numbered from 0", scan.Quote(s), len(t.g.Edges))
	}
	return graph.EdgeID(id), nil
}

// fromVertices traces a walk, which may repeat its first vertex at the end.
func (t *tracer) fromVertices(steps []step) ([]graph.EdgeID, error) {
	vertices, err := t.vertices(steps)
	if err != nil {
		return nil, err
	}
	if last := len(steps) - 1; last > 0 && vertices[0] == vertices[last] && steps[last].edge == "" {
		steps, vertices = steps[:last], vertices[:last]
	}
	vertices, err = t.asWalk(vertices, steps)
	if err != nil {
		return nil, err
	}
	cycle := make([]graph.EdgeID, len(vertices))
	for i, u := range vertices {
		v := vertices[(i+1)%len(vertices)]
		if steps[i].edge == "" {
			cycle[i], err = t.choose(u, v, i, len(vertices))
		} else {
			cycle[i], err = t.edgeBetween(u, v, steps[i].edge)
		}
		if err != nil {
			return nil, err
		}
	}
	return cycle, nil
}

// asWalk returns vertices as they are if they make a closed walk. Otherwise they may still be
// those of a cycle out of order, unless the steps name edges.
func (t *tracer) asWalk(vertices []graph.VertexID, steps []step) ([]graph.VertexID, error) {
	for i, u := range vertices {
		v := vertices[(i+1)%len(vertices)]
		if len(t.between(u, v)) > 0 {
			continue
		}
		arranged := t.arrange(vertices)
		if arranged == nil || slices.ContainsFunc(steps, func(s step) bool { return s.edge != "" }) {
			return nil, t.noEdge(u, v)
		}
		return arranged, nil
	}
	return vertices, nil
}

// edgeBetween reads the id of an edge that must join u and v.
func (t *tracer) edgeBetween(u, v graph.VertexID, text string) (graph.EdgeID, error) {
	id, err := t.edgeID(text)
	if err == nil && t.pair(t.g.Edges[id].U, t.g.Edges[id].V) != t.pair(u, v) {
		err = untraceablef("takes edge %d from %s to %s, which it does not join", id, t.show(u), t.show(v))
	}
	return id, err
}

func (t *tracer) noEdge(u, v graph.VertexID) error {
	return untraceablef("goes from %s to %s, but no edge joins them", t.show(u), t.show(v))
}

// choose returns the edge from u to v at a position in a cycle of some length. Among
// parallel edges it chooses only where the choice cannot change any load.
func (t *tracer) choose(u, v graph.VertexID, position, length int) (graph.EdgeID, error) {
	edges := t.between(u, v)
	switch {
	case len(edges) == 0:
		return 0, t.noEdge(u, v)
	case len(edges) == 1:
		return edges[0], nil
	case u == v: // the loops at a vertex are all alike
		t.loopsTaken[u]++
		return edges[(t.loopsTaken[u]-1)%len(edges)], nil
	case len(edges) == 2 && length == 2:
		return edges[position], nil
	}
	return 0, fmt.Errorf(`%d parallel edges join %s and %s, and vertices alone do not say which is meant; `+
		`write its id between them, as in "u @%d v", or if they are one edge use --repeats merge`,
		len(edges), t.show(u), t.show(v), edges[0])
}
