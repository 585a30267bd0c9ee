package reduce

import (
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/memory"
	"github.com/cyclebasis/tournament/internal/word"
)

const (
	noEdge graph.EdgeID = -1
	// gone is the degree of a removed vertex.
	gone = -1
)

// current is the graph as the reduction has left it so far. No degree ever
// rises, so each vertex keeps its part of one flat array of arcs.
type current struct {
	vertices []vertex
	arcs     []graph.Arc
	// stride is the input's degree if it is regular, and else 0. The place of a vertex's
	// arcs then follows from its id, which spares a search half its cache misses.
	stride int
	// edges also keeps those that are gone: the input's, then one for each
	// contraction, made of the two in halves.
	edges  []edge
	halves [][2]graph.EdgeID
	hubs   hubs

	left      int              // vertices
	lowDegree []graph.VertexID // has every vertex of degree 2 or less
	changes   []int32
}

type vertex struct{ first, degree int32 }

type edge struct {
	graph.Edge
	load int32
}

// init copies input. Its loops get no arcs, since they are taken before all else.
func (g *current) init(input *graph.Graph) {
	g.left = input.N
	g.vertices = make([]vertex, input.N)
	g.edges = make([]edge, len(input.Edges), len(input.Edges)+input.N)
	g.halves = make([][2]graph.EdgeID, 0, input.N)
	for e, ends := range input.Edges {
		g.edges[e].Edge = ends
		if ends.U != ends.V {
			g.vertices[ends.U].degree++
			g.vertices[ends.V].degree++
		}
	}
	var arcs, highest int32
	for v := range g.vertices {
		degree := g.vertices[v].degree
		g.vertices[v] = vertex{first: arcs}
		arcs += degree
		highest = max(highest, degree)
		if degree <= 2 {
			g.lowDegree = append(g.lowDegree, graph.VertexID(v))
		}
	}
	slices.Reverse(g.lowDegree) // it is a stack, and the lowest id goes first
	g.arcs = make([]graph.Arc, arcs)
	if int(highest)*input.N == int(arcs) && highest <= hubDegree {
		g.stride = int(highest)
	}
	if highest > hubDegree {
		g.hubs.places = make([][2]int32, cap(g.edges))
	}
	for e, ends := range input.Edges {
		if ends.U != ends.V {
			g.appendArc(ends.U, graph.Arc{To: ends.V, Edge: graph.EdgeID(e)})
			g.appendArc(ends.V, graph.Arc{To: ends.U, Edge: graph.EdgeID(e)})
		}
	}
}

func (g *current) arcsAt(v graph.VertexID) []graph.Arc {
	vertex := g.vertices[v]
	return g.arcs[vertex.first : vertex.first+vertex.degree]
}

// paddedArcsAt returns the arcs at v, perhaps followed by some that lead from v to itself.
func (g *current) paddedArcsAt(v graph.VertexID) []graph.Arc {
	if g.stride > 0 {
		return g.arcs[int(v)*g.stride:][:g.stride]
	}
	return g.arcsAt(v)
}

// prefetchArcs starts to load what a search reads first of v.
func (g *current) prefetchArcs(v graph.VertexID) {
	if g.stride > 0 {
		memory.PrefetchBoth(&g.arcs[int(v)*g.stride], &g.arcs[int(v+1)*g.stride-1])
	} else {
		memory.Prefetch(&g.vertices[v])
	}
}

func (g *current) appendArc(v graph.VertexID, arc graph.Arc) {
	vertex := &g.vertices[v]
	g.setArc(v, vertex.first+vertex.degree, arc)
	vertex.degree++
}

func (g *current) setArc(v graph.VertexID, place int32, arc graph.Arc) {
	g.arcs[place] = arc
	if g.hubs.places != nil {
		g.hubs.places[arc.Edge][side(v, arc.To)] = place
	}
}

// placeOf returns the index in g.arcs of the arc at v that belongs to e.
func (g *current) placeOf(v graph.VertexID, e graph.EdgeID) int32 {
	if g.hubs.places != nil {
		return g.hubs.places[e][side(v, g.edges[e].Other(v))]
	}
	place := g.vertices[v].first
	for g.arcs[place].Edge != e {
		place++
	}
	return place
}

