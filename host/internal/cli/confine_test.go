//go:build linux

package cli_test

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/engine/proctree"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func needsConfinement(t testing.TB) {
	t.Helper()
	if means, why := proctree.Probe(); len(means.Missing()) > 0 {
		testenv.Missing(t, "needs a machine that can confine: %v", why)
	}
}

// probeSuite enters the probe once for each name, with its action and argument, on a triangle.
func probeSuite(head string, actions map[string]string) string {
	text := head + "\ngraphs = [{ kind = 'complete', name = 'k', sizes = 3 }]\n"
	for name, action := range actions {
		verb, argument, _ := strings.Cut(action, " ")
		text += fmt.Sprintf("[[entrant]]\nname = %q\nprotocol = 'stdio'\ncommand = ['own/probe', %q, %q]\n",
			name, verb, argument)
	}
	return text
}

// probeFolder returns a folder that any user may use, with the probe in a folder of its own.
func probeFolder(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	program, err := os.ReadFile(testenv.Command(t, "probe"))
	check(t, err, os.Chmod(filepath.Dir(dir), 0o755), os.Chmod(dir, 0o777), os.Mkdir(filepath.Join(dir, "own"), 0o777))
	write(t, dir, "own/probe", string(program))
	return dir
}

// probed returns each entrant's one game.
func probed(t *testing.T, dir string) map[string]record.Game {
	t.Helper()
	games := map[string]record.Game{}
	for _, game := range gamesIn(t, dir) {
		games[game.Entrant] = game
	}
	return games
}

func listen(t *testing.T, network, address string) string {
	listener, err := new(net.ListenConfig).Listen(t.Context(), network, address)
	check(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	return listener.Addr().String()
}

// Each action must succeed without confinement, or else its denial would show nothing.
func TestWhatAConfinedEntrantIsDenied(t *testing.T) {
	t.Parallel()
	needsConfinement(t)
	users := map[string]*syscall.SysProcAttr{"this user": nil}
	if os.Geteuid() == 0 {
		users["a user who is not root"] = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 54321, Gid: 54321}}
	}
	for name, user := range users {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			testDenials(t, user)
		})
	}
}

func testDenials(t *testing.T, user *syscall.SysProcAttr) {
	dir := probeFolder(t)
	asUser := func(program string, args ...string) *exec.Cmd {
		cmd := exec.CommandContext(t.Context(), program, args...)
		cmd.Dir, cmd.SysProcAttr = dir, user
		cmd.Env = append(cmd.Environ(), "SECRET=42", "TMPDIR=/tmp")
		return cmd
	}
	bystander := asUser("sleep", "600")
	check(t, bystander.Start(), os.Chmod(filepath.Join(dir, "own"), 0o777))
	t.Cleanup(func() { _ = bystander.Wait() })
	check(t, asUser("sh", "-c", "echo secret > secret.txt; echo data > own/data.txt; ln -s ../secret.txt own/link").Run())
	socket := listen(t, "unix", filepath.Join(os.TempDir(), "probe-"+rand.Text()))
	check(t, os.Chmod(socket, 0o777))
	pid := strconv.Itoa(bystander.Process.Pid)

	denied := map[string]string{
		"the suite": "read =s.toml", "another file": "read =secret.txt", "a link that leads out": "read =own/link",
		"writing outside": "write =saved.txt", "writing its own folder": "write =own/saved.txt",
		"changing its own files": "chmod =own/data.txt", "the environment": "variable SECRET",
		"a port": "tcp " + listen(t, "tcp", "127.0.0.1:0"), "a socket": "unix =" + socket,
		"an abstract socket": "unix =" + listen(t, "unix", "@probe-"+rand.Text()),
		"a signal":           "signal " + pid, "another process": "inspect " + pid,
		"disk": "fill 300", "processes": "spawn 300", "its supervisor's limits": "limits x",
	}
	write(t, dir, "s.toml", probeSuite("", denied))
	if o := capture(asUser("tournament", "run", "s.toml", "--out", "free")); o.code != 0 {
		t.Fatalf("without confinement: exit code %d\n%s", o.code, o.stderr)
	}
	denied["the results"] = "read =out/run.json"
	write(t, dir, "s.toml", probeSuite("", denied))
	o := capture(asUser("tournament", "run", "s.toml", "--out", "out", "--confine"))
	games := probed(t, filepath.Join(dir, "out"))
	for name := range denied {
		if !strings.Contains(games[name].Cause, "denied: ") {
			t.Errorf("%s was not denied: %+v\n%s", name, games[name], o.stderr)
		}
	}

	allowed := map[string]string{
		"its own data": "read =own/data.txt", "scratch": "scratch x", "scratch again": "scratch x",
		"some disk": "fill 100", "some processes": "spawn 50",
	}
	write(t, dir, "s.toml", probeSuite("confine = true", allowed))
	if o := capture(asUser("tournament", "run", "s.toml", "--out", "allowed")); o.code != 0 {
		t.Errorf("exit code %d\n%s", o.code, o.stderr)
	}
}

