//go:build unix

package cli_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// longSuite has games enough to be caught in the middle.
const (
	longSuite = `name = "long"
entrant = [{ plugin = "v0" }, { plugin = "v3" }, { plugin = "minbasis" }]
graphs = [{ kind = "regular", degree = 3, sizes = [16, 64], count = [600, 400] }]
`
	longSuiteGames = 3000
)

// unbrokenRun returns a new folder with long.toml in it, and that suite's scores.
func unbrokenRun(t *testing.T) (dir string, scores [][]string) {
	t.Helper()
	dir = t.TempDir()
	write(t, dir, "long.toml", longSuite)
	return dir, scoresIn(t, must(t, dir, "run", "long.toml", "--out", "unbroken", "--format", "csv"))
}

// scoresIn returns a leaderboard in CSV, but for its times.
func scoresIn(t *testing.T, o outcome) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(o.stdout)).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("no leaderboard in %q: %v", o.stdout, err)
	}
	times := slices.Index(rows[0], "cpu_seconds")
	for _, row := range rows {
		row[times] = ""
	}
	return rows
}

func wantSameScores(t *testing.T, want [][]string, o outcome) {
	t.Helper()
	if diff := cmp.Diff(want, scoresIn(t, o)); diff != "" {
		t.Errorf("scores (-unbroken +got):\n%s", diff)
	}
}

// wholeLines returns a file up to its last line feed, or "" if it is absent.
func wholeLines(path string) string {
	data, _ := os.ReadFile(path)
	return string(data[:bytes.LastIndexByte(data, '\n')+1])
}

func countLines(path string) int { return strings.Count(wholeLines(path), "\n") }

// wantResumes finishes the run in dir/out, which must play just what is not stored.
func wantResumes(t *testing.T, dir string, scores [][]string) {
	t.Helper()
	path := filepath.Join(dir, "out", "results.jsonl")
	before := wholeLines(path)
	o := must(t, dir, "run", "long.toml", "--out", "out", "--format", "csv")
	wantSameScores(t, scores, o)
	wantSameScores(t, scores, must(t, dir, "report", "out", "--format", "csv"))
	if after := wholeLines(path); !strings.HasPrefix(after, before) || countLines(path) != longSuiteGames {
		t.Errorf("%d lines, want %d that begin with those stored before\n%s", countLines(path), longSuiteGames, o.stderr)
	}
}

// A runningRun plays long.toml into the folder out, in a process group of its own.
type runningRun struct {
	*exec.Cmd
	results        string
	stdout, stderr bytes.Buffer
	ended          chan struct{}
}

func startRun(t *testing.T, dir string) *runningRun {
	t.Helper()
	r := &runningRun{
		Cmd:     command(t, dir, "run", "long.toml", "--out", "out"),
		results: filepath.Join(dir, "out", "results.jsonl"),
		ended:   make(chan struct{}),
	}
	r.Stdout, r.Stderr, r.SysProcAttr = &r.stdout, &r.stderr, &syscall.SysProcAttr{Setpgid: true}
	if err := r.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = r.Wait() // The tests look at ProcessState.
		close(r.ended)
	}()
	return r
}

// signalAfter signals the run's group, as a terminal does, once it has stored more
// games than given.
func (r *runningRun) signalAfter(games int, signal syscall.Signal) {
	for countLines(r.results) <= games {
		select {
		case <-r.ended:
			return
		case <-time.After(time.Millisecond):
		}
	}
	_ = syscall.Kill(-r.Process.Pid, signal) // It may just have ended.
}

// resumeAfterSignals ends a new run with a signal several times, and then lets it finish.
func resumeAfterSignals(t *testing.T, dir string, scores [][]string, signal syscall.Signal) {
	if err := os.RemoveAll(filepath.Join(dir, "out")); err != nil {
		t.Fatal(err)
	}
	random, stored, caught := rand.New(rand.NewPCG(7, uint64(signal))), "", 0
	for range 5 {
		r := startRun(t, dir)
		r.signalAfter(strings.Count(stored, "\n")+random.IntN(300), signal)
		<-r.ended
		now := wholeLines(r.results)
		if !strings.HasPrefix(now, stored) {
			t.Fatal("a stored game was lost or changed")
		}
		stored = now
		if strings.Count(stored, "\n") == longSuiteGames {
			break
		}
		caught++
		if strings.Contains(stored, `"cause"`) {
			t.Fatalf("the signal was taken for a forfeit:\n%s", &r.stderr)
		}
		endedWell := r.ProcessState.ExitCode() == 1 && strings.Contains(r.stdout.String(), "(partial)")
		if signal != syscall.SIGKILL && !endedWell {
			t.Fatalf("%v, without partial standings:\n%s%s", r.ProcessState, &r.stdout, &r.stderr)
		}
	}
	if caught == 0 {
		t.Fatal("the run always ended before the signal")
	}
	wantResumes(t, dir, scores)
}

