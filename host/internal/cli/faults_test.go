//go:build linux

package cli_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// rogueSuite has one graph, of 50 vertices, on which the rogue misbehaves, in the
// middle of many on which it plays just as its rival does.
func rogueSuite(mode, fault, limits string) string {
	rival := "v3"
	if mode == "solver" {
		rival = "minbasis"
	}
	return fmt.Sprintf(`limits = { %s }
		bounds = "cheap"
		entrant = [{ name = "rival", plugin = %q }, { command = ["rogue", %q], params = { fault = %q, vertices = 50 } }]
		graphs = [{ kind = "regular", degree = 3, sizes = [80, 50, 30], count = [6, 1, 12] }]`, limits, rival, mode, fault)
}

func TestAFaultForfeitsTheGuiltyGameOnly(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		mode, fault, limits string
		status              record.Status
		says                string
	}{
		{"strategy", "panic", "", record.Crash, "panic: rogue panics"},
		{"strategy", "die", "", record.Crash, "| panic: rogue dies"},
		{"strategy", "exit", "", record.Crash, "exit status 3)\n  The end of its output:\n    | rogue's last words"},
		{"strategy", "hang", `time = "2s"`, record.Timeout, "time limit of 2s"},
		{"strategy", "memory", `memory = "200MiB"`, record.Memory, "memory limit of 200 MiB"},
		{"strategy", "flood", `output = "1MiB"`, record.Flood, "| flood flood"},
		{"strategy", "unknown-vertex", "", record.Illegal, "no such vertex"},
		{"strategy", "removed-vertex", "", record.Illegal, "it has been removed"},
		{"strategy", "unknown-edge", "", record.Illegal, "no such edge"},
		{"strategy", "removed-edge", "", record.Illegal, "removed already"},
		{"strategy", "unknown-cycle", "", record.Illegal, "takes cycle 1, but 1 are on offer"},
		{"strategy", "insatiable", "", record.Illegal, "exhausted already"},
		{"raw", "truncated", "", record.Malformed, "past the end of its frame"},
		{"raw", "garbage", "", record.Malformed, "cannot be read"},
		{"raw", "huge", "", record.Malformed, "too large"},
		{"solver", "false-basis", "", record.InvalidBasis, "cycle 1 is a sum of earlier cycles"},
		{"solver", "refuse", "", record.Refused, "too large for a rogue"},
		{"solver", "hang", `time = "2s"`, record.Timeout, "time limit"},
		{"solver", "exit", "", record.Crash, "last words"},
	} {
		t.Run(test.mode+" "+test.fault, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			write(t, dir, "my suite.toml", rogueSuite(test.mode, test.fault, test.limits))
			o := try(t, dir, "run", "my suite.toml", "--out", "out", "--workers", "1")
			if o.code != 1 || !strings.Contains(o.stderr, test.says) || !strings.Contains(o.stdout, "overall") {
				t.Fatalf("exit code %d, want 1 after the tables, and %q in:\n%s", o.code, test.says, o.stderr)
			}
			games := gamesIn(t, filepath.Join(dir, "out"))
			for key, game := range games {
				want := scoreOf(games[strings.Replace(key, "rogue", "rival", 1)])
				if key == "regular-d3-n50 0 0 rogue" {
					want = string(test.status)
				}
				if scoreOf(game) != want || len(games) != 38 {
					t.Errorf("%s, of %d: %s, want %s", key, len(games), scoreOf(game), want)
				}
			}

			replay := exec.CommandContext(t.Context(), "sh", "-c", regexp.MustCompile(`Replay: (.*)`).FindStringSubmatch(o.stderr)[1])
			replay.Dir = dir
			if out, err := replay.CombinedOutput(); exitCode(err) != 1 || !strings.Contains(string(out), "rogue forfeits ("+string(test.status)) {
				t.Errorf("the replay gave %v:\n%s", err, out)
			}
		})
	}
}

func TestAnEntrantThatKeepsFailingIsRetired(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "s.toml", `limits = { forfeits = 3 }
		entrant = [{ plugin = "v0" }, { command = ["rogue"], params = { fault = "exit" } }]
		graphs = [{ kind = "regular", degree = 3, sizes = 40, count = 300 }]`)
	o := try(t, dir, "run", "s.toml", "--out", "out", "--workers", "1", "--format", "csv")
	counts := map[record.Status]int{}
	for _, game := range gamesIn(t, filepath.Join(dir, "out")) {
		counts[game.Status]++
	}
	if o.code != 1 || counts[record.OK] != 300 || counts[record.Crash] != 3 || counts[record.Retired] != 297 {
		t.Errorf("exit code %d with %v:\n%s", o.code, counts, o.stderr)
	}
	if last := csvRows(t, o.stdout)[1]; last["entrant"] != "rogue" || last["rank"] != "2" || last["mean"] != "" {
		t.Errorf("its row is %v", last)
	}
}

// Each game sleeps for 0.1 s. A frame of all 200 would take a second, and their
// twenty frames ten times the limit.
func TestASlowPluginIsNotForfeitForItsBatch(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "s.toml", `limits = { time = "2s" }
		entrant = [{ command = ["rogue"], params = { fault = "slow" } }]
		graphs = [{ kind = "regular", degree = 3, sizes = 56, count = 200 }]`)
	must(t, dir, "run", "s.toml", "--workers", "4")
}

func TestNoPluginOutlivesItsHost(t *testing.T) {
	t.Parallel()
	for _, command := range []string{`["rogue"]`, `["./wrapper"]`} {
		for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
			t.Run(command+signal.String(), func(t *testing.T) {
				t.Parallel()
				dir := t.TempDir()
				write(t, dir, "wrapper", "#!/bin/sh\nrogue\nexit 0\n")
				write(t, dir, "s.toml", `entrant = [{ command = `+command+`, params = { fault = "hang" } }]
					graphs = [{ kind = "regular", degree = 3, sizes = 40 }]`)
				host := exec.CommandContext(t.Context(), "tournament", "run", "s.toml")
				host.Dir, host.Env = dir, append(os.Environ(), "ROGUE_PID_FILE="+filepath.Join(dir, "pid"))
				if err := host.Start(); err != nil {
					t.Fatal(err)
				}
				var pid []byte
				waitFor(t, "the plugin to hang", func() bool {
					pid, _ = os.ReadFile(filepath.Join(dir, "pid"))
					return len(pid) > 0
				})
				if err := host.Process.Signal(signal); err != nil {
					t.Fatal(err)
				}
				if err := host.Wait(); err == nil {
					t.Error("the host reported success")
				}
				waitFor(t, "the plugin to end", func() bool {
					stat, err := os.ReadFile("/proc/" + strings.TrimSpace(string(pid)) + "/stat")
					return err != nil || strings.Contains(string(stat), ") Z ")
				})
			})
		}
	}
}

func waitFor(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
