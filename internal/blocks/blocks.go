// Package blocks cuts a graph down to the parts that matter to its cycles.
// Every cycle lies in one 2-connected block and takes a path of degree-2
// vertices whole or not at all. So a basis can be found, or bounded, for each
// contracted block alone, with no loss in participation or weight.
package blocks

import (
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Block is a 2-connected part of a graph with its degree-2 paths contracted.
type Block struct {
	// Graph is either one vertex with one loop, which stands for a bare cycle,
	// or a 2-connected multigraph with no loop and no degree below 3. Its Weights
	// are never nil: each is the sum over the path that the edge stands for.
	Graph *graph.Graph

	// Edge e stands for paths[starts[e]:starts[e+1]], walked from its U to its V.
	starts []int32
	paths  []graph.EdgeID
}

// Split returns the blocks of g that hold a cycle, in linear time. Bridges are
// dropped, and each loop is a block of its own.
func Split(g *graph.Graph) []Block {
	edges, ends := partition(g)
	if len(ends) == 0 {
		return nil
	}
	c := newContractor(g, len(edges))
	// One allocation for all graphs keeps a million tiny blocks cheap.
	graphs := make([]graph.Graph, len(ends))
	blocks := make([]Block, len(ends))
	start := int32(0)
	for i, end := range ends {
		blocks[i] = c.contract(edges[start:end], &graphs[i])
		start = end
	}
	return blocks
}

// Expand turns a cycle of b.Graph into a new slice of the input graph's edges.
// Both are in walking order.
func (b Block) Expand(cycle []graph.EdgeID) []graph.EdgeID {
	if len(cycle) == 0 {
		return nil
	}
	length := 0
	for _, e := range cycle {
		length += len(b.path(e))
	}
	// The walk starts where the last edge meets the first.
	first, last := b.Graph.Edges[cycle[0]], b.Graph.Edges[cycle[len(cycle)-1]]
	at := first.U
	if at != last.U && at != last.V {
		at = first.V
	}
	walk := make([]graph.EdgeID, 0, length)
	for _, e := range cycle {
		start := len(walk)
		walk = append(walk, b.path(e)...)
		if b.Graph.Edges[e].U != at {
			slices.Reverse(walk[start:])
		}
		at = b.Graph.Edges[e].Other(at)
	}
	return walk
}

func (b Block) path(e graph.EdgeID) []graph.EdgeID { return b.paths[b.starts[e]:b.starts[e+1]] }
