package store

import (
	"maps"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/cyclebasis/tournament/host/internal/record"
)

func TestParseShard(t *testing.T) {
	for text, want := range map[string]record.Shard{
		"0/1": {Index: 0, Count: 1}, "3/4": {Index: 3, Count: 4}, "09/10": {Index: 9, Count: 10},
	} {
		if got, err := record.ParseShard(text); got != want || err != nil {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"": "form I/N", "3": "form I/N", "1/2/3": "form I/N", "a/b": "form I/N",
		"4/4": "from 0 to 3", "-1/4": "from 0 to 3", "0/0": "N must be", "0/100001": "N must be",
	} {
		if _, err := record.ParseShard(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives the error %v, want %q", text, err, want)
		}
	}
}

func TestNewDirIsNewAndSafelyNamed(t *testing.T) {
	parent := filepath.Join(t.TempDir(), "results")
	for _, tc := range []struct{ suite, want string }{
		{"quick", "quick-20260102-150405"},
		{"quick", "quick-20260102-150405-2"},
		{"../../a b/c:\n", "a-b-c-20260102-150405"},
		{"-rf *", "rf-20260102-150405"},
		{"", "run-20260102-150405"},
		{strings.Repeat("é", 300), strings.Repeat("é", 40) + "-20260102-150405"},
	} {
		got, err := NewDir(parent, tc.suite, time.Date(2026, 1, 2, 15, 4, 5, 0, time.UTC))
		if err != nil || got != filepath.Join(parent, tc.want) {
			t.Errorf("%q gives %q, %v; want %q", tc.suite, got, err, tc.want)
		}
	}
}

func TestAFolderThatHoldsSomethingElseIsLeftAlone(t *testing.T) {
	for _, tc := range []struct{ file, text, want string }{
		{"thesis.tex", "", `something other than a run ("thesis.tex")`},
		{"data/x", "", `something other than a run ("data")`},
		{"results.jsonl", "{}\n", "has no run.json"},
		{"superseded.shard-1-of-2.jsonl", "", "has no run.shard-1-of-2.json"},
		{"run.json", `{"epochs": 3}`, "not the manifest of a run"},
		{"run.json", `epochs`, "not the manifest of a run"},
		{"run.json", `{"format_version": 1, "name": "other"}`, `the suite "other", not of "test"`},
		{"run.shard-0-of-2.json", `{"format_version": 1, "name": "other"}`, `the suite "other", not of "test"`},
		{"run.json", `{"format_version": 1, "name": "test", "sets": [{"graphs": -1}]}`, "cannot have -1 graphs"},
		{"run.json", `{"format_version": 2, "sets": "of another type"}`,
			"format version 2, and this program reads up to version 1"},
	} {
		dir := t.TempDir()
		writeFile(t, filepath.Join(dir, tc.file), tc.text)
		before := snapshot(t, dir)
		_, _, err := start(dir, plan(1, "a1"), record.Shard{})
		wantRefusal(t, err, tc.want)
		if after := snapshot(t, dir); !maps.Equal(before, after) {
			t.Errorf("%s: the folder changed from %q to %q", tc.file, before, after)
		}
	}
	file := filepath.Join(t.TempDir(), "file")
	writeFile(t, file, "")
	wantRefusal(t, Check(file, "test"), "is a file, not a folder")
}

func TestLogsAndNotesMayShareTheFolder(t *testing.T) {
	dir, m := t.TempDir(), plan(1, "a1")
	writeFile(t, filepath.Join(dir, LogDir, "7_0.log"), "")
	play(t, dir, m, record.Shard{})
	for _, name := range []string{
		"report.html", "results.jsonl.bak", "results.shard-0-of-2.jsonl~", "results.shard-2-of-2.jsonl",
	} {
		writeFile(t, filepath.Join(dir, name), "mine\n\n")
	}
	if played := play(t, dir, m, record.Shard{}); played != 0 {
		t.Errorf("played %d games again", played)
	}
}