// One supervisor runs all the games of a stdio solver, and none may meet what an earlier one has left or used.
func TestEachStdioGameStartsAfresh(t *testing.T) {
	t.Parallel()
	needsConfinement(t)
	dir := probeFolder(t)
	suite := probeSuite("confine = true", map[string]string{
		"files": "scratch x", "semaphores": "semaphore 7", "disk": "fill 200", "processes": "spawn 100", "time": "burn 300",
	})
	write(t, dir, "s.toml", strings.Replace(suite, "sizes = 3", "sizes = 3, trials = 4", 1))
	o := try(t, dir, "run", "s.toml", "--out", "out", "--workers", "1", "--cpu-budget", "800ms")
	games := gamesIn(t, filepath.Join(dir, "out"))
	for key, game := range games {
		if game.Status != record.OK || game.CPUSeconds > 0.6 && game.Entrant == "time" {
			t.Errorf("%s: %+v", key, game)
		}
	}
	if len(games) != 20 {
		t.Errorf("%d games were played\n%s", len(games), o.stderr)
	}
}

func TestAnEntrantThatKillsItsSupervisorLosesOnlyThatGame(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "once", "#!/bin/sh\nmkdir killed && kill -9 $PPID && exec sleep 60\necho 1 2 3\n")
	write(t, dir, "s.toml", `graphs = [{ kind = "complete", sizes = 3, trials = 3 }]
		entrant = [{ command = ["./once"], protocol = "stdio" }]`)
	o := try(t, dir, "run", "s.toml", "--out", "out", "--workers", "1")
	statuses := map[record.Status]int{}
	for _, game := range gamesIn(t, filepath.Join(dir, "out")) {
		statuses[game.Status]++
	}
	if statuses[record.Crash] != 1 || statuses[record.OK] != 2 {
		t.Errorf("the games are %v\n%s", statuses, o.stderr)
	}
}

func TestNoProcessIsLeftBehind(t *testing.T) {
	t.Parallel()
	needsConfinement(t)
	for _, flag := range []string{"--confine=false", "--confine"} {
		dir, marker := probeFolder(t), rand.Text()
		write(t, dir, "s.toml", probeSuite("", map[string]string{"daemon": "daemon " + marker}))
		must(t, dir, "run", "s.toml", flag)
		commands, err := filepath.Glob("/proc/[0-9]*/cmdline")
		check(t, err)
		for _, path := range commands {
			if text, _ := os.ReadFile(path); strings.Contains(string(text), marker) {
				t.Errorf("%s: %s is still running", flag, path)
			}
		}
	}
}

