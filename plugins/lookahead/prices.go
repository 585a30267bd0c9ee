package lookahead

import (
	"math"

	"github.com/cyclebasis/tournament/sdk"
)

// reach is how far from the root's load prices still differ, which keeps them finite.
const reach = 32

// prices estimates what a step does to the loads at the end of the game. Loads count
// from the root's, so the same weights serve early and late.
type prices struct {
	base, removal, atRoot, waste, cold, coldest, widening, thin float64

	powers [2*reach + 1]float64 // base^(i - reach)
	level  float64              // the root's load
	scale  float64              // base^-(the fraction of level)
	spread float64              // the most that a vertex counts as below level
}

func newPrices(params sdk.Params) prices {
	p := prices{
		base: params.Float("base"), removal: params.Float("removal"), atRoot: params.Float("at_root"),
		waste: params.Float("waste"), cold: params.Float("cold"), coldest: params.Float("coldest"), widening: params.Float("widening"),
		thin: params.Float("thin"),
	}
	p.powers[0] = math.Pow(p.base, -reach)
	for i := 1; i < len(p.powers); i++ {
		p.powers[i] = p.powers[i-1] * p.base
	}
	return p
}

func (p *prices) setLevel(level float64) {
	p.level, p.scale = level, math.Pow(p.base, math.Floor(level)-level)
	p.spread = p.coldest + p.widening*level // loads spread out as they rise
}

// of returns base^(load - level).
func (p *prices) of(load int) float64 {
	return p.scale * p.powers[max(0, min(load-int(p.level)+reach, 2*reach))]
}

// cheapest returns the best edge to remove from a cycle, and the cost of that step.
func (p *prices) cheapest(g *sdk.Game, cycle sdk.Cycle) (removed sdk.EdgeID, cost float64) {
	edges, most := cycle.Edges, math.Inf(-1)
	from := cycle.Ancestor
	for i, e := range edges {
		u, v := g.Ends(e)
		to, price := u+v-from, p.of(g.Load(e))
		// Load does least harm at a vertex that will soon go: a busy one, or a thin one.
		cost += price + p.cold*min(p.level-g.VertexLoad(to), p.spread) - p.thin/float64(g.Degree(to))

		before, after := edges[(i+len(edges)-1)%len(edges)], edges[(i+1)%len(edges)]
		credit := p.removal*price - p.waste*(p.mismatch(g, from, e, before)+p.mismatch(g, to, e, after))
		if from == cycle.Root || to == cycle.Root {
			credit += p.atRoot
		}
		if credit > most {
			removed, most = e, credit
		}
		from = to
	}
	return removed, cost - most
}

// mismatch is the room that is lost at v if an edge there is removed. At degree 3,
// Case 2A then joins the cycle's other edge to the third, at the higher of their loads.
func (p *prices) mismatch(g *sdk.Game, v sdk.VertexID, removed, kept sdk.EdgeID) float64 {
	if g.Degree(v) != 3 {
		return 0
	}
	third := int(3*g.VertexLoad(v)+0.5) - g.Load(removed) - g.Load(kept)
	return math.Abs(p.of(g.Load(kept)+1) - p.of(third))
}
