package graph

// View is a graph as the SDK shows it to a solver.
type View interface {
	NumVertices() int
	NumEdges() int
	Ends(EdgeID) (VertexID, VertexID)
	Weight(EdgeID) float64
}

// FromView copies a view from which nothing has been removed. Its Weights are
// nil if all are 1.
func FromView(view View) *Graph {
	g := &Graph{N: view.NumVertices(), Edges: make([]Edge, view.NumEdges())}
	weighted := false
	for e := range g.Edges {
		g.Edges[e].U, g.Edges[e].V = view.Ends(EdgeID(e))
		weighted = weighted || view.Weight(EdgeID(e)) != 1
	}
	if weighted {
		g.Weights = make([]float64, len(g.Edges))
		for e := range g.Weights {
			g.Weights[e] = view.Weight(EdgeID(e))
		}
	}
	return g
}
