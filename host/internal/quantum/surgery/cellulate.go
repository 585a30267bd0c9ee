package surgery

import (
	"math"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// maxTurns is how many rotations of a cycle's chords are tried.
const maxTurns = 32

// cellulate splits each cycle longer than maxLength into faces, with the fewest
// chords that can do it. Each chord is a new edge in two faces, and every other
// edge is in as many faces as it was in cycles. A maxLength of 0 splits nothing.
func cellulate(g *graph.Graph, basis graph.Basis, maxLength int) (*graph.Graph, graph.Basis) {
	if maxLength == 0 {
		return g, basis
	}
	s := &splitter{&graph.Graph{N: g.N, Names: g.Names, Edges: slices.Clone(g.Edges)}, degrees(g)}
	var faces graph.Basis
	for _, cycle := range basis {
		if len(cycle) <= maxLength {
			faces = append(faces, cycle)
		} else {
			faces = append(faces, s.split(cycle, zigzag(len(cycle), maxLength))...)
		}
	}
	return s.graph, faces
}

// chordsFor returns the number of chords that cellulate gives a cycle.
func chordsFor(length, maxLength int) int {
	if maxLength == 0 || length <= maxLength {
		return 0
	}
	return (length - 3) / (maxLength - 2)
}

// splitter adds chords to a copy of a graph.
type splitter struct {
	graph  *graph.Graph
	degree []int
}

func (s *splitter) join(u, v graph.VertexID) graph.EdgeID {
	s.graph.Edges = append(s.graph.Edges, graph.Edge{U: u, V: v})
	s.degree[u]++
	s.degree[v]++
	return graph.EdgeID(len(s.graph.Edges) - 1)
}

// chord joins two places around a cycle.
type chord struct{ low, high int }

// zigzag returns parallel chords across a cycle, beginning at its last edge. No
// vertex gets more than two of them, which keeps the vertex checks light.
func zigzag(length, maxLength int) []chord {
	var chords []chord
	// Two sides of a face are chords. The others come from the cycle's left and right
	// in equal numbers, and an odd one from each in turn.
	left, right := (maxLength-1)/2, (maxLength-2)/2
	for c := (chord{0, length - 1}); c.high-c.low+1 > maxLength; left, right = right, left {
		c = chord{c.low + left, c.high - right}
		chords = append(chords, c)
	}
	return chords
}

// split adds the chords to a cycle of three edges or more, and returns its faces.
func (s *splitter) split(cycle []graph.EdgeID, chords []chord) graph.Basis {
	corners := s.corners(cycle)
	turn := s.bestTurn(corners, chords)
	cycle, corners = slices.Concat(cycle[turn:], cycle[:turn]), slices.Concat(corners[turn:], corners[:turn])

	var faces graph.Basis
	last := chord{0, len(cycle) - 1}
	across := []graph.EdgeID{cycle[last.high]}
	for _, c := range chords {
		next := []graph.EdgeID{s.join(corners[c.low], corners[c.high])}
		faces = append(faces, slices.Concat(across, cycle[last.low:c.low], next, cycle[c.high:last.high]))
		last, across = c, next
	}
	return append(faces, slices.Concat(across, cycle[last.low:last.high]))
}

// corners returns the vertex at which each edge of a cycle starts.
func (s *splitter) corners(cycle []graph.EdgeID) []graph.VertexID {
	first, second := s.graph.Edges[cycle[0]], s.graph.Edges[cycle[1]]
	v := first.U
	if v == second.U || v == second.V {
		v = first.V
	}
	corners := make([]graph.VertexID, len(cycle))
	for i, e := range cycle {
		corners[i], v = v, s.graph.Edges[e].Other(v)
	}
	return corners
}

// bestTurn returns the rotation that puts the chords on the vertices of least
// degree, since each chord makes two vertex checks heavier.
func (s *splitter) bestTurn(corners []graph.VertexID, chords []chord) int {
	best, leastMost, leastSum := 0, math.MaxInt, 0
	for turn := range min(len(corners), maxTurns) {
		most, sum := 0, 0
		for _, c := range chords {
			for _, place := range []int{c.low, c.high} {
				degree := s.degree[corners[(place+turn)%len(corners)]]
				most, sum = max(most, degree), sum+degree
			}
		}
		if most < leastMost || most == leastMost && sum < leastSum {
			best, leastMost, leastSum = turn, most, sum
		}
	}
	return best
}
