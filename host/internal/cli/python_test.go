package cli_test

import (
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/testenv"
)

// pythonFolder returns a new folder with the Python SDK and the plugins of a folder
// of the repository.
func pythonFolder(t *testing.T, plugins string, modules ...string) string {
	t.Helper()
	testenv.Python(t, strings.Join(append(modules, "grpc", "google.protobuf"), ", "))
	dir := t.TempDir()
	for _, from := range []string{"sdk/python/src", plugins} {
		if err := os.CopyFS(dir, os.DirFS(filepath.Join(testenv.Root(t), from))); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// TestPythonSDK runs the Python SDK's own tests, some of which need the binary.
func TestPythonSDK(t *testing.T) {
	t.Parallel()
	python := testenv.Python(t, "pytest, grpc, google.protobuf", "networkx, pandas, scipy, igraph, rustworkx, ipykernel")
	testenv.Command(t, "ps")
	pytest := exec.CommandContext(t.Context(), python, "-m", "pytest", "-q", "sdk/python")
	pytest.Dir = testenv.Root(t)
	output, err := pytest.CombinedOutput()
	t.Logf("%s", output)
	if err != nil {
		t.Fatal(err)
	}
}

const pythonPlugins = "host/internal/cli/testdata/python"

// moodySuite has moody.py run a statement in each game on a graph of 20 vertices.
func moodySuite(command, statement, counts string) string {
	return fmt.Sprintf(`name = "moody"
seed = 1
limits = { time = "2s" }
[[entrant]]
name = "moody"
command = [%q]
params = { size = 20, statement = %q }
[[graphs]]
kind = "regular"
degree = 3
sizes = [18, 20, 22]
count = [%s]
`, command, statement, counts)
}

// playMoody runs that suite on one process, and returns its games by set and graph.
func playMoody(t *testing.T, dir, statement, counts string) (map[string]record.Game, outcome) {
	t.Helper()
	out := filepath.Join(t.TempDir(), "out")
	suite := write(t, dir, "suite.toml", moodySuite("moody.py", statement, counts))
	o := try(t, dir, "run", suite, "--out", out, "--workers", "1")
	lines, err := os.ReadFile(filepath.Join(out, "results.jsonl"))
	if err != nil {
		t.Fatalf("%v\n%s", err, o.stderr)
	}
	games := map[string]record.Game{}
	for line := range strings.Lines(string(lines)) {
		var game record.Game
		if err := json.Unmarshal([]byte(line), &game); err != nil {
			t.Fatal(err)
		}
		game.CPUSeconds, game.Usage, game.Fingerprint = 0, record.Usage{}, ""
		games[fmt.Sprint(game.Set, "/", game.Graph)] = game
	}
	return games, o
}

func TestPythonFaultsForfeitOneGame(t *testing.T) {
	t.Parallel()
	const counts, guilty = "4, 1, 4", "regular-d3-n20/0"
	dir := pythonFolder(t, pythonPlugins)
	want, o := playMoody(t, dir, "print('harmless')", counts)
	if o.code != 0 || len(want) != 9 {
		t.Fatalf("a faultless run stored %d games, with exit code %d\n%s", len(want), o.code, o.stderr)
	}
	delete(want, guilty)
	for _, c := range []struct {
		statement string
		status    record.Status
		shown     string
	}{
		{"1 / 0", record.Crash, `moody.py", line`},
		{"import time; time.sleep(600)", record.Timeout, " in root"},
	} {
		got, o := playMoody(t, dir, c.statement, counts)
		if got[guilty].Status != c.status || o.code != 1 || !strings.Contains(o.stderr, c.shown) {
			t.Errorf("%s: status %q and exit code %d, want %q, 1 and the text %q\n%s",
				c.statement, got[guilty].Status, o.code, c.status, c.shown, o.stderr)
		}
		delete(got, guilty)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s changed the other games (-want +got):\n%s", c.statement, diff)
		}
	}
}

// The plugin is quick until many games share its frames. Each game then takes a
// fiftieth of the time limit, and a frame of 64 of them more than all of it.
func TestASlowPythonPluginInALargeBatchIsNotForfeited(t *testing.T) {
	t.Parallel()
	games, o := playMoody(t, pythonFolder(t, pythonPlugins), "import time; time.sleep(1 / 25)", "1, 128, 1")
	if o.code != 0 || len(games) != 130 {
		t.Errorf("%d games were stored, with exit code %d\n%s", len(games), o.code, o.stderr)
	}
}

func TestPythonGetsAGraphOverFourMegabytes(t *testing.T) {
	t.Parallel()
	// Three long paths between two vertices, and one edge more: two steps of Case 3.
	const length = 180_000 // an edge takes 8 bytes
	var edges strings.Builder
	edges.WriteString("0 1\n")
	for first := 2; first < 3*length; first += length {
		fmt.Fprintf(&edges, "0 %d\n%d 1\n", first, first+length-1)
		for v := first; v < first+length-1; v++ {
			fmt.Fprintln(&edges, v, v+1)
		}
	}
	dir := pythonFolder(t, pythonPlugins)
	o := must(t, dir, "solve", write(t, dir, "theta.txt", edges.String()), "--with", "moody.py")
	if !strings.Contains(o.stdout, "# cycles: 3,") {
		t.Errorf("got %.400s", o.stdout)
	}
}

func TestAnEditedPythonModuleInheritsNoScores(t *testing.T) {
	t.Parallel()
	dir := pythonFolder(t, pythonPlugins)
	write(t, dir, "main.py", "import rule, moody\n")
	suite := write(t, dir, "suite.toml", moodySuite("main.py", "pass", "1, 1, 1"))
	for _, c := range []struct{ rule, want string }{{"x = 1", "Played 3"}, {"x = 1", "Played 0"}, {"x = 2", "Played 3"}} {
		write(t, dir, "rule.py", c.rule)
		if o := must(t, dir, "run", suite, "--out", "out", "--workers", "1"); !strings.Contains(o.stderr, c.want) {
			t.Fatalf("with %q, want %q in\n%s", c.rule, c.want, o.stderr)
		}
	}
}

func TestNoPythonProcessOutlivesItsHost(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("needs signals and sh")
	}
	dir := pythonFolder(t, pythonPlugins)
	// Under a wrapper that stays, the kernel's parent-death signal does not reach Python.
	write(t, dir, "wrapper", "#!/bin/sh\npython3 moody.py\nexit\n")
	for _, c := range []struct {
		plugin string
		signal os.Signal
	}{{"moody.py", os.Interrupt}, {"moody.py", os.Kill}, {"./wrapper", os.Kill}} {
		t.Run(fmt.Sprint(filepath.Base(c.plugin), " ", c.signal), func(t *testing.T) {
			// The plugin connects to the test, and then hangs with the interpreter lock held.
			// The connection lasts as long as its process.
			listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = listener.Close() }()
			hang := fmt.Sprintf("import socket; s = socket.create_connection(('127.0.0.1', %d)); sum(range(10**11))",
				listener.Addr().(*net.TCPAddr).Port)
			suite := strings.Replace(moodySuite(c.plugin, hang, "1, 1, 1"), `"2s"`, `"10m"`, 1)
			host := command(t, dir, "run", write(t, dir, "suite.toml", suite),
				"--out", filepath.Join(t.TempDir(), "out"), "--workers", "1")
			if err := host.Start(); err != nil {
				t.Fatal(err)
			}
			_ = listener.SetDeadline(time.Now().Add(time.Minute))
			plugin, err := listener.Accept()
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = plugin.Close() }()
			if err := host.Process.Signal(c.signal); err != nil {
				t.Fatal(err)
			}
			_ = host.Wait() // it was told to fail
			_ = plugin.SetDeadline(time.Now().Add(10 * time.Second))
			if _, err := io.ReadAll(plugin); os.IsTimeout(err) {
				t.Error("the plugin is still running")
			}
		})
	}
}
