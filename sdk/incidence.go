package sdk

import "github.com/cyclebasis/tournament/internal/graph"

// incidence keeps the edges at each vertex in a doubly linked ring, so that a removal
// takes constant time at any degree. links starts with the head of each vertex's
// ring, and then has two for each edge, one at either end.
type incidence struct {
	heads int32
	links []link
}

type link struct {
	previous, next int32
	to             VertexID
}

func newIncidence(g *Graph) *incidence {
	in := &incidence{heads: int32(len(g.vertices)), links: make([]link, len(g.vertices)+2*cap(g.edges))}
	for v := range in.heads {
		in.links[v] = link{previous: v, next: v}
	}
	for e := range g.Edges() {
		in.add(e, g.edges[e].Edge)
	}
	return in
}

func (in *incidence) edgeAt(link int32) EdgeID { return EdgeID((link - in.heads) >> 1) }

func (in *incidence) add(e EdgeID, ends graph.Edge) {
	for side, v := range [2]VertexID{ends.U, ends.V} {
		at, last := in.heads+2*int32(e)+int32(side), in.links[v].previous
		in.links[at] = link{last, int32(v), ends.Other(v)}
		in.links[last].next, in.links[v].previous = at, at
	}
}

func (in *incidence) remove(e EdgeID) {
	for side := range int32(2) {
		l := in.links[in.heads+2*int32(e)+side]
		in.links[l.previous].next, in.links[l.next].previous = l.next, l.previous
	}
}
