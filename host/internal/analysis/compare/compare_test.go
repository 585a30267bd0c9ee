package compare_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/analysis/compare"
	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/record"
)

const lost = -1 // the score of a forfeit

// A player gives the scores of "new" and "old" on a pair.
type player func(record.Pairing) (challenger, against int)

// suite has n sets alike.
func suite(n, graphs, trials int, random bool) record.Manifest {
	var m record.Manifest
	for i := range n {
		m.Sets = append(m.Sets, record.Set{Name: fmt.Sprint("set", i), Graphs: graphs, Trials: trials, Random: random})
	}
	return m
}

func games(m record.Manifest, round []record.Pairing, play player) []record.Game {
	games := make([]record.Game, 0, 2*len(round))
	add := func(p record.Pairing, entrant string, score int, cpu float64) {
		g := record.Game{
			Set: m.Sets[p.Set].Name, Graph: int(p.Graph), Trial: int(p.Trial),
			Entrant: entrant, Status: record.Crash, CPUSeconds: cpu,
		}
		if score != lost {
			g.Status, g.MaxParticipation = record.OK, &score
		}
		games = append(games, g)
	}
	for _, p := range round {
		challenger, against := play(p)
		add(p, "new", challenger, 0.5)
		add(p, "old", against, 0.25)
	}
	return games
}

func run(m record.Manifest, options compare.Options, play player) compare.Result {
	t := compare.New(m, "new", "old", options)
	for round := t.Next(); len(round) > 0; round = t.Next() {
		for _, g := range games(m, round, play) {
			t.Add(g)
		}
	}
	return t.Result()
}

func always(challenger, against int) player {
	return func(record.Pairing) (int, int) { return challenger, against }
}

// except changes the scores on graph 7.
func except(play player, challenger, against int) player {
	return func(p record.Pairing) (int, int) {
		if p.Graph == 7 {
			return challenger, against
		}
		return play(p)
	}
}

