package tune

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/portable"
)

// effortCharge is added to a candidate's loss for each doubling of a whole number.
// Whole numbers often count work, and without it they drift to values that gain
// nothing and are slow. Measured time would do better, but cannot be seeded.
const effortCharge = 0.002

// A candidate is values for all parameters, with its scores in the current race.
type candidate struct {
	point  point
	values Values
	// totals is the sum of its scores in each set. Candidates that are compared have
	// played the same games.
	totals  map[string]int
	games   map[string]int
	forfeit *record.Game
}

// meanScore returns the geometric mean, over the sets, of the mean score. Forests,
// which score 0 with any values, are left out.
func (c *candidate) meanScore() float64 {
	logs, sets := 0.0, 0.0
	for _, set := range slices.Sorted(maps.Keys(c.totals)) {
		if c.totals[set] > 0 {
			logs += portable.Log(float64(c.totals[set]) / float64(c.games[set]))
			sets++
		}
	}
	return portable.Exp(logs / max(sets, 1))
}

func (s *Search) loss(c *candidate) float64 {
	if c.forfeit != nil {
		return math.Inf(1)
	}
	loss := portable.Log(c.meanScore())
	for _, p := range s.params {
		if whole, ok := c.values[p.name].(int64); ok {
			loss += float64(effortCharge * portable.Log2(1+math.Abs(float64(whole))))
		}
	}
	return loss
}

// race plays the candidates in stages, each on games of its own, and drops the worse
// half after each. It returns them best first, without those that forfeited.
func (s *Search) race(candidates []*candidate, stages []int) ([]*candidate, error) {
	ranked := slices.Clone(candidates)
	running := ranked
	for _, games := range stages {
		if err := s.score(running, games); err != nil {
			return nil, err
		}
		slices.SortStableFunc(running, func(a, b *candidate) int { return cmp.Compare(s.loss(a), s.loss(b)) })
		running = running[:(len(running)+1)/2]
	}
	return slices.DeleteFunc(ranked, func(c *candidate) bool { return c.forfeit != nil }), nil
}

// score has the candidates play the same new games.
// Equal candidates play once, and one that has forfeited plays no more.
func (s *Search) score(candidates []*candidate, games int) error {
	batch := s.newBatch(games)
	index := func(c *candidate) int {
		return slices.IndexFunc(batch.Candidates, func(v Values) bool { return maps.Equal(v, c.values) })
	}
	for _, c := range candidates {
		if c.forfeit == nil && index(c) < 0 {
			batch.Candidates = append(batch.Candidates, c.values)
		}
	}
	played, err := s.play(batch)
	if err != nil {
		return err
	}
	for _, c := range candidates {
		if c.forfeit != nil {
			continue
		}
		c.add(played[index(c)])
		if c.forfeit != nil {
			s.forfeited = append(s.forfeited, c)
		}
	}
	return nil
}

// newBatch returns so many new games, without candidates.
func (s *Search) newBatch(games int) Batch {
	return Batch{Seed: s.random.Int64(), Games: drawGames(s.sources, games, s.random)}
}

func (c *candidate) add(games []record.Game) {
	for _, game := range games {
		switch {
		case game.Status == record.OK:
			c.totals[game.Set] += *game.MaxParticipation
			c.games[game.Set]++
		case c.forfeit == nil || c.forfeit.Status == record.Retired: // which has no cause
			c.forfeit = &game
		}
	}
}
