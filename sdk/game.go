package sdk

import (
	"math/rand/v2"
	"time"

	"github.com/hashicorp/go-hclog"
)

// Game is one entrant on one graph with one seed. Its methods are the choices
// that many strategies share; each breaks ties uniformly at random, with Rand.
type Game struct {
	// Graph is the current graph, with its loads.
	Graph
	// Rand is seeded for this game alone.
	Rand *rand.Rand
	// Params holds the entrant's parameters.
	Params Params
	// Log reaches the user's terminal, subject to --log-level.
	Log hclog.Logger
	// LowerBound, for a solver, is a participation that no basis can beat, so a
	// search that reaches it may stop. It is 0 if the host knows none.
	LowerBound int
	// CPUBudget is the CPU time that the game may take, or 0 if there is no budget.
	// [Game.CPULeft] says how much of it is left.
	CPUBudget time.Duration

	cpuBefore time.Duration
}

// RandomVertex returns a vertex of the current graph, in constant time.
func (g *Game) RandomVertex() VertexID {
	if g.remaining == nil {
		g.remaining = newVertexList(&g.Graph)
	}
	return g.remaining.present[g.Rand.IntN(len(g.remaining.present))]
}

// HighestLoadVertex returns a vertex whose edges have the highest mean load, in
// logarithmic time.
func (g *Game) HighestLoadVertex() VertexID {
	if g.ranking == nil {
		g.ranking = newRanking(g.vertices)
	}
	return g.ranking.pick(g.Rand)
}

// RandomEdge returns one of edges.
func (g *Game) RandomEdge(edges []EdgeID) EdgeID { return edges[g.Rand.IntN(len(edges))] }

// HighestLoadEdge returns one of edges with the highest load.
func (g *Game) HighestLoadEdge(edges []EdgeID) EdgeID {
	const nowhere = -1
	return g.HighestLoadEdgeAt(edges, nowhere)
}

// HighestLoadEdgeAt returns one of edges with the highest load; among those, one
// at v if there is one.
func (g *Game) HighestLoadEdgeAt(edges []EdgeID, v VertexID) EdgeID {
	var room [32]EdgeID // keeps an ordinary cycle off the heap
	tied, highest := room[:0], int32(-1)
	for _, e := range edges {
		edge := &g.edges[e]
		rank := 2 * edge.load
		if edge.U == v || edge.V == v {
			rank++
		}
		if rank > highest {
			tied, highest = tied[:0], rank
		}
		if rank == highest {
			tied = append(tied, e)
		}
	}
	return g.RandomEdge(tied)
}
