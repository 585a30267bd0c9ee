package generate

import (
	"math/bits"

	"github.com/cyclebasis/tournament/internal/graph"
)

// pairSet is a set of unordered pairs of distinct vertices, of fixed capacity.
// It uses open addressing, because a Go map would take most of the time to draw a graph.
type pairSet []uint64

func newPairSet(capacity int) pairSet { return make(pairSet, 2*capacity+1) }

// slot returns the key of u and v, which is never 0, and the slot that holds it or
// else the empty slot where it belongs.
func (s pairSet) slot(u, v graph.VertexID) (key uint64, slot *uint64) {
	key = uint64(min(u, v))<<32 | uint64(max(u, v))
	hash := key * 0x9E3779B97F4A7C15
	i, _ := bits.Mul64((hash^hash>>32)*0x9E3779B97F4A7C15, uint64(len(s)))
	for s[i] != 0 && s[i] != key {
		i++
		if i == uint64(len(s)) {
			i = 0
		}
	}
	return key, &s[i]
}

func (s pairSet) has(u, v graph.VertexID) bool {
	_, slot := s.slot(u, v)
	return *slot != 0
}

// add adds a pair, and reports whether it is new. One vertex twice is no pair, and is not added.
func (s pairSet) add(u, v graph.VertexID) bool {
	if u == v {
		return false
	}
	key, slot := s.slot(u, v)
	isNew := *slot == 0
	*slot = key
	return isNew
}
