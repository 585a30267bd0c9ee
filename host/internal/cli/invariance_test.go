//go:build linux

package cli_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
)

// TestATableDependsOnTheSuiteAlone draws a suite with faulty plugins, and a history of runs
// that ends with that suite. The leaderboard must equal that of one run with one worker.
func TestATableDependsOnTheSuiteAlone(t *testing.T) {
	t.Parallel()
	histories, _ := strconv.Atoi(os.Getenv("TOURNAMENT_HISTORIES"))
	for seed := range uint64(cmp.Or(histories, 8)) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			h := &history{T: t, Rand: rand.New(rand.NewPCG(seed, 11)), dir: t.TempDir()}
			entrants, bounds := h.drawEntrants(), h.pick("auto", "cheap", "full")
			h.head = fmt.Sprintf(`name = "s"
				baseline = "v3"
				keep_bases = true
				limits = { forfeits = %d }
				graphs = [
					{ kind = "regular", degree = 3, sizes = [30, 32], count = [%d, %d], trials = %d },
					{ kind = "grid", name = "fixed", sizes = [[3, 4], [5, 6], [6, 6], [3, 10], [4, 4]], combine = true, trials = 2 }]`,
				h.IntN(4), 1+h.IntN(9), 1+h.IntN(40), 1+h.IntN(2))
			h.writeSuite("whole.toml", entrants, bounds)
			plain := try(t, h.dir, "run", "whole.toml", "--out", "plain", "--workers", "1", "--format", "json")

			for range h.IntN(3) {
				part := slices.Concat(entrants[:1], entrants[1+h.IntN(len(entrants)):])
				h.writeSuite("part.toml", part, h.pick("auto", "cheap", "length"))
				h.run("part.toml", h.IntN(2) == 0)
			}
			h.run("whole.toml", true)
			code := h.run("whole.toml", false)
			want, got := withoutTimes(t, plain), withoutTimes(t, must(t, h.dir, "report", "out", "--format", "json"))
			if diff := gocmp.Diff(want, got); diff != "" || code != plain.code {
				t.Errorf("exit code %d, want %d; the leaderboard (-plain +got):\n%s", code, plain.code, diff)
			}
			must(t, h.dir, "verify", "out")
			// The last two entrants are twins, and the fault is on 30 vertices.
			for _, set := range want.Sets {
				twins := slices.DeleteFunc(set.Rows, func(r standings.Row) bool { return !strings.HasPrefix(r.Entrant, "twin") })
				twins[1].Entrant = twins[0].Entrant
				if diff := gocmp.Diff(twins[0], twins[1]); diff != "" || (twins[0].Mean != nil) != (set.Size == 32) {
					t.Errorf("%s: the twins have the mean %v and differ by:\n%s", set.Name, twins[0].Mean, diff)
				}
			}
		})
	}
}

type history struct {
	*testing.T
	*rand.Rand
	dir, head string
}

func (h *history) pick(words ...string) string { return words[h.IntN(len(words))] }

func (h *history) drawEntrants() []string {
	faulty := h.pick("strategy panic", "strategy exit", "strategy unknown-edge",
		"solver exit", "solver refuse", "raw truncated")
	mode, fault, _ := strings.Cut(faulty, " ")
	twin := fmt.Sprintf(`command = ["rogue", %q], params = { fault = %q, vertices = 30 } }`, mode, fault)
	return []string{
		`{ plugin = "v3" }`, fmt.Sprintf(`{ plugin = %q }`, h.pick("v0", "exchange")),
		`{ name = "twin-a", ` + twin, `{ name = "twin-b", ` + twin,
	}
}

func (h *history) writeSuite(name string, entrants []string, bounds string) {
	write(h.T, h.dir, name, fmt.Sprintf("%s\nbounds = %q\nentrant = [%s]", h.head, bounds, strings.Join(entrants, ", ")))
}

// run plays a suite into the folder out in some way, and returns the highest exit code.
func (h *history) run(suite string, kill bool) (code int) {
	shards := h.IntN(4)
	for shard := range max(1, shards) {
		cmd := command(h.T, h.dir, "run", suite, "--out", "out",
			"--workers", h.pick("1", "2", "5"), "--in-process="+h.pick("true", "false"))
		if shards > 0 {
			cmd.Args = append(cmd.Args, fmt.Sprintf("--shard=%d/%d", shard, shards))
		}
		cmd.Env = append(cmd.Environ(), "TOURNAMENT_TRANSPORT="+h.pick("memory", "grpc"))
		h.Log(cmd.Args, cmd.Env[len(cmd.Env)-1], kill)
		if err := cmd.Start(); err != nil {
			h.Fatal(err)
		}
		if kill {
			time.Sleep(time.Duration(h.IntN(200)) * time.Millisecond)
			_ = cmd.Process.Signal([]os.Signal{os.Kill, os.Interrupt}[h.IntN(2)]) // It may have ended.
		}
		code = max(code, exitCode(cmd.Wait()))
	}
	return code
}

func withoutTimes(t *testing.T, o outcome) (board standings.Leaderboard) {
	t.Helper()
	timeless := regexp.MustCompile(`("cpu_seconds"|"unbeaten"): [-+.\w]+`).ReplaceAllString(o.stdout, "$1: null")
	if err := json.Unmarshal([]byte(timeless), &board); err != nil {
		t.Fatal(err, o.stderr)
	}
	return board
}
