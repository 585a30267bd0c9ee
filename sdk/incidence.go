package sdk

import "github.com/cyclebasis/tournament/internal/graph"

// none ends a list of half-edges.
const none = -1

// incidence keeps the half-edges at each vertex in a doubly linked list, so that
// a removal takes constant time at any degree. Edge e has the halves 2e and 2e+1.
type incidence struct {
	first []int32
	links []link
}

type link struct{ previous, next int32 }

func newIncidence(g *Graph) *incidence {
	in := &incidence{first: make([]int32, len(g.vertices)), links: make([]link, 2*cap(g.edges))}
	for v := range in.first {
		in.first[v] = none
	}
	for e := range g.Edges() {
		in.add(e, g.edges[e].Edge)
	}
	return in
}

func (in *incidence) add(e EdgeID, ends graph.Edge) {
	for side, v := range [2]VertexID{ends.U, ends.V} {
		half, next := 2*int32(e)+int32(side), in.first[v]
		in.links[half], in.first[v] = link{none, next}, half
		if next != none {
			in.links[next].previous = half
		}
	}
}

func (in *incidence) remove(e EdgeID, ends graph.Edge) {
	for side, v := range [2]VertexID{ends.U, ends.V} {
		l := in.links[2*int(e)+side]
		if l.previous == none {
			in.first[v] = l.next
		} else {
			in.links[l.previous].next = l.next
		}
		if l.next != none {
			in.links[l.next].previous = l.previous
		}
	}
}
