//go:build linux

package cli_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/testenv"
)

// These tests compare the host's count with CPU time that a plugin has measured for itself. No
// test depends on how fast or how busy the machine is.

func TestTimeIsCountedWhereverItIsSpent(t *testing.T) {
	t.Parallel()
	needsConfinement(t)
	dir := probeFolder(t)
	actions := map[string]string{"itself": "burn 300", "orphan": "burn-in-orphan 300", "children": "burn-in-children 300"}
	write(t, dir, "s.toml", probeSuite("confine = true", actions))
	must(t, dir, "run", "s.toml", "--out", "out")
	for name, game := range probed(t, filepath.Join(dir, "out")) {
		if game.CPUSeconds < 0.29 {
			t.Errorf("%s: %v s, want 0.3 or more", name, game.CPUSeconds)
		}
	}
}

// rawSuite has a plugin that reports no times, or false ones, with a fault in one game of 41.
func rawSuite(fault, limits string) string {
	return fmt.Sprintf(`limits = { %s }
		entrant = [{ command = ["rogue", "raw"], params = { fault = %q, vertices = 50 } }]
		graphs = [{ kind = "regular", degree = 3, sizes = [52, 50, 48], count = [20, 1, 20] }]`, limits, fault)
}

func TestAPluginCannotReportItsTimeAway(t *testing.T) {
	t.Parallel()
	overBothTransports(t, "burn", func(t *testing.T, dir string, command commandMaker) {
		write(t, dir, "s.toml", rawSuite("burn", ""))
		o := capture(command("run", "s.toml", "--format", "csv", "--workers", "1"))
		total := 0.0
		for _, row := range csvRows(t, o.stdout) {
			total += numberIn(t, row, "cpu_seconds")
		}
		if total < 0.29 {
			t.Errorf("%v s, want 0.3 or more\n%s", total, o.stderr)
		}
	})
}

func TestTheTimeLimitDoesNotDependOnWhatSharesAFrame(t *testing.T) {
	t.Parallel()
	overBothTransports(t, "dawdle", func(t *testing.T, dir string, command commandMaker) {
		write(t, dir, "s.toml", rawSuite("dawdle", `time = "2s"`))
		o := capture(command("run", "s.toml", "--out", "out", "--workers", "1"))
		for key, game := range gamesIn(t, filepath.Join(dir, "out")) {
			if (game.Status == record.Timeout) != (game.Vertices == 50) || game.Restarts > 0 {
				t.Errorf("%s is %s, with %d restarts\n%s", key, game.Status, game.Restarts, o.stderr)
			}
		}
	})
}

func TestAStoredGameIsReusedOnlyWithinThePresentLimits(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "slow", "#!/bin/sh\necho note >&2; sleep 0.6; echo 1 2 3\n")
	for _, step := range []struct{ limits, want string }{
		{`time = "1m"`, "Played 1 game"},
		{`time = "50s"`, "Played 0 games"},
		{`time = "500ms"`, "(timeout)"},
		{`output = "2B"`, "(flood)"},
		{`memory = "1KB"`, "(memory)"},
		{`cpu = "10s"`, "Played 1 game"},
		{``, "Played 0 games"},
	} {
		write(t, dir, "s.toml", "limits = { "+step.limits+` }
			entrant = [{ command = ["./slow"], protocol = "stdio" }]
			graphs = [{ kind = "complete", sizes = 3 }]`)
		if o := try(t, dir, "run", "s.toml", "--out", "out"); !strings.Contains(o.stderr, step.want) {
			t.Fatalf("under %s, want %q in:\n%s", step.limits, step.want, o.stderr)
		}
	}
}

func TestTheCPUBudget(t *testing.T) {
	t.Parallel()
	dir := probeFolder(t)
	write(t, dir, "s.toml", probeSuite(`limits = { cpu = "200ms" }`, map[string]string{
		"stops in time": "until-stopped 0.2", "dies of the signal": "burn 5000", "hides its work": "burn-in-orphan 5000",
	}))
	o := try(t, dir, "run", "s.toml", "--out", "out")
	for name, game := range probed(t, filepath.Join(dir, "out")) {
		if (game.Status == record.Timeout) == (name == "stops in time") || game.CPUSeconds < 0.19 {
			t.Errorf("%s: %s after %v s\n%s", name, game.Status, game.CPUSeconds, o.stderr)
		}
	}

	// A process of the rogue's exits at its 50th game, and it sleeps without using CPU time.
	write(t, dir, "rpc.toml", `limits = { cpu = "200ms", forfeits = 1 }
		graphs = [{ kind = "complete", sizes = 8, trials = 51 }]
		entrant = [{ command = ["rogue"], params = { fault = ["every-50th", "burn"] } }]`)
	o = try(t, dir, "run", "rpc.toml", "--format", "csv", "--workers", "1")
	rows := csvRows(t, o.stdout)
	if rows[0]["forfeits"] != "0" || rows[0]["restarts"] != "0" || !strings.Contains(o.stderr, "CPU budget of 200ms") {
		t.Errorf("the rows are %v\n%s", rows, o.stderr)
	}
}

// Each plugin uses more than the budget to start, and then works until half of it is left.
func TestBothSDKsTellTheBudgetAndStartUpIsFree(t *testing.T) {
	t.Parallel()
	testenv.Python(t, "grpc, google.protobuf")
	dir := t.TempDir()
	write(t, dir, "mine.py", fmt.Sprintf(`import sys, time
sys.path.insert(0, %q)
import tournament_sdk as t
while time.process_time() < 0.7:
    pass
def solve(game):
    assert game.cpu_budget == 0.6
    while game.cpu_left() > 0.3:
        pass
    return [[0, 1, 2]]
t.serve(t.Plugin("python", solver=solve))
`, filepath.Join(testenv.Root(t), "sdk", "python", "src")))
	write(t, dir, "s.toml", `limits = { cpu = "600ms", start = "1m" }
		graphs = [{ kind = "complete", sizes = 3 }]
		entrant = [{ command = ["mine.py"] }, { command = ["rogue", "slow-solver"], params = { fault = "half-budget" } }]`)
	must(t, dir, "run", "s.toml", "--out", "out")
	for name, game := range probed(t, filepath.Join(dir, "out")) {
		if game.CPUSeconds < 0.29 || game.CPUSeconds > 0.6 {
			t.Errorf("%s was charged %v s, want about 0.3", name, game.CPUSeconds)
		}
	}
}

// Without a budget, each of these games takes many seconds.
func TestBundledSolversGiveTheirBestWithinTheBudget(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "s.toml", `bounds = "cheap"
		limits = { cpu = "1s" }
		entrant = [{ plugin = "exchange", params = { effort = 1000 } }, { plugin = "descent" }]
		graphs = [{ kind = "regular", degree = 8, sizes = 3000 }]`)
	must(t, dir, "run", "s.toml", "--out", "out")
	games := gamesIn(t, filepath.Join(dir, "out"))
	for key, game := range games {
		if game.Status != record.OK || game.CPUSeconds < 0.5 || len(games) != 2 {
			t.Errorf("%s, of %d games: %s after %v s", key, len(games), game.Status, game.CPUSeconds)
		}
	}
}
