package play

import (
	"slices"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// This file starts and ends the games of a batch.

// secondGameEdges is the most edges of a game that starts in an empty half beside others.
// A larger one has such slow steps that it gains little from the overlap.
const secondGameEdges = 100_000

// fill starts games in a half until it is full, or as many are in play as wanted.
func (b *batch) fill(side int, next NextGame, wanted int) {
	h := &b.halves[side]
	games, edges := b.frameLimits()
	if b.pace.spin {
		games = min(games, (wanted+1)/2)
	}
	for b.inPlay < wanted && len(h.attempts) < games && (!h.full || b.inPlay == 0) {
		capacity := Capacity{Games: b.inPlay, Edges: edges - h.edges}
		if len(h.attempts) == 0 {
			capacity.Edges = max(edges, secondGameEdges)
		}
		if game := next(capacity); game != nil {
			b.start(side, game)
			continue
		}
		h.full = true
		b.clock()
		return
	}
}

func (b *batch) start(side int, game *Game) {
	h := &b.halves[side]
	// Each half has its own numbers, since its own frame tells the plugin that one is free.
	number := int32(2*len(h.attempts) + side)
	if len(h.free) > 0 {
		number = h.free[len(h.free)-1]
	}
	before := b.clock()
	t := begin(game, number, b.solver, &h.frame)
	t.outcome.Time = b.clock() - before
	if t.over() {
		b.end(t)
		return
	}
	t.budget.Printed = b.process.Printed()
	h.attempts, h.free = append(h.attempts, t), h.free[:max(0, len(h.free)-1)]
	h.edges += len(game.Graph.Edges)
	b.inPlay++
	b.begun++
}

func (b *batch) removeEnded(h *half) {
	b.timeAlone(nil)
	b.halves[0].full, b.halves[1].full = false, false
	h.attempts = slices.DeleteFunc(h.attempts, func(t *attempt) bool {
		if !t.over() {
			return false
		}
		h.frame.Ended, h.free = append(h.frame.Ended, t.number), append(h.free, t.number)
		h.edges -= len(t.Graph.Edges)
		b.inPlay--
		b.end(t)
		return true
	})
}

// end reports a game that is over.
func (b *batch) end(t *attempt) {
	t.score()
	if t.outcome.Status != record.OK {
		t.outcome.Cause += b.process.LastOutput()
	}
	t.Done(t.outcome)
	b.clock()
}
