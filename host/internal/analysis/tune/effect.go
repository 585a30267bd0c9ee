package tune

import (
	"maps"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// changed names the parameters in which the best candidate differs from the opponent.
func (s *Search) changed() []string {
	return slices.DeleteFunc(s.Names(), func(name string) bool { return s.best.values[name] == s.opponent[name] })
}

// resetIneffective gives the opponent's value to each parameter of the best candidate
// that changes none of a batch of games. Its tuned value is chance, and would look
// like a finding.
//
// Each is tested with the earlier resets in place. Of two parameters that can stand in for
// each other, neither matters alone, but one must keep its value.
func (s *Search) resetIneffective() error {
	names := s.changed()
	if len(names) == 0 {
		return nil
	}
	batch := s.newBatch(s.budget.effectGames)
	batch.Candidates = []Values{s.best.values}
	before, err := s.play(batch)
	if err != nil {
		return err
	}
	for _, name := range names {
		reset := maps.Clone(s.best.values)
		reset[name] = s.opponent[name]
		batch.Candidates = []Values{reset}
		after, err := s.play(batch)
		if err != nil {
			return err
		}
		if sameGames(before[0], after[0]) {
			s.best, s.ineffective = newCandidate(nil, reset), append(s.ineffective, name)
		}
	}
	return nil
}

// sameGames reports whether two candidates' bases agree in score and total length.
func sameGames(a, b []record.Game) bool {
	return slices.EqualFunc(a, b, func(a, b record.Game) bool {
		return a.Status == record.OK && b.Status == record.OK &&
			*a.MaxParticipation == *b.MaxParticipation && a.TotalLength == b.TotalLength
	})
}
