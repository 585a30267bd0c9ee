package cli_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/testenv"
)

// gamesIn returns the games of a run, without their times, by set, graph, trial and entrant.
func gamesIn(t *testing.T, dir string) map[string]record.Game {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, "results.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	games := map[string]record.Game{}
	for line := range strings.Lines(string(data)) {
		var g record.Game
		if err := json.Unmarshal([]byte(line), &g); err != nil {
			t.Fatal(err)
		}
		key := fmt.Sprint(g.Set, " ", g.Graph, " ", g.Trial, " ", g.Entrant)
		if _, repeated := games[key]; repeated {
			t.Fatalf("%s is stored twice", key)
		}
		games[key] = g
	}
	return games
}

// scoreOf holds all of a game that must not depend on how it was played.
func scoreOf(g record.Game) string {
	if g.MaxParticipation == nil {
		return string(g.Status)
	}
	return fmt.Sprint(*g.MaxParticipation, g.TotalLength, g.Case1, g.Case2A, g.Case2B, g.Case3, g.Seed, g.GraphHash)
}

func TestScoresDoNotDependOnWorkersRPCOrRivals(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "tangle.txt", "a b\nb a\na a\nb c\nc a\nc d\nd a\nd b\nx y\n")
	graphs := `graphs = [
		{ kind = "regular", degree = 3, sizes = [16, 128], count = [150, 6] },
		{ kind = "gnm", sizes = [30], edges = 45, count = 10, trials = 3 },
		{ kind = "files", paths = "tangle.txt", trials = 5 }]`
	write(t, dir, "all.toml", `entrant = [{ plugin = "v0" }, { plugin = "v1" }, { plugin = "v2" },
		{ plugin = "v3" }, { plugin = "v4" },
		{ plugin = "minbasis" }, { plugin = "lookahead" }, { plugin = "exchange" }, { plugin = "descent" }]`+"\n"+graphs)
	write(t, dir, "one.toml", `entrant = [{ plugin = "v4" }]`+"\n"+graphs)
	must(t, dir, "run", "all.toml", "--out", "want", "--workers", "1")
	want := gamesIn(t, filepath.Join(dir, "want"))
	if len(want) != 9*191 {
		t.Fatalf("%d games", len(want))
	}
	for out, args := range map[string][]string{
		"four": {"all.toml", "--workers", "4"}, "local": {"all.toml", "--in-process"}, "alone": {"one.toml"},
	} {
		must(t, dir, append([]string{"run", "--out", out}, args...)...)
		got := gamesIn(t, filepath.Join(dir, out))
		if out != "alone" && len(got) != len(want) || len(got) < 191 {
			t.Errorf("%s: %d games", out, len(got))
		}
		for key, game := range got {
			if scoreOf(game) != scoreOf(want[key]) {
				t.Fatalf("%s: %s gave %s, want %s", out, key, scoreOf(game), scoreOf(want[key]))
			}
		}
	}
}

func csvRows(t *testing.T, text string) (rows []map[string]string) {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, name := range records[0] {
			row[name] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func numberIn(t *testing.T, row map[string]string, column string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(row[column], 64)
	if err != nil {
		t.Fatalf("%s of %v: %v", column, row, err)
	}
	return x
}

func TestClassicsReachTheirBasisNumbers(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	must(t, dir, "run", "classics", "--out", "out")
	unseen := map[string]int{
		"planar-grids": 2, "K5-K20": 3, "petersen": 3, "heawood": 3, "toroidal-grids": 3,
		"radial-90_8_10": 3, "radial-352_18_20": 3, "bipartite-5x5": 3, "bipartite-10x10": 4,
	}
	known := maps.Clone(unseen)
	for key, game := range gamesIn(t, filepath.Join(dir, "out")) {
		want := known[game.Set]
		delete(unseen, game.Set)
		if got := *game.MaxParticipation; got < want || game.Entrant == "exchange" && got != want || game.LowerBound > want {
			t.Errorf("%s: participation %d and bound %d; the basis number is %d", key, got, game.LowerBound, want)
		}
	}
	if len(unseen) > 0 {
		t.Errorf("not played: %v", unseen)
	}
}

func TestLookaheadIsWellBelowV3(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "s.toml", `seed = 77
		bounds = "cheap"
		entrant = [{ plugin = "v3" }, { plugin = "lookahead" }]
		graphs = [{ kind = "regular", degree = 3, sizes = 1024, count = 40 },
		{ kind = "regular", degree = 8, sizes = 1024, count = 20 }]`)
	checked := 0
	for _, row := range csvRows(t, must(t, dir, "run", "s.toml", "--format", "csv").stdout) {
		if row["entrant"] == "lookahead" {
			checked++
			if numberIn(t, row, "ratio") > 0.92 {
				t.Errorf("%s: the ratio to v3 is %s", row["set"], row["ratio"])
			}
		}
	}
	if checked != 2 {
		t.Errorf("%d rows for lookahead", checked)
	}
}

func TestAnEntrantIsSeldomCalledDifferentFromItself(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "s.toml", `graphs = [
		{ kind = "regular", degree = 3, sizes = 24, count = 150 },
		{ kind = "regular", degree = 4, sizes = 16, count = 40, trials = 3 }]`)
	const runs = 200
	different := 0
	for seed := range runs {
		var result struct{ Verdict string }
		o := must(t, dir, "compare", "v3", "--seed-offset", "1", "--suite", "s.toml",
			"--seed", strconv.Itoa(seed), "--in-process", "--format", "json")
		if err := json.Unmarshal([]byte(o.stdout), &result); err != nil || !strings.Contains(o.stdout, `"wins"`) {
			t.Fatal(err, o.stdout)
		}
		if result.Verdict != "inconclusive" {
			different++
		}
	}
	// A true rate of 5% gives more than 16 of 200 about one time in 40.
	t.Logf("%d of %d", different, runs)
	if different > 16 {
		t.Errorf("v3 was called different from itself in %d of %d comparisons", different, runs)
	}
}

// gRPC's default limit is 4 MB a message.
func TestAGraphOverFourMegabytesCrosses(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "s.toml", `bounds = "cheap"
		entrant = [{ plugin = "minbasis" }]
		graphs = [{ kind = "grid", sizes = [[2, 200000]] }]`)
	if rows := csvRows(t, must(t, dir, "run", "s.toml", "--format", "csv").stdout); rows[0]["max"] != "2" {
		t.Errorf("got %v", rows)
	}
}

func TestAnIndependentCheckerAcceptsSolve(t *testing.T) {
	t.Parallel()
	checker, python := testenv.Shared(t, "check_basis.py"), testenv.Python(t)
	dir := t.TempDir()
	var edges strings.Builder
	for i := range 90 { // with loops and parallel edges
		fmt.Fprintf(&edges, "v%d v%d\n", i%31, i*i%29)
	}
	write(t, dir, "g.txt", edges.String())
	for _, entrant := range []string{"v0", "v3", "lookahead", "minbasis", "exchange", "descent"} {
		check := exec.CommandContext(t.Context(), python, checker)
		check.Stdin = strings.NewReader(must(t, dir, "solve", "g.txt", "--with", entrant, "--format", "json").stdout)
		if out, err := check.CombinedOutput(); err != nil {
			t.Errorf("%s: %v: %s", entrant, err, out)
		}
	}
}
