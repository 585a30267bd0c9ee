package reduce

import "github.com/cyclebasis/tournament/internal/graph"

// hubDegree is the degree past which scanning a vertex's arcs is too slow. A star
// or K(2,n) would take quadratic time by scanning alone.
const hubDegree = 32

// hubs holds the indexes that replace those scans. Neither is built for a graph
// without hubs.
type hubs struct {
	// places holds, for each edge and [side], the index of its arc.
	places [][2]int32
	// between lists the edges that join each pair of hubs, some of them gone. It
	// is built on first use, and stays complete because no vertex becomes a hub.
	between map[graph.Edge][]graph.EdgeID
}

// side tells apart the two arcs of an edge.
func side(from, to graph.VertexID) int {
	if from < to {
		return 0
	}
	return 1
}

func pair(x, y graph.VertexID) graph.Edge { return graph.Edge{U: min(x, y), V: max(x, y)} }

func (g *current) edgeBetweenHubs(x, y graph.VertexID) (graph.EdgeID, bool) {
	if g.hubs.between == nil {
		g.hubs.between = map[graph.Edge][]graph.EdgeID{}
		for e := range g.edges {
			g.noteIfBetweenHubs(graph.EdgeID(e))
		}
	}
	for listed := g.hubs.between[pair(x, y)]; len(listed) > 0; {
		e, vertex := listed[0], g.vertices[x]
		if place := g.placeOf(x, e); place < vertex.first+vertex.degree && g.arcs[place].Edge == e {
			return e, true
		}
		listed = listed[1:]
		g.hubs.between[pair(x, y)] = listed
	}
	return noEdge, false
}

func (g *current) noteIfBetweenHubs(e graph.EdgeID) {
	if g.hubs.between == nil {
		return
	}
	if x, y := g.edges[e].U, g.edges[e].V; min(g.vertices[x].degree, g.vertices[y].degree) > hubDegree {
		g.hubs.between[pair(x, y)] = append(g.hubs.between[pair(x, y)], e)
	}
}
