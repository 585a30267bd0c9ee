package sdk

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"

	"github.com/cyclebasis/tournament/internal/wire"
	"github.com/cyclebasis/tournament/internal/word"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// player turns one game's questions into calls of the plugin's methods.
type player struct {
	game Game
	// The generator lives here so that a step touches few cache lines.
	source rand.PCG
	random rand.Rand

	start    *protov1.Start // until the first question
	strategy Strategy
	root     VertexID
	// earlier holds this step's cycles from before the last ANSWER_MORE.
	earlier []int32
}

// answer appends the record that answers q. A panic in the plugin's code costs
// this game alone.
func (s *session) answer(q wire.Record) {
	defer func() {
		if cause := recover(); cause != nil {
			s.fail(q.Game, protov1.Answer_ANSWER_FAILED, fmt.Sprintf("panic: %v\n\n%s", cause, debug.Stack()))
		}
	}()
	p := s.players[q.Game]
	if p.start != nil {
		s.begin(p)
	}
	switch protov1.Question(q.Kind) {
	case protov1.Question_QUESTION_ROOT:
		s.answerRoot(p, q)
	case protov1.Question_QUESTION_CROSS_EDGE:
		s.answerCrossEdge(p, q)
	case protov1.Question_QUESTION_BASIS:
		s.answerBasis(p, q)
	case protov1.Question_QUESTION_FINISHED:
		p.strategy.(Finisher).Finished(&p.game, Result{MaxParticipation: int(q.Body[0]), TotalLength: int(q.Body[1])})
		s.reply(q.Game, protov1.Answer_ANSWER_DONE)
	default:
		s.fail(q.Game, protov1.Answer_ANSWER_FAILED, fmt.Sprintf("unknown question %d", q.Kind))
	}
}

func (s *session) begin(p *player) {
	start := p.start
	p.start = nil
	p.source.Seed(start.Seed, start.Seed^0x9E3779B97F4A7C15)
	p.random = *rand.New(&p.source)
	p.game = Game{Rand: &p.random, Params: s.params, Log: s.log, LowerBound: int(start.LowerBound)}
	p.game.startBudget(start.CpuSeconds)
	if s.plugin.Solver != nil {
		p.game.Graph = newGraph(start, 0)
		return
	}
	p.game.Graph = newGraph(start, int(start.Vertices)) // each contraction costs a vertex
	p.strategy = s.plugin.NewStrategy(&p.game)
	if _, wantsResult := p.strategy.(Finisher); wantsResult {
		s.answers.WantsResult = append(s.answers.WantsResult, start.Game)
	}
}

func (s *session) answerRoot(p *player, q wire.Record) {
	p.game.apply(q.Body)
	root, count, throughRoot := p.chooseRoot()
	s.reply(q.Game, protov1.Answer_ANSWER_ROOT, root, count, throughRoot)
}

func (p *player) chooseRoot() (root, count, throughRoot int32) {
	var search Search
	p.root, search = p.strategy.Root(&p.game)
	p.earlier = p.earlier[:0]
	return int32(p.root), search.count(), word.Flag(search.ThroughRoot)
}

func (s *session) answerCrossEdge(p *player, q wire.Record) {
	exhausted, found := q.Body[0] != 0, q.Body[1:]
	s.offer = Offer{appendCycles(appendCycles(s.offer.Cycles[:0], p.earlier, p.root), found, p.root), exhausted}
	cycles := s.offer.Cycles
	choice := p.strategy.CrossEdge(&p.game, &s.offer)
	if choice.more {
		p.earlier = append(p.earlier, found...)
		s.reply(q.Game, protov1.Answer_ANSWER_MORE, choice.search.count(), word.Flag(choice.search.ThroughRoot))
		return
	}
	// It is for the host to name the fault in an illegal choice.
	if choice.index < 0 || choice.index >= len(cycles) {
		s.reply(q.Game, protov1.Answer_ANSWER_TAKE, saturate(choice.index), 0)
		return
	}
	g, cycle := &p.game, cycles[choice.index]
	g.raiseCycle(cycle)
	removed := p.strategy.RemovedEdge(g, cycle)
	if !slices.Contains(cycle.Edges, removed) || min(g.Degree(g.edges[removed].U), g.Degree(g.edges[removed].V)) <= 3 {
		s.reply(q.Game, protov1.Answer_ANSWER_TAKE, int32(choice.index), int32(removed))
		return
	}
	// Neither Case 1 nor Case 2 can follow, so the next root need not wait for the host.
	g.removeEdge(removed)
	root, count, throughRoot := p.chooseRoot()
	s.reply(q.Game, protov1.Answer_ANSWER_TAKE, int32(choice.index), int32(removed), root, count, throughRoot)
}

func appendCycles(cycles []Cycle, words []int32, root VertexID) []Cycle {
	for len(words) > 0 {
		length, place, ancestor := words[0], words[1], VertexID(words[2])
		edges := word.Cast[EdgeID](words[word.CycleHeader:][:length])
		cycles = append(cycles, Cycle{edges, edges[place], ancestor, root})
		words = words[word.CycleHeader+length:]
	}
	return cycles
}

func (s *session) answerBasis(p *player, q wire.Record) {
	basis, err := s.plugin.Solver.Solve(&p.game)
	switch {
	case errors.Is(err, ErrTooLarge):
		s.fail(q.Game, protov1.Answer_ANSWER_REFUSED, err.Error())
	case err != nil:
		s.fail(q.Game, protov1.Answer_ANSWER_FAILED, err.Error())
	default:
		var words []int32
		for _, cycle := range basis {
			words = append(append(words, int32(len(cycle))), word.Cast[int32](cycle)...)
		}
		s.reply(q.Game, protov1.Answer_ANSWER_BASIS, words...)
	}
}

func (s Search) count() int32 {
	if s.Count == 0 {
		return 1
	}
	return saturate(s.Count)
}

// saturate keeps a number such as math.MaxInt from wrapping into a legal one.
func saturate(n int) int32 { return int32(max(math.MinInt32, min(n, math.MaxInt32))) }
