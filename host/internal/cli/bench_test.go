//go:build linux

package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// usage is what a run took, with its plugins.
type usage struct {
	wall, cpu float64 // seconds
	peakMB    float64 // resident, sampled
}

func measure(b *testing.B, dir string, args ...string) usage {
	b.Helper()
	cmd := command(b, dir, args...)
	began := time.Now()
	if err := cmd.Start(); err != nil {
		b.Fatal(err)
	}
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	for u := (usage{}); ; {
		select {
		case err := <-done:
			if err != nil {
				b.Fatal(args, err)
			}
			u.wall, u.cpu = time.Since(began).Seconds(), (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
			return u
		case <-time.After(50 * time.Millisecond):
			u.peakMB = max(u.peakMB, residentMB(strconv.Itoa(cmd.Process.Pid)))
		}
	}
}

func residentMB(pid string) float64 {
	var virtual, pages float64
	statm, _ := os.ReadFile("/proc/" + pid + "/statm") // it may have just ended
	_, _ = fmt.Sscan(string(statm), &virtual, &pages)
	total := pages * float64(os.Getpagesize()) / 1e6
	lists, _ := filepath.Glob("/proc/" + pid + "/task/*/children")
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for child := range strings.FieldsSeq(string(children)) {
			total += residentMB(child)
		}
	}
	return total
}

// sideBySide runs a suite in process and over RPC.
func sideBySide(b *testing.B, dir, suite string) (local, rpc usage) {
	local = measure(b, dir, "run", suite, "--in-process")
	rpc = measure(b, dir, "run", suite)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(rpc.wall/local.wall, "rpc/in-process")
	for name, u := range map[string]usage{"in-process": local, "rpc": rpc} {
		b.ReportMetric(u.wall, name+"-s")
		b.ReportMetric(u.cpu, name+"-cpu-s")
		b.ReportMetric(u.peakMB, name+"-MB")
	}
	return local, rpc
}

// slowestRPC is the target for the wall time over RPC, as a ratio to that in process. The ratio
// depends on the machine, so a miss is logged and is no failure.
const slowestRPC = 1.6

func logMiss(b *testing.B, local, rpc usage) {
	if rpc.wall > slowestRPC*local.wall {
		b.Logf("misses its target: RPC takes %.2f times as long as in process, not %v", rpc.wall/local.wall, slowestRPC)
	}
}

func BenchmarkPaper(b *testing.B) {
	for b.Loop() {
		local, rpc := sideBySide(b, b.TempDir(), "paper")
		logMiss(b, local, rpc)
		if rpc.peakMB > 250 {
			b.Errorf("%.0f MB; the target is 250", rpc.peakMB)
		}
	}
}

// BenchmarkOneGame plays v3 on one cubic graph, where no other game hides the round trips.
func BenchmarkOneGame(b *testing.B) {
	for _, n := range []int{1e4, 1e5, 1e6} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			dir := b.TempDir()
			write(b, dir, "s.toml", fmt.Sprintf(`bounds = "cheap"
				entrant = [{ plugin = "v3" }]
				graphs = [{ kind = "regular", degree = 3, sizes = %d }]`, n))
			for b.Loop() {
				local, rpc := sideBySide(b, dir, "s.toml")
				if n >= 1e5 { // A smaller game is mostly the plugin's start.
					logMiss(b, local, rpc)
				}
				if rpc.peakMB > 1000 {
					b.Errorf("%.0f MB; the target is 1 GB", rpc.peakMB)
				}
			}
		})
	}
}

func BenchmarkMillionGameRun(b *testing.B) {
	dir := b.TempDir()
	write(b, dir, "s.toml", `entrant = [{ plugin = "v0" }, { plugin = "v3" }]
		graphs = [{ kind = "regular", degree = 3, sizes = 12, count = 500000 }]`)
	for b.Loop() {
		out := b.TempDir()
		for _, step := range [][]string{
			{"run", "run", "s.toml", "--out", out},
			{"resume", "run", "s.toml", "--out", out},
			{"report", "report", out},
		} {
			u := measure(b, dir, step[1:]...)
			b.ReportMetric(u.wall, step[0]+"-s")
			b.ReportMetric(u.peakMB, step[0]+"-MB")
			if u.peakMB > 500 {
				b.Errorf("%s took %.0f MB; the target is 500", step[0], u.peakMB)
			}
		}
	}
}