func TestResumeAfterSignalsAtRandomPoints(t *testing.T) {
	dir, scores := unbrokenRun(t)
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGINT, syscall.SIGTERM} {
		t.Run(signal.String(), func(t *testing.T) {
			resumeAfterSignals(t, dir, scores, signal)
		})
	}
}

func TestResumeAfterKillsWhileStarting(t *testing.T) {
	dir, scores := unbrokenRun(t)
	began := time.Now()
	must(t, dir, "run", "long.toml", "--out", "unbroken")
	startUp := time.Since(began)

	// Each start with the other seed moves every stored game aside, or back.
	random := rand.New(rand.NewPCG(7, 7))
	for i := range 12 {
		cmd := command(t, dir, "run", "long.toml", "--out", "unbroken", "--seed", fmt.Sprint(2-i%2))
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		time.Sleep(time.Duration(1.5 * random.Float64() * float64(startUp)))
		_ = cmd.Process.Kill() // It may have ended.
		_ = cmd.Wait()
	}
	o := must(t, dir, "run", "long.toml", "--out", "unbroken", "--format", "csv")
	wantSameScores(t, scores, o)
	if !strings.Contains(o.stderr, "Played 0 games") {
		t.Errorf("games were lost:\n%s", o.stderr)
	}
}

func TestResumeAfterAFullDiskAndATornLine(t *testing.T) {
	dir, scores := unbrokenRun(t)
	full := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -f 200 && exec tournament run long.toml --out out")
	full.Dir = dir
	out, err := full.CombinedOutput()
	if exitCode(err) != 1 || !strings.Contains(string(out), "the games stored so far are safe") {
		t.Fatalf("with a full disk: %v\n%s", err, out)
	}
	path := filepath.Join(dir, "out", "results.jsonl")
	text, _ := os.ReadFile(path)
	for line := range bytes.Lines(text) {
		if !json.Valid(line) {
			t.Fatalf("a full disk left the line %q", line)
		}
	}
	if err := os.Truncate(path, int64(len(text)-20)); err != nil {
		t.Fatal(err)
	}
	if o := must(t, dir, "report", "out"); !strings.Contains(o.stdout, "(partial)") {
		t.Errorf("the report is not marked as partial:\n%s", o.stdout)
	}
	wantResumes(t, dir, scores)
}

func TestResumeIsRefusedWhileAnotherRunWrites(t *testing.T) {
	dir, scores := unbrokenRun(t)
	first := startRun(t, dir)
	first.signalAfter(0, syscall.SIGSTOP)
	second := try(t, dir, "run", "long.toml", "--out", "out")
	first.signalAfter(0, syscall.SIGCONT)
	<-first.ended
	if second.code != 2 || !strings.Contains(second.stderr, fmt.Sprintf("another run (process %d ", first.Process.Pid)) {
		t.Errorf("the second run: exit code %d\n%s", second.code, second.stderr)
	}
	if !first.ProcessState.Success() {
		t.Errorf("the first run: %v\n%s", first.ProcessState, &first.stderr)
	}
	wantResumes(t, dir, scores)
}

func TestShardsStartedAtOnceEqualALocalRun(t *testing.T) {
	const count = 4
	dir, scores := unbrokenRun(t)
	var shards sync.WaitGroup
	for i := range count {
		shards.Go(func() {
			shard := record.Shard{Index: i, Count: count}.String()
			if o := try(t, dir, "run", "long.toml", "--out", "out", "--shard", shard); o.code != 0 {
				t.Errorf("shard %d: exit code %d\n%s", i, o.code, o.stderr)
			}
		})
	}
	shards.Wait()
	wantSameScores(t, scores, must(t, dir, "report", "out", "--format", "csv"))
	if n := countShardLines(filepath.Join(dir, "out"), count); n != longSuiteGames {
		t.Errorf("the shards played %d games, want %d", n, longSuiteGames)
	}
}

func countShardLines(out string, count int) (n int) {
	for i := range count {
		n += countLines(filepath.Join(out, fmt.Sprintf("results.shard-%d-of-%d.jsonl", i, count)))
	}
	return n
}
