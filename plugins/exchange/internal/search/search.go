// Package search lowers the participation of a cycle basis by exchanging one
// cycle at a time. Cycles form a matroid, so exchanges reach every basis, and
// not only the weakly fundamental ones that the reduction can make.
//
// Edges have prices that rise with their loads. Each of the basis's slots is
// first filled with a cheap cycle that fits there. Then the search sets a target
// one below the participation, and replaces cycles on overloaded edges by
// cheaper ones until no edge is overloaded; and so on down.
//
// Labels tell which cycles fit a slot, loads set the prices, a scout finds cheap
// cycles, and the pool keeps them for reuse. Nothing depends on time or on
// floating point, so a seed gives the same basis everywhere.
package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

const (
	// startTarget sets the prices while the slots are first filled. It is not
	// the floor, so that a floor decides when to stop and nothing else.
	startTarget = 5
	// scoutEvery spaces out the scouts, each of which costs several steps.
	scoutEvery = 10
	// freeze is the number of steps for which a move is not undone.
	freeze = 8
	// tolerance is how much dearer a new cycle may be than the one it replaces.
	// It lets overloads drift until they meet an edge with room.
	tolerance = 448
	// poolRoom is the pool's greatest length, as a multiple of the basis's.
	poolRoom = 16
	// stepWork is the work for which a step counts once more. Most steps stay
	// under it; without it, effort would not bound the time among long cycles.
	stepWork = 4096
	// anyPrice is above every price, with room for a scout's slack.
	anyPrice = math.MaxInt64 / 4
)

type search struct {
	g      *graph.Graph
	rng    *rand.Rand
	labels *labels
	pool   *pool
	loads  *loads
	scout  *scout
	basis  []candidateID // for each slot
	clock  int64         // counts slots filled and steps taken
	work   int           // edges tested, candidates passed and vertices scouted in this step
}

// Run returns a basis of g and its participation. The graph must be connected,
// with a cycle and no loop. Run stops as soon as the participation is floor or
// less, or when a target is still not met after the steps that effort allows.
// With the same rng, more effort never gives a worse basis.
//
// It takes rank² bits of memory.
func Run(g *graph.Graph, floor, effort int, rng *rand.Rand) (graph.Basis, int) {
	s := start(g, rng)
	for {
		best, participation := s.cycles(), int(slices.Max(s.loads.load))
		if participation <= floor || !s.reach(participation-1, effort) {
			return best, participation
		}
	}
}

// start fills the slots in random order, each with the cheapest cycle that a
// scout finds. This is de Pina's method for a minimum basis, but with one root a
// slot and with prices that follow the loads. The result is a few percent longer
// than a minimum basis, and far more even.
func start(g *graph.Graph, rng *rand.Rand) *search {
	s := &search{g: g, rng: rng, labels: newLabels(g), pool: newPool(len(g.Edges)), scout: newScout(g, rng)}
	s.loads = newLoads(s.pool, startTarget)
	s.basis = make([]candidateID, len(s.labels.chords))
	for _, slot := range rng.Perm(len(s.basis)) {
		s.clock++
		s.labels.focus(slot)
		root := g.Edges[s.labels.chords[slot]].U
		s.enter(s.explore(root, offer{noCandidate, anyPrice}).id, slot)
		s.tidy()
	}
	return s
}

// reach takes steps until no load is above target, and reports whether it got
// there.
func (s *search) reach(target, effort int) bool {
	s.loads.aim(target)
	least := s.loads.excess
	for steps := int64(0); least > 0; steps += int64(1 + s.work/stepWork) {
		if steps >= int64(effort)*patience(int64(len(s.basis)), int64(least)) {
			return false
		}
		s.relieve(s.loads.overloaded(s.rng))
		s.tidy()
		least = min(least, s.loads.excess)
	}
	return true
}

// patience returns the steps that one unit of effort spends on a target. Most
// targets are either met early or far out of reach, and steps pay only on those
// between, so it grows as the least excess so far shrinks.
func patience(rank, excess int64) int64 {
	bulk := min(rank, rank*rank/(32*excess)) // one a slot, once the excess is small
	finish := 64 * min(rank, 1024) / excess  // for the last few overloads
	return 1 + bulk + finish
}

