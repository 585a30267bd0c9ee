package sdk

import (
	"iter"

	"github.com/cyclebasis/tournament/internal/graph"
)

// VertexID numbers a vertex of the input graph, from 0. It is an int32.
type VertexID = graph.VertexID

// EdgeID numbers an edge. It is an int32. The input's edges count from 0, each
// edge that Case 2A makes takes the next number, and no number is used twice.
type EdgeID = graph.EdgeID

// Graph is a read-only view of the current graph: an undirected multigraph with
// a load on each edge. A solver sees the input as it is. When a strategy is asked
// a question, no loop is left and every vertex has degree 3 or more.
type Graph struct {
	vertices              []vertex
	edges                 []edge
	weights               []float64 // nil if all are 1
	numVertices, numEdges int
	// joined holds the two edges that each contracted edge replaced, in order of its id.
	joined [][2]EdgeID

	// Each of these is built on first use, so a plugin pays only for those it needs.
	ranking   *ranking
	remaining *vertexList
	incidence *incidence
}

// gone is the degree of a removed vertex, and the load of a removed edge.
const gone = -1

type vertex struct {
	degree, loadSum int32
	ranked          rank // its load as the ranking last saw it; here to share a cache line
}

func (v vertex) load() float64 {
	if v.degree <= 0 {
		return float64(v.degree)
	}
	return float64(v.loadSum) / float64(v.degree)
}

type edge struct {
	graph.Edge
	load, length int32
}

// NumVertices returns the number of vertices that are left.
func (g *Graph) NumVertices() int { return g.numVertices }

// NumEdges returns the number of edges that are left.
func (g *Graph) NumEdges() int { return g.numEdges }

// HasVertex reports whether v is in the current graph.
func (g *Graph) HasVertex(v VertexID) bool {
	return v >= 0 && int(v) < len(g.vertices) && g.vertices[v].degree != gone
}

// HasEdge reports whether e is in the current graph.
func (g *Graph) HasEdge(e EdgeID) bool {
	return e >= 0 && int(e) < len(g.edges) && g.edges[e].load != gone
}

// Vertices yields the current vertices in increasing order. It scans the input's.
func (g *Graph) Vertices() iter.Seq[VertexID] {
	return func(yield func(VertexID) bool) {
		for v, vertex := range g.vertices {
			if vertex.degree != gone && !yield(VertexID(v)) {
				return
			}
		}
	}
}

// Edges yields the current edges in increasing order. It scans all there have been.
func (g *Graph) Edges() iter.Seq[EdgeID] {
	return func(yield func(EdgeID) bool) {
		for e := range g.edges {
			if g.edges[e].load != gone && !yield(EdgeID(e)) {
				return
			}
		}
	}
}

// Incident yields each edge at v with its other end, oldest first. A loop comes twice.
func (g *Graph) Incident(v VertexID) iter.Seq2[EdgeID, VertexID] {
	return func(yield func(EdgeID, VertexID) bool) {
		if g.incidence == nil {
			g.incidence = newIncidence(g)
		}
		links := g.incidence.links
		for at := links[v].next; at != int32(v); at = links[at].next {
			if !yield(g.incidence.edgeAt(at), links[at].to) {
				return
			}
		}
	}
}

// Degree returns the number of edges at v, with a loop counted twice, or -1 if v
// has been removed.
func (g *Graph) Degree(v VertexID) int { return int(g.vertices[v].degree) }

// VertexLoad returns the mean load of the edges at v, or -1 if v has been removed.
func (g *Graph) VertexLoad(v VertexID) float64 { return g.vertices[v].load() }

// Ends returns the two ends of e.
func (g *Graph) Ends(e EdgeID) (VertexID, VertexID) { return g.edges[e].U, g.edges[e].V }

// Load returns the number of basis cycles through e so far, or -1 if e has been
// removed. An edge that stands for a path has the highest load on that path.
func (g *Graph) Load(e EdgeID) int { return int(g.edges[e].load) }

// Length returns the number of input edges that e stands for.
func (g *Graph) Length(e EdgeID) int { return int(g.edges[e].length) }

// Weight returns the total weight of the input edges that e stands for. In a
// graph without weights, each weighs 1. A weight may be negative.
func (g *Graph) Weight(e EdgeID) float64 {
	if g.weights == nil {
		return float64(g.edges[e].length)
	}
	return g.weights[e]
}
