package sdk

// Strategy makes the three choices of Case 3, where every vertex has degree 3 or
// more. The host checks each answer, and an illegal one forfeits the game.
type Strategy interface {
	// Root names the vertex that the breadth-first search starts from, and says
	// which cross edges CrossEdge is to see first.
	Root(g *Game) (VertexID, Search)
	// CrossEdge takes one of the offered cycles into the basis, or asks for more.
	CrossEdge(g *Game, offer *Offer) Choice
	// RemovedEdge names the edge of that cycle to remove. The cycle's loads have
	// been raised by then.
	RemovedEdge(g *Game, cycle Cycle) EdgeID
}

// Finisher is a [Strategy] that is told how its game ended. That costs one more question,
// which no other strategy is asked.
type Finisher interface {
	// Finished is called when the referee has passed the basis. g is as the last
	// answer left it. A panic forfeits the game, as in any other method.
	Finished(g *Game, result Result)
}

// Result is the referee's count of a game's basis, on the input graph.
type Result struct {
	// MaxParticipation is the score: the most cycles that share one edge.
	MaxParticipation int
	// TotalLength is the sum of the cycles' numbers of edges.
	TotalLength int
}

// Search asks for cross edges, in the order in which the breadth-first search
// meets them. The search goes no further than it must, so the zero Search, which
// asks for the first cross edge, is the cheapest.
type Search struct {
	// Count is how many to offer, if there are so many. 0 means 1.
	Count int
	// ThroughRoot passes over those whose cycle does not hold the root.
	ThroughRoot bool
}

// Cycle is a cross edge with the two tree paths from its ends to their lowest
// common ancestor. Its slice is valid until the method that received it returns,
// and must not be changed.
type Cycle struct {
	// Edges are in walking order, from Ancestor and back to it.
	Edges []EdgeID
	// CrossEdge is the one of Edges that is not in the search tree.
	CrossEdge EdgeID
	// Ancestor is the cycle's vertex nearest to the root.
	Ancestor VertexID
	// Root is the root of the search.
	Root VertexID
}

// ThroughRoot reports whether the cycle holds the root. If so, its first and
// last edges are at the root.
func (c Cycle) ThroughRoot() bool { return c.Ancestor == c.Root }

// Offer holds what the searches from one root have found so far.
type Offer struct {
	// Cycles are in the order in which they were offered, each cross edge once.
	// They are empty only if the search was ThroughRoot and no cycle holds the root.
	Cycles []Cycle
	// Exhausted reports that the last search found fewer than it was asked for.
	// Repeating that search forfeits the game.
	Exhausted bool
}

// First takes the first cycle on offer. Where no cycle holds the root, it asks
// for the first cross edge of all, and takes that when called again.
func (o *Offer) First() Choice {
	if len(o.Cycles) == 0 {
		return More(Search{})
	}
	return Take(0)
}

// Choice is an answer to [Strategy.CrossEdge], made by [Take] or [More].
type Choice struct {
	more   bool
	index  int
	search Search
}

// Take adds Offer.Cycles[index] to the basis.
func Take(index int) Choice { return Choice{index: index} }

// More has CrossEdge called again, with the cross edges that s finds among those
// not yet offered added to the offer. It costs a round trip to the host.
func More(s Search) Choice { return Choice{more: true, search: s} }
