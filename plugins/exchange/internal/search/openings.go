package search

import (
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/ordered"
)

// openings lists, at each hub, the arcs that have room for another cycle. Near the
// optimum those may be a handful among thousands, which a random sample would miss.
type openings struct {
	g    *ordered.Graph
	end  graph.EdgeID  // edges from here on are in no window yet, and are not listed
	arcs [][]graph.Arc // by vertex; empty unless it is a hub
	// place holds, by edge, its index plus 1 in the lists of its U and its V, or 0.
	place [][2]int32
}

func newOpenings(g *ordered.Graph) *openings {
	o := &openings{g: g}
	for v := range graph.VertexID(g.N) {
		if o.isHub(v) {
			o.arcs, o.place = make([][]graph.Arc, g.N), make([][2]int32, len(g.Edges))
			break
		}
	}
	return o
}

func (o *openings) isHub(v graph.VertexID) bool { return len(o.g.Arcs.Of(v)) > 2*hubSample }

// set records whether e has room.
func (o *openings) set(e graph.EdgeID, hasRoom bool) {
	if o.place == nil || e >= o.end {
		return
	}
	edge := o.g.Edges[e]
	for side, v := range [...]graph.VertexID{edge.U, edge.V} {
		switch listed := o.place[e][side] != 0; {
		case listed && !hasRoom:
			o.remove(v, e)
		case !listed && hasRoom && o.isHub(v):
			o.arcs[v] = append(o.arcs[v], graph.Arc{To: edge.Other(v), Edge: e})
			o.place[e][side] = int32(len(o.arcs[v]))
		}
	}
}

// remove takes e from the list of v, and moves the last arc to its place.
func (o *openings) remove(v graph.VertexID, e graph.EdgeID) {
	arcs, place := o.arcs[v], *o.placeOf(v, e)
	last := arcs[len(arcs)-1]
	arcs[place-1] = last
	*o.placeOf(v, last.Edge) = place
	*o.placeOf(v, e) = 0
	o.arcs[v] = arcs[:len(arcs)-1]
}

func (o *openings) placeOf(v graph.VertexID, e graph.EdgeID) *int32 {
	if o.g.Edges[e].U == v {
		return &o.place[e][0]
	}
	return &o.place[e][1]
}
