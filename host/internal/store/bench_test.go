package store

import (
	"runtime"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// BenchmarkMillionGames stores, resumes, reads and sets aside a million games.
// peak-MB is all that the runtime has taken from the system by then.
func BenchmarkMillionGames(b *testing.B) {
	const games = 1_000_000
	m, dir := plan(games/4, "a1", "b1"), b.TempDir()
	open := func(b *testing.B, dir string, reuse bool) *Store {
		store, err := Open(b.Context(), dir, m, record.Shard{}, func(string) {}, func(record.Game) bool { return reuse })
		must(b, err)
		return store
	}
	write := func(b *testing.B, dir string) {
		store := open(b, dir, false)
		for i := range games {
			must(b, store.Append(nthGame(m, i)))
		}
		must(b, store.Close())
	}
	measure := func(name string, step func(*testing.B)) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				step(b)
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
		})
	}

	write(b, dir)
	measure("append", func(b *testing.B) { write(b, b.TempDir()) })
	measure("resume", func(b *testing.B) { must(b, open(b, dir, true).Close()) })
	measure("set aside and restore", func(b *testing.B) {
		must(b, open(b, dir, false).Close())
		must(b, open(b, dir, true).Close())
	})
	measure("read", func(b *testing.B) {
		run, err := Read(dir)
		must(b, err)
		if cover, err := run.Games(func(record.Game) {}); err != nil || cover.Found != games {
			b.Fatalf("read %+v: %v", cover, err)
		}
	})
}
