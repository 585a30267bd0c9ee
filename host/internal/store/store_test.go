package store

import (
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"
	"pgregory.net/rapid"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func TestOnlyWhatIsNewIsPlayed(t *testing.T) {
	dir := t.TempDir()
	reseeded := plan(5, "a1", "b1")
	reseeded.Seed = 2
	for _, step := range []struct {
		name string
		m    record.Manifest
		want int
	}{
		{"a new folder", plan(3, "a1"), 6},
		{"the same again", plan(3, "a1"), 0},
		{"another entrant", plan(3, "a1", "b1"), 6},
		{"more graphs", plan(5, "a1", "b1"), 8},
		{"a rebuilt plugin", plan(5, "a1", "b2"), 10},
		{"less of everything", plan(1, "b2"), 0},
		{"another seed", reseeded, 20},
		{"back to an earlier suite", plan(5, "a1", "b1"), 0},
	} {
		if got := play(t, dir, step.m, record.Shard{}); got != step.want {
			t.Errorf("%s: played %d games, want %d", step.name, got, step.want)
		}
		wantGames(t, gamesIn(t, filepath.Join(dir, "results.jsonl")), share(step.m, record.Shard{}))
	}
	// Each game that was ever played is now in one file or the other, once.
	want := slices.Concat(share(plan(5, "b2"), record.Shard{}), share(reseeded, record.Shard{}))
	wantGames(t, gamesIn(t, filepath.Join(dir, "superseded.jsonl")), want)
}

// markPlayed adds games to those that were played, and fails if one is among them already.
func markPlayed(t tester, played map[string]bool, games []record.Game) {
	for _, g := range games {
		if played[identity(g)] {
			t.Fatalf("%s is played again", identity(g))
		}
		played[identity(g)] = true
	}
}

func TestNoGameIsPlayedTwiceWhateverTheHistory(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		dir := t.TempDir()
		played := map[string]bool{}
		for range rapid.IntRange(1, 4).Draw(rt, "runs") {
			entrants := rapid.SampledFrom([][]string{{"a1"}, {"a1", "b1"}, {"b2", "a1"}}).Draw(rt, "entrants")
			m := plan(rapid.IntRange(1, 3).Draw(rt, "graphs"), entrants...)
			count := rapid.IntRange(0, 3).Draw(rt, "shards")
			whole := true
			for index := range max(count, 1) {
				store, left, err := start(dir, m, record.Shard{Index: index, Count: count})
				must(rt, err)
				if rapid.Bool().Draw(rt, "interrupted") {
					left, whole = left[:len(left)/2], false
				}
				markPlayed(rt, played, left)
				finish(rt, store, left...)
			}
			games, cover := readAll(rt, dir)
			stored := slices.DeleteFunc(share(m, record.Shard{}), func(g record.Game) bool { return !played[identity(g)] })
			wantGames(rt, games, stored)
			if whole && (!cover.Complete() || cover.Warnings != nil) {
				rt.Fatalf("a whole run has %+v", cover)
			}
		}
	})
}

func TestShardsStartAtOnce(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	// The second entrant moves most games into another shard's share.
	for _, m := range []record.Manifest{plan(40, "a1"), plan(40, "a1", "b1")} {
		var group errgroup.Group
		var left [8][]record.Game
		for i := range left {
			group.Go(func() error {
				store, games, err := start(dir, m, record.Shard{Index: i, Count: len(left)})
				left[i] = games
				if err != nil {
					return err
				}
				for _, g := range games {
					err = errors.Join(err, store.Append(g))
				}
				return errors.Join(err, store.Close())
			})
		}
		must(t, group.Wait())
		wantGames(t, slices.Concat(left[:]...), share(plan(40, m.Entrants[len(m.Entrants)-1].Fingerprint), record.Shard{}))
		games, _ := readAll(t, dir)
		wantGames(t, games, share(m, record.Shard{}))
	}
}

func TestAGameIsInTheFileAsItEnds(t *testing.T) {
	store, left, err := start(t.TempDir(), plan(1, "a1"), record.Shard{})
	must(t, err)
	defer func() { _ = store.Close() }()
	must(t, store.Append(left[0]))
	wantGames(t, gamesIn(t, store.Path()), left[:1])
}

func TestAGameThatCouldNotBeReadBackIsNotStored(t *testing.T) {
	store, left, err := start(t.TempDir(), plan(1, "a1"), record.Shard{})
	must(t, err)
	scoreless, timeless := left[0], left[0]
	scoreless.MaxParticipation, timeless.CPUSeconds = nil, math.NaN()
	for _, g := range []record.Game{scoreless, timeless} {
		if store.Append(g) == nil {
			t.Errorf("stored %+v", g)
		}
	}
	finish(t, store, left...)
	wantGames(t, gamesIn(t, store.Path()), left)
}

