package search

import (
	"math"
	"slices"
	"sort"

	"github.com/cyclebasis/tournament/internal/graph"
)

// The tuned values were fitted on BenchmarkMedians, at the edge of what the search can do.
const (
	// findEvery spaces out the searches for new cycles. Searching more often meets a
	// target in fewer steps, but each search costs as much as several steps.
	findEvery = 10
	// labelBitsPerArc is the number of label bits that an exchange changes in the time that
	// a search scans one arc. In a wide window, searches are made more often, until they take
	// as long as the exchanges that they save (K300 in BenchmarkLarge).
	labelBitsPerArc = 1 << 16
	// farEvery spaces out the searches that start far from the overloaded edge. They are
	// seldom needed, and to choose their root costs a pass over the window.
	farEvery = 4 * findEvery
	// freeze is the number of steps for which a move is not undone.
	freeze = 8
	// tolerance is how much more a new cycle may cost than the one it replaces: about half
	// of excessPrice. With less, overloads cannot move about until they meet an edge with
	// room. With more, steps make overloads as fast as they remove them.
	tolerance = 448
	// poolRoom is the pool's greatest length, as a multiple of the basis's. A larger pool
	// needs fewer searches, but slows every change of price. Past maxPoolLength edges, it
	// grows at a quarter of that rate to save memory.
	poolRoom      = 16
	maxPoolLength = 1 << 22
	// leastWork stands for the part of a step's time that nothing else counts.
	leastWork = 256
	// stepWork is the work for which a step counts once more. Most steps stay
	// under it; without it, effort would not bound the time among long cycles.
	stepWork = 4096
	// labelBitsPerWork counts an exchange as work, which matters in windows of more
	// than about 40,000 slots.
	labelBitsPerWork = 1 << 19
	// anyPrice is above every price, with room for a query's slack.
	anyPrice = math.MaxInt64 / 4
)

// step takes a cycle off e, and fills its slot with the cheapest cycle known to fit,
// which may be the same one.
func (s *search) step(e graph.EdgeID) {
	s.clock++
	s.work = 0
	out := s.costliestThrough(e)
	slot, edges := s.pool.candidates[out].slot, s.pool.candidates[out].edges
	saving := s.loads.saving(edges)
	s.loads.shift(edges, -1)
	s.focus(slot)
	in := s.replacement(edges, saving+tolerance)
	s.touch(out)
	if in.id == noCandidate {
		s.loads.shift(edges, 1)
	} else {
		s.pool.release(out)
		s.enter(in.id, slot)
		s.findCredit += s.window.bits() / labelBitsPerArc
	}
	if in.price >= saving {
		s.loads.raisePenalty(e)
	}
	s.steps += int64(1 + s.work/stepWork)
	s.spent += int64(leastWork + s.work)
	s.trimPool()
}

// costliestThrough returns the basis cycle on e whose removal saves most, give or
// take an eighth. It returns a frozen one only if all are. It favours those that
// cross windows, as only they can move an overload into a later window.
func (s *search) costliestThrough(e graph.EdgeID) candidateID {
	costliest, most := noCandidate, int64(-1)
	for _, id := range s.pool.through[e] {
		if !s.pool.inBasis(id) {
			continue
		}
		c := &s.pool.candidates[id]
		saving := s.loads.saving(c.edges)
		score := s.rng.Int64N(saving/8 + 1)
		if c.frozen <= s.clock {
			score += saving
			if slices.Min(c.edges) < s.windowOf(c.slot).start {
				score += saving / 4
			}
		}
		if score > most {
			costliest, most = id, score
		}
	}
	return costliest
}

// replacement looks for a cycle under limit that fits the slot in focus. It
// tries first along the removed cycle, where prices have just dropped.
func (s *search) replacement(removed []graph.EdgeID, limit int64) offer {
	for _, e := range removed {
		s.work += len(s.pool.through[e])
	}
	first := s.firstAllowed(removed)
	accept := func(c *candidate) bool { return s.accept(c) && slices.Min(c.edges) >= first }
	best := s.pool.cheapestThrough(removed, offer{noCandidate, limit}, accept)
	best = s.pool.cheapest(s.rng.IntN(len(s.pool.lowest)), best, accept)
	if s.clock%findEvery != 0 && s.findCredit < int64(s.finder.scanned) {
		return best
	}
	e := removed[s.rng.IntN(len(removed))]
	if s.clock%farEvery == 0 {
		e = s.cheapestWitness()
	}
	root := []graph.VertexID{s.g.Edges[e].U, s.g.Edges[e].V}[s.rng.IntN(2)]
	q := query{root: root, along: e, firstEdge: first, collect: maxCollected, sample: hubSample, slack: 1}
	best = s.find(q, best)
	s.findCredit = max(0, s.findCredit-int64(s.finder.scanned))
	return best
}