func TestVerdicts(t *testing.T) {
	big := suite(2, 256, 1, true)
	for _, c := range []struct {
		name    string
		suite   record.Manifest
		play    player
		verdict compare.Verdict
		games   int
		words   string
	}{
		{"wins", big, always(4, 5), compare.Better, 64, "new is better than old: its mean participation is 20.0% lower"},
		{"losses", big, always(7, 5), compare.Worse, 64, "40.0% higher"},
		{"ties", big, always(5, 5), compare.Inconclusive, 512, "No clear difference"},
		{"forests", big, always(0, 0), compare.Inconclusive, 512, "no cycles"},
		{"wins and a forfeit", big, except(always(4, 5), lost, 5), compare.Worse, 64, "by forfeit: it forfeited 2 games"},
		{"the opponent forfeits", big, except(always(5, 4), 5, lost), compare.Better, 64,
			"by forfeit only: old forfeited 2 games"},
		{"both forfeit", big, except(always(4, 5), lost, lost), compare.Inconclusive, 64, "No verdict"},
		{"one fixed graph", suite(1, 1, 500, false), always(4, 5), compare.Better, 32, "better"},
		{"one random graph", suite(1, 1, 500, true), always(4, 5), compare.Inconclusive, 500, "Raise the suite's count"},
		{"one game", suite(1, 1, 1, false), always(4, 5), compare.Inconclusive, 1, "more graphs or trials"},
		{"many sets of one game", suite(12, 1, 1, false), always(4, 5), compare.Better, 12, "better"},
		{"no sets", suite(0, 0, 0, false), always(4, 5), compare.Inconclusive, 0, "No verdict"},
	} {
		r := run(c.suite, compare.Options{}, c.play)
		if r.Verdict != c.verdict || r.Games != c.games || !strings.Contains(r.Summary, c.words) || r.Partial {
			t.Errorf("%s: %s after %d games (%q), want %s after %d (%q)",
				c.name, r.Verdict, r.Games, r.Summary, c.verdict, c.games, c.words)
		}
		if r.Forfeits() > 0 && r.Difference != nil {
			t.Errorf("%s: a difference of %v despite forfeits", c.name, *r.Difference)
		}
		if _, err := json.Marshal(r); err != nil {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}

func TestSetsWeighTheSameAndDissentIsNamed(t *testing.T) {
	m := suite(2, 40, 1, true)
	m.Sets[1].Graphs = 400
	r := run(m, compare.Options{PlayAll: true}, func(p record.Pairing) (int, int) { return 2 + 4*int(p.Set), 5 })
	got := []any{
		r.Verdict, *r.Difference, r.Wins, r.Losses, r.Rounds,
		r.ChallengerCPUSeconds, r.AgainstCPUSeconds, r.Warnings,
	}
	want := []any{compare.Better, -1.0, 40, 400, 1, 220.0, 110.0, []string{"Unlike overall, new is worse on set1."}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if want := math.Sqrt(0.4 * 1.2); math.Abs(*r.Ratio-want) > 1e-12 {
		t.Errorf("ratio = %v, want %v", *r.Ratio, want)
	}
}

// The differences, -1 and +0.5, favour the challenger. The ratios, 0.9 and 1.25, do not.
func TestTheVerdictAgreesWithTheOverallRank(t *testing.T) {
	m := suite(2, 200, 1, true)
	m.Entrants = []record.Entrant{{Name: "new"}, {Name: "old"}}
	play := func(p record.Pairing) (int, int) {
		if p.Set == 0 {
			return 9, 10
		}
		return 2 + int(p.Graph)%2, 2
	}
	tally := standings.NewTally(m)
	for _, g := range games(m, compare.New(m, "new", "old", compare.Options{PlayAll: true}).Next(), play) {
		tally.Add(g)
	}
	r, first := run(m, compare.Options{PlayAll: true}, play), tally.Leaderboard().Overall[0]
	if r.Verdict != compare.Worse || *r.Difference >= 0 || first.Entrant != "old" || r.RatioInterval.Low() <= 1 {
		t.Errorf("%s is first, but: %s", first.Entrant, r.Summary)
	}
}

func TestUnplayedGamesAreNotLosses(t *testing.T) {
	m := suite(2, 256, 1, true)
	test := compare.New(m, "new", "old", compare.Options{})
	for _, g := range games(m, test.Next(), except(always(4, 5), lost, 5)) {
		if g.Entrant == "new" && g.Graph > 7 {
			g.Status, g.MaxParticipation = record.Retired, nil
		}
		test.Add(g)
	}
	r := test.Result()
	got := []any{r.Verdict, r.Wins, r.Losses, r.Games, r.ChallengerForfeits, *r.AgainstMean}
	if diff := cmp.Diff([]any{compare.Worse, 14, 2, 16, 2, 5.0}, got); diff != "" {
		t.Error(diff)
	}
}

func TestFewRandomGraphsGetAWarning(t *testing.T) {
	r := run(suite(1, 4, 50, true), compare.Options{}, always(3, 3))
	if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "set0 has under 10 random graphs") {
		t.Errorf("warnings: %q", r.Warnings)
	}
}

func TestRoundsAskForEachPairOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := suite(rapid.IntRange(1, 3).Draw(t, "sets"), 0, 0, rapid.Bool().Draw(t, "random"))
		want := 0
		for i := range m.Sets {
			m.Sets[i].Graphs = rapid.IntRange(1, 200).Draw(t, "graphs")
			m.Sets[i].Trials = rapid.IntRange(1, 30).Draw(t, "trials")
			want += m.Sets[i].Graphs * m.Sets[i].Trials
		}
		seen := map[record.Pairing]bool{}
		r := run(m, compare.Options{}, func(p record.Pairing) (int, int) {
			if seen[p] || int(p.Graph) >= m.Sets[p.Set].Graphs || int(p.Trial) >= m.Sets[p.Set].Trials {
				t.Fatalf("%+v is a repeat, or out of range", p)
			}
			seen[p] = true
			return 3, 3
		})
		if len(seen) != want || r.Games != want || r.MaxGames != want {
			t.Fatalf("asked for %d pairs and counted %d of %d, want %d", len(seen), r.Games, r.MaxGames, want)
		}
	})
}

func TestAHugeSuiteTakesTenRounds(t *testing.T) {
	if r := run(suite(1, 40_000, 1, true), compare.Options{}, always(3, 3)); r.Rounds != 10 {
		t.Errorf("took %d rounds", r.Rounds)
	}
}

func TestOrderAndRepeatsDoNotMatter(t *testing.T) {
	m := suite(2, 5, 4, false)
	play := func(p record.Pairing) (int, int) {
		return 3 + (int(p.Graph)+int(p.Trial))%3, 4 + int(p.Set)*int(p.Trial)%2
	}
	test := compare.New(m, "new", "old", compare.Options{})
	played := games(m, test.Next(), play)
	for _, g := range slices.Backward(slices.Concat(played, played, []record.Game{{Set: "other", Entrant: "new"}})) {
		test.Add(g)
	}
	if diff := cmp.Diff(run(m, compare.Options{}, play), test.Result()); diff != "" {
		t.Error(diff)
	}
}

func TestAnUnfinishedRoundDecidesNothing(t *testing.T) {
	m := suite(1, 256, 1, true)
	test := compare.New(m, "new", "old", compare.Options{})
	if r := test.Result(); !r.Partial || r.Games != 0 {
		t.Errorf("before any game: %+v", r)
	}
	for _, g := range games(m, test.Next(), always(3, 9))[1:] {
		test.Add(g)
	}
	r := test.Result()
	if !r.Partial || r.Verdict != compare.Inconclusive || r.Wins != 31 || r.Interval != nil || test.Next() != nil {
		t.Errorf("one game short: %+v", r)
	}
}
