package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// plan returns a manifest of one set. Each entrant is given as its fingerprint,
// whose first letter is its name: "a1" and "a2" are two builds of entrant a.
func plan(graphs int, entrants ...string) record.Manifest {
	set := record.Set{Name: "set", Graphs: graphs, Trials: 2, Digest: fmt.Sprint("first ", graphs)}
	m := record.Manifest{Name: "test", Seed: 1, Sets: []record.Set{set}}
	for _, e := range entrants {
		m.Entrants = append(m.Entrants, record.Entrant{Name: e[:1], Fingerprint: e})
	}
	return m
}

// share returns the games of a shard, with scores that follow from the game.
func share(m record.Manifest, shard record.Shard) []record.Game {
	var games []record.Game
	for i := range m.Sets[0].Graphs * 2 * len(m.Entrants) {
		if shard.Count == 0 || i%shard.Count == shard.Index {
			games = append(games, nthGame(m, i))
		}
	}
	return games
}

func nthGame(m record.Manifest, i int) record.Game {
	e, pairing := m.Entrants[i%len(m.Entrants)], i/len(m.Entrants)
	return record.Game{
		Set: "set", Graph: pairing / 2, Trial: pairing % 2, Entrant: e.Name, Status: record.OK,
		MaxParticipation: new(pairing%7 + int(e.Fingerprint[1])), Vertices: 64, Edges: 196, Cycles: 133, TotalLength: 500,
		LowerBound: 3, BoundEffort: "cheap", CPUSeconds: 0.000123456,
		Seed: 1<<52 + uint64(m.Seed)<<32 + uint64(pairing), GraphHash: "00c0ffee00c0ffee", Fingerprint: e.Fingerprint,
	}
}

func identity(g record.Game) string {
	return fmt.Sprint(g.Set, "/", g.Graph, "/", g.Trial, "/", g.Fingerprint, "/", g.Seed)
}

// start opens a store as a run does, and returns the games that are left to play.
func start(dir string, m record.Manifest, shard record.Shard) (*Store, []record.Game, error) {
	games := share(m, shard)
	wanted := map[string]bool{}
	for _, g := range games {
		wanted[identity(g)] = true
	}
	store, err := Open(context.Background(), dir, m, shard, func(string) {}, func(g record.Game) bool {
		if g.Status != record.OK || !wanted[identity(g)] {
			return false
		}
		delete(wanted, identity(g))
		return true
	})
	return store, slices.DeleteFunc(games, func(g record.Game) bool { return !wanted[identity(g)] }), err
}

// tester is what *testing.T and *rapid.T share.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must(t tester, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

// play finishes a run, and returns how many games that took.
func play(t tester, dir string, m record.Manifest, shard record.Shard) int {
	t.Helper()
	store, left, err := start(dir, m, shard)
	must(t, err)
	finish(t, store, left...)
	return len(left)
}

func finish(t tester, store *Store, games ...record.Game) {
	t.Helper()
	for _, g := range games {
		must(t, store.Append(g))
	}
	must(t, store.Close())
}

func readAll(t tester, dirs ...string) ([]record.Game, Coverage) {
	t.Helper()
	run, err := Read(dirs...)
	must(t, err)
	var games []record.Game
	cover, err := run.Games(func(g record.Game) { games = append(games, g) })
	must(t, err)
	return games, cover
}

// gamesIn reads a file, and takes no torn or blank line.
func gamesIn(t tester, path string) []record.Game {
	t.Helper()
	var games []record.Game
	for text := range strings.Lines(readFile(t, path)) {
		g, err := decode([]byte(text))
		if err != nil || !strings.HasSuffix(text, "\n") {
			t.Fatalf("%s has the line %q: %v", path, text, err)
		}
		games = append(games, g)
	}
	return games
}

func wantGames(t tester, got, want []record.Game) {
	t.Helper()
	order := func(a, b record.Game) int { return strings.Compare(identity(a), identity(b)) }
	got, want = slices.SortedFunc(slices.Values(got), order), slices.SortedFunc(slices.Values(want), order)
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("games (-want +got):\n%s", cmp.Diff(want, got))
	}
}

func wantRefusal(t *testing.T, err error, words string) {
	t.Helper()
	if _, ok := errors.AsType[*FolderError](err); !ok || !strings.Contains(err.Error(), words) {
		t.Errorf("error %v, want a FolderError with %q", err, words)
	}
}

func readFile(t tester, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func writeFile(t tester, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(text), 0o600))
}

// snapshot returns all that a folder holds, by path.
func snapshot(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, filepath.WalkDir(dir, func(path string, entry os.DirEntry, err error) error {
		files[path] = ""
		if err == nil && !entry.IsDir() {
			files[path] = readFile(t, path)
		}
		return err
	}))
	return files
}
