package surgery

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// builder adds edges to a copy of a graph.
type builder struct {
	graph      *graph.Graph
	neighbours [][]graph.VertexID
}

func newBuilder(g *graph.Graph) *builder {
	b := &builder{&graph.Graph{N: g.N, Names: g.Names}, make([][]graph.VertexID, g.N)}
	for _, e := range g.Edges {
		b.join(e.U, e.V)
	}
	return b
}

func (b *builder) join(u, v graph.VertexID) graph.EdgeID {
	b.graph.Edges = append(b.graph.Edges, graph.Edge{U: u, V: v})
	b.neighbours[u], b.neighbours[v] = append(b.neighbours[u], v), append(b.neighbours[v], u)
	return graph.EdgeID(len(b.graph.Edges) - 1)
}

func (b *builder) degree(v graph.VertexID) int { return len(b.neighbours[v]) }

func (b *builder) byDegree(u, v graph.VertexID) int { return b.degree(u) - b.degree(v) }

// joinFar adds an edge from a vertex of least degree in from to another in to,
// which keeps the vertex checks light. It avoids a parallel edge, prefers the
// farthest vertex, and breaks remaining ties at random.
func (b *builder) joinFar(from, to []graph.VertexID, rng *rand.Rand) {
	u := slices.MinFunc(shuffled(from, rng), b.byDegree)
	distance := b.distances(u)
	b.join(u, slices.MinFunc(shuffled(to, rng), func(v, w graph.VertexID) int {
		return cmp.Or(min(distance[w], 2)-min(distance[v], 2), b.byDegree(v, w), distance[w]-distance[v])
	}))
}

func (b *builder) distances(from graph.VertexID) []int {
	distance := make([]int, b.graph.N)
	for queue := []graph.VertexID{from}; len(queue) > 0; queue = queue[1:] {
		for _, v := range b.neighbours[queue[0]] {
			if v != from && distance[v] == 0 {
				distance[v] = distance[queue[0]] + 1
				queue = append(queue, v)
			}
		}
	}
	return distance
}

func shuffled(vertices []graph.VertexID, rng *rand.Rand) []graph.VertexID {
	vertices = slices.Clone(vertices)
	rng.Shuffle(len(vertices), func(i, j int) { vertices[i], vertices[j] = vertices[j], vertices[i] })
	return vertices
}
