package cli_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/testenv"
)

func TestCtrlCPrintsTheBestValuesSoFar(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	dir := t.TempDir()
	suite := write(t, dir, "small.toml", smallCubicSuite)
	tune := command(t, dir, "tune", "lookahead:candidates=1", "--suite", suite, "--format", "json", "--in-process")
	var stdout bytes.Buffer
	tune.Stdout = &stdout
	stderr, err := tune.StderrPipe()
	if err == nil {
		err = tune.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), "Race 1 of") {
			break
		}
	}
	if err := tune.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_, _ = io.Copy(io.Discard, stderr)
	code := exitCode(tune.Wait())
	var result struct {
		Entrant, Verdict string
		Partial          bool
	}
	err = json.Unmarshal(stdout.Bytes(), &result)
	if err != nil || code != 1 || !result.Partial || result.Verdict != "inconclusive" {
		t.Fatalf("exit code %d, %v\n%s", code, err, &stdout)
	}
	must(t, dir, "solve", write(t, dir, "triangle.txt", "a b\nb c\nc a\n"), "--with", result.Entrant)
}

func TestASearchResumesFromItsStoredGames(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	search := []string{
		"tune", "lookahead:candidates=1", "--suite", write(t, dir, "small.toml", smallCubicSuite),
		"--games", "200", "--format", "csv", "--in-process", "--out", "out",
	}
	whole := must(t, dir, search...)

	// This is what a kill leaves: some games, and a part of a line.
	lines := strings.SplitAfter(contentsOf(t, dir, "out/search.jsonl"), "\n")
	write(t, filepath.Join(dir, "out"), "search.jsonl", strings.Join(lines[:70], "")+lines[70][:30])
	for _, want := range []string{"Reused 70 stored games", "and played 0 games"} {
		if again := must(t, dir, search...); again.stdout != whole.stdout || !strings.Contains(again.stderr, want) {
			t.Errorf("want %q, and\n%s\ngot\n%s%s", want, whole.stdout, again.stdout, again.stderr)
		}
	}
	if o := must(t, dir, append(search, "--seed", "2")...); !strings.Contains(o.stderr, "Reused 0 stored games") {
		t.Errorf("another seed reused games:\n%s", o.stderr)
	}
	o := try(t, dir, append(search, "--out", ".")...)
	if o.code != 2 || !strings.Contains(o.stderr, "other than a search") {
		t.Errorf("a folder of other files gave the exit code %d:\n%s", o.code, o.stderr)
	}
}

// searchStarts tunes a script that notes each of its starts, and returns their number.
func searchStarts(t *testing.T, dir string, flags ...string) (int, outcome) {
	write(t, dir, "starts.txt", "")
	search := []string{"tune", "--suite", write(t, dir, "small.toml", smallCubicSuite), "--workers", "1"}
	o := must(t, dir, append(search, flags...)...)
	return strings.Count(contentsOf(t, dir, "starts.txt"), "\n"), o
}

func TestASearchKeepsItsProcessUnlessThereIsACPUBudget(t *testing.T) {
	t.Parallel()
	testenv.Command(t, "sh")
	dir := t.TempDir()
	write(t, dir, "noted", "#!/bin/sh\necho >>starts.txt\nexec tournament serve-plugin lookahead\n")
	kept, withPool := searchStarts(t, dir, "./noted", "--games", "50", "--format", "csv")
	fresh, without := searchStarts(t, dir, "./noted", "--games", "50", "--format", "csv", "--cpu-budget", "1m")
	if kept != 2 || fresh < 25 { // One start is for its description.
		t.Errorf("it started %d times, and %d times under a budget", kept, fresh)
	}
	if withPool.stdout != without.stdout {
		t.Errorf("one process gave\n%s\nand a process for each game gave\n%s", withPool.stdout, without.stdout)
	}
}

func TestACandidateThatEndsASharedProcessForfeitsAlone(t *testing.T) {
	t.Parallel()
	dir := pythonFolder(t, pythonPlugins)
	_, o := searchStarts(t, dir, "slippery.py:fatal=true", "--games", "50", "--format", "json", "--out", "out")
	for line := range strings.Lines(contentsOf(t, dir, "out/search.jsonl")) {
		if strings.Contains(line, "fatal=true") == strings.Contains(line, `"status":"ok"`) {
			t.Errorf("the wrong game was blamed: %s", line)
		}
	}
	if !strings.Contains(o.stdout, "The search dropped") {
		t.Errorf("no candidate forfeited:\n%s", o.stdout)
	}
}
