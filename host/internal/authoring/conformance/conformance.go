// Package conformance tests whether a plugin is fit for a tournament: whether its
// answers are legal, and its games depend on nothing but graph and seed.
package conformance

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/generate"
)

// Finding is the result of one check.
type Finding struct {
	Check string
	// Fault says what went wrong, and Fix what to do. Both are empty for a pass.
	Fault, Fix string
	// Sample is the graph on which it went wrong.
	Sample *Sample
}

// Check runs the checks in order, until one fails, and reports each. Every check has a new
// process, so nothing carries over from one to the next.
func Check(ctx context.Context, e *entrant.Entrant, report func(Finding)) error {
	c := &checker{entrant: e, samples: Samples()}
	checks := []func(context.Context) (Finding, error){
		c.start, c.legalAnswers, c.sameSeed, c.independence, c.manyGames, c.largeFrame, c.exit,
	}
	if e.IsStdio() { // Each of its games has a process of its own, and it may search until it is stopped.
		limits := e.Limits()
		limits.CPU = time.Second
		c.entrant, checks = e.WithLimits(limits), checks[:3]
	}
	for _, check := range checks {
		finding, err := check(ctx)
		if err != nil {
			return err
		}
		report(finding)
		if finding.Fault != "" {
			break
		}
	}
	return nil
}

type checker struct {
	entrant *entrant.Entrant
	samples []Sample
	alone   []play.Outcome // of the first check
}

// start reports what has happened on the way to the entrant.
func (c *checker) start(context.Context) (Finding, error) {
	return startOf(c.entrant), nil
}

func startOf(e *entrant.Entrant) Finding {
	switch failure := e.Failure(); {
	case failure != nil:
		return Finding{Check: "fetch, build and start", Fault: failure.Cause}
	case e.Info.Source != "":
		return Finding{Check: fmt.Sprintf("fetch, build and start: the %s %s", e.Info.Kind, e.Info.Plugin)}
	case e.IsStdio():
		return Finding{Check: "found: the stdio solver " + e.Info.Plugin}
	}
	return Finding{Check: fmt.Sprintf("handshake: the %s %s", e.Info.Kind, e.Info.Plugin)}
}

// largeFrame sends more than gRPC libraries accept by default, as a graph of half a million edges would.
func (c *checker) largeFrame(ctx context.Context) (Finding, error) {
	finding := Finding{Check: "a frame of 8 MiB, with a field that it does not know"}
	outcomes, err := c.entrant.PlayAll(ctx, 1, play.Game{Graph: generate.Petersen(), Seed: Seed, Padding: 8 << 20})
	if err == nil && forfeit(outcomes[0]) {
		finding.Fault = fmt.Sprintf("%s: %s", outcomes[0].Status, outcomes[0].Cause)
		finding.Fix = "raise your gRPC server's limit on received messages to 2 GiB"
	}
	return finding, err
}

func (c *checker) legalAnswers(ctx context.Context) (_ Finding, err error) {
	c.alone, err = playAlone(ctx, c.entrant, c.samples)
	finding := legal(c.samples, c.alone)
	if finding.Fault != "" && c.entrant.IsStdio() {
		finding.Fix = "print edges - vertices + components independent cycles, a line of edge numbers for each, " +
			"and exit with 0; a loop is a cycle too, and SIGTERM means that the time is up"
	}
	return withRestarts(finding, c.alone), err
}

func (c *checker) sameSeed(ctx context.Context) (Finding, error) {
	again, err := playAlone(ctx, c.entrant, c.samples)
	return withRestarts(same(c.samples, c.alone, again, Finding{
		Check: "same seed, same result",
		Fault: "a second process gave another result",
		Fix: "draw all randomness from the game's own source; do not depend on the clock, " +
			"on a map's order in Go, or on the order of a set of strings in Python",
	}), again), err
}

func (c *checker) independence(ctx context.Context) (Finding, error) {
	together, err := playTogether(ctx, c.entrant, c.samples)
	return withRestarts(same(c.samples, c.alone, together, Finding{
		Check: "games played at once are independent",
		Fault: "among other games it gave another result than alone",
		Fix: "keep state in the strategy that is made for each game, " +
			"not in a global, a class attribute or a shared random generator",
	}), together), err
}