// cheapestWitness returns a random one of the cheapest chords that make a cycle fit the
// slot in focus. The only cheap cycle that fits may be anywhere: on a torus it is the one
// face that the basis lacks. It holds such a chord, and its edges have low loads.
func (s *search) cheapestWitness() (cheapest graph.EdgeID) {
	least, ties := int64(anyPrice), 0
	for chord := range s.window.Witness() {
		price := s.pool.edgePrices[chord]
		if price > least {
			continue
		}
		if price < least {
			least, ties = price, 0
		}
		ties++
		if s.rng.IntN(ties) == 0 {
			cheapest = chord
		}
	}
	return cheapest
}

// accept reports whether c may take the slot in focus. It then freezes c for the
// rest of the step, or a long cycle would be tested once for each edge it shares.
func (s *search) accept(c *candidate) bool {
	if c.frozen > s.clock {
		return false
	}
	c.frozen = s.clock + 1
	s.work += len(c.edges)
	// Most candidates belong to other windows, and this spares a look at their edges.
	isInWindow := s.window.start <= c.highest && c.highest < s.window.end
	return isInWindow && s.window.Fits(c.edges)
}

// find searches for a cycle that improves on best. A tree goes round a far, short cycle
// by two long paths, and the edge that closes them lies on it. So if the result is half
// as long again as the basis's mean, find searches again from that edge.
func (s *search) find(q query, best offer) offer {
	for {
		q.below = best.price
		found, ok := s.finder.find(s.ctx, q, s.window)
		s.work += s.finder.scanned
		for _, c := range s.finder.collected {
			s.admit(c)
		}
		if !ok {
			return best
		}
		id := s.admit(found)
		if !s.window.Fits(s.pool.candidates[id].edges) {
			id = s.add(found) // two cycles share a key
		}
		if s.pool.inBasis(id) {
			return best // the removed cycle itself
		}
		isCheaper := s.pool.prices[id] < best.price // unless two cycles share a key
		best = offer{id, s.pool.prices[id]}
		isLong := 2*int64(len(s.pool.candidates[id].edges))*int64(len(s.basis)) >= 3*int64(s.loads.length)
		if !isCheaper || !isLong {
			return best
		}
		q.root, q.along = found.from, found.arc.Edge
	}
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
	edges := s.finder.cycle(c)
	return s.pool.add(candidate{edges: edges, highest: slices.Max(edges), key: c.key, slot: noSlot, seen: s.clock})
}

// enter puts a candidate in the slot in focus.
func (s *search) enter(id candidateID, slot int) {
	edges := s.pool.candidates[id].edges
	s.window.Exchange(s.ctx, edges)
	s.work += int(s.window.bits() / labelBitsPerWork)
	s.pool.take(id, slot)
	s.loads.shift(edges, 1)
	s.basis[slot] = id
	s.touch(id)
}

func (s *search) touch(id candidateID) {
	c := &s.pool.candidates[id]
	c.seen, c.frozen = s.clock, s.clock+freeze
}

// trimPool halves the pool when it is full.
func (s *search) trimPool() {
	length := max(s.loads.length, int(s.windows[len(s.windows)-1].end))
	room := min(poolRoom*length, 4*length+maxPoolLength)
	if s.pool.length <= room {
		return
	}
	s.pool.thin(s.ctx, room/2)
	for id, c := range s.pool.candidates {
		if c.slot != noSlot {
			s.basis[c.slot] = candidateID(id)
		}
	}
}

// firstAllowed returns the lowest edge that a cycle's replacement may hold. At a hub,
// it may reach back no more windows than the cycle does. All windows meet at a hub,
// and an overload that moved far back from there would seldom find room or return.
func (s *search) firstAllowed(cycle []graph.EdgeID) graph.EdgeID {
	atHub := func(e graph.EdgeID) bool { return len(s.g.Arcs.Of(s.g.Edges[e].V)) > smallWindow }
	if len(s.windows) == 1 || !slices.ContainsFunc(cycle, atHub) {
		return 0
	}
	lowest := slices.Min(cycle)
	return s.windows[sort.Search(len(s.windows), func(i int) bool { return s.windows[i].end > lowest })].start
}
