package cli_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/cyclebasis/tournament/internal/testenv"
)

// TestMain builds tournament, and the misbehaving plugins "rogue" and "probe", and puts them
// first on PATH. Every test here runs them as a user would.
func TestMain(m *testing.M) {
	bin, err := os.MkdirTemp("", "tournament-bin")
	if err == nil {
		args := []string{"build", "-o", bin, "../../../cmd/tournament", "./testdata/rogue"}
		if runtime.GOOS == "linux" {
			args = append(args, "./testdata/probe")
		}
		build := exec.CommandContext(context.Background(), "go", args...)
		build.Stderr = os.Stderr
		err = errors.Join(build.Run(), os.Chmod(bin, 0o755), // Some tests run them as another user.
			os.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH")),
			os.Setenv("TOURNAMENT_HOME", filepath.Join(bin, "home"))) // This hides the developer's installed plugins.
	}
	code := 1
	if err == nil {
		code = m.Run()
	} else {
		fmt.Fprintln(os.Stderr, err)
	}
	_ = os.RemoveAll(bin)
	os.Exit(code)
}

// TestScripts runs testdata/script. Besides testscript's own commands there is
// "exits CODE PROGRAM ARGS...", and "python MODULE...", which skips without them.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", testenv.Root(t))
			env.Values["t"] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if code := exitCode(ts.Exec(args[1], args[2:]...)); fmt.Sprint(code) != args[0] {
					ts.Fatalf("exit code %d, want %s", code, args[0])
				}
			},
			"python": func(ts *testscript.TestScript, _ bool, modules []string) {
				testenv.Python(ts.Value("t").(testing.TB), modules...)
			},
		},
	})
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// outcome is how a run of the binary ended.
type outcome struct {
	stdout, stderr string
	code           int
}

// command returns a run of the binary in dir, not yet started.
func command(t testing.TB, dir string, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "tournament", args...)
	cmd.Dir = dir
	return cmd
}

// try runs the binary in dir.
func try(t testing.TB, dir string, args ...string) outcome {
	t.Helper()
	return capture(command(t, dir, args...))
}

func capture(cmd *exec.Cmd) outcome {
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	code := exitCode(cmd.Run())
	return outcome{stdout.String(), stderr.String(), code}
}

// must is like try, for a run that is to succeed.
func must(t testing.TB, dir string, args ...string) outcome {
	t.Helper()
	o := try(t, dir, args...)
	if o.code != 0 {
		t.Fatalf("tournament %s: exit code %d\n%s", strings.Join(args, " "), o.code, o.stderr)
	}
	return o
}

// write creates a file in dir, which may be run, and returns its path.
func write(t testing.TB, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o777); err != nil {
		t.Fatal(err)
	}
	return path
}

// check ends the test at any of the errors.
func check(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}
