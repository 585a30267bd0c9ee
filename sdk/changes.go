package sdk

import (
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/word"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// newGraph returns the view of an input graph, with room for extra more edges.
func newGraph(start *protov1.Start, extra int) Graph {
	n, m := int(start.Vertices), len(start.Ends)/2
	g := Graph{vertices: make([]vertex, n, wholeGroups(n)), edges: make([]edge, m, m+extra), numVertices: n, numEdges: m}
	g.joined = make([][2]EdgeID, 0, extra)
	if len(start.Weights) > 0 {
		g.weights = slices.Clone(start.Weights)
	}
	for e := range g.edges {
		u, v := VertexID(start.Ends[2*e]), VertexID(start.Ends[2*e+1])
		g.edges[e] = edge{Edge: graph.Edge{U: u, V: v}, length: 1}
		g.vertices[u].degree++
		g.vertices[v].degree++
	}
	return g
}

// apply brings the view up to date with the host's changes.
func (g *Graph) apply(changes []int32) {
	for i := 0; i < len(changes); i++ {
		switch kind, id := word.SplitChange(changes[i]); kind {
		case word.Raise:
			g.raise(EdgeID(id))
		case word.RemoveEdge:
			g.removeEdge(EdgeID(id))
		case word.RemoveVertex:
			g.removeVertex(VertexID(id))
		case word.Contract:
			g.contract(VertexID(id), EdgeID(changes[i+1]), EdgeID(changes[i+2]))
			i += 2
		}
	}
}

func (g *Graph) raise(e EdgeID) {
	edge := &g.edges[e]
	edge.load++
	g.adjust(edge.U, 0, 1)
	g.adjust(edge.V, 0, 1)
}

// raiseCycle raises every edge of c, and visits each of its vertices just once.
func (g *Graph) raiseCycle(c Cycle) {
	v := c.Ancestor
	for _, e := range c.Edges {
		edge := &g.edges[e]
		edge.load++
		v = edge.Other(v)
		g.adjust(v, 0, 2)
	}
}

func (g *Graph) removeEdge(e EdgeID) {
	edge := g.edges[e]
	g.adjust(edge.U, -1, -edge.load)
	g.adjust(edge.V, -1, -edge.load)
	g.forget(e)
}

func (g *Graph) removeVertex(v VertexID) {
	g.adjust(v, gone-g.vertices[v].degree, -g.vertices[v].loadSum)
	g.numVertices--
	if g.remaining != nil {
		g.remaining.remove(v)
	}
}

// contract replaces v and its edges a and b by one edge.
func (g *Graph) contract(v VertexID, a, b EdgeID) {
	first, second := g.edges[a], g.edges[b]
	joined := edge{
		Edge:   graph.Edge{U: first.Other(v), V: second.Other(v)},
		load:   max(first.load, second.load),
		length: first.length + second.length,
	}
	if first.load < second.load {
		g.adjust(joined.U, 0, joined.load-first.load)
	} else {
		g.adjust(joined.V, 0, joined.load-second.load)
	}
	g.forget(a)
	g.forget(b)
	g.removeVertex(v)

	g.edges = append(g.edges, joined)
	g.joined = append(g.joined, [2]EdgeID{a, b})
	g.numEdges++
	if g.weights != nil {
		g.weights = append(g.weights, g.weights[a]+g.weights[b])
	}
	if g.incidence != nil {
		g.incidence.add(EdgeID(len(g.edges)-1), joined.Edge)
	}
}

// forget drops e from the edges, and leaves its ends' sums to the caller.
func (g *Graph) forget(e EdgeID) {
	g.edges[e].load = gone
	g.numEdges--
	if g.incidence != nil {
		g.incidence.remove(e)
	}
}

func (g *Graph) adjust(v VertexID, degree, loadSum int32) {
	vertex := &g.vertices[v]
	vertex.degree += degree
	vertex.loadSum += loadSum
	if g.ranking != nil {
		g.ranking.update(v)
	}
}
