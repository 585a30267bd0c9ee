package sdk

// roster keeps the current vertices packed in a slice, so that a random one is
// a random index.
type roster struct {
	present []VertexID
	place   []int32 // of each vertex in present
}

func newRoster(g *Graph) *roster {
	r := &roster{present: make([]VertexID, 0, g.numVertices), place: make([]int32, len(g.vertices))}
	for v := range g.Vertices() {
		r.place[v] = int32(len(r.present))
		r.present = append(r.present, v)
	}
	return r
}

func (r *roster) remove(v VertexID) {
	last := r.present[len(r.present)-1]
	r.present[r.place[v]], r.place[last] = last, r.place[v]
	r.present = r.present[:len(r.present)-1]
}
