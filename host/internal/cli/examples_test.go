package cli_test

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/testenv"
)

const smallCubicSuite = `name = "small"
seed = 1
[[entrant]]
plugin = "v3"
[[graphs]]
kind = "regular"
degree = 3
sizes = [64]
count = 100
`

// verdictOf compares a challenger on that suite.
func verdictOf(t *testing.T, dir, challenger, against string) string {
	t.Helper()
	suite := write(t, dir, "small.toml", smallCubicSuite)
	o := must(t, dir, "compare", challenger, "--against", against, "--suite", suite,
		"--format", "json", "--workers", "1", "--play-all")
	var result struct{ Verdict string }
	if err := json.Unmarshal([]byte(o.stdout), &result); err != nil {
		t.Fatal(err)
	}
	return result.Verdict
}

func TestTheGoExample(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	build := exec.CommandContext(t.Context(), "go", "build", "-o", filepath.Join(dir, "shortest.exe"), "./examples/go")
	build.Dir = testenv.Root(t)
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	must(t, dir, "plugin", "check", "./shortest.exe")
	if verdict := verdictOf(t, dir, "./shortest.exe:candidates=4", "v0"); verdict != "better" {
		t.Errorf("against v0 it is %q", verdict)
	}
}

func TestThePythonExample(t *testing.T) {
	t.Parallel()
	dir := pythonFolder(t, "examples/python", "networkx")
	must(t, dir, "plugin", "check", "trees.py:tries=2")

	// Every breadth-first tree of K5 is a star, each of whose edges is on three triangles.
	k5 := write(t, dir, "k5.txt", "0 1\n0 2\n0 3\n0 4\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n")
	o := must(t, dir, "solve", k5, "--with", "trees.py", "--log-level", "debug")
	isLogged := regexp.MustCompile(`\[DEBUG\].*solved: participation=3`).MatchString(o.stderr)
	if !strings.Contains(o.stdout, "participation: 3\n") || !isLogged {
		t.Errorf("want a participation of 3, and a log of it:\n%s%s", o.stdout, o.stderr)
	}
}

func TestTheExampleNotebook(t *testing.T) {
	t.Parallel()
	dir := pythonFolder(t, "examples/python", "nbclient", "ipykernel", "networkx", "pandas", "optuna")
	const script = `import nbclient, nbformat
notebook = nbformat.read("first_strategy.ipynb", 4)
nbclient.execute(notebook, timeout=300)
print([output.get("data") for cell in notebook.cells for output in cell.get("outputs", [])])`
	output, err := followStep(t, dir, "python3 -c", script)
	shown := regexp.MustCompile(`(?s)<table>.*<svg.*Shortest is better than v3.*Weighted is better than v3`)
	if err != nil || !shown.MatchString(output) {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestThePythonGuide(t *testing.T) {
	t.Parallel()
	dir := pythonFolder(t, "docs", "networkx", "pandas")
	output, err := followStep(t, dir, "python3 -m doctest -o ELLIPSIS -o NORMALIZE_WHITESPACE -v python.md")
	if err != nil || strings.Contains(output, "\n0 passed") {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestTheGuidesPythonV3PlaysLikeV3(t *testing.T) {
	t.Parallel()
	dir := pythonFolder(t, "docs")
	pattern := regexp.MustCompile("(?s)```python\n(from tournament_sdk.*?)```")
	listing := pattern.FindStringSubmatch(contentsOf(t, dir, "plugins.md"))
	if listing == nil {
		t.Fatal("docs/plugins.md lists no whole plugin")
	}
	write(t, dir, "listing.py", listing[1])
	for against, want := range map[string]string{"v3": "inconclusive", "v1": "better"} {
		if verdict := verdictOf(t, dir, "listing.py", against); verdict != want {
			t.Errorf("against %s it is %q, want %q", against, verdict, want)
		}
	}
}
