package generate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Grid3D returns the side × side × side cubic grid.
func Grid3D(side int) *graph.Graph {
	g := &graph.Graph{N: side * side * side}
	for v := range g.N {
		for _, stride := range []int{1, side, side * side} {
			if v/stride%side+1 < side {
				join(g, v, v+stride)
			}
		}
	}
	return g
}

// CheckScaleFree reports why [ScaleFree] cannot draw a graph.
func CheckScaleFree(n, links int) error {
	if links < 1 || links >= n {
		return fmt.Errorf("a scale-free graph of %d vertices cannot have %d links a vertex: it must be from 1 to n - 1",
			n, links)
	}
	return nil
}

// ScaleFree draws a graph by preferential attachment (Barabási and Albert). It starts
// from a star with links edges, and joins each further vertex to links earlier ones,
// chosen in proportion to their degrees. That makes links × (n - links) edges. n and
// links must pass [CheckScaleFree].
func ScaleFree(n, links int, rng *rand.Rand) *graph.Graph {
	g := &graph.Graph{N: n}
	for v := range links {
		join(g, 0, v+1)
	}
	joined := newPairSet(links * (n - links))
	for v := graph.VertexID(links + 1); int(v) < n; v++ {
		for earlier := len(g.Edges); len(g.Edges) < earlier+links; {
			e := g.Edges[rng.IntN(earlier)]
			u := [...]graph.VertexID{e.U, e.V}[rng.IntN(2)]
			added := joined.add(u, v)
			if added {
				g.Edges = append(g.Edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return g
}

// squareSide is the side of the square of [Geometric]. Its points have integer
// coordinates, so that every machine finds the same distances.
const squareSide = 1 << 24

type point struct{ x, y int64 }

// Geometric draws n points uniformly in a square, and joins the m closest pairs. n and m
// must pass [CheckGNM].
func Geometric(n, m int, rng *rand.Rand) *graph.Graph {
	points := make([]point, n)
	for i := range points {
		points[i] = point{rng.Int64N(squareSide), rng.Int64N(squareSide)}
	}
	// About 2m pairs lie within this radius. It decides the time, but not the graph.
	radius := 1 + int64(1.1*squareSide*math.Sqrt(float64(max(m, n)))/float64(n))
	pairs := closePairs(points, radius)
	for len(pairs) < m {
		radius *= 2
		pairs = closePairs(points, radius)
	}
	slices.SortFunc(pairs, func(a, b closePair) int {
		return cmp.Or(cmp.Compare(a.squared, b.squared), cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V))
	})
	g := &graph.Graph{N: n, Edges: make([]graph.Edge, m)}
	for i := range g.Edges {
		g.Edges[i] = pairs[i].Edge
	}
	return g
}

type closePair struct {
	graph.Edge
	squared int64 // distance
}

// closePairs returns the pairs of points that are no further apart than radius.
func closePairs(points []point, radius int64) (pairs []closePair) {
	cells := map[point][]graph.VertexID{}
	for v, p := range points {
		cell := point{p.x / radius, p.y / radius}
		for near := range int64(9) {
			for _, u := range cells[point{cell.x + near/3 - 1, cell.y + near%3 - 1}] {
				dx, dy := p.x-points[u].x, p.y-points[u].y
				if squared := dx*dx + dy*dy; squared <= radius*radius {
					pairs = append(pairs, closePair{graph.Edge{U: u, V: graph.VertexID(v)}, squared})
				}
			}
		}
		cells[cell] = append(cells[cell], graph.VertexID(v))
	}
	return pairs
}
