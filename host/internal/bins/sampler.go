package bins

import "math/rand/v2"

// sampler draws bins without replacement, and allocates nothing in a round.
type sampler struct {
	rng   *rand.Rand
	taken []uint64 // one bit for each bin; all are 0 between calls
	drawn []int
}

// newSampler returns a sampler for up to m bins.
func newSampler(m int, rng *rand.Rand) *sampler {
	return &sampler{rng: rng, taken: make([]uint64, m/64+1)}
}

// distinct returns k different numbers below m, every such set being equally
// likely (Floyd's method). The slice is valid until the next call.
func (s *sampler) distinct(k, m int) []int {
	s.drawn = s.drawn[:0]
	for top := m - k; top < m; top++ {
		i := s.rng.IntN(top + 1)
		if s.taken[i/64]&(1<<(i%64)) != 0 {
			i = top
		}
		s.taken[i/64] |= 1 << (i % 64)
		s.drawn = append(s.drawn, i)
	}
	for _, i := range s.drawn {
		s.taken[i/64] = 0
	}
	return s.drawn
}
