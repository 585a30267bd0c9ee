//go:build linux

package cli_test

import (
	"bufio"
	"errors"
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

type commandMaker = func(args ...string) *exec.Cmd

// overBothTransports runs a test with frames in shared memory, and with frames over gRPC.
// The test starts the binary with the function that it is given.
func overBothTransports(t *testing.T, name string, test func(t *testing.T, dir string, command commandMaker)) {
	for _, transport := range []string{"memory", "grpc"} {
		t.Run(name+" over "+transport, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			test(t, dir, func(args ...string) *exec.Cmd {
				cmd := command(t, dir, args...)
				cmd.Env = append(cmd.Environ(), "TOURNAMENT_TRANSPORT="+transport)
				return cmd
			})
		})
	}
}

type faultCase struct {
	mode, fault, limits string
	status              record.Status
	says                string
}

func TestAFaultForfeitsTheGuiltyGameOnly(t *testing.T) {
	t.Parallel()
	for _, test := range []faultCase{
		{"strategy", "panic", "", record.Crash, "panic: rogue panics"},
		{"strategy", "die", "", record.Crash, "| panic: rogue dies"},
		{"strategy", "exit", "", record.Crash, "exit status 3)\n  The end of its output:\n    | rogue's last words"},
		{"strategy", "hang", `time = "2s"`, record.Timeout,
			"time limit of 2s for one game\n  The end of its output:\n    | The plugin is here"},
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
		{"solver", "hang", `time = "2s"`, record.Timeout, "main.solver.Solve"},
		{"solver", "exit", "", record.Crash, "last words"},
	} {
		overBothTransports(t, test.mode+" "+test.fault, test.check)
	}
	for _, test := range []faultCase{
		{"strategy", "scribble", "", record.Malformed, "the shared memory was overwritten"},
		{"strategy", "shrink", "", record.Crash, "truncate region: operation not permitted"},
		{"strategy", "half-frame", "", record.Crash, "exit status 7"},
	} {
		t.Run(test.fault, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			test.check(t, dir, func(args ...string) *exec.Cmd { return command(t, dir, args...) })
		})
	}
}

func (test faultCase) check(t *testing.T, dir string, command commandMaker) {
	write(t, dir, "my suite.toml", rogueSuite(test.mode, test.fault, test.limits))
	o := capture(command("run", "my suite.toml", "--out", "out", "--workers", "1"))
	if o.code != 1 || !strings.Contains(o.stderr, test.says) || !strings.Contains(o.stdout, "overall") {
		t.Fatalf("exit code %d, want 1 after the tables, and %q in:\n%s", o.code, test.says, o.stderr)
	}
	games := gamesIn(t, filepath.Join(dir, "out"))
	for key, game := range games {
		want := scoreOf(games[strings.Replace(key, "rogue", "rival", 1)])
		if key == "regular-d3-n50 0 0 rogue" {
			want = string(test.status)
		}
		if scoreOf(game) != want || game.Restarts > 0 || len(games) != 38 {
			t.Errorf("%s, of %d: %s, want %s", key, len(games), scoreOf(game), want)
		}
	}

	printed := regexp.MustCompile(`Replay: (.*)`).FindStringSubmatch(o.stderr)[1]
	replay := exec.CommandContext(t.Context(), "sh", "-c", printed)
	replay.Dir, replay.Env = dir, command().Env
	out, err := replay.CombinedOutput()
	if exitCode(err) != 1 || !strings.Contains(string(out), "rogue forfeits ("+string(test.status)) {
		t.Errorf("the replay gave %v:\n%s", err, out)
	}
}

