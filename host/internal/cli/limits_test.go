//go:build linux

package cli_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestAFaultOfTheHostIsNoForfeit(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "s.toml", rogueSuite("strategy", "none", ""))
	unwritable := command(t, dir, "run", "s.toml", "--out", "tmp")
	unwritable.Env = append(unwritable.Environ(), "TMPDIR=/proc")
	if o := capture(unwritable); o.code != 0 {
		t.Errorf("with an unwritable TMPDIR: exit code %d\n%s", o.code, o.stderr)
	}

	// Each limit on open files stops the run at another point of a plugin's start.
	write(t, dir, "v3.toml", `entrant = [{ plugin = "v3" }]
		graphs = [{ kind = "petersen" }]`)
	stopped := 0
	for files := 8; files < 20; files += 2 {
		out := fmt.Sprint("files", files)
		line := fmt.Sprintf("ulimit -n %d && exec tournament run v3.toml --out %s", files, out)
		limited := exec.CommandContext(t.Context(), "sh", "-c", line)
		limited.Dir = dir
		o := capture(limited)
		if strings.Contains(wholeLines(filepath.Join(dir, out, "results.jsonl")), "cause") {
			t.Errorf("with %d files: a forfeit was stored\n%s", files, o.stderr)
		}
		if o.code == 1 && strings.Contains(o.stderr, "v3 could not be started") {
			stopped++
		}
	}
	if stopped == 0 {
		t.Error("no limit kept the plugin from starting")
	}
}

func TestASuiteTooLargeForMemoryIsRefused(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	var tables strings.Builder
	for i := range 6 {
		fmt.Fprintf(&tables, `{ kind = "complete", name = "k%d", sizes = 14000 },`, i)
	}
	for _, graphs := range []string{`{ kind = "regular", degree = 3, sizes = 8, count = 100000000 }`, tables.String()} {
		write(t, dir, "s.toml", "entrant = [{ plugin = 'v3' }]\ngraphs = ["+graphs+"]")
		wants := map[string]int{
			"run s.toml": 2, "compare v0 --suite s.toml": 2, "submit s.toml --shards 9 --out o --print": 0,
		}
		for line, want := range wants {
			limited := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 4000000 && exec tournament "+line)
			limited.Dir = dir
			o := capture(limited)
			if o.code != want || strings.Contains(o.stderr, "of memory, and this process may use") != (want == 2) {
				t.Errorf("%s on %s: exit code %d\n%.500s", line, graphs, o.code, o.stderr)
			}
		}
	}
}

func TestLoadingHeedsSIGTERM(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "s.toml", `entrant = [{ plugin = "v3" }]
		graphs = [{ kind = "files", paths = "pipe" }]`)
	if err := syscall.Mkfifo(filepath.Join(dir, "pipe"), 0o666); err != nil {
		t.Fatal(err)
	}
	host := command(t, dir, "run", "s.toml")
	if err := host.Start(); err != nil {
		t.Fatal(err)
	}
	pipe, err := os.OpenFile(filepath.Join(dir, "pipe"), os.O_WRONLY, 0) // It returns once the host is reading.
	if err := errors.Join(err, host.Process.Signal(syscall.SIGTERM)); err != nil {
		t.Fatal(err)
	}
	if code := exitCode(host.Wait()); code != 1 || pipe.Close() != nil {
		t.Errorf("exit code %d", code)
	}
}
