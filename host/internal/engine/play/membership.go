package play

import (
	"slices"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// This file starts and ends the games of a batch.

// secondGameEdges is the most edges of a game that starts in an empty half beside others.
// A larger one has such slow steps that it gains little from the overlap, and it takes much
// memory. BenchmarkOneGame shows the time and memory of such games.
const secondGameEdges = 100_000

// window is how many games may be in play. It grows while frames are quick.
type window int

// slowFrame is the wait for a frame past which more games in it would gain nothing. It
// keeps a slow plugin's frames small. A lower value costs round trips, which BenchmarkPaper shows.
const slowFrame = 20 * time.Millisecond

func (w *window) adapt(inPlay int, waited time.Duration) {
	if waited < slowFrame {
		*w = window(2 * inPlay)
	} else {
		*w = window(max(1, inPlay/2))
	}
}

// frameLimits returns the most games and edges for a frame. More make the round trip a smaller
// part of a frame's work, but push each other out of the cache. BenchmarkPaper shows the balance.
func (b *batch) frameLimits() (games, edges int) {
	switch {
	case b.process.Region() == nil:
		return 384, 1_600_000
	case b.pace.spin:
		return 8, 30_000
	}
	return 16, 100_000
}

// fill starts games in a half until it is full, or as many are in play as wanted.
func (b *batch) fill(side int, next NextGame, wanted int) {
	h := &b.halves[side]
	games, edges := b.frameLimits()
	if b.pace.spin {
		games = min(games, (wanted+1)/2)
	}
	for b.inPlay < wanted && len(h.attempts) < games && b.admitsTo(h) {
		capacity := Capacity{Games: b.inPlay, Edges: edges - h.edges}
		if len(h.attempts) == 0 {
			capacity.Edges = max(edges, secondGameEdges)
		}
		if len(h.frame.Starts) > 0 {
			capacity.Params = b.latest
		}
		game := next(capacity)
		if game == nil {
			h.full = capacity.Params == nil // A game with other parameters may fit in the next frame.
			return
		}
		b.start(side, game)
	}
}

// admitsTo reports whether it is worth asking for a game to join a half.
func (b *batch) admitsTo(h *half) bool {
	for i := range b.halves {
		if playing := b.halves[i].attempts; len(playing) > 0 && b.timekeeper.needsRoom(playing[0]) {
			return false
		}
	}
	return !h.full || b.inPlay == 0
}

func (b *batch) start(side int, game *Game) {
	h := &b.halves[side]
	// Each half has its own numbers, since its own frame tells the plugin that one is free.
	number := int32(2*len(h.attempts) + side)
	if len(h.free) > 0 {
		number = h.free[len(h.free)-1]
	}
	var t *attempt
	game.spent += timeThread(func() { t = begin(game, number, b.solver, b.limits.CPU, &h.frame) })
	b.timekeeper.start(t)
	t.printedBefore = b.process.Printed()
	if t.over() {
		b.end(t)
		return
	}
	if game.Params != b.latest {
		b.latest, b.params = game.Params, game.Params.Values
	}
	h.attempts, h.free = append(h.attempts, t), h.free[:max(0, len(h.free)-1)]
	h.edges += len(game.Graph.Edges)
	b.inPlay++
	b.begun++
	t.shared = b.inPlay > 1
	if b.inPlay == 2 { // Until now, the other game may have been alone.
		for _, other := range b.attempts() {
			other.shared = true
		}
	}
}

func (b *batch) removeEnded(h *half) {
	b.timekeeper.watchAlone(nil)
	b.halves[0].full, b.halves[1].full = false, false
	// The process may be closed after its last games, and its count must be whole by then.
	attempts := b.attempts()
	allAreOver := !slices.ContainsFunc(attempts, func(t *attempt) bool { return !t.over() })
	b.ledger.settle(attempts, b.process.CPU(allAreOver))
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
	if b.limits.CPU > 0 && b.ledger.plugin > b.limits.CPU { // Under a budget, the process has had no other game.
		fault := launch.OverBudget(b.limits)
		t.forfeit(fault.Status, fault.Cause)
	}
	t.outcome.Usage = record.Usage{
		WaitSeconds: t.timeUsed.Seconds(), PeakMemory: b.process.PeakMemory(), Printed: b.process.Printed() - t.printedBefore,
	}
	t.score()
	if t.outcome.Status != record.OK {
		t.outcome.Cause += b.process.LastOutput()
	}
	b.finish(t)
}
