// Package packed stores a basis in few bits: about one for each edge of a cycle in a cubic graph.
//
// Each cycle is a walk. It is stored as its first edge, and then as the turn that it takes at
// each vertex until it is back at its start. docs/results.md gives the format.
package packed

import (
	"cmp"
	"errors"
	"math/bits"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Pack returns the bits of a basis that the referee has passed.
func Pack(g *graph.Graph, basis graph.Basis) []byte {
	var out bitWriter
	adjacency := g.Adjacency()
	for _, cycle := range basis {
		cycle = fromFirstEnd(g, cycle)
		out.write(int(cycle[0]), len(g.Edges))
		at := g.Edges[cycle[0]].V
		for i, next := range cycle[1:] {
			arcs := adjacency.Of(at)
			turn := placeOf(arcs, next)
			if next > cycle[i] { // The edge by which the walk came is not counted.
				turn--
			}
			out.write(turn, len(arcs)-1)
			at = g.Edges[next].Other(at)
		}
	}
	return out.bytes
}

// fromFirstEnd returns the cycle in the direction that passes its first edge from U to V.
func fromFirstEnd(g *graph.Graph, cycle []graph.EdgeID) []graph.EdgeID {
	first, second := g.Edges[cycle[0]], g.Edges[cycle[1%len(cycle)]]
	if first.V == second.U || first.V == second.V {
		return cycle
	}
	reversed := slices.Clone(cycle)
	slices.Reverse(reversed[1:])
	return reversed
}

// placeOf returns the index of an edge among a vertex's arcs, which are in order of edge.
func placeOf(arcs []graph.Arc, e graph.EdgeID) int {
	place, _ := slices.BinarySearchFunc(arcs, e, func(a graph.Arc, e graph.EdgeID) int { return cmp.Compare(a.Edge, e) })
	return place
}

// ErrDamaged reports bits that are not the given number of closed walks, of the given total length.
var ErrDamaged = errors.New("the stored basis does not have the stored number of cycles and total length")

// Unpack undoes [Pack]. Whether the walks are a basis is for the referee to say.
func Unpack(g *graph.Graph, data []byte, cycles, totalLength int) (graph.Basis, error) {
	in, adjacency := bitReader{bytes: data}, g.Adjacency()
	var basis graph.Basis
	for range cycles {
		cycle := readWalk(g, adjacency, &in)
		totalLength -= len(cycle)
		if cycle == nil || totalLength < 0 {
			return nil, ErrDamaged
		}
		basis = append(basis, cycle)
	}
	if totalLength != 0 || (in.position+7)/8 != len(data) {
		return nil, ErrDamaged
	}
	return basis, nil
}

// readWalk returns nil if the bits give no closed walk that is short enough to be a cycle.
func readWalk(g *graph.Graph, adjacency graph.Adjacency, in *bitReader) []graph.EdgeID {
	first, ok := in.read(len(g.Edges))
	if !ok {
		return nil
	}
	walk := []graph.EdgeID{graph.EdgeID(first)}
	for at := g.Edges[first].V; at != g.Edges[first].U; {
		arcs := adjacency.Of(at)
		turn, ok := in.read(len(arcs) - 1)
		if !ok || len(walk) == g.N {
			return nil
		}
		if turn >= placeOf(arcs, walk[len(walk)-1]) {
			turn++
		}
		walk, at = append(walk, arcs[turn].Edge), arcs[turn].To
	}
	return walk
}

// width returns the number of bits that tell so many choices apart.
func width(choices int) int { return bits.Len(uint(choices - 1)) }

// bitWriter and bitReader put the highest bit of each number, and of each byte, first.
type bitWriter struct {
	bytes []byte
	free  int // bits of the last byte
}

func (w *bitWriter) write(choice, choices int) {
	for bit := width(choices) - 1; bit >= 0; bit-- {
		if w.free == 0 {
			w.bytes, w.free = append(w.bytes, 0), 8
		}
		w.free--
		w.bytes[len(w.bytes)-1] |= byte(choice>>bit&1) << w.free
	}
}

type bitReader struct {
	bytes    []byte
	position int // in bits
}

// read reports false if the bits have run out, or give none of the choices.
func (r *bitReader) read(choices int) (choice int, ok bool) {
	if choices < 1 || r.position+width(choices) > 8*len(r.bytes) {
		return 0, false
	}
	for range width(choices) {
		choice = choice<<1 | int(r.bytes[r.position/8]>>(7-r.position%8)&1)
		r.position++
	}
	return choice, choice < choices
}
