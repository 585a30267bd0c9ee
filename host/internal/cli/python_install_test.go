package cli_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/testenv"
)

// TestPipInstalls installs the Python package from source and then from a platform's
// wheel, in a new virtual environment outside the checkout.
func TestPipInstalls(t *testing.T) {
	t.Parallel()
	python, binary := testenv.Python(t, "build, flit_core, pip, wheel, venv"), testenv.Command(t, "tournament")
	testenv.Command(t, "bash")
	dir, root := t.TempDir(), testenv.Root(t)
	source, bin := filepath.Join(root, "sdk", "python"), filepath.Join(dir, "venv", "bin")
	// With a path, the program has only that for its PATH.
	run := func(path string, words ...string) (string, error) {
		cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "PYTHONPATH=", "PIP_NO_INDEX=1")
		if path != "" {
			cmd.Env = append(cmd.Env, "PATH="+path)
		}
		output, err := cmd.CombinedOutput()
		return string(output), err
	}
	want := func(text, path string, words ...string) {
		t.Helper()
		if output, err := run(path, words...); err != nil || !strings.Contains(output, text) {
			t.Fatalf("%q: %v; want %q in\n%s", words, err, text, output)
		}
	}
	wheel := func(pattern string) string {
		t.Helper()
		found, _ := filepath.Glob(filepath.Join(dir, pattern))
		if len(found) != 1 {
			t.Fatalf("the wheels are %v", found)
		}
		return found[0]
	}
	installed := filepath.Join(bin, "python")
	install := func(wheel string) {
		t.Helper()
		want("Successfully", "", python, "-m", "pip", "--python", installed, "install",
			"--no-deps", "--no-compile", "--force-reinstall", wheel)
	}
	solve := []string{installed, "-c", "import tournament_sdk as t; print(t.solve([(0, 1), (1, 2), (2, 0)]))"}
	want("", "", python, "-m", "venv", "--without-pip", "venv")

	// To install from source, pip builds this wheel.
	want("", "", python, "-m", "build", "--wheel", "--no-isolation", "--outdir", "pure", source)
	install(wheel("pure/*.whl"))
	want("participation: 1 (optimal)", filepath.Dir(binary), solve...)
	if output, _ := run(dir, solve...); !strings.Contains(output, "pip install --force-reinstall WHEEL") {
		t.Errorf("without the command, it says\n%s", output)
	}

	want("", "", filepath.Join(root, "tools", "wheel"), wheel("pure/*.whl"), binary, runtime.GOOS+"/"+runtime.GOARCH, dir)
	install(wheel("*.whl"))
	want("participation: 1 (optimal)", dir, solve...)
	want("lookahead", dir, filepath.Join(bin, "tournament"), "plugin", "list")

	// With --target, the path that pip records for the command leads two folders up, to another file.
	target := filepath.Join(dir, "deep", "target")
	want("Successfully", "", python, "-m", "pip", "install", "--no-deps", "--target", target, wheel("*.whl"))
	check(t, os.Mkdir(filepath.Join(dir, "bin"), 0o777))
	write(t, filepath.Join(dir, "bin"), "tournament", "#!/bin/sh\nexit 9\n")
	fromTarget := fmt.Sprintf("import sys; sys.path.insert(0, %q); %s", target, solve[2])
	want("participation: 1 (optimal)", dir, python, "-c", fromTarget)
}