// manyGames looks for a fault that comes only after a process has played for a while. It
// plays one small graph under many seeds. A slow plugin gets fewer games.
func (c *checker) manyGames(ctx context.Context) (Finding, error) {
	const least, most, patience = 200, 1000, 10 * time.Second
	var outcomes []play.Outcome
	g, started, began, failed := generate.Petersen(), 0, time.Now(), false
	err := c.entrant.Play(ctx, func(play.Capacity) *play.Game {
		if failed || started == most || started >= least && time.Since(began) > patience {
			return nil
		}
		started++
		seed := uint64(started)
		return &play.Game{Graph: g, Seed: seed, Done: func(o play.Outcome) {
			if forfeit(o) {
				o.Cause = fmt.Sprintf("on the Petersen graph with seed %d: %s", seed, o.Cause)
			}
			outcomes, failed = append(outcomes, o), failed || forfeit(o) || o.Restarts > 0
		}}
	})
	finding := Finding{Check: display.Count(started, "game") + " in one process"}
	if i := slices.IndexFunc(outcomes, forfeit); i >= 0 {
		finding.Fault, finding.Fix = fmt.Sprintf("%s: %s", outcomes[i].Status, outcomes[i].Cause), fix(outcomes[i].Status)
	}
	return withRestarts(finding, outcomes), err
}

func (c *checker) exit(ctx context.Context) (Finding, error) {
	const patience = 3 * time.Second
	process, err := c.entrant.Start(ctx)
	if err != nil {
		return Finding{}, err
	}
	defer process.Close()
	finding := Finding{Check: "exits at the end of its standard input"}
	if !process.ExitsWhenTold(patience) {
		finding.Fault = fmt.Sprintf("it was still running %v after its standard input was closed, "+
			"so it would outlive a host that is killed", patience)
		finding.Fix = "read standard input on a thread of its own, and exit at its end"
	}
	return finding, nil
}

// withRestarts turns a pass into a failure if the process failed during the games.
func withRestarts(finding Finding, outcomes []play.Outcome) Finding {
	restarted := func(o play.Outcome) bool { return o.Restarts > 0 }
	if i := slices.IndexFunc(outcomes, restarted); i >= 0 && finding.Fault == "" {
		finding.Fault = "its process needed a restart, for a failure that no single game repeats: " + outcomes[i].RestartCause
		finding.Fix = "look for a counter, a cache or a leak that lasts from one game to the next"
	}
	return finding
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
	err = e.Play(ctx, func(capacity play.Capacity) *play.Game {
		if capacity.Games > 0 || len(outcomes) == len(all) || slices.ContainsFunc(outcomes, forfeit) {
			return nil
		}
		game := all[len(outcomes)]
		game.Done = func(o play.Outcome) { outcomes = append(outcomes, o) }
		return &game
	})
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
		return "return edges - vertices + components independent simple cycles, " +
			"each as edge ids in walking order; a loop is a cycle too"
	case record.Malformed:
		return "use an SDK, or compare your frames with plugin.proto"
	case record.Inconsistent:
		return "draw all randomness from the game's own source, and do not exit in the middle of a game"
	case record.Timeout:
		return "look for a loop that does not end"
	case record.Memory:
		return "look for something that grows without end"
	case record.Flood:
		return "print less, or log at the debug level"
	case record.Refused:
		return "it declined every graph; decline only those past its limits"
	}
	return "fix the error above; the offer is empty when no cycle holds the root, and edges may be parallel"
}

// same returns the finding if the outcomes differ, and else a pass.
func same(samples []Sample, want, got []play.Outcome, finding Finding) Finding {
	pass := Finding{Check: finding.Check}
	for i := range got {
		if got[i].Stopped || want[i].Stopped { // Its basis depends on when the signal came.
			pass.Check = finding.Check + ", in the games that ended within the budget"
			continue
		}
		if got[i].Status != want[i].Status || !slices.EqualFunc(got[i].Basis, want[i].Basis, slices.Equal) {
			finding.Sample = &samples[i]
			if got[i].Cause != "" {
				finding.Fault += fmt.Sprintf(" (%s: %s)", got[i].Status, got[i].Cause)
			}
			return finding
		}
	}
	return pass
}
