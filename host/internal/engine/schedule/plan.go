// Package schedule gives a suite's games to workers. None of its decisions can change a
// game or a table: each game has its seed before it is scheduled, and retirement follows
// the order of the games, not the order in which they end.
package schedule

import (
	"math"
	"slices"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/packed"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/engine/solve"
	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/host/internal/input/suite"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
)

// Plan is all the games of some entrants on a suite's graphs.
type Plan struct {
	suite    *suite.Suite
	entrants []*entrant.Entrant
	// facts is by set and graph.
	facts     [][]facts
	anySolver bool
}

// NewPlan returns the plan in which each of the entrants plays every game of s.
func NewPlan(s *suite.Suite, entrants ...*entrant.Entrant) *Plan {
	p := &Plan{suite: s, entrants: entrants, anySolver: slices.ContainsFunc(entrants, (*entrant.Entrant).IsSolver)}
	for _, set := range s.Sets {
		p.facts = append(p.facts, make([]facts, set.Graphs))
	}
	return p
}

// Manifest describes the plan, without its provenance.
func (p *Plan) Manifest(baseline string) record.Manifest {
	m := record.Manifest{
		FormatVersion: record.FormatVersion, Name: p.suite.Name, Seed: p.suite.Seed, Baseline: baseline,
		Rules: reduce.Rules, ForfeitLimit: p.suite.Forfeits, Conditions: p.suite.Conditions(),
	}
	for _, set := range p.suite.Sets {
		m.Sets = append(m.Sets, set.Describe())
	}
	for _, e := range p.entrants {
		m.Entrants = append(m.Entrants, e.Info)
	}
	return m
}

// Game returns one game of an entrant, on its own.
func (p *Plan) Game(e *entrant.Entrant, pairing record.Pairing) play.Game {
	return p.game(e, pairing, p.graph(pairing))
}

func (p *Plan) game(e *entrant.Entrant, pairing record.Pairing, g *graph.Graph) play.Game {
	game := play.Game{Graph: g, Seed: p.seed(e, pairing)}
	if e.IsSolver() {
		game.LowerBound = p.bound(pairing, solve.SolverEffort(g.N, len(g.Edges)), g)
	}
	return game
}

func (p *Plan) set(pairing record.Pairing) *graphs.Set { return p.suite.Sets[pairing.Set] }

func (p *Plan) graph(pairing record.Pairing) *graph.Graph {
	return p.set(pairing).Graph(p.suite.Seed, int(pairing.Graph))
}

func (p *Plan) seed(e *entrant.Entrant, pairing record.Pairing) uint64 {
	return p.set(pairing).Seed(p.suite.Seed, int(pairing.Graph), int(pairing.Trial), e.Info.SeedOffset)
}

func (p *Plan) edges(pairing record.Pairing) int {
	_, edges := p.set(pairing).Shape(int(pairing.Graph))
	return edges
}

// cost estimates the time of a game, in no unit. A step of the reduction searches
// about √m vertices. A solver is taken to be quadratic, and at the usual sizes about ten
// times as slow, like the bundled ones.
func (p *Plan) cost(pairing record.Pairing, solver bool) int64 {
	m := int64(p.edges(pairing))
	if solver {
		return 2000 + m*(600+min(m, 100_000)/16)
	}
	return 2000 + m*(60+int64(math.Sqrt(float64(m))))
}

// maxPackedBasis is the most bytes of a basis that fit in a line of the store, as base64.
const maxPackedBasis = 45 << 20

// record returns the line that stores an outcome. g is nil if the game was not played.
func (p *Plan) record(e *entrant.Entrant, pairing record.Pairing, g *graph.Graph, o play.Outcome) record.Game {
	set := p.set(pairing)
	r := record.Game{
		Set: set.Name, Graph: int(pairing.Graph), Trial: int(pairing.Trial), Entrant: e.Info.Name,
		Status: o.Status, Cause: o.Cause, CPUSeconds: o.Time.Seconds(),
		Checkpoint: o.Given, Restarts: o.Restarts, RestartCause: o.RestartCause,
		Case1: o.Cases[reduce.Case1], Case2A: o.Cases[reduce.Case2A],
		Case2B: o.Cases[reduce.Case2B], Case3: o.Cases[reduce.Case3],
		Seed: p.seed(e, pairing), Fingerprint: e.Info.Fingerprint,
		Usage: o.Usage, CPUBudget: p.suite.Limits.CPU.Seconds(), Confined: e.Info.Confined,
	}
	if o.Status == record.OK { // Only the games of earlier releases have no such time.
		r.WaitSeconds = max(r.WaitSeconds, time.Nanosecond.Seconds())
	}
	r.Vertices, r.Edges = set.Shape(r.Graph)
	if !set.Random {
		r.GraphName = set.Members[r.Graph].Name
	}
	if g != nil {
		r.GraphHash = p.hash(pairing, g)
		p.setBound(&r, pairing, g)
	}
	if o.Status == record.OK && p.suite.KeepBases {
		r.Basis = packed.Pack(g, o.Basis)
	}
	if len(r.Basis) > maxPackedBasis {
		r.Status, r.Cause, r.Basis = record.Refused, "its basis is too long to be kept", nil
	}
	if r.Status == record.OK {
		r.MaxParticipation, r.Cycles, r.TotalLength = new(o.Score.MaxParticipation), len(o.Basis), o.Score.TotalLength
		if r.Trial == 0 && !set.Random && set.Members[r.Graph].Drawing != nil {
			for _, load := range o.Score.Loads {
				r.Loads = append(r.Loads, int(load))
			}
		}
	}
	return r
}
