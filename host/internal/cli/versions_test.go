package cli_test

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/store"
)

// Stored games of a bundled plugin are reused for as long as its version and the rules stay
// the same. So each pair of those has one digest of its games, which never changes.
func TestPlayChangesOnlyWithTheVersion(t *testing.T) {
	t.Parallel()
	known, err := os.ReadFile("testdata/versions.txt")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	write(t, dir, "tangle.csv", "source,target,weight\na,b,1\nb,a,2\na,a,1\nb,c,5\nc,a,1\nc,d,2\nd,a,7\nd,b,1\n")
	write(t, dir, "s.toml", `bounds = "cheap"
		graphs = [
			{ kind = "regular", degree = 3, sizes = [32, 512], count = [20, 4] },
			{ kind = "regular", degree = 8, sizes = 96, count = 4 },
			{ kind = "bipartite", sizes = [[3, 40]], trials = 2 },
			{ kind = "torus", sizes = 8, trials = 2 },
			{ kind = "files", paths = "tangle.csv", repeats = "keep", trials = 4 }]`)
	args := []string{"run", "s.toml", "--out", "out", "--in-process"}
	for _, row := range csvRows(t, must(t, dir, "plugin", "list", "--format", "csv").stdout) {
		args = append(args, "--with", row["name"])
	}
	must(t, dir, args...)
	run, err := store.Read(filepath.Join(dir, "out"))
	if err != nil {
		t.Fatal(err)
	}
	games := gamesIn(t, filepath.Join(dir, "out"))
	for _, e := range run.Manifest.Entrants {
		digest := sha256.New()
		for _, key := range slices.Sorted(maps.Keys(games)) {
			if games[key].Entrant == e.Name {
				_, _ = fmt.Fprintln(digest, scoreOf(games[key]))
			}
		}
		identity := fmt.Sprintf("%s, version %s, rules %d: ", e.Plugin, e.Version, run.Manifest.Rules)
		switch line := fmt.Sprintf("%s%x", identity, digest.Sum(nil)[:8]); {
		case !strings.Contains(string(known), identity):
			t.Errorf("add this line to testdata/versions.txt:\n%s", line)
		case !strings.Contains(string(known), line):
			t.Errorf("%s plays differently from before: give it a new Version, or raise reduce.Rules", e.Plugin)
		}
	}
}
