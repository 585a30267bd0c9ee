package compat

import (
	"archive/zip"
	"bytes"
	_ "embed"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/testenv"
)

//go:embed releases.txt
var releases string

// second is the release that added tune, the Python library, shared memory and distances in surgery.
const second = "de3e7df"

// A check compares today's build with a release's.
type check struct {
	name string
	run  func(t *testing.T, release, today build)
	// since is the first release that has what is checked. It is empty if all have.
	since string
}

func checks() []check {
	return []check{
		{"GoAPI", checkGoAPI, ""},
		{"PythonAPI", checkPythonAPI, ""},
		{"PythonLibrary", checkPythonLibrary, second},
		{"Commands", checkCommands, ""},
		{"BuiltInNames", checkBuiltInNames, ""},
		{"SuiteKeys", checkSuiteKeys, ""},
		{"Fields", checkFields, ""},
		{"Versions", checkVersions, ""},
		{"Shapes", checkShapes, second},
		{"GoPlugin", checkGoPlugin, ""},
		{"SharedMemory", checkSharedMemory, second},
		{"PythonPlugin", checkPythonPlugin, ""},
		{"StoredRun", checkStoredRun, ""},
		{"Reuse", checkReuse, ""},
		{"StoredCode", checkStoredCode, ""},
		{"SurgeryRecord", checkSurgeryRecord, second},
	}
}

// revisions lists the releases, oldest first.
func revisions() (listed []string) {
	for line := range strings.Lines(releases) {
		if revision := strings.TrimSpace(line); revision != "" && revision[0] != '#' {
			listed = append(listed, revision)
		}
	}
	return listed
}

func TestReleases(t *testing.T) {
	testenv.Command(t, "git")
	if !slices.Contains(revisions(), second) {
		t.Fatalf("releases.txt lacks %s", second)
	}
	root := testenv.Root(t)
	today := compile(t, root)
	for i, revision := range revisions() {
		t.Run(revision, func(t *testing.T) {
			release := compile(t, checkOut(t, root, revision))
			release.history = revisions()[:i+1]
			for _, c := range checks() {
				if release.includes(c.since) {
					t.Run(c.name, func(t *testing.T) {
						t.Parallel()
						c.run(t, release, today)
					})
				}
			}
		})
	}
}

// checkOut copies a revision into a new folder, and returns the folder.
func checkOut(t *testing.T, root, revision string) string {
	if _, _, code := execute(t, root, "git", "cat-file", "-e", revision+"^{commit}"); code != 0 {
		testenv.Missing(t, "needs the release %s in git history (in a shallow clone, run git fetch --unshallow)", revision)
	}
	archive := output(t, root, "git", "archive", "--format=zip", revision)
	files, err := zip.NewReader(strings.NewReader(archive), int64(len(archive)))
	must(t, err)
	return copyOf(t, files)
}

// A build is one version of the project: its source folder and its executable.
type build struct {
	source, program string
	// history lists the releases up to and including this one.
	history []string
}

// includes reports whether a release has what the given one added. All include "".
func (b build) includes(revision string) bool {
	return revision == "" || slices.Contains(b.history, revision)
}

func compile(t *testing.T, source string) build {
	b := build{source: source, program: filepath.Join(t.TempDir(), "tournament.exe")}
	output(t, source, "go", "build", "-buildvcs=false", "-o", b.program, "./cmd/tournament")
	return b
}

// run runs a command line in dir, and returns its standard output. It must exit with 0.
func (b build) run(t *testing.T, dir, line string) string {
	t.Helper()
	return b.exits(t, 0, dir, line)
}

// exits is like run, for another exit code.
func (b build) exits(t *testing.T, want int, dir, line string) string {
	t.Helper()
	stdout, stderr, code := execute(t, dir, b.program, strings.Fields(line)...)
	if code != want {
		t.Fatalf("tournament %s, built from %s: exit code %d, want %d\n%s", line, b.source, code, want, stderr)
	}
	return stdout
}

func execute(t *testing.T, dir, program string, args ...string) (stdout, stderr string, code int) {
	t.Helper()
	var out, errs bytes.Buffer
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &out, &errs
	cmd.Env = append(cmd.Environ(), "GOWORK=off", "PYTHONPATH=", "PYTHONDONTWRITEBYTECODE=1")
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return out.String(), errs.String(), cmd.ProcessState.ExitCode()
}

// output returns the standard output of a program that must succeed.
func output(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	stdout, stderr, code := execute(t, dir, program, args...)
	if code != 0 {
		t.Fatalf("%s %s: exit code %d\n%s%s", program, strings.Join(args, " "), code, stdout, stderr)
	}
	return stdout
}

// workspace returns a new folder that holds the files of testdata.
func workspace(t *testing.T) string { return copyOf(t, os.DirFS("testdata")) }

func copyOf(t *testing.T, files fs.FS) string {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, files))
	return dir
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(text)
}

func write(t *testing.T, dir, name, format string, args ...any) {
	t.Helper()
	must(t, os.WriteFile(filepath.Join(dir, name), fmt.Appendf(nil, format, args...), 0o666))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantKept fails unless today has every name that the release has. The release must
// have some, or else the test has failed to read them.
func wantKept(t *testing.T, what string, release, today []string) {
	t.Helper()
	if len(release) == 0 {
		t.Errorf("%s: found none in the release", what)
	}
	var lost []string
	for _, name := range release {
		if !slices.Contains(today, name) && !slices.Contains(lost, name) {
			lost = append(lost, name)
		}
	}
	if lost != nil {
		t.Errorf("%s: today lacks %q", what, lost)
	}
}
