package tune

import "slices"

// A subsearch is a model with the history of its races.
type subsearch struct {
	model
	centres, winners []point
	leader           *candidate // its best so far
}

// explore runs the races, and leaves the winner of the last in s.best. Poor starting
// values may lie near a local optimum, so two subsearches open the search: one from those
// values and one from the whole ranges. The better one gets the remaining races.
func (s *Search) explore(report func(Progress)) error {
	near, wide := &subsearch{model: newModel(s.params)}, &subsearch{model: newWideModel(s.params)}
	opening, current := s.budget.races/8, near
	for race := range s.budget.races {
		var err error
		trial := race >= opening && race < 2*opening // of the wide subsearch, which may lose
		if trial {
			current = wide
		} else if current == wide && race == 2*opening {
			current, err = s.choose(near, wide)
		}
		if err == nil {
			err = s.advance(current, 1-float64(race+1)/float64(s.budget.races))
		}
		if err != nil {
			return err
		}
		if near.leader == nil {
			return s.allForfeited()
		}
		if !trial {
			s.best = current.leader
		}
		if current.leader != nil {
			report(Progress{race + 1, s.budget.races, trial, current.leader.meanScore()})
		}
	}
	return s.finalRace(current)
}

// advance runs one race of a subsearch. left is the share of the search after it.
func (s *Search) advance(c *subsearch, left float64) error {
	centre := s.candidate(c.centre())
	candidates := []*candidate{centre}
	for len(candidates) < s.budget.candidates {
		candidates = append(candidates, s.candidate(c.draw(s.random)))
	}
	ranked, err := s.race(candidates, s.budget.stages)
	if err != nil || len(ranked) == 0 {
		return err
	}
	ranked = ranked[:min(len(ranked), max(2, len(candidates)/4))]
	// One race is noisy, and the centre rests on all races so far.
	c.leader = ranked[0]
	if slices.Contains(ranked, centre) {
		c.leader = centre
	}
	var points []point
	for _, winner := range ranked {
		points = append(points, winner.point)
	}
	c.learn(points, left)
	c.centres, c.winners = append(c.centres, c.centre()), append(c.winners, points[0])
	return nil
}

// choose returns the subsearch whose centre plays better.
func (s *Search) choose(near, wide *subsearch) (*subsearch, error) {
	centres := []*candidate{s.candidate(near.centre()), s.candidate(wide.centre())}
	ranked, err := s.race(centres, []int{s.budget.choiceGames})
	if len(ranked) > 0 && ranked[0] == centres[1] && wide.leader != nil {
		return wide, nil
	}
	return near, err
}

// finalRace chooses among the start, averages of the latest centres, and the latest winners.
func (s *Search) finalRace(c *subsearch) error {
	centres, winners := c.centres, c.winners
	candidates := []*candidate{s.start()}
	for _, part := range []int{len(centres), 8, 4, 2} {
		latest := centres[len(centres)-max(1, len(centres)/part):]
		candidates = append(candidates, s.candidate(c.average(latest)))
	}
	for _, winner := range winners[max(0, len(winners)-(finalists-len(candidates))):] {
		candidates = append(candidates, s.candidate(winner))
	}
	ranked, err := s.race(candidates, s.budget.finalStages)
	if err != nil {
		return err
	}
	if len(ranked) == 0 {
		return s.allForfeited()
	}
	s.best = ranked[0]
	return nil
}