// hasEdge scans, and is for rare use.
func (g *current) hasEdge(e graph.EdgeID) bool {
	u := g.edges[e].U
	return g.vertices[u].degree != gone &&
		slices.ContainsFunc(g.arcsAt(u), func(arc graph.Arc) bool { return arc.Edge == e })
}

func (g *current) edgeBetween(x, y graph.VertexID) (graph.EdgeID, bool) {
	if g.vertices[x].degree > g.vertices[y].degree {
		x, y = y, x
	}
	if g.vertices[x].degree > hubDegree {
		return g.edgeBetweenHubs(x, y)
	}
	for _, arc := range g.arcsAt(x) {
		if arc.To == y {
			return arc.Edge, true
		}
	}
	return noEdge, false
}

// nextLowDegree returns a vertex of degree 2 or less, if there is one.
func (g *current) nextLowDegree() (graph.VertexID, bool) {
	last := len(g.lowDegree) - 1
	if last < 0 {
		return 0, false
	}
	v := g.lowDegree[last]
	g.lowDegree = g.lowDegree[:last]
	return v, true
}

// raise adds one to each load. The plugin does the same for the cycle it chose.
func (g *current) raise(cycle []graph.EdgeID) {
	for _, e := range cycle {
		g.edges[e].load++
	}
}

func (g *current) raiseAndLog(cycle []graph.EdgeID) {
	g.raise(cycle)
	for _, e := range cycle {
		g.logChange(word.Raise, int32(e))
	}
}

func (g *current) removeEdge(e graph.EdgeID) {
	if ends := g.edges[e]; ends.U != ends.V {
		g.removeArc(ends.U, e)
		g.removeArc(ends.V, e)
	}
	g.logChange(word.RemoveEdge, int32(e))
}

func (g *current) removeArc(v graph.VertexID, e graph.EdgeID) {
	g.detach(v, e)
	if g.vertices[v].degree == 2 { // Degrees only fall, so a vertex is added once at most.
		g.lowDegree = append(g.lowDegree, v)
	}
}

// detach takes e out of the arcs at v. They stay oldest first, as in the NetworkX
// graphs of the paper, since their order decides which cross edge is first. At a hub
// that would cost a scan, so there the last arc fills the gap.
func (g *current) detach(v graph.VertexID, e graph.EdgeID) {
	place, vertex := g.placeOf(v, e), &g.vertices[v]
	vertex.degree--
	last := vertex.first + vertex.degree
	if vertex.degree >= hubDegree {
		g.setArc(v, place, g.arcs[last])
		return
	}
	for ; place < last; place++ {
		g.setArc(v, place, g.arcs[place+1])
	}
	g.arcs[last] = graph.Arc{To: v, Edge: noEdge}
}

// removeVertex removes v, of degree 2 or less, with its edges.
func (g *current) removeVertex(v graph.VertexID) {
	for g.vertices[v].degree > 0 {
		g.removeEdge(g.arcsAt(v)[0].Edge)
	}
	g.vertices[v].degree = gone
	g.left--
	g.logChange(word.RemoveVertex, int32(v))
}

// contract replaces v, of degree 2, by an edge between its two neighbours.
func (g *current) contract(v graph.VertexID) graph.EdgeID {
	arcs := g.arcsAt(v)
	x, y, e := arcs[0], arcs[1], graph.EdgeID(len(g.edges))
	g.edges = append(g.edges, edge{graph.Edge{U: x.To, V: y.To}, max(g.edges[x.Edge].load, g.edges[y.Edge].load)})
	g.halves = append(g.halves, [2]graph.EdgeID{x.Edge, y.Edge})
	g.detach(x.To, x.Edge)
	g.detach(y.To, y.Edge)
	g.appendArc(x.To, graph.Arc{To: y.To, Edge: e})
	g.appendArc(y.To, graph.Arc{To: x.To, Edge: e})
	g.noteIfBetweenHubs(e)
	g.vertices[v].degree = gone
	g.left--
	g.logChange(word.Contract, int32(v))
	g.changes = append(g.changes, int32(x.Edge), int32(y.Edge))
	return e
}

func (g *current) logChange(kind word.ChangeKind, id int32) {
	g.changes = append(g.changes, word.Change(kind, id))
}
