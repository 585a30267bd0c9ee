package tune

import (
	"slices"

	"github.com/cyclebasis/tournament/host/internal/analysis/compare"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// The names of the two sides in the final comparison.
const (
	tunedName    = "tuned"
	opponentName = "default"
)

// compare plays the best values against the opponent, under the suite's own seed,
// which no batch of the search has used. Values are not compared with themselves.
func (s *Search) compare() error {
	test := compare.New(s.finalManifest(), tunedName, opponentName, compare.Options{PlayAll: true})
	if len(s.changed()) == 0 {
		empty := test.Result()
		empty.Summary = "Nothing changed: the search ended at the defaults, so there was nothing to compare."
		empty.Partial, empty.Warnings = false, []string{}
		s.result.Unchanged, s.result.Comparison = true, &empty
		return nil
	}
	batch := Batch{Seed: s.options.Seed, Candidates: []Values{s.best.values, s.opponent}}
	for _, pair := range test.Next() {
		if graphs := s.finalSources[pair.Set].graphs; graphs != nil {
			pair.Graph = int32(graphs[pair.Graph])
		}
		batch.Games = append(batch.Games, pair)
	}
	played, err := s.play(batch)
	if err != nil {
		return err
	}
	s.addSide(test, tunedName, s.best.values, played[0])
	s.addSide(test, opponentName, s.opponent, played[1])
	s.result.Comparison = new(test.Result())
	return nil
}

// finalManifest describes the games of the comparison. It numbers the graphs of a fixed set
// from 0, among those kept for the comparison.
func (s *Search) finalManifest() record.Manifest {
	manifest := record.Manifest{Seed: s.options.Seed, Sets: slices.Clone(s.options.Sets)}
	for i, count := range counts(s.finalSources, s.budget.comparisonGames) {
		set := &manifest.Sets[i]
		set.Graphs = count
		if !set.Random {
			set.Graphs = min(count, len(s.finalSources[i].graphs))
		}
		set.Trials = count / set.Graphs
	}
	return manifest
}

// addSide gives the test the games of one side, with their graphs numbered as in its manifest.
func (s *Search) addSide(test *compare.Test, name string, values Values, games []record.Game) {
	c := newCandidate(nil, values)
	c.add(games)
	if c.forfeit != nil {
		s.warn("In the comparison, %s", s.describeForfeit(c))
	}
	for _, game := range games {
		set := slices.IndexFunc(s.options.Sets, func(set record.Set) bool { return set.Name == game.Set })
		if graphs := s.finalSources[set].graphs; graphs != nil {
			game.Graph = slices.Index(graphs, game.Graph)
		}
		game.Entrant = name
		test.Add(game)
	}
}
