package standings_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/analysis/stats"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// Stand-ins for a score.
const (
	lost    = -1 // forfeited
	skipped = -2 // not played
)

// scores lists the games of one set: by entrant ("a", "b" ...), then by graph.
type scores [][]int

// run returns random sets of single trials, with "a" as the baseline.
func run(sets ...scores) (record.Manifest, []record.Game) {
	m := record.Manifest{Baseline: "a"}
	for i := range sets[0] {
		m.Entrants = append(m.Entrants, record.Entrant{Name: string(rune('a' + i))})
	}
	var games []record.Game
	for i, set := range sets {
		name := string(rune('A' + i))
		m.Sets = append(m.Sets, record.Set{Name: name, Random: true, Graphs: len(set[0]), Trials: 1})
		for entrant, row := range set {
			for graph, score := range row {
				if score != skipped {
					games = append(games, game(name, m.Entrants[entrant].Name, graph, 0, score))
				}
			}
		}
	}
	return m, games
}

func game(set, entrant string, graph, trial, score int) record.Game {
	g := record.Game{
		Set: set, Entrant: entrant, Graph: graph, Trial: trial,
		Status: record.Timeout, CPUSeconds: 0.1 * float64(1+graph),
	}
	if score != lost {
		g.Status, g.MaxParticipation, g.LowerBound = record.OK, &score, min(score, 3)
		g.Cycles, g.TotalLength, g.Case3 = 2*score, 9*score, 1
	}
	return g
}

func tally(m record.Manifest, games []record.Game) standings.Leaderboard {
	t := standings.NewTally(m)
	for _, g := range games {
		t.Add(g)
	}
	return t.Leaderboard()
}

func row(set standings.Set, entrant string) standings.Row {
	return set.Rows[slices.IndexFunc(set.Rows, func(r standings.Row) bool { return r.Entrant == entrant })]
}

func overall(board standings.Leaderboard, entrant string) standings.Overall {
	return board.Overall[slices.IndexFunc(board.Overall, func(o standings.Overall) bool { return o.Entrant == entrant })]
}

func check(t *testing.T, what string, got, want any) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-6, 0), cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func checkWarns(t *testing.T, warnings []string, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(warnings, "\n"), want) {
		t.Errorf("warnings %q lack %q", warnings, want)
	}
}

func TestRowByHand(t *testing.T) {
	board := tally(run(scores{{5, 5, 6, 4}, {3, 3, 4, 6}}))
	half := 3.182446 * math.Sqrt(6*4/3+2) / 4
	check(t, "best row", board.Sets[0].Rows[0], standings.Row{
		Entrant: "b", Rank: 1, Games: 4,
		Mean: new(4.0), Interval: &stats.Interval{4 - half, 4 + half}, Median: new(3.5), Min: new(3), Max: new(6),
		CycleLength: new(4.5), Ratio: new(0.8), PValue: new(0.4153329), // t = 4/√18, 3 degrees of freedom
		LowerBound: new(3.0), Gap: new(1.0), Optimal: 2, CPUSeconds: 1,
		Histogram: []standings.Bin{{Participation: 3, Games: 2}, {Participation: 4, Games: 1}, {Participation: 6, Games: 1}},
		Cases:     standings.Cases{Case3: 4},
	})
	check(t, "warnings", slices.Concat(board.Warnings, board.Sets[0].Warnings), []string{})
}

func TestRanks(t *testing.T) {
	for _, c := range []struct {
		name string
		sets []scores
		want []int // overall, by entrant
	}{
		{"equal means share", []scores{{{4, 6}, {5, 5}, {6, 6}, {3, 3}}}, []int{2, 2, 4, 1}},
		{"equal products share", []scores{{{2}, {3}, {6}}, {{15}, {10}, {5}}}, []int{1, 1, 1}},
		{"geometric, not arithmetic", []scores{{{4}, {2}}, {{20}, {30}}}, []int{2, 1}},
		{"forfeiting the hard graph", []scores{{{3, 9}, {3, lost}}}, []int{1, 2}},
		{"fewer forfeits first", []scores{{{9, 9}, {lost, lost}, {9, lost}, {lost, 3}}}, []int{1, 4, 2, 2}},
		{"a baseline with no mean", []scores{{{lost}, {5}, {4}}}, []int{3, 2, 1}},
		{"no games comes last", []scores{{{skipped}, {lost}, {4}}}, []int{3, 2, 1}},
		{"having met only the easy graph", []scores{{{3, 9}, {4, skipped}}}, []int{1, 2}},
		{"having met only the easy set", []scores{{{3}, {4}}, {{9}, {skipped}}}, []int{1, 2}},
		{"forests decide nothing", []scores{{{0}, {0}}, {{5}, {4}}}, []int{2, 1}},
		{"only forests", []scores{{{0}, {0}}}, []int{1, 1}},
	} {
		board := tally(run(c.sets...))
		var got, inSet []int
		for _, name := range board.Entrants {
			got, inSet = append(got, overall(board, name).Rank), append(inSet, row(board.Sets[0], name).Rank)
		}
		check(t, c.name, got, c.want)
		if len(c.sets) == 1 {
			check(t, c.name+", in the set", inSet, c.want)
		}
	}
}

