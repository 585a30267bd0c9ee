// Package planar tests a multigraph for planarity and lists the faces of a
// drawing. Planar graphs are those with a basis of participation at most 2 (Mac
// Lane), and the faces are such a basis.
//
// The method is the left-right test of de Fraysseix and Rosenstiehl, in
// Brandes's formulation. It takes linear time, and nothing in it recurses.
package planar

import (
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// none stands for a missing edge.
const none graph.EdgeID = -1

// IsPlanar reports whether g can be drawn in the plane with no crossing.
func IsPlanar(g *graph.Graph) bool {
	if g.N < 5 || len(g.Edges) < 9 { // too small to hold K5 or K3,3
		return true
	}
	if tooDense(g) {
		return false
	}
	_, ok := chooseSides(orient(g))
	return ok
}

// tooDense reports whether g joins more than Euler's 3n - 6 pairs of vertices.
func tooDense(g *graph.Graph) bool {
	most := 3*g.N - 6
	if len(g.Edges) <= most {
		return false
	}
	adjacency, pairs := g.Adjacency(), 0
	joinedTo := slices.Repeat([]graph.VertexID{-1}, g.N)
	for v := range graph.VertexID(g.N) {
		for _, arc := range adjacency.Of(v) {
			if arc.To > v && joinedTo[arc.To] != v {
				joinedTo[arc.To] = v
				pairs++
			}
		}
	}
	return pairs > most
}

// Faces returns a cycle basis that uses no edge more than twice: the faces of a
// drawing of g in walking order, without the longest by g's weights. It reports
// false if g is not planar. Loops apart, g must be 2-connected, or its faces
// are not simple cycles; each loop is a face of its own.
func Faces(g *graph.Graph) (graph.Basis, bool) {
	t := orient(g)
	left, ok := chooseSides(t)
	if !ok {
		return nil, false
	}
	faces := embed(t, left).faces()
	if len(faces) > 0 {
		i := longest(g, faces)
		faces = slices.Delete(faces, i, i+1)
	}
	for id, e := range g.Edges {
		if e.U == e.V {
			faces = append(faces, []graph.EdgeID{graph.EdgeID(id)})
		}
	}
	return faces, true
}

func longest(g *graph.Graph, faces graph.Basis) int {
	best, most := 0, 0.0
	for i, face := range faces {
		weight := 0.0
		for _, e := range face {
			weight += g.Weight(e)
		}
		if weight > most {
			best, most = i, weight
		}
	}
	return best
}
