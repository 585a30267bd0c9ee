// Package conformance tests whether a plugin is fit for a tournament: whether its
// answers are legal, and its games depend on nothing but graph and seed.
package conformance

import (
	"context"
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// Finding is the result of one check.
type Finding struct {
	Check string
	// Fault says what went wrong, and Fix what to do. Both are empty for a pass.
	Fault, Fix string
	// Sample is the graph on which it went wrong.
	Sample *Sample
}

// Check runs the checks in order, until one fails, and reports each.
func Check(ctx context.Context, e *entrant.Entrant, report func(Finding)) error {
	samples := Samples()
	// Each of these has a new process, so nothing carries over from one to the next.
	first, err := playAlone(ctx, e, samples)
	if err != nil {
		return err
	}
	finding := legal(samples, first)
	if report(finding); finding.Fault != "" {
		return nil
	}

	second, err := playAlone(ctx, e, samples)
	if err != nil {
		return err
	}
	finding = same(samples, first, second, Finding{
		Check: "same seed, same result",
		Fault: "a second process gave another result",
		Fix:   "draw all randomness from the game's own source; do not depend on the clock, on a map's order in Go, or on a set of strings' in Python",
	})
	if report(finding); finding.Fault != "" {
		return nil
	}

	together, err := playTogether(ctx, e, samples)
	if err != nil {
		return err
	}
	report(same(samples, first, together, Finding{
		Check: "games played at once are independent",
		Fault: "among other games it gave another result than alone",
		Fix:   "keep state in the strategy that is made for each game, not in a global, a class attribute or a shared random generator",
	}))
	return nil
}

func games(samples []Sample) (games []play.Game) {
	for _, s := range samples {
		games = append(games, play.Game{Graph: s.Graph, Seed: Seed})
	}
	return games
}

// playAlone plays the samples in turn, and none after a forfeit, which may have
// taken the whole time limit.
func playAlone(ctx context.Context, e *entrant.Entrant, samples []Sample) (outcomes []play.Outcome, err error) {
	all := games(samples)
	err = e.Play(ctx, func(room play.Room) *play.Game {
		if room.Games > 0 || len(outcomes) == len(all) || slices.ContainsFunc(outcomes, forfeit) {
			return nil
		}
		game := all[len(outcomes)]
		game.Done = func(o play.Outcome) { outcomes = append(outcomes, o) }
		return &game
	}, nil)
	return outcomes, err
}

// playTogether plays the samples in the opposite order, so that a solver, which gets
// one game at a time, meets each after other games than before.
func playTogether(ctx context.Context, e *entrant.Entrant, samples []Sample) ([]play.Outcome, error) {
	all := games(samples)
	slices.Reverse(all)
	outcomes, err := e.PlayAll(ctx, len(all), all...)
	slices.Reverse(outcomes)
	return outcomes, err
}

// forfeit does not count a refusal, which a solver with limits is entitled to.
func forfeit(o play.Outcome) bool { return o.Status != record.OK && o.Status != record.Refused }

func legal(samples []Sample, outcomes []play.Outcome) Finding {
	finding := Finding{Check: fmt.Sprintf("legal answers on %d awkward graphs", len(samples))}
	i := slices.IndexFunc(outcomes, forfeit)
	if !slices.ContainsFunc(outcomes, func(o play.Outcome) bool { return o.Status != record.Refused }) {
		i = len(outcomes) - 1
	}
	if i >= 0 {
		o := outcomes[i]
		finding.Sample, finding.Fault, finding.Fix = &samples[i], fmt.Sprintf("%s: %s", o.Status, o.Cause), fix(o.Status)
	}
	return finding
}

func fix(status record.Status) string {
	switch status {
	case record.Illegal:
		return "name only vertices of the current graph, cycles on offer, and edges of the chosen cycle"
	case record.InvalidBasis:
		return "return edges - vertices + components independent simple cycles, each as edge ids in walking order; a loop is a cycle too"
	case record.Malformed:
		return "use an SDK, or compare your frames with plugin.proto"
	case record.Timeout:
		return "look for a loop that does not end"
	case record.Memory:
		return "look for something that grows without end"
	case record.Flood:
		return "print less, or log at the debug level"
	case record.Refused:
		return "it declined every graph; decline only those past its limits"
	}
	return "mend the error above; the offer is empty when no cycle holds the root, and edges may be parallel"
}

// same returns the finding if the outcomes differ, and else a pass.
func same(samples []Sample, want, got []play.Outcome, finding Finding) Finding {
	for i := range got {
		if got[i].Status != want[i].Status || !slices.EqualFunc(got[i].Basis, want[i].Basis, slices.Equal) {
			finding.Sample = &samples[i]
			if got[i].Cause != "" {
				finding.Fault += fmt.Sprintf(" (%s: %s)", got[i].Status, got[i].Cause)
			}
			return finding
		}
	}
	return Finding{Check: finding.Check}
}
