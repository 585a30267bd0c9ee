package planar

import (
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// dart is one end of an edge e: 2e where it starts, and 2e+1 where it ends.
type dart int32

const noDart dart = -1

func tail(e graph.EdgeID) dart { return dart(2 * e) }
func head(e graph.EdgeID) dart { return dart(2*e + 1) }

func (d dart) edge() graph.EdgeID { return graph.EdgeID(d / 2) }
func (d dart) opposite() dart     { return d ^ 1 }

// embedding links the darts at each vertex in a ring, clockwise. The darts of
// loops are in no ring.
type embedding struct{ next, previous []dart }

// embed draws t with each edge on the given side. It reorders t's edges.
func embed(t *tree, left []bool) embedding {
	r := embedding{slices.Repeat([]dart{noDart}, 2*len(t.edges)), make([]dart, 2*len(t.edges))}
	var ring []dart
	for v, parent := range t.parent {
		out := t.out(graph.VertexID(v))
		ring = ring[:0]
		// Clockwise from the parent come the left edges from the inside out, then
		// the right edges from the outside in.
		for _, e := range slices.Backward(out) {
			if left[e] {
				ring = append(ring, tail(e))
			}
		}
		for _, e := range out {
			if !left[e] {
				ring = append(ring, tail(e))
			}
		}
		for i, d := range ring {
			out[i] = d.edge()
		}
		if parent != none {
			ring = append(ring, head(parent))
		}
		for i, d := range ring {
			r.link(d, ring[(i+1)%len(ring)])
		}
	}
	r.landBackEdges(t, left)
	return r
}

// landBackEdges puts the head of each back edge beside the tree edge into the
// subtree that it comes from.
func (r embedding) landBackEdges(t *tree, left []bool) {
	type branch struct{ leftmost, trunk dart }
	current := make([]branch, len(t.parent))
	for how, e := range t.tour() {
		switch b := &current[t.edges[e].to]; {
		case how == descend:
			current[t.edges[e].from] = branch{tail(e), tail(e)}
		case how == back && left[e]:
			r.insertAfter(r.previous[b.leftmost], head(e))
			b.leftmost = head(e)
		case how == back:
			r.insertAfter(b.trunk, head(e))
		}
	}
}

func (r embedding) link(a, b dart) { r.next[a], r.previous[b] = b, a }

func (r embedding) insertAfter(at, d dart) {
	r.link(d, r.next[at])
	r.link(at, d)
}

// faces walks round every face, and uses the embedding up.
func (r embedding) faces() graph.Basis {
	var faces graph.Basis
	edges := make([]graph.EdgeID, 0, len(r.next))
	for first := range dart(len(r.next)) {
		start := len(edges)
		for d := first; r.next[d] != noDart; {
			edges = append(edges, d.edge())
			following := r.next[d].opposite()
			r.next[d], d = noDart, following
		}
		if len(edges) > start {
			faces = append(faces, slices.Clip(edges[start:]))
		}
	}
	return faces
}
