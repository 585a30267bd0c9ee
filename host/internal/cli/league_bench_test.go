//go:build linux

package cli_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cyclebasis/tournament/internal/testenv"
)

// BenchmarkConfinedSuite plays the paper's suite with and without confinement. The two take
// turns shard by shard, since a shared machine's speed drifts by more than they differ.
func BenchmarkConfinedSuite(b *testing.B) {
	const slowest, shards = 1.1, 16
	needsConfinement(b)
	for b.Loop() {
		flags, seconds := []string{"--confine=false", "--confine"}, map[string]float64{}
		for i := range shards {
			shard := fmt.Sprintf("%d/%d", i, shards)
			for _, flag := range flags {
				seconds[flag] += measure(b, b.TempDir(), "run", "paper", "--out", "out", "--shard", shard, flag).wall
			}
			slices.Reverse(flags)
		}
		plain, confined := seconds["--confine=false"], seconds["--confine"]
		b.ReportMetric(plain, "plain-s")
		b.ReportMetric(confined, "confined-s")
		b.ReportMetric(confined/plain, "confined/plain")
		if confined > slowest*plain {
			b.Logf("misses its target: confinement takes more than %v times as long", slowest)
		}
	}
}

// timeOf returns the seconds that a line of shell takes.
func (o *organiser) timeOf(line string) float64 {
	began := time.Now()
	o.expect(0, line)
	return time.Since(began).Seconds()
}

// BenchmarkLeague plays the example league with its builds, without them, and with nothing new.
func BenchmarkLeague(b *testing.B) {
	for b.Loop() {
		o := newOrganiser(b)
		o.useLocalPackages()
		o.expect(0, filepath.Join(testenv.Root(b), "examples", "league", "make-league.sh"))
		b.ReportMetric(o.timeOf("tournament run league.toml --out first"), "with-builds-s")
		b.ReportMetric(o.timeOf("tournament run league.toml --out second"), "built-s")
		b.ReportMetric(o.timeOf("tournament run league.toml --out second"), "rerun-s")
		b.ReportMetric(o.timeOf("tournament verify second"), "verify-s")
	}
}

// BenchmarkStdioGame gives the time that the host adds to each game of a quick stdio solver.
func BenchmarkStdioGame(b *testing.B) {
	const games = 1000
	o := newOrganiser(b)
	source := filepath.Join(testenv.Root(b), "examples", "league", "c", "tree.c")
	o.expect(0, fmt.Sprintf("%s -O2 -o tree %q", testenv.Command(b, "cc"), source))
	write(b, o.dir, "s.toml", fmt.Sprintf(`entrant = [{ command = ["./tree"], protocol = "stdio" }]
		graphs = [{ kind = "complete", sizes = 3, trials = %d }]`, games))
	for b.Loop() {
		began := time.Now()
		for range games {
			alone := exec.CommandContext(b.Context(), filepath.Join(o.dir, "tree"))
			alone.Stdin = strings.NewReader("p cb 3 3\n1 2\n1 3\n2 3\n")
			check(b, alone.Run())
		}
		own := time.Since(began).Seconds()
		const run = "tournament run s.toml --workers 1 --cpu-budget 1s"
		b.ReportMetric(1000*(o.timeOf(run)-own)/games, "added-ms/game")
		b.ReportMetric(1000*(o.timeOf(run+" --confine")-own)/games, "confined-added-ms/game")
	}
}
