package lookahead

import (
	"math"
	"math/bits"

	"github.com/cyclebasis/tournament/sdk"
)

// reach is how far from the root's load prices still differ, which keeps them finite.
const reach = 32

// prices estimates what a step does to the loads at the end of the game. Loads count
// from the root's, so the same weights serve early and late.
//
// A game must be the same on every processor. So this package calls neither math.Exp nor
// math.Pow, and writes a product that is added as float64(x*y), which no compiler may fuse.
type prices struct {
	base, removal, atRoot, waste, cold, coldest, widening, thin, shortcut, record, endgame float64

	powers   [2*reach + 1]float64 // base^(i - reach)
	halvings [20]float64          // base^(1/2), base^(1/4) and so on
	highest  int                  // the highest load that a step has left so far

	// These hold for one step.
	level        float64 // the root's load
	floor        int     // its whole part
	scale        float64 // base^(floor - level)
	spread       float64 // the most that a vertex counts as below level
	recordCharge float64
	// The offered cycles through each vertex and edge, with less weight for longer ones.
	atVertex, onEdge []float32
	walks            []sdk.VertexID // the vertex after each edge of each offered cycle
}

func newPrices(g *sdk.Game) prices {
	param := g.Params.Float
	p := prices{
		base: param("base"), removal: param("removal"), atRoot: param("at_root"), waste: param("waste"),
		cold: param("cold"), coldest: param("coldest"), widening: param("widening"), thin: param("thin"),
		shortcut: param("shortcut"), record: param("record"), endgame: param("endgame"),
		atVertex: make([]float32, g.NumVertices()),
		onEdge:   make([]float32, g.NumEdges()+g.NumVertices()), // each contraction costs a vertex
	}
	p.powers[reach] = 1
	for i := 1; i <= reach; i++ {
		p.powers[reach+i] = p.powers[reach+i-1] * p.base
		p.powers[reach-i] = 1 / p.powers[reach+i]
	}
	root := p.base
	for i := range p.halvings {
		root = math.Sqrt(root)
		p.halvings[i] = root
	}
	return p
}

// fractionalPower returns base^x for x from 0 to below 1, as a product of one root for each binary digit of x.
func (p *prices) fractionalPower(x float64) float64 {
	power, digits := 1.0, uint(x*(1<<len(p.halvings)))
	for ; digits != 0; digits &= digits - 1 {
		power *= p.halvings[len(p.halvings)-1-bits.TrailingZeros(digits)]
	}
	return power
}

// noteLoads follows the highest load, given a cycle that has just been raised.
func (p *prices) noteLoads(g *sdk.Game, cycle sdk.Cycle) {
	for _, e := range cycle.Edges {
		p.highest = max(p.highest, g.Load(e))
	}
}

// cheapest returns the cycle to take, and the edge of it to remove.
func (p *prices) cheapest(g *sdk.Game, cycles []sdk.Cycle) (index int, removed sdk.EdgeID) {
	p.level = g.VertexLoad(cycles[0].Root)
	p.floor = int(p.level)
	p.scale = 1 / p.fractionalPower(p.level-float64(p.floor))
	p.spread = p.coldest + float64(p.widening*p.level) // loads spread out as they rise
	// Loads rise all game, so only a record that is set near the end is likely to stand.
	p.recordCharge = p.record * p.endgame / (p.endgame + float64(g.NumVertices()))

	p.countCycles(g, cycles)
	walks, least := p.walks, math.Inf(1)
	for i, cycle := range cycles {
		if e, cost := p.cheapestRemoval(g, cycle, walks[:len(cycle.Edges)]); cost < least {
			index, removed, least = i, e, cost
		}
		walks = walks[len(cycle.Edges):]
	}
	for _, v := range p.walks {
		p.atVertex[v] = 0
	}
	for _, cycle := range cycles {
		for _, e := range cycle.Edges {
			p.onEdge[e] = 0
		}
	}
	return index, removed
}

// countCycles fills atVertex, onEdge and walks.
func (p *prices) countCycles(g *sdk.Game, cycles []sdk.Cycle) {
	weights := [...]float32{1, 0.6, 0.36, 0.22, 0.13, 0.08, 0} // by length beyond the first cycle's
	p.walks = p.walks[:0]
	for _, cycle := range cycles {
		weight := weights[max(0, min(len(cycle.Edges)-len(cycles[0].Edges), len(weights)-1))]
		v := cycle.Ancestor
		for _, e := range cycle.Edges {
			v = otherEnd(g, e, v)
			p.walks = append(p.walks, v)
			p.atVertex[v] += weight
			p.onEdge[e] += weight
		}
	}
}

// of returns base^(load - level).
func (p *prices) of(load int) float64 {
	return float64(p.scale * p.powers[max(0, min(load-p.floor+reach, 2*reach))])
}

// cheapestRemoval returns the best edge to remove from a cycle, and the cost of that
// step. walk holds the vertex after each edge.
func (p *prices) cheapestRemoval(g *sdk.Game, cycle sdk.Cycle, walk []sdk.VertexID) (removed sdk.EdgeID, cost float64) {
	last, most := len(walk)-1, math.Inf(-1)
	_, atStart, _ := p.vertexTerms(g, cycle.Root, walk[last], cycle.Edges[last], cycle.Edges[0])
	for i, e := range cycle.Edges {
		next := cycle.Edges[0]
		if i < last {
			next = cycle.Edges[i+1]
		}
		atEnd, atNextStart, vertexCost := p.vertexTerms(g, cycle.Root, walk[i], e, next)
		load := g.Load(e)
		price := p.of(load)
		credit := float64(p.removal*price) + atStart + atEnd
		if load+1 >= p.highest { // if it stays, one more cycle through it sets a record
			price += p.recordCharge
			credit += p.recordCharge
		}
		cost += price + vertexCost
		if credit > most {
			removed, most = e, credit
		}
		atStart = atNextStart
	}
	return removed, cost - most
}

// vertexTerms returns what v adds to the credit for removing either of a cycle's edges
// at it, and to the cost of the cycle.
func (p *prices) vertexTerms(
	g *sdk.Game, root, v sdk.VertexID, in, out sdk.EdgeID,
) (creditIn, creditOut, cost float64) {
	degree, load := g.Degree(v), g.VertexLoad(v)
	// A vertex of high load or low degree is removed soon, so load added at it does little harm.
	cost = float64(p.cold*min(p.level-load, p.spread)) - p.thin/float64(degree)
	if v == root {
		creditIn, creditOut = p.atRoot, p.atRoot
	}
	if degree != 3 {
		return creditIn, creditOut, cost
	}
	// Case 2A will join the edge that stays to the third, at the higher of their loads.
	// That shortens each cycle through both.
	loadIn, loadOut := g.Load(in), g.Load(out)
	third := p.of(int(float64(3*load)+0.5) - loadIn - loadOut)
	creditIn += p.joinCredit(p.atVertex[v]-p.onEdge[in], p.of(loadOut+1)-third)
	creditOut += p.joinCredit(p.atVertex[v]-p.onEdge[out], p.of(loadIn+1)-third)
	return creditIn, creditOut, cost
}

// joinCredit returns the credit for joining two edges, given the cycles that this shortens and the gap in price.
func (p *prices) joinCredit(shortened float32, gap float64) float64 {
	return float64(p.shortcut*float64(shortened)) - float64(p.waste*math.Abs(gap))
}