// relieve is one step: it lifts a cycle off e, and fills its slot with the
// cheapest cycle known to fit, which may be the same one.
func (s *search) relieve(e graph.EdgeID) {
	s.clock, s.work = s.clock+1, 0
	out := s.dearestThrough(e)
	slot, edges := s.pool.candidates[out].slot, s.pool.candidates[out].edges
	saving := s.loads.saving(edges)
	s.loads.shift(edges, -1)
	s.labels.focus(slot)
	in := s.replacement(edges, saving+tolerance)
	s.touch(out)
	if in.id == noCandidate {
		s.loads.shift(edges, 1)
	} else {
		s.pool.release(out)
		s.enter(in.id, slot)
	}
	if in.price >= saving {
		s.loads.raiseToll(e)
	}
}

// dearestThrough returns the basis cycle on e whose removal saves most, give or
// take an eighth. It returns a frozen one only if all are.
func (s *search) dearestThrough(e graph.EdgeID) candidateID {
	dearest, most := noCandidate, int64(-1)
	for _, id := range s.pool.through[e] {
		if !s.pool.inBasis(id) {
			continue
		}
		c := &s.pool.candidates[id]
		saving := s.loads.saving(c.edges)
		score := s.rng.Int64N(saving/8 + 1)
		if c.frozen <= s.clock {
			score += saving
		}
		if score > most {
			dearest, most = id, score
		}
	}
	return dearest
}

// replacement looks for a cycle under limit that fits the slot in focus. It
// tries first along the lifted cycle, where prices have just dropped.
func (s *search) replacement(lifted []graph.EdgeID, limit int64) offer {
	for _, e := range lifted {
		s.work += len(s.pool.through[e])
	}
	best := s.pool.cheapestThrough(lifted, offer{noCandidate, limit}, s.accept)
	best = s.pool.cheapest(s.rng.IntN(len(s.pool.floors)), best, s.accept)
	if s.clock%scoutEvery == 0 {
		ends := s.g.Edges[lifted[s.rng.IntN(len(lifted))]]
		best = s.explore([]graph.VertexID{ends.U, ends.V}[s.rng.IntN(2)], best)
	}
	return best
}

// accept reports whether c may take the slot in focus. It then freezes c for the
// rest of the step, or a long cycle would be tested once for each edge it shares.
func (s *search) accept(c *candidate) bool {
	if c.frozen > s.clock {
		return false
	}
	c.frozen = s.clock + 1
	s.work += len(c.edges)
	return s.labels.fits(c.edges)
}

// explore sends a scout from root to improve on best, and pools its harvest.
func (s *search) explore(root graph.VertexID, best offer) offer {
	found, ok := s.scout.explore(root, s.pool.edgePrices, s.labels.witness(), best.price)
	s.work += len(s.scout.reached)
	for _, c := range s.scout.closings {
		s.admit(c)
	}
	if !ok {
		return best
	}
	id := s.admit(found)
	if !s.labels.fits(s.pool.candidates[id].edges) {
		id = s.add(found) // two cycles share a key
	}
	if s.pool.inBasis(id) {
		return best // the lifted cycle itself
	}
	return offer{id, s.pool.prices[id]}
}

// admit returns the candidate with c's key, adding it if it is new.
func (s *search) admit(c closing) candidateID {
	id, ok := s.pool.byKey[c.key]
	if !ok {
		return s.add(c)
	}
	s.pool.candidates[id].seen = s.clock
	return id
}

func (s *search) add(c closing) candidateID {
	return s.pool.add(candidate{edges: s.scout.cycle(c), key: c.key, slot: noSlot, seen: s.clock})
}

// enter puts a candidate in the slot in focus.
func (s *search) enter(id candidateID, slot int) {
	edges := s.pool.candidates[id].edges
	s.labels.exchange(edges)
	s.pool.take(id, slot)
	s.loads.shift(edges, 1)
	s.basis[slot] = id
	s.touch(id)
}

func (s *search) touch(id candidateID) {
	c := &s.pool.candidates[id]
	c.seen, c.frozen = s.clock, s.clock+freeze
}

// tidy halves the pool when it is full.
func (s *search) tidy() {
	room := poolRoom * max(s.loads.length, len(s.g.Edges))
	if s.pool.length <= room {
		return
	}
	s.pool.thin(room / 2)
	for id, c := range s.pool.candidates {
		if c.slot != noSlot {
			s.basis[c.slot] = candidateID(id)
		}
	}
}

func (s *search) cycles() graph.Basis {
	cycles := make(graph.Basis, len(s.basis))
	for slot, id := range s.basis {
		cycles[slot] = s.pool.candidates[id].edges
	}
	return cycles
}