// The scaffold keeps its suite, its results and its copy of the SDK in one folder.
func TestScoresAreTheSameWhenConfined(t *testing.T) {
	t.Parallel()
	needsConfinement(t)
	testenv.Python(t, "grpc, google.protobuf")
	parent := t.TempDir()
	must(t, parent, "plugin", "new", "mine", "--lang", "python")
	dir := filepath.Join(parent, "mine")
	script, err := os.ReadFile(filepath.Join(dir, "plugin.py"))
	check(t, err)
	prologue := "import os\nassert os.path.exists('s.toml') == ('UNCONFINED' in os.environ)\n" + string(script)
	write(t, dir, "plugin.py", prologue)
	write(t, dir, "s.toml", `entrant = [{ plugin = "v3" }, { plugin = "exchange" },
	{ command = ["plugin.py"] }, { command = ["rogue"] }]
		graphs = [{ kind = "regular", degree = 3, sizes = 32, count = 10 }]`)
	run := func(args ...string) outcome {
		cmd := command(t, dir, append([]string{"run", "s.toml"}, args...)...)
		cmd.Env = append(cmd.Environ(), "UNCONFINED=1")
		return capture(cmd)
	}
	run("--out", "out")
	want := gamesIn(t, filepath.Join(dir, "out"))
	if o := run("--out", "out", "--confine"); o.code != 0 || !strings.Contains(o.stderr, "Played 40 games") {
		t.Fatalf("games that were not confined must be played again; exit code %d\n%s", o.code, o.stderr)
	}
	for key, game := range gamesIn(t, filepath.Join(dir, "out")) {
		if scoreOf(game) != scoreOf(want[key]) || game.Confined != record.FullyConfined {
			t.Errorf("%s: %+v, want %+v", key, game, want[key])
		}
	}
	if o := run("--out", "out"); !strings.Contains(o.stderr, "Played 0 games") {
		t.Errorf("confined games were not reused:\n%s", o.stderr)
	}
}

// The host runs in a user namespace of the test's, in which no further one can be made.
func TestLessConfinementMustBeAskedFor(t *testing.T) {
	t.Parallel()
	needsConfinement(t)
	dir := probeFolder(t)
	probes := map[string]string{"plain": "scratch x", "reader": "read =s.toml"}
	write(t, dir, "s.toml", probeSuite("confine = true", probes))
	run := func(flags string) outcome {
		script := "echo 0 > /proc/sys/user/max_user_namespaces && exec tournament run s.toml --out out " + flags
		cmd := exec.CommandContext(t.Context(), testenv.Command(t, "unshare"), "--map-root-user", "sh", "-c", script)
		cmd.Dir = dir
		return capture(cmd)
	}
	if o := run(""); o.code != 2 || !strings.Contains(o.stderr, "network (no network)") {
		t.Fatalf("exit code %d\n%s", o.code, o.stderr)
	}
	o := run("--allow-partial-confinement")
	stored, err := store.Read(filepath.Join(dir, "out"))
	check(t, err)
	e, games := stored.Manifest.Entrants[0], probed(t, filepath.Join(dir, "out"))
	claimsTooMuch := e.Confined != record.PartlyConfined || slices.Contains(e.Enforced, "network")
	if claimsTooMuch || games["plain"].Status != record.OK {
		t.Errorf("it records %q with %q\n%s", e.Confined, e.Enforced, o.stderr)
	}
	if isDenied := games["reader"].Status != record.OK; isDenied != slices.Contains(e.Enforced, "files") {
		t.Errorf("it records %q, and the reader's game is %+v", e.Enforced, games["reader"])
	}
}

func TestAnEntrantThatAltersItsFilesLosesOnlyItsOwnGames(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "rpc", "#!/bin/sh\necho '# again' >> rpc\nexec rogue\n")
	write(t, dir, "stdio", "#!/bin/sh\necho '# again' >> stdio\necho 1 2 3\n")
	write(t, dir, "s.toml", `graphs = [{ kind = "complete", sizes = 3, trials = 2 }]
		entrant = [{ plugin = "v3" }, { command = ["./rpc"] }, { command = ["./stdio"], protocol = "stdio" }]`)
	for range 2 {
		o := try(t, dir, "run", "s.toml", "--out", "out")
		games := gamesIn(t, filepath.Join(dir, "out"))
		for key, game := range games {
			if (game.Status == record.Altered) == (game.Entrant == "v3") || len(games) != 6 {
				t.Fatalf("%s, of %d, is %s\n%s", key, len(games), game.Status, o.stderr)
			}
		}
	}
}
