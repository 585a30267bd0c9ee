package standings_test

import (
	"encoding/json"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// drawRun draws up to three sets for three entrants, with scores from lowest up.
func drawRun(t *rapid.T, lowest int) (record.Manifest, []record.Game) {
	sets := make([]scores, rapid.IntRange(1, 3).Draw(t, "sets"))
	for i := range sets {
		n := rapid.IntRange(1, 4).Draw(t, "graphs")
		score := rapid.OneOf(rapid.IntRange(2, 6), rapid.IntRange(lowest, 6))
		sets[i] = rapid.SliceOfN(rapid.SliceOfN(score, n, n), 3, 3).Draw(t, "scores")
	}
	return run(sets...)
}

func TestOrderDoesNotMatterAndNothingIsNaN(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, games := drawRun(t, skipped)
		board := tally(m, games)
		if diff := cmp.Diff(board, tally(m, rapid.Permutation(games).Draw(t, "order"))); diff != "" {
			t.Fatal(diff)
		}
		if _, err := json.Marshal(board); err != nil {
			t.Fatal(err)
		}
	})
}

func TestForfeitNeverPays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, games := drawRun(t, lost)
		before := tally(m, games)
		g := &games[rapid.IntRange(0, len(games)-1).Draw(t, "game")]
		*g = game(g.Set, g.Entrant, g.Graph, g.Trial, lost)
		after := tally(m, games)

		fell := func(was, is *float64) bool { return is != nil && (was == nil || *is < *was) }
		for i := range m.Sets {
			was, is := row(before.Sets[i], g.Entrant), row(after.Sets[i], g.Entrant)
			if is.Rank < was.Rank || fell(was.Mean, is.Mean) || fell(was.Median, is.Median) || fell(was.Ratio, is.Ratio) {
				t.Fatalf("set %d: %+v became %+v", i, was, is)
			}
		}
		if was, is := overall(before, g.Entrant), overall(after, g.Entrant); is.Rank < was.Rank || is.Mean != nil {
			t.Fatalf("overall: %+v became %+v", was, is)
		}
	})
}

// Five entrants meet on four sets of graphs that differ far more than they do.
// Entrant "e" alone is better, and only in the first set.
func TestMarksFindRealDifferencesOnly(t *testing.T) {
	const runs = 500
	random := rand.New(rand.NewPCG(1, 1))
	found, falselyMarked := 0, 0
	for range runs {
		sets := []scores{make(scores, 5), make(scores, 5), make(scores, 5), make(scores, 5)}
		for i, set := range sets {
			for range 60 {
				difficulty := 4 + random.IntN(20)
				for entrant := range set {
					score := difficulty + random.IntN(3)
					if i == 0 && entrant == 4 {
						score--
					}
					set[entrant] = append(set[entrant], score)
				}
			}
		}
		board := tally(run(sets...))
		wrong := marks(board)
		if row(board.Sets[0], "e").Significant {
			found++
			wrong--
		}
		falselyMarked += min(wrong, 1)
	}
	t.Logf("of %d leaderboards, %d mark the real difference and %d have a false mark", runs, found, falselyMarked)
	if found < runs*95/100 || falselyMarked > runs*6/100 {
		t.Error("want at least 95% and at most about 5%")
	}
}

func marks(board standings.Leaderboard) (n int) {
	for _, set := range board.Sets {
		for _, r := range set.Rows {
			if r.Significant {
				n++
			}
		}
	}
	return n
}

// BenchmarkMillionGames reports the heap that the process took from the system.
func BenchmarkMillionGames(b *testing.B) {
	m := record.Manifest{
		Baseline: "a", Entrants: []record.Entrant{{Name: "a"}, {Name: "b"}},
		Sets: []record.Set{{Name: "A", Random: true, Graphs: 500_000, Trials: 1}},
	}
	for b.Loop() {
		t := standings.NewTally(m)
		for i := range 1_000_000 {
			t.Add(game("A", m.Entrants[i%2].Name, i/2, 0, 3+i%5))
		}
		if got := t.Leaderboard().Games; got != 1_000_000 {
			b.Fatalf("counted %d games", got)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	megabytes := float64(memory.HeapSys) / 1e6
	b.ReportMetric(megabytes, "heap-MB")
	if megabytes > 500 {
		b.Error("a million games must fit in 500 MB")
	}
}
