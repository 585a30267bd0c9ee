package sdk

// vertexList keeps the current vertices packed in a slice, so that a random one is
// a random index.
type vertexList struct {
	present []VertexID
	place   []int32 // of each vertex in present
}

func newVertexList(g *Graph) *vertexList {
	r := &vertexList{present: make([]VertexID, 0, g.numVertices), place: make([]int32, len(g.vertices))}
	for v := range g.Vertices() {
		r.place[v] = int32(len(r.present))
		r.present = append(r.present, v)
	}
	return r
}

func (r *vertexList) remove(v VertexID) {
	last := r.present[len(r.present)-1]
	r.present[r.place[v]], r.place[last] = last, r.place[v]
	r.present = r.present[:len(r.present)-1]
}