func TestAFileCutAtAnyByteResumes(t *testing.T) {
	dir, m := t.TempDir(), plan(1, "a1")
	path := filepath.Join(dir, "results.jsonl")
	play(t, dir, m, record.Shard{})
	whole := readFile(t, path)
	for size := strings.Index(whole, "\n") - 2; size <= len(whole); size++ {
		writeFile(t, path, whole[:size])
		intact := strings.Count(whole[:size], "}")
		if games, _ := readAll(t, dir); len(games) != intact {
			t.Fatalf("cut at %d: read %d games, want %d", size, len(games), intact)
		}
		if played := play(t, dir, m, record.Shard{}); played != 2-intact || readFile(t, path) != whole {
			t.Fatalf("cut at %d: played %d games, and the file is %q", size, played, readFile(t, path))
		}
	}
}

func TestHarmlessMessIsTidied(t *testing.T) {
	for name, mess := range map[string]func(string) string{
		"zeros after a power cut": func(s string) string { return s + strings.Repeat("\x00", 5000) },
		"blank lines":             func(s string) string { return "\n" + strings.ReplaceAll(s, "\n", "\n \n") },
		"repeated games":          func(s string) string { return s + s },
		"Windows line ends":       func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
	} {
		t.Run(name, func(t *testing.T) {
			dir, m := t.TempDir(), plan(2, "a1")
			path := filepath.Join(dir, "results.jsonl")
			play(t, dir, m, record.Shard{})
			writeFile(t, path, mess(readFile(t, path)))
			if played := play(t, dir, m, record.Shard{}); played != 0 {
				t.Errorf("played %d games again", played)
			}
			wantGames(t, gamesIn(t, path), share(m, record.Shard{}))
		})
	}
}

func TestDamageIsNamedWithItsLine(t *testing.T) {
	for _, bad := range []string{
		`{"set":"se`, "\x00\x00", `[1]`, `null`,
		`{"set":"set","trial":0,"entrant":"a","status":"ok","max_participation":3}`,
		`{"set":"set","graph":0,"trial":0,"entrant":"a","status":"ok","max_participation":null}`,
	} {
		dir, m := t.TempDir(), plan(2, "a1")
		path := filepath.Join(dir, "results.jsonl")
		play(t, dir, m, record.Shard{})
		lines := strings.Split(readFile(t, path), "\n")
		lines[2] = bad
		text := strings.Join(lines, "\n")
		writeFile(t, path, text)

		_, _, err := start(dir, m, record.Shard{})
		wantRefusal(t, err, "results.jsonl:3: damaged line")
		run, err := Read(dir)
		must(t, err)
		_, err = run.Games(func(record.Game) {})
		wantRefusal(t, err, "results.jsonl:3: damaged line")

		// A shard has a file of its own, so it can go on.
		store, left, err := start(dir, m, record.Shard{Index: 0, Count: 1})
		must(t, err)
		if len(left) != 1 || !strings.Contains(strings.Join(store.Notes(), ""), "results.jsonl:3:") {
			t.Errorf("a shard has %d games left, and the notes %q", len(left), store.Notes())
		}
		finish(t, store)
		if readFile(t, path) != text {
			t.Errorf("the damaged file was changed")
		}
	}
}

func TestSettingGamesAsideIsAnnounced(t *testing.T) {
	dir := t.TempDir()
	store, left, err := start(dir, plan(2, "a1"), record.Shard{})
	must(t, err)
	left[0] = forfeit(left[0])
	finish(t, store, left...)

	store, _, err = start(dir, plan(2, "a2"), record.Shard{})
	must(t, err)
	finish(t, store)
	notes := store.Notes()
	if len(notes) != 1 || !strings.Contains(notes[0], `3 because entrant "a" has another build`) ||
		!strings.Contains(notes[0], "1 because forfeits") {
		t.Errorf("notes %q", notes)
	}
	wantGames(t, gamesIn(t, filepath.Join(dir, "superseded.jsonl")), left)
}

func forfeit(g record.Game) record.Game {
	g.Status, g.MaxParticipation, g.Cause = record.Crash, nil, "panic: \"é\"\n\u2028\x1b[0m"
	return g
}

func TestResultsLoadInPandas(t *testing.T) {
	python := testenv.Python(t, "pandas")
	dir := t.TempDir()
	play(t, dir, plan(3, "a1", "b1"), record.Shard{})
	path := filepath.Join(dir, "results.jsonl")
	writeFile(t, path, readFile(t, path)+`{"set":"to`)
	store, left, err := start(dir, plan(2, "a1", "b2"), record.Shard{})
	must(t, err)
	left[0], left[1].Loads = forfeit(left[0]), []int{1, *left[1].MaxParticipation}
	finish(t, store, left...)

	const script = `
import sys, pandas
games = pandas.read_json(sys.argv[1], lines=True)
print(len(games), games.duplicated(["set", "graph", "trial", "entrant"]).sum(), games.seed.max())
print(games.groupby("entrant").max_participation.mean().to_dict())`
	cmd := exec.CommandContext(t.Context(), python, "-c", script, path)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	must(t, err)
	// a scores 49 to 52; b forfeits its 50, and scores 51 to 53.
	if want := "8 0 4503603922337795\n{'a': 50.5, 'b': 52.0}\n"; strings.ReplaceAll(string(out), "\r", "") != want {
		t.Errorf("pandas saw %q, want %q", out, want)
	}
}
