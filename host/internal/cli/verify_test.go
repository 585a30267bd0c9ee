package cli_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// keptRun plays a run with a random set, a generated one and one from a file, in two shards
// and then whole. It returns a copy of its folder, with none of the inputs beside it.
func keptRun(t *testing.T) (dir, tables string) {
	source := t.TempDir()
	write(t, source, "tangle.csv", "source,target,weight\na,b,1\nb,a,2\na,a,1\nb,c,5\nc,a,1\nc,d,2\nd,a,7\nd,b,1\n")
	write(t, source, "s.toml", `entrant = [{ plugin = "v0" }, { plugin = "exchange", seed_offset = 3 }]
		graphs = [
			{ kind = "regular", degree = 4, sizes = 40, count = 5 },
			{ kind = "petersen", trials = 2 },
			{ kind = "files", paths = "tangle.csv", repeats = "keep" }]`)
	must(t, source, "run", "s.toml", "--out", "out")
	if o := try(t, source, "verify", "out"); o.code != 2 || !strings.Contains(o.stderr, "--keep-bases") {
		t.Errorf("without bases: exit code %d\n%s", o.code, o.stderr)
	}
	must(t, source, "run", "s.toml", "--out", "out", "--keep-bases", "--shard", "0/2")
	if o := try(t, source, "verify", "out"); o.code != 1 || !strings.Contains(o.stderr, "missing") {
		t.Errorf("with one shard of two: exit code %d\n%s", o.code, o.stderr)
	}
	must(t, source, "run", "s.toml", "--out", "out", "--keep-bases", "--shard", "1/2")
	must(t, source, "verify", "out")
	tables = must(t, source, "run", "s.toml", "--out", "out", "--keep-bases", "--workers", "1").stdout
	dir = t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS(filepath.Join(source, "out"))))
	shards, err := filepath.Glob(filepath.Join(dir, "*.shard-*"))
	check(t, err)
	for _, path := range shards {
		check(t, os.Remove(path))
	}
	return dir, tables
}

// editGame changes v0's game on the first random graph, and moves it to line 1.
func editGame(t *testing.T, dir string, change func(*record.Game)) {
	var first, rest []byte
	for key, game := range gamesIn(t, dir) {
		text := &rest
		if key == "regular-d4-n40 0 0 v0" {
			change(&game)
			text = &first
		}
		line, err := json.Marshal(game)
		check(t, err)
		*text = append(append(*text, line...), '\n')
	}
	write(t, dir, "results.jsonl", string(first)+string(rest))
}

func editFile(t *testing.T, pattern, old, replacement string) {
	paths, err := filepath.Glob(pattern)
	check(t, err)
	text, err := os.ReadFile(paths[0])
	check(t, err)
	if !strings.Contains(string(text), old) {
		t.Fatalf("%s lacks %q", paths[0], old)
	}
	write(t, "", paths[0], strings.Replace(string(text), old, replacement, 1))
}

func TestVerifyFindsEveryForgery(t *testing.T) {
	t.Parallel()
	original, tables := keptRun(t)
	if got := must(t, original, "verify", ".").stdout; got != tables {
		t.Errorf("verify prints:\n%s\nand the run printed:\n%s", got, tables)
	}
	rival := gamesIn(t, original)["regular-d4-n40 1 0 exchange"]
	inGame := func(change func(*record.Game)) func(string) { return func(dir string) { editGame(t, dir, change) } }
	inFile := func(name, old, replacement string) func(string) {
		return func(dir string) { editFile(t, filepath.Join(dir, name), old, replacement) }
	}
	for _, c := range []struct {
		forge func(dir string)
		want  string
	}{
		{inGame(func(g *record.Game) { *g.MaxParticipation-- }), "results.jsonl:1: max_participation is stored as"},
		{inGame(func(g *record.Game) { g.TotalLength-- }), "results.jsonl:1: the stored basis does not have"},
		{inGame(func(g *record.Game) { g.LowerBound-- }), "results.jsonl:1: lower_bound"},
		{inGame(func(g *record.Game) { g.Seed++ }), "results.jsonl:1: seed"},
		{inGame(func(g *record.Game) { g.Basis[3] ^= 0xFF }), "results.jsonl:1: the stored"},
		{inGame(func(g *record.Game) { g.Basis = nil }), "results.jsonl:1: damaged line"},
		{inGame(func(g *record.Game) { g.Entrant = "nobody" }), "missing 1 of 16 games"},
		{inGame(func(g *record.Game) { // It takes a good game on another graph.
			g.Basis, g.GraphHash = rival.Basis, rival.GraphHash
			g.MaxParticipation, g.TotalLength = rival.MaxParticipation, rival.TotalLength
		}), "results.jsonl:1: graph_hash"},
		{inFile("run.json", `"graphs": 5`, `"graphs": 4`), `set "regular-d4-n40": its graphs or trials`},
		{inFile("run.json", `"seed": 1,`, `"seed": 2,`), "graph_hash"},
		{inFile("run.json", `"name": "petersen"`, `"name": "other"`), `the suite has the set "petersen"`},
		{inFile("graphs/*", "[0,1]", "[0,2]"), `set "files": its graphs`},
		{inFile("graphs/*", "[0,1]", "[0,99]"), "out of range"},
	} {
		dir := t.TempDir()
		check(t, os.CopyFS(dir, os.DirFS(original)))
		c.forge(dir)
		if o := try(t, dir, "verify", "."); o.code != 1 || !strings.Contains(o.stderr, c.want) || o.stdout != "" {
			t.Errorf("exit code %d, want 1 with %q and no tables:\n%s", o.code, c.want, o.stderr)
		}
	}
}

func TestAScoreThatCannotBeTrueIsAnError(t *testing.T) {
	t.Parallel()
	for name, forge := range map[string]func(*record.Game){
		"below its bound":       func(g *record.Game) { *g.MaxParticipation = 1 },
		"too low for its basis": func(g *record.Game) { *g.MaxParticipation, g.LowerBound = 1, 1 },
		"below a rival's bound": func(g *record.Game) { *g.MaxParticipation, g.LowerBound, g.TotalLength = 2, 2, 150 },
	} {
		dir := t.TempDir()
		write(t, dir, "s.toml", `entrant = [{ plugin = "v0" }, { plugin = "v3" }]
			graphs = [{ kind = "regular", degree = 4, sizes = 40 }]`)
		must(t, dir, "run", "s.toml", "--out", "out")
		editGame(t, filepath.Join(dir, "out"), forge)
		for _, line := range []string{"report out", "report out --superseded", "run s.toml --out out"} {
			o := try(t, dir, strings.Fields(line)...)
			if o.code != 2 || !strings.Contains(o.stderr, "results.jsonl:1: ") || !strings.Contains(o.stderr, "cannot be true") {
				t.Errorf("%s, %s: exit code %d\n%s", name, line, o.code, o.stderr)
			}
		}
	}
}
