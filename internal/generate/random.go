// Package generate builds graphs from a few numbers. The random ones depend on
// their source of randomness alone, so a seed gives the same graph everywhere.
package generate

import (
	"fmt"
	"math/rand/v2"

	"github.com/cyclebasis/tournament/internal/graph"
)

// CheckRegular returns an error if no simple d-regular graph on n vertices exists.
func CheckRegular(n, d int) error {
	switch {
	case d < 0 || d >= n:
		return fmt.Errorf("no simple %d-regular graph has %d vertices: the degree must be from 0 to n - 1", d, n)
	case n%2 == 1 && d%2 == 1:
		return fmt.Errorf("no %d-regular graph has %d vertices: n × degree must be even", d, n)
	}
	return nil
}

// Regular draws a simple d-regular graph on n vertices by the method of Steger
// and Wormald. n and d must pass [CheckRegular].
func Regular(n, d int, rng *rand.Rand) *graph.Graph {
	if 2*d > n-1 {
		// Pairing gets stuck almost surely on a dense graph, but not on its complement.
		return complement(Regular(n, n-1-d, rng))
	}
	for {
		if edges, ok := pairPoints(n, d, rng); ok {
			return &graph.Graph{N: n, Edges: edges}
		}
	}
}

// pairPoints gives each vertex d points, and joins random pairs of them that make
// neither a loop nor a parallel edge. It reports false if it gets stuck.
func pairPoints(n, d int, rng *rand.Rand) ([]graph.Edge, bool) {
	points := make([]graph.VertexID, n*d)
	for i := range points {
		points[i] = graph.VertexID(i / d)
	}
	edges := make([]graph.Edge, 0, n*d/2)
	joined := newPairSet(n * d / 2)
	for misses := 0; len(points) > 0; {
		i, j := rng.IntN(len(points)), rng.IntN(len(points))
		u, v := points[i], points[j]
		added := joined.add(u, v)
		if !added {
			misses++
			if misses%64 == 0 && stuck(points, joined) {
				return nil, false
			}
			continue
		}
		misses = 0
		edges = append(edges, graph.Edge{U: min(u, v), V: max(u, v)})
		last := len(points) - 1
		points[max(i, j)] = points[last]
		points[min(i, j)] = points[last-1]
		points = points[:last-1]
	}
	return edges, true
}

// stuck reports whether no two of the points may be joined.
func stuck(points []graph.VertexID, joined pairSet) bool {
	for i, u := range points {
		for _, v := range points[:i] {
			if u != v && !joined.has(u, v) {
				return false
			}
		}
	}
	return true
}

// CheckGNM returns an error if no simple graph with n vertices and m edges exists.
func CheckGNM(n, m int) error {
	if most := n * (n - 1) / 2; m < 0 || m > most {
		return fmt.Errorf("no simple graph has %d vertices and %d edges: it can have 0 to %d edges", n, m, most)
	}
	return nil
}

// GNM draws uniformly among the simple graphs with n vertices and m edges. n
// and m must pass [CheckGNM].
func GNM(n, m int, rng *rand.Rand) *graph.Graph {
	if most := n * (n - 1) / 2; 2*m > most {
		return complement(GNM(n, most-m, rng))
	}
	g := &graph.Graph{N: n, Edges: make([]graph.Edge, 0, m)}
	joined := newPairSet(m)
	for len(g.Edges) < m {
		u, v := graph.VertexID(rng.IntN(n)), graph.VertexID(rng.IntN(n))
		added := joined.add(u, v)
		if added {
			g.Edges = append(g.Edges, graph.Edge{U: min(u, v), V: max(u, v)})
		}
	}
	return g
}

func complement(g *graph.Graph) *graph.Graph {
	joined := newPairSet(len(g.Edges))
	for _, e := range g.Edges {
		joined.add(e.U, e.V)
	}
	return withEdges(g.N, func(u, v graph.VertexID) bool { return !joined.has(u, v) })
}
