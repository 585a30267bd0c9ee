// Package tune searches a plugin's parameters within a budget of games. It plays no
// games itself, and calls a [Player] for them.
//
// The search is a series of races, as in irace: candidates drawn from a model meet
// the same new graphs, the worse half drops out early, and the model moves toward
// the winners. The scores by which a winner was chosen are biased in its favour, so
// the verdict comes from one comparison on games that the search never saw.
// docs/tuning.md describes the method.
//
// gonum's optimisers do not fit: they ask for one value at a time, so no candidate can
// drop out early, and they have no choices.
package tune

import (
	"fmt"
	"maps"
	"math/rand/v2"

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
	// Wide reports that the race drew from the whole ranges, and not from near the start.
	Wide bool
	// MeanScore is that of the race's leader, on its games.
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
		options: options, params: params, opponent: maps.Clone(options.Start), budget: budget,
		result: Result{Warnings: []string{}},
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
