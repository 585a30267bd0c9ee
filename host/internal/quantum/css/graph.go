package css

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/cyclebasis/tournament/internal/graph"
)

// OperatorGraph is the graph of a logical operator. Its vertices are the
// operator's qubits, named by their numbers. Each check of the opposite type
// gives a perfect matching on the qubits that it shares with the operator.
type OperatorGraph struct {
	Graph *graph.Graph
	// Qubits holds the qubit of each vertex.
	Qubits []int32
	// Checks holds, for each edge, the row of the opposite check that gave it.
	// Edges come in the order of their checks.
	Checks []int32
}

// Graph returns the graph of an operator of type p, given as its qubits in
// rising order. Where a check shares four qubits or more, its matching joins
// separate pieces of the graph if it can and avoids repeating an edge: each edge
// that surgery must add, to connect or expand the graph, costs a qubit.
func (c *Code) Graph(p Pauli, operator []int32) (*OperatorGraph, error) {
	g := &graph.Graph{N: len(operator), Names: make([]string, len(operator))}
	vertex := slices.Repeat([]graph.VertexID{-1}, c.Qubits())
	for v, q := range operator {
		if q < 0 || int(q) >= len(vertex) || v > 0 && q <= operator[v-1] {
			return nil, fmt.Errorf("the operator's qubit %d is out of order, or not one of the code's %d", q, len(vertex))
		}
		vertex[q], g.Names[v] = graph.VertexID(v), strconv.Itoa(int(q))
	}
	// ends lists the overlaps one after another, and so has two entries an edge.
	var ends []graph.VertexID
	var checks []int32
	var overlaps [][2]int
	for check, row := range c.Checks(p.Opposite()).Rows {
		start := len(ends)
		for _, q := range row {
			if vertex[q] >= 0 {
				ends = append(ends, vertex[q])
			}
		}
		if len(ends)%2 != 0 {
			return nil, fmt.Errorf("the operator does not commute with row %d of %s (rows count from 0)",
				check, unnamed()[p.Opposite()])
		}
		if len(ends) > start {
			overlaps = append(overlaps, [2]int{start, len(ends)})
		}
		for 2*len(checks) < len(ends) {
			checks = append(checks, int32(check))
		}
	}
	match(g.N, ends, overlaps)
	for pair := range slices.Chunk(ends, 2) {
		g.Edges = append(g.Edges, edge(pair[0], pair[1]))
	}
	return &OperatorGraph{Graph: g, Qubits: operator, Checks: checks}, nil
}

func edge(u, v graph.VertexID) graph.Edge { return graph.Edge{U: min(u, v), V: max(u, v)} }

// matchGroup is the most vertices whose matchings are all tried: 8 have 105. A
// larger overlap is matched in groups of this size.
const matchGroup = 8

// match reorders each overlap, a range of ends, so that its vertices pair off.
func match(n int, ends []graph.VertexID, overlaps [][2]int) {
	m := matcher{pieces: graph.NewForest(n), copies: map[graph.Edge]int{}}
	// Overlaps with fewer choices go first, so that the rest can work around them.
	slices.SortStableFunc(overlaps, func(a, b [2]int) int { return (a[1] - a[0]) - (b[1] - b[0]) })
	for _, o := range overlaps {
		for group := range slices.Chunk(ends[o[0]:o[1]], matchGroup) {
			m.arrange(group)
			for pair := range slices.Chunk(group, 2) {
				m.pieces.Join(pair[0], pair[1])
				m.copies[edge(pair[0], pair[1])]++
			}
		}
	}
}

// matcher remembers the edges chosen so far.
type matcher struct {
	pieces graph.Forest
	copies map[graph.Edge]int
}

// arrange reorders a group into its cheapest pairs, and returns their cost.
func (m matcher) arrange(group []graph.VertexID) int {
	if len(group) == 0 {
		return 0
	}
	var best, trial [matchGroup]graph.VertexID
	least := math.MaxInt
	for partner := 1; partner < len(group); partner++ {
		copy(trial[:], group)
		trial[1], trial[partner] = trial[partner], trial[1]
		if cost := m.cost(trial[0], trial[1]) + m.arrange(trial[2:len(group)]); cost < least {
			best, least = trial, cost
		}
	}
	copy(group, best[:])
	return least
}

func (m matcher) cost(u, v graph.VertexID) int {
	if m.pieces.Root(u) != m.pieces.Root(v) {
		return 0
	}
	return 1 + m.copies[edge(u, v)]
}
