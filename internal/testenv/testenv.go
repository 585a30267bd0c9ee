// Package testenv finds what some tests need beyond Go. A test that lacks a
// program is skipped with the reason, or fails if TOURNAMENT_NO_SKIP is set, as
// it is in CI.
package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Missing ends a test that cannot run on this machine.
func Missing(t testing.TB, format string, args ...any) {
	t.Helper()
	reason := fmt.Sprintf(format, args...)
	if os.Getenv("TOURNAMENT_NO_SKIP") != "" {
		t.Fatalf("%s, and TOURNAMENT_NO_SKIP is set", reason)
	}
	t.Skip(reason)
}

// Command returns the path of the first of the named programs that is on PATH.
func Command(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(t, "needs %s on PATH", strings.Join(names, " or "))
	return ""
}

// Python returns the path of a python3 that can import the given modules.
func Python(t testing.TB, modules ...string) string {
	t.Helper()
	python := Command(t, "python3")
	for _, module := range modules {
		if exec.CommandContext(t.Context(), python, "-c", "import "+module).Run() != nil {
			Missing(t, "needs the Python module %s", module)
		}
	}
	return python
}

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("no go.mod above the test's folder")
		}
		dir = filepath.Dir(dir)
	}
}

// Shared returns the path of a reference file in the folder "shared" beside
// the checkout. Nothing can install that folder, so its absence is always a skip.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("needs the reference file ../shared/%s", name)
	}
	return path
}

// Wheels returns a folder with the wheels of grpcio, protobuf and numpy, from which a test can
// fill a virtual environment without a network.
func Wheels(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("TOURNAMENT_WHEELS")
	if dir == "" {
		Missing(t, `needs TOURNAMENT_WHEELS to name a folder filled by "pip download grpcio protobuf numpy"`)
	}
	return dir
}
