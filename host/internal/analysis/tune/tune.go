// Package tune searches a plugin's parameters within a budget of games. It plays no
// games itself, and calls a [Player] for them.
//
// The search is a series of races, as in irace: candidates drawn from a model meet
// the same new graphs, the worse half drops out early, and the model moves toward
// the winners. The scores by which a winner was chosen flatter it, so they support
// no claim. The verdict comes from one comparison on games that the search never
// saw. docs/tuning.md describes the method.
package tune

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Options describes a search.
type Options struct {
	// Plugin is the plugin as the command line spells it, without parameters.
	Plugin      string
	Description *protov1.Description
	// Start holds a legal value for every parameter, where its search begins.
	Start Values
	// Fixed names the parameters that keep their starting values.
	Fixed []string
	Sets  []record.Set
	Seed  int64
	// Games is the most games to play, those of the final comparison included.
	Games int
}

// Values holds a value for each parameter, by name: an int64, float64, bool or string.
type Values map[string]any

// Progress describes a search after one of its races.
type Progress struct {
	Race, Races int
	// MeanScore is that of the best values so far, on the games of this race.
	MeanScore float64
}

// A Search is for one call of Run.
type Search struct {
	options Options
	params  []param // those that are searched
	// opponent has their defaults, and the starting values of all others.
	opponent              Values
	budget                budget
	random                *rand.Rand
	model                 model // gives the values of points
	sources, finalSources []source

	player      Player
	best        *candidate
	forfeited   []*candidate
	ineffective []string
	result      Result
}

// New prepares a search, or says why the options allow none.
func New(options Options) (*Search, error) {
	params, err := searchable(options.Description, options.Start, options.Fixed)
	if err != nil {
		return nil, err
	}
	budget, err := newBudget(options.Games, len(params), len(options.Sets))
	if err != nil {
		return nil, err
	}
	s := &Search{
		options: options, params: params, result: Result{Warnings: []string{}}, opponent: maps.Clone(options.Start), budget: budget,
		random: rand.New(rand.NewPCG(uint64(options.Seed), 0)), model: newModel(params),
	}
	for _, p := range params {
		s.opponent[p.name] = p.byDefault
	}
	s.sources, s.finalSources = splitSets(options.Sets, s.random)
	s.best = s.start()
	return s, nil
}

// Names lists the parameters that are searched.
func (s *Search) Names() (names []string) {
	for _, p := range s.params {
		names = append(names, p.name)
	}
	return names
}

// Run searches, and calls report after each race. If the player fails or is
// interrupted, Run returns that error with the best values so far.
func (s *Search) Run(player Player, report func(Progress)) (Result, error) {
	s.player = player
	err := s.explore(report)
	if err == nil && s.budget.effectGames > 0 {
		err = s.resetIneffective()
	}
	if err == nil {
		err = s.compare()
	}
	return s.finish(), err
}

// A course is a model with the history of its races.
type course struct {
	model
	centres, winners []point
	leader           *candidate // its best so far; nil if all its candidates have forfeited
}

// explore runs the races, and leaves the winner of the last in s.best. Poor starting
// values may lie near a local optimum, so two courses open the search: one from those
// values and one from the whole ranges. The better one gets the remaining races.
func (s *Search) explore(report func(Progress)) error {
	near, wide := &course{model: newModel(s.params)}, &course{model: newWideModel(s.params)}
	opening, chosen := s.budget.races/5, near
	for race := range s.budget.races {
		var err error
		if race == 2*opening && opening > 0 {
			if chosen, err = s.choose(near, wide); err != nil {
				return err
			}
		} else if race >= opening && race < 2*opening {
			chosen = wide
		}
		if err := s.advance(chosen, 1-float64(race+1)/float64(s.budget.races)); err != nil {
			return err
		}
		if chosen.leader == nil {
			continue
		}
		if chosen == near || race >= 2*opening || near.leader == nil {
			s.best = chosen.leader
		}
		report(Progress{race + 1, s.budget.races, chosen.leader.meanScore()})
	}
	if chosen.leader == nil {
		return s.allForfeited()
	}
	return s.finalRace(chosen)
}

// advance runs one race of a course. left is the share of the search after it.
func (s *Search) advance(c *course, left float64) error {
	centre := s.candidate(c.centre())
	candidates := []*candidate{centre}
	for len(candidates) < s.budget.candidates {
		candidates = append(candidates, s.candidate(c.draw(s.random)))
	}
	ranked, err := s.race(candidates, s.budget.stages)
	if err != nil || len(ranked) == 0 {
		return err
	}
	ranked = ranked[:min(len(ranked), len(candidates)/3)]
	// One race is noisy, and the centre rests on all races so far.
	if c.leader = ranked[0]; slices.Contains(ranked, centre) {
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

// choose returns the course whose centre plays better.
func (s *Search) choose(near, wide *course) (*course, error) {
	centres := []*candidate{s.candidate(near.centre()), s.candidate(wide.centre())}
	ranked, err := s.race(centres, []int{s.budget.choiceGames})
	if len(ranked) > 0 && ranked[0] == centres[1] {
		return wide, nil
	}
	return near, err
}

// finalRace chooses among the start, averages of the latest centres, and the latest winners.
func (s *Search) finalRace(c *course) error {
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

// resetIneffective gives the opponent's value to each parameter of the best candidate
// that changes none of a batch of games. Its tuned value is chance, and would look
// like a finding.
func (s *Search) resetIneffective() error {
	candidates, names := []*candidate{newCandidate(nil, s.best.values)}, []string{""}
	for _, p := range s.params {
		if s.best.values[p.name] != s.opponent[p.name] {
			values := maps.Clone(s.best.values)
			values[p.name] = s.opponent[p.name]
			candidates, names = append(candidates, newCandidate(nil, values)), append(names, p.name)
		}
	}
	games, err := s.score(candidates, s.budget.effectGames)
	if err != nil {
		return err
	}
	values := maps.Clone(s.best.values)
	for i := 1; i < len(candidates); i++ {
		if sameGames(games[0], games[i]) {
			values[names[i]] = s.opponent[names[i]]
			s.ineffective = append(s.ineffective, names[i])
		}
	}
	s.best = newCandidate(nil, values)
	return nil
}

// sameGames reports whether two candidates' bases agree in score and total length.
func sameGames(a, b []record.Game) bool {
	return slices.EqualFunc(a, b, func(a, b record.Game) bool {
		return a.Status == record.OK && b.Status == record.OK &&
			*a.MaxParticipation == *b.MaxParticipation && a.TotalLength == b.TotalLength
	})
}

func newCandidate(p point, values Values) *candidate {
	return &candidate{point: p, values: values, totals: map[string]int{}, games: map[string]int{}}
}

func (s *Search) candidate(p point) *candidate {
	values := maps.Clone(s.options.Start)
	for i, param := range s.params {
		values[param.name] = s.model[i].value(p[i])
	}
	return newCandidate(p, values)
}

// start returns the starting values exactly as they were given, without rounding.
func (s *Search) start() *candidate {
	return newCandidate(s.model.centre(), s.options.Start)
}

func (s *Search) allForfeited() error {
	return fmt.Errorf("every candidate of a race forfeited; %s", s.describeForfeit(s.forfeited[len(s.forfeited)-1]))
}
