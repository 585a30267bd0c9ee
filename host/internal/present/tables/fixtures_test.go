package tables_test

import (
	"math/rand/v2"

	"github.com/cyclebasis/tournament/host/internal/analysis/compare"
	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// manifest has a random set and a code's set. The first entrant is the baseline.
func manifest(setName string, entrants ...string) record.Manifest {
	m := record.Manifest{Name: "example", Seed: 1, Baseline: entrants[0], Sets: []record.Set{
		{Name: setName, Kind: "regular", Random: true, Graphs: 200, Trials: 1},
		{Name: "radial-90_8_10", Kind: "radial", Graphs: 4, Trials: 25, Members: []record.Member{
			{Name: "X0", Cheeger: &record.Cheeger{Lower: 12.0 / 11, Upper: 12.0 / 11, Exact: true}},
			{Name: "X1", Cheeger: &record.Cheeger{Lower: 1, Upper: 1, Exact: true}},
			{Name: "X2", Cheeger: &record.Cheeger{Lower: 12.0 / 11, Upper: 12.0 / 11, Exact: true}},
			{Name: "X3", Cheeger: &record.Cheeger{Lower: 0.2349, Upper: 0.6661}},
		}},
	}}
	m.Provenance.Clock = record.CPUClock
	for _, name := range entrants {
		m.Entrants = append(m.Entrants, record.Entrant{Name: name, Kind: record.Strategy})
	}
	return m
}

// game makes up a game, in which later entrants score better and take longer.
func game(m record.Manifest, entrant, set, graph, trial int) record.Game {
	random := rand.New(rand.NewPCG(uint64(entrant*10+set), uint64(graph*1000+trial)))
	score := max(3, 10-6*set-entrant/2+random.IntN(3)-random.IntN(1+entrant%2))
	return record.Game{
		Set: m.Sets[set].Name, Graph: graph, Trial: trial, Entrant: m.Entrants[entrant].Name,
		Status: record.OK, MaxParticipation: &score, Cycles: 10, TotalLength: 20 * score,
		LowerBound: 3, BoundEffort: []string{"cheap", "full"}[set], CPUSeconds: 0.001 * float64(1+entrant*entrant),
		Usage: record.Usage{WaitSeconds: 1},
	}
}

// An edit changes a game, and reports whether it was played.
type edit func(*record.Game) bool

func asPlayed(*record.Game) bool { return true }

func leaderboard(m record.Manifest, edit edit) standings.Leaderboard {
	tally := standings.NewTally(m)
	for entrant := range m.Entrants {
		for set, s := range m.Sets {
			for i := range s.Graphs * s.Trials {
				if g := game(m, entrant, set, i/s.Trials, i%s.Trials); edit(&g) {
					tally.Add(g)
				}
			}
		}
	}
	return tally.Leaderboard()
}

func comparison(m record.Manifest, edit edit) compare.Result {
	t := compare.New(m, m.Entrants[1].Name, m.Entrants[0].Name, compare.Options{})
	for round := t.Next(); len(round) > 0; round = t.Next() {
		for _, p := range round {
			for entrant := range 2 {
				if g := game(m, entrant, int(p.Set), int(p.Graph), int(p.Trial)); edit(&g) {
					t.Add(g)
				}
			}
		}
	}
	return t.Result()
}

// troubled has "flaky" forfeit, "late" miss some games and "absent" miss all.
func troubled(g *record.Game) bool {
	if g.Entrant == "flaky" && g.Graph%10 == 5 {
		g.Status, g.MaxParticipation = record.Timeout, nil
	}
	return g.Entrant != "absent" && (g.Entrant != "late" || g.Graph < 150)
}
