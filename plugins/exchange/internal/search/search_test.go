package search

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/internal/anytime"
	"github.com/cyclebasis/tournament/internal/blockwise"
	"github.com/cyclebasis/tournament/internal/generate"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/ordered"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// started returns a search whose slots are filled, in windows of the given size.
func started(t *testing.T, g *graph.Graph, size int) *search {
	task := blockwise.Task{Graph: ordered.New(g), Rand: seeded(2)}
	s := newSearch(t.Context(), task, Options{Effort: 1}, attempt{layout{size, size}, math.MaxInt, math.MaxInt64})
	if !s.start() {
		t.Fatal("the start gave up")
	}
	return s
}

// checkLabels fails unless each basis cycle lies in the window of its slot and has
// that slot as its coordinates, which also proves the cycles independent.
func checkLabels(t *testing.T, s *search) {
	t.Helper()
	for slot, cycle := range s.cycles() {
		l := s.windowOf(slot)
		if slices.Max(cycle) >= l.end {
			t.Fatalf("step %d: the cycle of slot %d passes its window", s.clock, slot)
		}
		got := slices.Collect(l.Coordinates(cycle).Ones())
		if !slices.Equal(got, []int32{int32(slot - l.firstSlot)}) {
			t.Fatalf("step %d: slot %d has coordinates %v", s.clock, slot, got)
		}
	}
}

// checkCounts recounts all that the loads and the pool keep current.
func checkCounts(t *testing.T, s *search) {
	t.Helper()
	load, excess := make([]int32, len(s.g.Edges)), 0
	for _, e := range slices.Concat(s.cycles()...) {
		load[e]++
		if load[e] > s.loads.target {
			excess++
		}
	}
	if !slices.Equal(load, s.loads.load) || excess != s.loads.excess {
		t.Fatalf("step %d: the loads or their excess are out of date", s.clock)
	}
	for id, c := range s.pool.candidates {
		var want int64
		if c.slot != noSlot && s.basis[c.slot] == candidateID(id) {
			want = taken
		}
		for _, e := range c.edges {
			want += s.loads.price(e, load[e])
		}
		if got, low := s.pool.prices[id], s.pool.lowest[id/groupSize]; got != want || low > want {
			t.Fatalf("step %d: candidate %d has price %d in a group marked %d, want %d", s.clock, id, got, low, want)
		}
	}
}

// checkOpenings fails unless each hub lists just those of its arcs that have room.
func checkOpenings(t *testing.T, s *search) {
	t.Helper()
	o := s.finder.openings
	for v := range graph.VertexID(s.g.N) {
		if !o.isHub(v) {
			continue
		}
		isFull := func(a graph.Arc) bool { return s.loads.load[a.Edge] >= s.loads.target }
		want := slices.DeleteFunc(slices.Clone(s.g.Arcs.Of(v)), isFull)
		got := slices.SortedFunc(slices.Values(o.arcs[v]), func(a, b graph.Arc) int { return int(a.Edge - b.Edge) })
		if !slices.Equal(got, want) {
			t.Fatalf("step %d: hub %d lists %v, want %v", s.clock, v, got, want)
		}
	}
}

func TestStepsKeepEveryRecordTrue(t *testing.T) {
	var searches []*search
	for _, rank := range []int{63, 521} {
		searches = append(searches, started(t, generate.Regular(rank-1, 4, seeded(1)), rank))
	}
	hubs := generate.CompleteBipartite(3, smallWindow+50)
	searches = append(searches, started(t, hubs, 100),
		started(t, generate.Complete(70), 300), started(t, generate.Grid3D(5), 1))
	for _, s := range searches {
		s.loads.aim(2) // out of reach, so there is always an overloaded edge
		for step := range 3000 {
			if step%100 == 0 {
				checkLabels(t, s)
				checkCounts(t, s)
				checkOpenings(t, s)
			}
			s.step(s.loads.overloaded(s.rng))
		}
	}
}

func TestThinningKeepsTheBasisAndTheLatest(t *testing.T) {
	s := started(t, generate.Complete(12), 100)
	want := s.cycles()
	latest := candidate{edges: want[0], slot: noSlot}
	for range 100 * len(want) {
		latest.key, latest.seen = latest.key+1, latest.seen+1
		s.pool.add(latest)
	}
	s.trimPool()
	if room := poolRoom * s.loads.length; s.pool.length > room {
		t.Errorf("the pool has length %d, want at most %d", s.pool.length, room)
	}
	if _, ok := s.pool.byKey[latest.key]; !ok {
		t.Error("the candidate seen last was dropped")
	}
	if !slices.EqualFunc(s.cycles(), want, slices.Equal) {
		t.Error("the basis changed")
	}
	checkCounts(t, s)
}

func TestCyclesThatShareAKeyDoNoHarm(t *testing.T) {
	s := started(t, generate.Regular(100, 4, seeded(1)), 200)
	clear(s.finder.keys)
	s.reach(2)
	checkLabels(t, s)
	checkCounts(t, s)
}

// The digest changes with any change to the method. Otherwise it must be the
// same on every operating system and processor.
func TestSeedGivesTheSameBasisEverywhere(t *testing.T) {
	blocks := blockwise.Split(generate.Regular(3000, 3, seeded(1)))
	basis := blocks.Solve(t.Context(), Options{Effort: 1, LabelBytes: 150_000}.Run, 0, seeded(2), anytime.Watcher{})
	if got, want := crc32.ChecksumIEEE(fmt.Append(nil, basis)), uint32(0x79a1bce7); got != want {
		t.Errorf("digest %#x, want %#x", got, want)
	}
}

func TestWidestWindowsFitTheMemory(t *testing.T) {
	const bits = 8 << 29
	for _, rank := range []int{1, 65_536, 65_537, 100_000, 1_000_000, 10_000_000} {
		sizes := widest(rank, bits)
		first, rest := int64(sizes.first), int64(sizes.rest)
		used := first*first + (int64(rank)-first)*rest
		if used > bits || used < min(bits/2, int64(rank)*int64(rank)) {
			t.Errorf("%d slots: windows of %+v take %d of %d bits", rank, sizes, used, bits)
		}
	}
}

func TestPace(t *testing.T) {
	for _, c := range []struct {
		name     string
		step     int64
		from, to int
		tooSlow  bool
	}{
		{"before a period has ended", 99, 900, 900, false},
		{"just enough", 100, 900, 800, false},
		{"not enough", 100, 900, 801, true},
		{"few overloads", 100, fewOverloads, fewOverloads, false},
	} {
		p := newPace(100*periods, 0, c.from)
		p.record(c.step, c.to)
		if p.isTooSlow() != c.tooSlow {
			t.Errorf("%s: too slow is %t", c.name, !c.tooSlow)
		}
	}
}
