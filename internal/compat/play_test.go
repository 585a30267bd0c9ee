package compat

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/internal/testenv"
)

// A score is the part of a stored game that no release may change.
type score struct {
	Status           string
	Seed             uint64
	Vertices, Edges  int
	MaxParticipation int `json:"max_participation"`
	TotalLength      int `json:"total_length"`
	Case1            int `json:"case_1"`
	Case2A           int `json:"case_2a"`
	Case2B           int `json:"case_2b"`
	Case3            int `json:"case_3"`
}

// play runs a suite in dir, and returns the scores by set, graph, trial and entrant.
func (b build) play(t *testing.T, dir, suite string) map[string]score {
	t.Helper()
	out := t.TempDir()
	output(t, dir, b.program, "run", suite, "--workers", "1", "--out", out)
	return scoresIn(t, out)
}

func scoresIn(t *testing.T, dir string) map[string]score {
	t.Helper()
	scores := map[string]score{}
	for line := range strings.Lines(read(t, dir, "results.jsonl")) {
		g := decode[map[string]any](t, line)
		game := fmt.Sprintf("%v, graph %v, trial %v, %v", g["set"], g["graph"], g["trial"], g["entrant"])
		scores[game] = decode[score](t, line)
	}
	if len(scores) == 0 {
		t.Fatalf("%s holds no games", dir)
	}
	return scores
}

func wantSame(t *testing.T, what string, release, today any) {
	t.Helper()
	if diff := cmp.Diff(release, today); diff != "" {
		t.Errorf("%s (-release +today):\n%.2000s", what, diff)
	}
}

func checkVersions(t *testing.T, release, today build) {
	dir := workspace(t)
	wantSame(t, "the games of v0 to v4", release.play(t, dir, "versions.toml"), today.play(t, dir, "versions.toml"))
}

func checkGoPlugin(t *testing.T, release, today build) {
	dir := workspace(t)
	release.run(t, dir, "plugin new mine --lang go")
	source := filepath.Join(dir, "mine")
	compile := func() { output(t, source, "go", "build", "-buildvcs=false", "-mod=mod", "-o", "mine.exe") }
	compile()
	checkPlugin(t, release, today, dir, "mine/mine.exe", func() {
		output(t, source, "go", "mod", "edit", "-replace", module+"="+today.source)
		write(t, source, "go.sum", "%s%s", read(t, source, "go.sum"), read(t, today.source, "go.sum"))
		compile()
	})
}

func checkPythonPlugin(t *testing.T, release, today build) {
	testenv.Python(t, "grpc, google.protobuf")
	dir := workspace(t)
	release.run(t, dir, "plugin new mine --lang python")
	checkPlugin(t, release, today, dir, "mine/plugin.py", func() {
		sdk := filepath.Join(dir, "mine", "tournament_sdk")
		must(t, os.RemoveAll(sdk))
		must(t, os.CopyFS(sdk, os.DirFS(pythonSDK(today))))
	})
}

// checkPlugin plays a plugin that the release scaffolded under both hosts, first as it is
// and then with today's SDK in place of its own. All four runs must give the same scores.
func checkPlugin(t *testing.T, release, today build, dir, plugin string, upgradeSDK func()) {
	write(t, dir, "mine.toml", `
		entrant = [{ command = [%q], params = { candidates = 3 } }]
		graphs = [
			{ kind = "regular", degree = 3, sizes = 64, count = 10 },
			{ kind = "regular", degree = 8, sizes = 32, count = 5 },
			{ kind = "files", paths = "tangle.txt", repeats = "keep", trials = 3 }]`, plugin)
	want := release.play(t, dir, "mine.toml")
	wantSame(t, "the released plugin under today's host", want, today.play(t, dir, "mine.toml"))
	checkSearchKeepsProcess(t, today, dir, plugin)
	upgradeSDK()
	wantSame(t, "today's SDK under today's host", want, today.play(t, dir, "mine.toml"))
	wantSame(t, "today's SDK under the released host", want, release.play(t, dir, "mine.toml"))
}

// checkSearchKeepsProcess tunes a released plugin, which does not say that it takes later parameters.
func checkSearchKeepsProcess(t *testing.T, today build, dir, plugin string) {
	testenv.Command(t, "sh")
	if strings.HasSuffix(plugin, ".py") {
		plugin = "python3 " + plugin
	}
	write(t, dir, "noted.sh", "echo >>starts.txt\nexec %s\n", plugin)
	output(t, dir, today.program, "tune", "sh noted.sh", "--graphs", "tangle.txt", "--games", "50", "--workers", "1")
	if starts := strings.Count(read(t, dir, "starts.txt"), "\n"); starts != 2 { // One is for its description.
		t.Errorf("a search started the released plugin %d times", starts)
	}
}

// checkShapes covers the kinds of graph that the second release added.
func checkShapes(t *testing.T, release, today build) {
	dir := workspace(t)
	wantSame(t, "the games of v3", release.play(t, dir, "shapes.toml"), today.play(t, dir, "shapes.toml"))
}

// checkSharedMemory builds a plugin on the released SDK that forfeits unless its frames come
// through shared memory. A host that fell back to gRPC would pass every other check.
func checkSharedMemory(t *testing.T, release, today build) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux has the shared memory")
	}
	dir := workspace(t)
	release.run(t, dir, "plugin new mine --lang go")
	source := filepath.Join(dir, "mine")
	write(t, source, "main.go", "%s", read(t, dir, "region", "main.go"))
	output(t, source, "go", "build", "-buildvcs=false", "-mod=mod", "-o", "mine.exe")
	// The larger graph does not fit in one slot, so its frame crosses in pieces.
	write(t, dir, "mine.toml", `
		bounds = "cheap"
		entrant = [{ command = ["mine/mine.exe"] }]
		graphs = [{ kind = "regular", degree = 3, sizes = [64, 12000], count = [200, 1] }]`)
	wantSame(t, "the plugin's games", release.play(t, dir, "mine.toml"), today.play(t, dir, "mine.toml"))
}
