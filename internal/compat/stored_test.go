package compat

import (
	"maps"
	"path/filepath"
	"strings"
	"testing"
)

// checkStoredRun has the release store a whole run, a run in shards and a run of forfeits.
// Today's build must report every game of each, draw the same figures, and resume them.
func checkStoredRun(t *testing.T, release, today build) {
	dir := workspace(t)
	release.run(t, dir, "run fields.toml --out whole --seed 9") // The next run sets these games aside.
	release.run(t, dir, "run fields.toml --out whole")
	release.run(t, dir, "run fields.toml --out shards --shard 0/2")
	release.run(t, dir, "run fields.toml --out shards --shard 1/2")
	release.exits(t, 1, dir, "run forfeits.toml --out lost")
	for _, run := range []string{"whole", "shards", "lost"} {
		wantSame(t, "the report of "+run, summary(t, release, dir, run), summary(t, today, dir, run))
	}

	figures := func(b build, out string) (names []string) {
		b.run(t, dir, "report whole --html "+out+".html --plots "+out)
		paths, err := filepath.Glob(filepath.Join(dir, out, "*"))
		must(t, err)
		for _, path := range paths {
			names = append(names, filepath.Base(path))
		}
		return names
	}
	wantKept(t, "the figures of a stored run", figures(release, "old"), figures(today, "new"))

	versions := func(run string) map[string]score {
		scores := scoresIn(t, filepath.Join(dir, run))
		maps.DeleteFunc(scores, func(game string, _ score) bool { return !strings.HasSuffix(game, "v3") })
		return scores
	}
	want := versions("whole")
	for _, run := range []string{"whole", "shards"} {
		today.run(t, dir, "run fields.toml --out "+run)
		wantSame(t, "v3's games after resuming "+run, want, versions(run))
	}
}

// checkReuse has the release store games of the plugins whose play never changes, whole and
// in shards. Today's build must play none of them again.
func checkReuse(t *testing.T, release, today build) {
	dir := workspace(t)
	write(t, dir, "reuse.toml", `
		entrant = [{ plugin = "v0" }, { plugin = "v3" }, { name = "other", plugin = "v3", seed_offset = 2 }]
		graphs = [{ kind = "regular", degree = 3, sizes = 32, count = 6 }, { kind = "petersen", trials = 2 }]`)
	release.run(t, dir, "run reuse.toml --out whole --seed 9") // The next run sets these games aside.
	release.run(t, dir, "run reuse.toml --out whole")
	release.run(t, dir, "run reuse.toml --out shards --shard 0/2")
	release.run(t, dir, "run reuse.toml --out shards --shard 1/2")
	for _, line := range []string{"whole", "whole --seed 9", "shards --shard 0/2", "shards --shard 2/3", "shards"} {
		_, stderr, code := execute(t, dir, today.program, strings.Fields("run reuse.toml --out "+line)...)
		if code != 0 || !strings.Contains(stderr, "Played 0 games") {
			t.Errorf("--out %s: exit code %d\n%s", line, code, stderr)
		}
		if report := today.run(t, dir, "report "+strings.Fields(line)[0]); strings.Contains(report, "partial") {
			t.Errorf("after --out %s, games are missing:\n%s", line, report)
		}
	}
}

// summary returns the figures of a report that follow from the stored games alone.
func summary(t *testing.T, b build, dir, run string) map[string]string {
	stdout, stderr, code := execute(t, dir, b.program, "report", run, "--format", "csv")
	if code > 1 || strings.Contains(stderr, "missing") {
		t.Errorf("tournament report %s, built from %s: exit code %d\n%s", run, b.source, code, stderr)
	}
	figures := map[string]string{}
	for _, row := range rows(t, stdout) {
		for _, column := range []string{"games", "forfeits", "mean", "median", "min", "max"} {
			figures[row["set"]+" "+row["entrant"]+" "+column] = row[column]
		}
	}
	return figures
}

// checkStoredCode has the release write a merged code. Today's build must read the same
// graphs from its matrices, and write surgery.json under the same name of the format.
func checkStoredCode(t *testing.T, release, today build) {
	dir := workspace(t)
	release.run(t, dir, "surgery --code 90_8_10 --out old")
	today.run(t, dir, "surgery --code 90_8_10 --out new")
	format := func(out string) string {
		return decode[struct{ Format string }](t, read(t, dir, out, "surgery.json")).Format
	}
	wantKept(t, "the format of surgery.json", strings.Fields(format("old")), []string{format("new")})

	write(t, dir, "merged.toml", `
		entrant = [{ plugin = "v3" }]
		graphs = [{ kind = "css", hx = "old/hx.mtx", hz = "old/hz.mtx" }]`)
	wantSame(t, "games on a stored code", release.play(t, dir, "merged.toml"), today.play(t, dir, "merged.toml"))
}

// checkSurgeryRecord compares what surgery.json says of the code and the operator, which no
// better search may change. Today's build must also know the release's files as its own, and
// so be willing to replace them.
func checkSurgeryRecord(t *testing.T, release, today build) {
	type record struct {
		Format, Entrant, Type string
		Seed, Blocks          int
		Indices, Operator     []int
		GivenOperator         []int `json:"given_operator"`
		OldQubits             int   `json:"old_qubits"`
		LogicalQubits         int   `json:"logical_qubits"`
		FirstVertexCheck      int   `json:"first_vertex_check"`
		FirstCycleCheck       int   `json:"first_cycle_check"`
		Distance              struct{ Mode, Verdict string }
	}
	const line = "surgery --code gross --blocks 2 --index 1,14 --type Z --with v3 --seed 3 --out merged"
	dir := workspace(t)
	written := func(b build) record {
		b.run(t, dir, line)
		return decode[record](t, read(t, dir, "merged", "surgery.json"))
	}
	old := written(release)
	if len(old.Operator) == 0 || old.Distance.Verdict != "proven" {
		t.Fatalf("the release's record was read as %+v", old)
	}
	wantSame(t, "surgery.json", old, written(today))
}
