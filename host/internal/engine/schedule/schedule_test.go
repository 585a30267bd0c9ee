package schedule_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/record"
)

const mixed = `bounds = "cheap"
graphs = [
	{ kind = "regular", degree = 3, sizes = [16, 400], count = [50, 7] },
	{ kind = "petersen", trials = 9 }]`

func TestShardsSplitTheGamesEvenlyByCost(t *testing.T) {
	seen := map[string]bool{}
	var large []int
	for index := range 3 {
		count := 0
		for _, g := range playShard(t, plan(t, mixed), record.Shard{Index: index, Count: 3}) {
			key := fmt.Sprint(g.Set, g.Graph, g.Trial, g.Entrant)
			if seen[key] {
				t.Errorf("%s is in two shards", key)
			}
			seen[key] = true
			if g.Vertices == 400 {
				count++
			}
		}
		large = append(large, count)
	}
	if len(seen) != 2*66 || slices.Max(large)-slices.Min(large) > 1 {
		t.Errorf("%d games; the shards have %v of the large ones", len(seen), large)
	}
}

func TestOnlyTheSameGameIsReused(t *testing.T) {
	p := plan(t, mixed)
	stored := playShard(t, p, record.Shard{})[0]
	agenda := p.Agenda()
	agenda.AddShard(record.Shard{})
	for name, change := range map[string]func(*record.Game){
		"seed":        func(g *record.Game) { g.Seed++ },
		"graph":       func(g *record.Game) { g.GraphHash = "g-other" },
		"fingerprint": func(g *record.Game) { g.Fingerprint = "e-other" },
		"status":      func(g *record.Game) { g.Status = record.Timeout },
		"index":       func(g *record.Game) { g.Graph = 99 },
		"entrant":     func(g *record.Game) { g.Entrant = "gone" },
	} {
		changed := stored
		change(&changed)
		if agenda.Reuse(changed) {
			t.Errorf("reused with another %s", name)
		}
	}
	if first, second := agenda.Reuse(stored), agenda.Reuse(stored); !first || second {
		t.Errorf("the stored game was reused: %v, and again: %v", first, second)
	}
}

func TestAFailureToStoreStopsTheRun(t *testing.T) {
	agenda := plan(t, mixed).Agenda()
	agenda.AddShard(record.Shard{})
	full, calls := errors.New("disk full"), 0
	err := agenda.Play(t.Context(), 2, func(record.Game, schedule.Progress) error {
		calls++
		return full
	})
	if !errors.Is(err, full) || calls != 1 {
		t.Errorf("got %v after %d games", err, calls)
	}
}

func TestWorkersFitTheMemory(t *testing.T) {
	s, err := suite.Parse("s.toml", ".", `graphs = [{ kind = "regular", degree = 4, sizes = [100, 1000000] }]`)
	if err != nil {
		t.Fatal(err)
	}
	for memory, want := range map[int64]int{100e6: 0, 1600e6: 2, 100e9: 8} {
		if got, err := schedule.Fit(s, 2, 8, memory); got != want || (err != nil) != (want == 0) {
			t.Errorf("%d bytes: %d workers and %v, want %d", memory, got, err, want)
		}
	}
}
