package schedule_test

import (
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/record"
	v0 "github.com/cyclebasis/tournament/plugins/v0"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	"github.com/cyclebasis/tournament/sdk"
)

func plan(t testing.TB, text string) *schedule.Plan {
	t.Helper()
	s, err := suite.Parse("s.toml", ".", `entrant = [{ plugin = "v0" }, { plugin = "v3" }]`+"\n"+text)
	if err != nil {
		t.Fatal(err)
	}
	registry := &entrant.Registry{
		Bundled: []sdk.Plugin{v0.Plugin(), v3.Plugin()}, InProcess: true, Unstored: true, Log: hclog.NewNullLogger(),
	}
	entrants, _, err := registry.ResolveSuite(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return schedule.NewPlan(s, entrants...)
}

func playShard(t testing.TB, p *schedule.Plan, shard record.Shard) (games []record.Game) {
	t.Helper()
	agenda := p.Agenda()
	agenda.AddShard(shard)
	err := agenda.Play(t.Context(), 1, func(g record.Game, _ schedule.Progress) error {
		games = append(games, g)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return games
}

// BenchmarkSteps is a fiftieth of the paper's experiment, in process, for profiling.
func BenchmarkSteps(b *testing.B) {
	var steps int
	for b.Loop() {
		p := plan(b, `bounds = "cheap"
			graphs = [
				{ kind = "regular", degree = 3, sizes = [64, 256, 1024, 4096, 8192], count = [400, 200, 50, 8, 3] },
				{ kind = "regular", degree = 8, sizes = [64, 256, 1024, 4096], count = [400, 100, 24, 6] }]`)
		for _, game := range playShard(b, p, record.Shard{}) {
			steps += game.Case3
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(steps), "ns/step")
}
