//go:build unix

package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/store"
	"github.com/cyclebasis/tournament/host/internal/store/slurm/slurmtest"
)

// clusterSuite has a slow entrant, which gives the test time to requeue a task.
const clusterSuite = `name = "cluster"
entrant = [{ plugin = "v3" }, { name = "slow", command = ["rogue"], params = { fault = "slow" } }%s]
graphs = [{ kind = "regular", degree = 3, sizes = [64], count = 120 }]
`

func TestSlurmScoresEqualALocalRun(t *testing.T) {
	cluster := slurmtest.Start(t)
	dir := filepath.Join(t.TempDir(), `it's "100%j" $HOME`)
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	out := filepath.Join(dir, "my run")
	write(t, dir, "my suite.toml", fmt.Sprintf(clusterSuite, ""))
	submit := func(args ...string) outcome {
		return must(t, dir, append([]string{"submit", "my suite.toml", "--out", "my run", "--time", "10"}, args...)...)
	}
	local := func() [][]string {
		return scoresIn(t, must(t, dir, "run", "my suite.toml", "--out", "local", "--workers", "8", "--format", "csv"))
	}

	t.Log("a requeued task resumes")
	id := strings.TrimSpace(submit("--shards", "3", "--partition", slurmtest.Partition).stdout)
	cluster.Await(t, "a stored game", func() bool {
		return countLines(filepath.Join(out, "results.shard-0-of-3.jsonl")) > 0
	})
	cluster.Run(t, "scontrol", "requeue", id+"_0")
	cluster.AwaitEmptyQueue(t)
	wantSameScores(t, local(), must(t, dir, "report", "my run", "--format", "csv"))
	log := wholeLines(filepath.Join(out, store.LogDir, id+"_0.log"))
	if !regexp.MustCompile(`(?s)REQUEUE.*Reused [1-9]\d* stored games?\..*Played [1-9]`).MatchString(log) {
		t.Errorf("the task did not resume:\n%s", log)
	}
	wantWorkers(t, out, 1)

	t.Log("a second submission, with another entrant and another split, plays only what is new")
	write(t, dir, "my suite.toml", fmt.Sprintf(clusterSuite, `, { plugin = "v0" }`))
	o := submit("--shards", "2", "--cpus", "2", "--wait", "--format", "csv", "--", "--quiet")
	wantSameScores(t, local(), o)
	if played := playedByJob(t, out, o); played != 120 {
		t.Errorf("played %d games, want the new entrant's 120", played)
	}
	wantWorkers(t, out, min(2, runtime.GOMAXPROCS(0)))

	t.Log("a job that is cancelled while pending does not pass for the run before it")
	write(t, dir, "my suite.toml", fmt.Sprintf(clusterSuite, `, { plugin = "v1" }`))
	var stdout, stderr strings.Builder
	held := command(t, dir, "submit", "my suite.toml", "--out", "my run", "--shards", "2", "--wait", "--", "--hold")
	held.Stdout, held.Stderr = &stdout, &stderr
	if err := held.Start(); err != nil {
		t.Fatal(err)
	}
	cluster.Await(t, "a pending job", func() bool {
		return cluster.Run(t, "squeue", "--noheader", "--states=PENDING") != ""
	})
	cluster.Run(t, "scancel", "--me")
	if code := exitCode(held.Wait()); code != 1 || stdout.Len() > 0 || !strings.Contains(stderr.String(), `entrant "v1"`) {
		t.Errorf("exit code %d\n%s%s", code, &stdout, &stderr)
	}

	t.Log("waiting fails if games are missing")
	o = try(t, dir, "submit", "my suite.toml", "--out", "half", "--shards", "120", "--wait", "--", "--array=0")
	if o.code != 1 || !strings.Contains(o.stdout, "missing 119 shards") || !strings.Contains(o.stderr, "submit again") {
		t.Errorf("exit code %d\n%s%s", o.code, o.stdout, o.stderr)
	}
}

func wantWorkers(t *testing.T, out string, want int) {
	t.Helper()
	run, err := store.Read(out)
	if err != nil {
		t.Fatal(err)
	}
	if got := run.Manifest.Provenance.Workers; got != want {
		t.Errorf("a task had %d workers, want %d", got, want)
	}
}

// playedByJob adds up what the tasks of a submission say that they played.
func playedByJob(t *testing.T, out string, submission outcome) (played int) {
	t.Helper()
	id := regexp.MustCompile(`Submitted job (\d+)`).FindStringSubmatch(submission.stderr)[1]
	for task := range 2 {
		log := wholeLines(filepath.Join(out, store.LogDir, fmt.Sprintf("%s_%d.log", id, task)))
		match := regexp.MustCompile(`Played (\d+) game`).FindStringSubmatch(log)
		if match == nil {
			t.Fatalf("task %d logged:\n%s", task, log)
		}
		n, _ := strconv.Atoi(match[1])
		played += n
	}
	return played
}
