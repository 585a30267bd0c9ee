//go:build linux

package cli_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/input/filetest"
)

func TestAGraphTooLargeForMemoryIsRefused(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	quarterMillion := filetest.Gzipped(t, strings.Repeat("0 1\n", 250_000))
	for quarters, want := range map[int]string{12: "work on its 3,000,000 edges", 116: "it is too large for the memory"} {
		write(t, dir, "g.gz", strings.Repeat(quarterMillion, quarters))
		limited := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 2100000 && exec tournament solve g.gz")
		limited.Dir = dir
		if o := capture(limited); o.code != 2 || !strings.Contains(o.stderr, want) {
			t.Errorf("exit code %d, want 2 and %q\n%.500s", o.code, want, o.stderr)
		}
	}
}
