//go:build linux

package cli_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/testenv"
)

// A pythonSide is a tournament command and the Python SDK that goes with it.
type pythonSide struct{ command, sdk string }

func todaysSide(b *testing.B) pythonSide {
	testenv.Python(b, "grpc, google.protobuf")
	return pythonSide{testenv.Command(b, "tournament"), filepath.Join(testenv.Root(b), "sdk/python/src")}
}

func releasedSide(b *testing.B, revision string) pythonSide {
	dir := b.TempDir()
	const script = `git archive "$1" | tar -x -C "$2" && cd "$2" && go build -o bin/ ./cmd/tournament`
	build := exec.CommandContext(b.Context(), "sh", "-c", script, "sh", revision, dir)
	build.Dir = testenv.Root(b)
	if output, err := build.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	return pythonSide{filepath.Join(dir, "bin/tournament"), filepath.Join(dir, "sdk/python/src")}
}

// cpu runs a program among the Python plugins, and returns the CPU seconds of all its processes.
func (s pythonSide) cpu(b *testing.B, words ...string) float64 {
	cmd := exec.CommandContext(b.Context(), words[0], words[1:]...)
	cmd.Dir = filepath.Join(testenv.Root(b), pythonPlugins)
	path := filepath.Dir(s.command) + ":" + os.Getenv("PATH")
	cmd.Env = append(os.Environ(), "PATH="+path, "PYTHONPATH="+s.sdk)
	if output, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%q: %v\n%s", words, err, output)
	}
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}

// playVersion3 returns the steps of Case 3 that Python makes in a second of CPU time, the host's
// included, and each game's score and total length.
func (s pythonSide) playVersion3(b *testing.B, form, suite string) (float64, map[string][2]int) {
	out := b.TempDir()
	words := []string{s.command, "run", suite, "--with", "version3.py", "--out", out}
	if form == "class" {
		words = []string{"python3", "version3.py", suite, out}
	}
	seconds := s.cpu(b, words...)
	lines, err := os.ReadFile(filepath.Join(out, "results.jsonl"))
	check(b, err)
	steps, scores := 0, map[string][2]int{}
	for line := range strings.Lines(string(lines)) {
		var game record.Game
		check(b, json.Unmarshal([]byte(line), &game))
		if game.Entrant == "Version3" {
			steps += game.Case3
			scores[fmt.Sprint(game.Set, "/", game.Graph)] = [2]int{*game.MaxParticipation, game.TotalLength}
		}
	}
	return float64(steps) / seconds, scores
}

// BenchmarkPythonSteps plays Version 3 in Python beside the release de3e7df, on a fifth of the
// suite "compare". The host's work includes the same games for the bundled v3.
func BenchmarkPythonSteps(b *testing.B) {
	today, release := todaysSide(b), releasedSide(b, "de3e7df")
	dir := b.TempDir()
	suite := write(b, dir, "s.toml", `bounds = "cheap"
		entrant = [{ plugin = "v3" }]
		graphs = [{ kind = "regular", degree = 3, sizes = [64, 256, 1024], count = [80, 40, 20] },
			{ kind = "regular", degree = 8, sizes = [64, 256, 1024], count = [80, 40, 20] }]`)
	for _, form := range []string{"script", "class"} {
		b.Run(form, func(b *testing.B) {
			for b.Loop() {
				raceSides(b, release, today, form, suite)
			}
		})
	}
}

// raceSides has the two sides take turns, so that a change in the machine's load affects both.
func raceSides(b *testing.B, release, today pythonSide, form, suite string) {
	const turns = 4
	var before, after float64
	for range turns {
		releaseRate, want := release.playVersion3(b, form, suite)
		todayRate, got := today.playVersion3(b, form, suite)
		if diff := cmp.Diff(want, got); diff != "" {
			b.Errorf("the scores differ (-release +today):\n%s", diff)
		}
		before, after = before+releaseRate, after+todayRate
	}
	b.ReportMetric(after/turns, "steps/cpu-s")
	b.ReportMetric(after/before, "today/release")
}

// BenchmarkPythonTune sets a search of 1,000 games against a comparison in which the same
// plugin plays as many. The target for the ratio of their CPU times is 2.
func BenchmarkPythonTune(b *testing.B) {
	today, dir := todaysSide(b), b.TempDir()
	suite := write(b, dir, "s.toml", `graphs = [{ kind = "regular", degree = 3, sizes = [40, 60], count = 500 }]`)
	inPython := func(call string) []string {
		return []string{"python3", "-c", "import sys, tournament_sdk as t; from slippery import PLUGIN; " + call, suite}
	}
	for _, c := range []struct {
		form          string
		tune, compare []string
	}{
		{
			"script",
			[]string{today.command, "tune", "slippery.py", "--suite", suite, "--games", "1000", "--fix", "fatal"},
			[]string{today.command, "compare", "slippery.py", "--suite", suite, "--play-all"},
		},
		{
			"class",
			inPython(`t.tune(PLUGIN, suite=sys.argv[1], games=1000, fix="fatal")`),
			inPython(`t.compare(PLUGIN, suite=sys.argv[1], play_all=True)`),
		},
	} {
		b.Run(c.form, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(today.cpu(b, c.tune...)/today.cpu(b, c.compare...), "tune/compare")
			}
		})
	}
}
