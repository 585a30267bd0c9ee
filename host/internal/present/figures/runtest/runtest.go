// Package runtest builds runs of every shape, for the tests of the figures and the page.
// Their scores are invented.
package runtest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// Hostile is a name that holds HTML, SVG and PDF syntax.
const Hostile = `</text></svg><img src=x onerror="document.title='hacked'">` +
	`<script>document.title='hacked'</script>) Tj \`

// Run is a manifest with its standings.
type Run struct {
	Manifest record.Manifest
	Board    standings.Leaderboard
}

// All returns a run of each shape, by name.
func All() map[string]Run {
	three := []string{"v0", "v3", "solver"}
	mixed := append(family("cubic", 32, 128, 512, 2048), code("code", 3))
	var crowd []string
	for i := range 30 {
		crowd = append(crowd, fmt.Sprintf("lookahead-candidates-%d", i))
	}
	var many []record.Set
	for i := range 20 {
		many = append(many, record.Set{Name: fmt.Sprintf("laboratory-sample-%d", i), Random: true, Graphs: 4, Trials: 1})
	}
	return map[string]Run{
		"mixed":     New(three, mixed, nil),
		"one game":  New(three[:1], []record.Set{{Name: "only", Graphs: 1, Trials: 1}}, nil),
		"many sets": New(three, many, nil),
		"crowd":     New(crowd, mixed[2:], nil),
		"unplayed":  New(three, mixed, func(*record.Game) bool { return false }),
		"partial": New(three, mixed, func(g *record.Game) bool {
			return g.Set != "cubic-n512" && (g.Entrant != "v0" || g.Graph == 1)
		}),
		"forfeits": New(three, mixed, func(g *record.Game) bool {
			if g.Entrant == "v3" && g.Graph == 0 || g.Entrant == "solver" && g.Set == "cubic-n2048" {
				g.Status, g.MaxParticipation = record.Crash, nil
			}
			return true
		}),
		"all forfeit": New(three, mixed, func(g *record.Game) bool {
			g.Status, g.MaxParticipation = record.Timeout, nil
			return true
		}),
		"forests": New(three, mixed, func(g *record.Game) bool {
			*g = record.Game{
				Set: g.Set, Graph: g.Graph, Trial: g.Trial, Entrant: g.Entrant,
				Status: record.OK, MaxParticipation: new(0), Case1: 5, Loads: make([]int, len(g.Loads)),
			}
			return true
		}),
		"hostile": New(
			[]string{Hostile, "<b>&amp;(", "a\x00\x1b\n\u202e\xff", "Ωж名😀\uffff", strings.Repeat("long", 500)},
			append(family("../"+Hostile, 32, 64), code("CON", 2), code("con", 2), code(Hostile, 2)), nil),
	}
}

func family(name string, sizes ...int) []record.Set {
	var sets []record.Set
	for _, n := range sizes {
		sets = append(sets, record.Set{
			Name: fmt.Sprintf("%s-n%d", name, n), Family: name, Size: n, Random: true, Graphs: 30, Trials: 1,
		})
	}
	return sets
}

// code returns a fixed set of a graph with a loop, parallel edges, a bridge, a
// second component and a lone vertex.
func code(name string, graphs int) record.Set {
	edges := [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}, {2, 0}, {0, 2}, {3, 3}, {1, 4}, {5, 6}, {6, 7}, {7, 5}}
	set := record.Set{Name: name, Graphs: graphs, Trials: 5}
	for i := range graphs {
		set.Members = append(set.Members, record.Member{
			Name: fmt.Sprint(name, i), Vertices: 9, Edges: len(edges), Drawing: edges,
			Cheeger: &record.Cheeger{Lower: 0.5, Upper: 0.5, Exact: true},
		})
	}
	return set
}

// New invents every game of the entrants on the sets. edit, if not nil, may
// change a game, and reports whether it was played.
func New(entrants []string, sets []record.Set, edit func(*record.Game) bool) Run {
	m := record.Manifest{Name: sets[0].Name, Seed: 7, Baseline: entrants[0], Sets: sets, Provenance: record.Provenance{
		Version: "1.2.3", GoVersion: "go1.26", Platform: "linux/amd64", Workers: 2,
		Started: time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC),
		Command: []string{"tournament", "run", "my suite.toml"}, Suite: "seed = 7\n# " + entrants[0],
	}}
	for _, name := range entrants {
		m.Entrants = append(m.Entrants, record.Entrant{
			Name: name, Plugin: name, Version: "1", Kind: "strategy", Command: []string{name},
			Params: map[string]any{"note": name}, Fingerprint: "0123abcd",
		})
	}
	tally, rng := standings.NewTally(m), rand.New(rand.NewPCG(1, 2))
	for _, set := range sets {
		for i, entrant := range entrants {
			for n := range set.Graphs * set.Trials {
				g := invent(set, i, rng)
				g.Entrant, g.Graph, g.Trial = entrant, n/set.Trials, n%set.Trials
				if entrant != "solver" {
					g.Case1, g.Case2A, g.Case2B, g.Case3 = 1, 660, 3, 336
				}
				if edit == nil || edit(&g) {
					tally.Add(g)
				}
			}
		}
	}
	return Run{m, tally.Leaderboard()}
}

func invent(set record.Set, entrant int, rng *rand.Rand) record.Game {
	size := float64(max(set.Size, 16))
	score := 2 + int(math.Pow(math.Log2(size), 2)/float64(4+3*entrant)+1.5*rng.ExpFloat64())
	g := record.Game{
		Set: set.Name, Status: record.OK, MaxParticipation: &score, LowerBound: 2,
		Cycles: 5, TotalLength: 20, CPUSeconds: 1e-6 * size * math.Pow(float64(entrant+1), 3),
	}
	if len(set.Members) > 0 {
		for range set.Members[0].Edges - 1 {
			g.Loads = append(g.Loads, rng.IntN(score))
		}
		g.Loads = append(g.Loads, score)
	}
	return g
}
