package search

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/internal/generate"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// checkLabels fails unless each basis cycle has its own slot as its coordinates,
// which also proves the cycles independent.
func checkLabels(t *testing.T, s *search) {
	t.Helper()
	got := make([]tile, len(s.labels.stored))
	for slot, cycle := range s.cycles() {
		want := make([]tile, len(got))
		k, word, bit := locate(slot)
		want[k][word] = 1 << bit
		if s.labels.coordinates(cycle, got); !slices.Equal(got, want) {
			t.Fatalf("step %d: slot %d has coordinates %x", s.clock, slot, got)
		}
	}
}

// checkBooks recounts all that the loads and the pool keep current.
func checkBooks(t *testing.T, s *search) {
	t.Helper()
	load, excess := make([]int32, len(s.g.Edges)), 0
	for _, e := range slices.Concat(s.cycles()...) {
		if load[e]++; load[e] > s.loads.target {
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
		if got, floor := s.pool.prices[id], s.pool.floors[id/shelfSize]; got != want || floor > want {
			t.Fatalf("step %d: candidate %d has price %d over floor %d, want %d", s.clock, id, got, floor, want)
		}
	}
}

func TestStepsKeepEveryRecordTrue(t *testing.T) {
	// The ranks lie on both sides of a batch and of a tile.
	for _, rank := range []int{batch - 1, batch, batch + 1, tileBits, tileBits + 1, 2*tileBits + 9} {
		s := start(generate.Regular(rank-1, 4, seeded(1)), seeded(2))
		s.loads.aim(2) // out of reach, so there is always an overloaded edge
		for step := range 3000 {
			if step%100 == 0 {
				checkLabels(t, s)
				checkBooks(t, s)
			}
			s.relieve(s.loads.overloaded(s.rng))
			s.tidy()
		}
	}
}

func TestThinningKeepsTheBasisAndTheLatest(t *testing.T) {
	s := start(generate.Complete(12), seeded(1))
	want := s.cycles()
	latest := candidate{edges: want[0], slot: noSlot}
	for range 100 * len(want) {
		latest.key, latest.seen = latest.key+1, latest.seen+1
		s.pool.add(latest)
	}
	s.tidy()
	if room := poolRoom * s.loads.length; s.pool.length > room {
		t.Errorf("the pool has length %d, want at most %d", s.pool.length, room)
	}
	if _, ok := s.pool.byKey[latest.key]; !ok {
		t.Error("the candidate seen last was dropped")
	}
	if !slices.EqualFunc(s.cycles(), want, slices.Equal) {
		t.Error("the basis changed")
	}
	checkBooks(t, s)
}

func TestCyclesThatShareAKeyDoNoHarm(t *testing.T) {
	s := start(generate.Regular(100, 4, seeded(1)), seeded(2))
	clear(s.scout.keys)
	s.reach(2, 5)
	checkLabels(t, s)
	checkBooks(t, s)
}

// The digest changes with any change to the method. Otherwise it must be the
// same on every operating system and processor.
func TestSeedGivesTheSameBasisEverywhere(t *testing.T) {
	basis, _ := Run(generate.Regular(300, 3, seeded(1)), 3, 2, seeded(2))
	if got, want := crc32.ChecksumIEEE(fmt.Append(nil, basis)), uint32(0xf9a60838); got != want {
		t.Errorf("digest %#x, want %#x", got, want)
	}
}
