package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/testenv"
)

func contentsOf(t *testing.T, dir, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// followStep runs a command that "plugin new" has printed, with no network and no
// path back to the checkout.
func followStep(t *testing.T, dir, step string, more ...string) (string, error) {
	t.Helper()
	words := append(strings.Fields(step), more...)
	cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "GOPROXY=off", "GOFLAGS=", "GOWORK=off", "PYTHONPATH=", "PIP_NO_INDEX=1")
	output, err := cmd.CombinedOutput()
	return string(output), err
}

func TestANewPluginWorksOutsideTheCheckout(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		language, source string
		modules          []string
		prepareFlags     []string
		unitTest         []string
	}{
		{"go", "main.go", nil, nil, []string{"-run", "Cost"}},
		{"python", "plugin.py", []string{"pip, grpc, google.protobuf"}, []string{"--dry-run"}, []string{"-k", "cost"}},
	} {
		t.Run(c.language, func(t *testing.T) {
			t.Parallel()
			if c.modules != nil {
				testenv.Python(t, c.modules...)
			}
			dir := filepath.Join(t.TempDir(), "my plugins")
			if err := os.Mkdir(dir, 0o700); err != nil {
				t.Fatal(err)
			}
			printed := must(t, dir, "plugin", "new", "my-first", "--lang", c.language).stdout
			steps := regexp.MustCompile(`(?m)^  .+$`).FindAllString(printed, -1)
			if len(steps) != 4 {
				t.Fatalf("want four commands in\n%s", printed)
			}
			want := func(text, step string, more ...string) {
				t.Helper()
				if output, err := followStep(t, dir, step, more...); err != nil || !regexp.MustCompile(text).MatchString(output) {
					t.Fatalf("%s: %v; want %q in\n%s", step, err, text, output)
				}
			}
			prepare, compare, test, run := steps[0], steps[1], steps[2], steps[3]
			want("", prepare, c.prepareFlags...)
			want("my-first is better than v3", compare, "--suite", write(t, dir, "small.toml", smallCubicSuite), "--play-all")
			want(`(?s)(PASS: TestOneGame.*PASS: TestPluginCheck|Ran 6 tests.*OK\s*$)`, test, "-v")
			want(`regular-d8-n64,my-first,1,`, run, "--format", "csv")

			// Its own test notices a scoring rule that is upside down.
			source := filepath.Join("my-first", c.source)
			write(t, dir, source, strings.Replace(contentsOf(t, dir, source), "1.25", "0.8", 1))
			if output, err := followStep(t, dir, test, c.unitTest...); err == nil || !strings.Contains(output, "lighter") {
				t.Errorf("the test of a broken rule gave %v\n%s", err, output)
			}
		})
	}
}

// The scaffold's README gives these commands. The Python SDK's tests cover pdb.
func TestDelveStopsInAGoStrategy(t *testing.T) {
	t.Parallel()
	dlv, dir := testenv.Command(t, "dlv"), t.TempDir()
	must(t, dir, "plugin", "new", "mine")
	// Only the plugin is compiled without optimisations, so that the rest comes from the cache.
	if output, err := followStep(t, dir, "go test -C mine -c -o mine.test", "-gcflags=-N -l"); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	session := exec.CommandContext(t.Context(), dlv, "exec", "--allow-non-terminal-interactive", "./mine.test",
		"--", "-test.v", "-test.run", "TestOneGame")
	session.Dir, session.Env = filepath.Join(dir, "mine"), append(os.Environ(), "XDG_CONFIG_HOME="+dir)
	session.Stdin = strings.NewReader("break CrossEdge\ncontinue\nprint s.candidates * 1000\nclearall\ncontinue\nexit\n")
	output, err := session.CombinedOutput()
	if !regexp.MustCompile(`(?s)CrossEdge\(\) \S*main.go.*\b4000\b.*PASS: TestOneGame`).Match(output) {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestPluginNewRefusesBadInput(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "taken", "kept")
	for args, want := range map[string]string{
		"taken":            "exists already",
		"../up":            "cannot name a plugin",
		"minbasis":         "name of a bundled plugin",
		"mine --lang rust": "language",
		"":                 "takes NAME",
	} {
		if o := try(t, dir, strings.Fields("plugin new "+args)...); o.code != 2 || !strings.Contains(o.stderr, want) {
			t.Errorf("plugin new %s: exit code %d, want 2 and %q in\n%s", args, o.code, want, o.stderr)
		}
	}
	if left, _ := os.ReadDir(dir); len(left) != 1 || contentsOf(t, dir, "taken") != "kept" {
		t.Errorf("the folder now holds %v", left)
	}
}