func TestForfeitLeavesNoMean(t *testing.T) {
	board := tally(run(scores{{3, 4, 9}, {3, 4, lost}}))
	b := row(board.Sets[0], "b")
	check(t, "mean, ratio and gap", []*float64{b.Mean, b.Ratio, b.Gap, overall(board, "b").Ratio}, make([]*float64, 4))
	check(t, "median", b.Median, new(4.0))
	checkWarns(t, board.Sets[0].Warnings, "b forfeited 1 of 3 games (timeout 1)")
}

func TestBaselineForfeitsDistortNoOneElse(t *testing.T) {
	board := tally(run(scores{{3, lost}, {3, 9}}, scores{{4, 4}, {2, 4}}))
	b := row(board.Sets[0], "b")
	check(t, "mean and ratio", []*float64{b.Mean, b.Ratio}, []*float64{new(6.0), nil})
	check(t, "overall ratio", overall(board, "b").Ratio, new(0.75))
	check(t, "overall mean", overall(board, "b").Mean, new(math.Sqrt(6*3)))
	checkWarns(t, board.Warnings, "The baseline has a mean in 1 of 2 sets")
}

func TestPartialRun(t *testing.T) {
	m, games := run(scores{{4, 9}, {2, skipped}, {skipped, skipped}})
	board := tally(m, append(games, games[0], game("A", "a", 2, 0, 1), game("Z", "a", 0, 0, 1), game("A", "z", 0, 0, 1)))
	check(t, "counts", []any{board.Partial, board.Games, board.Missing}, []any{true, 3, 3})
	check(t, "ratio on the shared game", row(board.Sets[0], "b").Ratio, new(0.5))
	checkWarns(t, board.Sets[0].Warnings, "Missing of 2 games: 1 for b, 2 for c")
	checkWarns(t, board.Warnings, "no part of this run: 3")
}

func TestEmptyRunWarnsOnlyOfMissingGames(t *testing.T) {
	check(t, "warnings", tally(run(scores{{skipped}, {skipped}})).Warnings,
		[]string{"These standings are partial, with 2 of 2 games missing."})
}

func TestFixedSet(t *testing.T) {
	m := record.Manifest{
		Sets:     []record.Set{{Name: "A", Graphs: 2, Trials: 51, Members: []record.Member{{Name: "easy"}, {Name: "hard"}}}},
		Entrants: []record.Entrant{{Name: "a"}},
	}
	var games []record.Game
	for i := range 102 {
		g := game("A", "a", i%2, i/2, 2+10*(i%2)+i%3)
		g.Loads, g.BoundEffort = []int{i}, []string{"full", "cheap"}[i%2]
		games = append(games, g)
	}
	set := tally(m, games).Sets[0]
	check(t, "member", set.Members[1], standings.Member{
		Member: record.Member{Name: "hard"}, LowerBound: new(3), Best: new(12), FoundBy: []string{"a"},
		Scores: []standings.MemberScore{{Entrant: "a", Median: new(13.0), Loads: []int{1}}},
	})
	check(t, "cheap bounds", set.CheapBounds, true)
	m.Sets[0].Random = true
	checkWarns(t, tally(m, games).Sets[0].Warnings, "under 10 random graphs")
	fixed, random := set.Rows[0].Interval, tally(m, games).Sets[0].Rows[0].Interval
	if fixed.High() > 8.2 || random.High() < 20 {
		t.Errorf("intervals %v (fixed) and %v (random): only random graphs should count their difference as error",
			fixed, random)
	}
}

func TestManyEntrantsWithMissingGamesAreCounted(t *testing.T) {
	none := []int{skipped, skipped, skipped}
	board := tally(run(scores{{4, 4, 4}, {4, 4, skipped}, {4, skipped, skipped}, {4, 4, skipped}, none, none, none}))
	checkWarns(t, board.Sets[0].Warnings, "Missing of 3 games: 1 to 2 for each of 3 entrants, 3 for each of 3 entrants.")
}

// timed ranks games whose time the host has measured, with so many seconds for each game of each entrant.
func timed(seconds []float64, sets ...scores) standings.Leaderboard {
	m, games := run(sets...)
	m.Provenance.Clock = record.CPUClock
	for i, g := range games {
		games[i].CPUSeconds, games[i].WaitSeconds = seconds[g.Entrant[0]-'a'], 1
	}
	return tally(m, games)
}

func TestTiesAndWhoIsUnbeaten(t *testing.T) {
	repeat := func(pattern ...int) []int { return slices.Repeat(pattern, 20) }
	slightlyWorse := slices.Concat(repeat(6, 5)[1:], []int{7})
	games := scores{repeat(5, 6), slightlyWorse, repeat(3, 4), repeat(9, 9), repeat(3, lost)}
	board := timed([]float64{1, 2, 9, 0.5, 0.1}, games)
	var got []string
	for _, o := range board.Overall {
		got = append(got, fmt.Sprint(o.Rank, " ", o.Entrant, " ", o.TiedWith, " ", o.Unbeaten))
	}
	check(t, "overall", got, []string{"1 c [] true", "2 a [b] true", "3 b [a] false", "4 d [] true", "5 e [] false"})
}

func TestNobodyIsUnbeatenOnAPluginsWordOrAPartialRun(t *testing.T) {
	m, games := run(scores{{3, 3}})
	m.Provenance.Clock = record.CPUClock // A resumed run has this, and may hold older games.
	for _, board := range []standings.Leaderboard{tally(m, games), timed([]float64{1}, scores{{3, skipped}})} {
		if board.Overall[0].Unbeaten {
			t.Errorf("unbeaten, with the clock %q and %d games missing", board.Clock, board.Missing)
		}
	}
}
