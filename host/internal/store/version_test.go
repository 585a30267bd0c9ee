package store

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// version1 was written by the program itself: a run with seed 2, then shard 0/2
// and a whole run with seed 1. It stands for users' folders, so never rewrite it.
const version1 = "testdata/v1"

func TestVersion1IsRead(t *testing.T) {
	games, cover := readAll(t, version1)
	totals := map[string]int{}
	for _, g := range games {
		totals[g.Set+" "+g.Entrant] += *g.MaxParticipation
	}
	want := map[string]int{
		"regular-d3-n16 v3": 9, "regular-d3-n16 minbasis": 9, "complete-n4 v3": 2, "complete-n4 minbasis": 2,
	}
	if !cmp.Equal(want, totals) || !cmp.Equal(Coverage{Planned: 8, Found: 8}, cover) {
		t.Errorf("totals %v and coverage %+v", totals, cover)
	}
}

func TestVersion1Resumes(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(version1)))
	run, err := Read(dir)
	must(t, err)
	run.Manifest.Seed = 2
	earlier := gamesIn(t, filepath.Join(dir, "superseded.jsonl"))
	store, err := Open(t.Context(), dir, run.Manifest, record.Shard{}, func(string) {}, func(g record.Game) bool {
		return slices.ContainsFunc(earlier, func(e record.Game) bool { return e.Seed == g.Seed })
	})
	must(t, err)
	finish(t, store)
	games, _ := readAll(t, dir)
	// Both entrants are bundled, so their games get the fingerprints that any build gives them.
	for i, g := range earlier {
		earlier[i].Fingerprint, err = record.Entrant{Plugin: g.Entrant, Version: "1"}.Identify(1, 0, nil, nil)
		must(t, err)
	}
	wantGames(t, games, earlier)
}

func TestNoFieldOfVersion1IsRenamedOrDropped(t *testing.T) {
	decodeStrictly := func(text string, into any) {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.DisallowUnknownFields()
		must(t, decoder.Decode(into))
	}
	decodeStrictly(readFile(t, version1+"/run.json"), new(record.Manifest))
	for text := range strings.Lines(readFile(t, version1+"/results.jsonl")) {
		decodeStrictly(text, new(record.Game))
	}
}
