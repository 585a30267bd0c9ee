package store

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/record"
)

func TestFoldersMergeAndARepeatedGameCountsOnce(t *testing.T) {
	a, b, m := t.TempDir(), t.TempDir(), plan(3, "a1", "b1")
	play(t, a, m, record.Shard{Index: 0, Count: 2})
	play(t, b, m, record.Shard{Index: 1, Count: 2})
	play(t, b, m, record.Shard{Index: 0, Count: 3})
	games, cover := readAll(t, a, b, a)
	wantGames(t, games, share(m, record.Shard{}))
	if diff := cmp.Diff(Coverage{Planned: 12, Found: 12}, cover); diff != "" {
		t.Errorf("coverage (-want +got):\n%s", diff)
	}
}

func TestAFinishedGamePrevailsOverAForfeit(t *testing.T) {
	a, b, m := t.TempDir(), t.TempDir(), plan(1, "a1")
	games := share(m, record.Shard{})
	for dir, stored := range map[string][]record.Game{
		a: {forfeit(games[0]), forfeit(games[1])},
		b: {games[0], forfeit(games[1])},
	} {
		store, _, err := start(dir, m, record.Shard{})
		must(t, err)
		finish(t, store, stored...)
	}
	for _, dirs := range [][]string{{a, b}, {b, a}} {
		got, cover := readAll(t, dirs...)
		wantGames(t, got, []record.Game{games[0], forfeit(games[1])})
		if cover.Warnings != nil {
			t.Errorf("warnings %q", cover.Warnings)
		}
	}
}

func TestScoresThatDisagreeAreNamed(t *testing.T) {
	a, b, m := t.TempDir(), t.TempDir(), plan(1, "a1")
	play(t, a, m, record.Shard{})
	store, left, err := start(b, m, record.Shard{})
	must(t, err)
	left[1].MaxParticipation = new(3)
	finish(t, store, left...)
	_, cover := readAll(t, a, b)
	want := `"a" scored 50 and 3 in set "set", graph 0, trial 1`
	if len(cover.Warnings) != 1 || !strings.Contains(cover.Warnings[0], want) {
		t.Errorf("warnings %q", cover.Warnings)
	}
}

func TestRunsThatDoNotBelongTogetherAreRefused(t *testing.T) {
	for want, edit := range map[string]func(*record.Manifest){
		`the suite is "test" in one and "x" in the other`: func(m *record.Manifest) { m.Name = "x" },
		`the seed is 1 in one and 2 in the other`:         func(m *record.Manifest) { m.Seed = 2 },
		`set "set" has 2 graphs in one and 3`:             func(m *record.Manifest) { m.Sets[0].Graphs = 3 },
		`set "set" has 2 trials in one and 3`:             func(m *record.Manifest) { m.Sets[0].Trials = 3 },
		`set "set" holds different graphs`:                func(m *record.Manifest) { m.Sets[0].Digest = "x" },
		`set "x" is only in the second`: func(m *record.Manifest) {
			m.Sets = append(m.Sets, record.Set{Name: "x"})
		},
		`entrant "b" is only in the first`: func(m *record.Manifest) { m.Entrants = m.Entrants[:1] },
		`entrant "a" has another build`:    func(m *record.Manifest) { m.Entrants[0].Fingerprint = "a2" },
		`entrant "a" has the parameters null in one and {"k":8}`: func(m *record.Manifest) {
			m.Entrants[0].Fingerprint, m.Entrants[0].Params = "a2", map[string]any{"k": 8}
		},
	} {
		a, b, edited := t.TempDir(), t.TempDir(), plan(2, "a1", "b1")
		edit(&edited)
		play(t, a, plan(2, "a1", "b1"), record.Shard{Index: 0, Count: 2})
		play(t, b, edited, record.Shard{Index: 1, Count: 2})
		_, err := Read(a, b)
		wantRefusal(t, err, want)
	}
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	dir, m := t.TempDir(), plan(4, "a1", "b1")
	play(t, dir, m, record.Shard{Index: 0, Count: 4})
	play(t, dir, m, record.Shard{Index: 2, Count: 4})
	store, left, err := start(dir, m, record.Shard{Index: 3, Count: 4})
	must(t, err)
	finish(t, store, left[0])
	want := Coverage{Planned: 16, Found: 9, Warnings: []string{
		"missing 7 of 16 games",
		"missing 1 shard: 1/4",
		`set "set", with 8 games an entrant, lacks 7 of "b"`,
	}}
	if _, got := readAll(t, dir); !cmp.Equal(want, got) {
		t.Errorf("coverage (-want +got):\n%s", cmp.Diff(want, got))
	}
}

func TestAShardFromBeforeAnEditDoesNotCount(t *testing.T) {
	for want, edit := range map[string]func(*record.Manifest){
		"another build":    func(m *record.Manifest) { m.Entrants[0].Fingerprint = "a2" },
		"the seed":         func(m *record.Manifest) { m.Seed = 2 },
		"different graphs": func(m *record.Manifest) { m.Sets[0].Digest = "x" },
	} {
		dir, edited := t.TempDir(), plan(2, "a1")
		edit(&edited)
		play(t, dir, plan(2, "a1"), record.Shard{Index: 0, Count: 2})
		play(t, dir, edited, record.Shard{Index: 1, Count: 2})
		games, cover := readAll(t, dir)
		wantGames(t, games, share(edited, record.Shard{Index: 1, Count: 2}))
		all := strings.Join(cover.Warnings, "\n")
		if !strings.Contains(all, "missing 1 shard: 0/2") || !strings.Contains(all, want) {
			t.Errorf("warnings %q, want %q", all, want)
		}
	}
}

func TestAFolderWithoutARunIsRefused(t *testing.T) {
	dir := t.TempDir()
	_, err := Read(filepath.Join(dir, "absent"))
	wantRefusal(t, err, "there is no folder")
	_, err = Read(dir)
	wantRefusal(t, err, "holds no run")
	writeFile(t, filepath.Join(dir, LogDir, "7_0.log"), "")
	_, err = Read(dir)
	wantRefusal(t, err, "still queued")
	writeFile(t, filepath.Join(dir, "run.json"), `{"format_version": 2}`)
	_, err = Read(dir)
	wantRefusal(t, err, "use a newer tournament")
}
