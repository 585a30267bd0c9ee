package graph

// Forest tracks which vertices a growing spanning forest connects
// (union-find). A root holds its tree's size, negated; any other vertex holds
// its parent.
type Forest []VertexID

// NewForest returns n vertices with no edges between them.
func NewForest(n int) Forest {
	f := make(Forest, n)
	for v := range f {
		f[v] = -1
	}
	return f
}

// Root returns the vertex that stands for v's tree.
func (f Forest) Root(v VertexID) VertexID {
	for f[v] >= 0 {
		if grandparent := f[f[v]]; grandparent >= 0 {
			f[v] = grandparent
		}
		v = f[v]
	}
	return v
}

// Join connects u and v. It reports false if they were connected already, so
// that an edge between them closes a cycle.
func (f Forest) Join(u, v VertexID) bool {
	u, v = f.Root(u), f.Root(v)
	if u == v {
		return false
	}
	if f[u] > f[v] {
		u, v = v, u
	}
	f[u] += f[v]
	f[v] = u
	return true
}