func TestRestartsAreCountedAndShown(t *testing.T) {
	t.Parallel()
	overBothTransports(t, "run", func(t *testing.T, dir string, command commandMaker) {
		write(t, dir, "s.toml", `entrant = [{ plugin = "v3" }, { command = ["rogue"], params = { fault = "every-50th" } }]
			graphs = [{ kind = "regular", degree = 3, sizes = 16, count = 160 }]`)
		o := capture(command("run", "s.toml", "--out", "out", "--workers", "1", "--format", "csv"))
		rows := csvRows(t, o.stdout)
		v3, rogue := rows[0], rows[1]
		if v3["restarts"] != "0" || numberIn(t, rogue, "restarts") < 3 || rogue["mean"] != v3["mean"] {
			t.Errorf("the rows are %v", rows)
		}
		compared := capture(command("compare", "rogue", "--suite", "s.toml", "--play-all")).stdout
		for _, text := range []string{o.stderr, must(t, dir, "report", "out").stdout, compared} {
			if !regexp.MustCompile(`(?s)rogue needed .*restarts.*status\s5`).MatchString(text) {
				t.Errorf("no restarts in:\n%s", text)
			}
		}
		o = capture(command("plugin", "check", "rogue strategy:fault=every-50th"))
		if o.code != 1 || !strings.Contains(o.stdout, "exit status 5") {
			t.Errorf("the check exits with %d:\n%s", o.code, o.stdout)
		}
	})
}

func TestAPluginGetsNoSecondTry(t *testing.T) {
	t.Parallel()
	// With other games before it, the game is played again at once. Alone, it is forfeit,
	// and is played again by the next run.
	for _, sizes := range []string{"[80, 50]", "50"} {
		overBothTransports(t, sizes, func(t *testing.T, dir string, command commandMaker) {
			write(t, dir, "s.toml", `entrant = [{ command = ["rogue"], params = { fault = "second-try", vertices = 50 } }]
				graphs = [{ kind = "regular", degree = 3, sizes = `+sizes+` }]`)
			for run := range 3 {
				want := record.Inconsistent
				if sizes == "50" && run == 0 {
					want = record.Crash
				}
				o := capture(command("run", "s.toml", "--out", "out", "--workers", "1"))
				if got := gamesIn(t, filepath.Join(dir, "out"))["regular-d3-n50 0 0 rogue"].Status; got != want || o.code != 1 {
					t.Fatalf("run %d: %s and exit code %d, want %s\n%s", run, got, o.code, want, o.stderr)
				}
			}
		})
	}
}

// The game that hangs shares its frames at first, so the host has to single it out.
func TestALongGameIsNamedWhileItRuns(t *testing.T) {
	t.Parallel()
	overBothTransports(t, "hang", func(t *testing.T, dir string, command commandMaker) {
		write(t, dir, "s.toml", rogueSuite("strategy", "hang", ""))
		host := command("run", "s.toml", "--workers", "1")
		stderr, err := host.StderrPipe()
		if err := errors.Join(err, host.Start()); err != nil {
			t.Fatal(err)
		}
		lines := bufio.NewReader(stderr)
		note, _ := lines.ReadString('\n')
		replay, _ := lines.ReadString('\n')
		_, _ = host.Process.Kill(), host.Wait()
		namesGame := strings.Contains(note, "rogue on regular-d3-n50, graph 0, trial 0 has taken 5s")
		if !namesGame || !strings.Contains(replay, "replay s.toml --set regular-d3-n50") {
			t.Errorf("it said %s%s", note, replay)
		}
	})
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
	overBothTransports(t, "slow", func(t *testing.T, dir string, command commandMaker) {
		write(t, dir, "s.toml", `limits = { time = "2s" }
		entrant = [{ command = ["rogue"], params = { fault = "slow" } }]
		graphs = [{ kind = "regular", degree = 3, sizes = 56, count = 200 }]`)
		if o := capture(command("run", "s.toml", "--workers", "4")); o.code != 0 {
			t.Errorf("exit code %d\n%s", o.code, o.stderr)
		}
	})
}

func TestNoPluginOutlivesItsHost(t *testing.T) {
	t.Parallel()
	for _, plugin := range []string{`["rogue"]`, `["./wrapper"]`} {
		for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
			overBothTransports(t, plugin+signal.String(), func(t *testing.T, dir string, command commandMaker) {
				write(t, dir, "wrapper", "#!/bin/sh\nrogue\nexit 0\n")
				write(t, dir, "s.toml", `entrant = [{ command = `+plugin+`, params = { fault = "hang" } }]
					graphs = [{ kind = "regular", degree = 3, sizes = 40 }]`)
				host := command("run", "s.toml")
				host.Env = append(host.Env, "ROGUE_PID_FILE="+filepath.Join(dir, "pid"))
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
