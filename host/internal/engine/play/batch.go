package play

import (
	"slices"
	"sync"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/graph"
	"github.com/cyclebasis/tournament/internal/memory"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

const (
	// maxBatch is the most games in a frame. A round trip then costs each a fraction
	// of a microsecond, and more would only crowd the cache.
	maxBatch = 384
	// slowFrame is the time past which a frame has nothing to gain from more games.
	// It keeps a slow plugin's batches small, and so well inside the time limit.
	slowFrame = 20 * time.Millisecond
)

// batch is the games in play on one process. Each frame asks each of them one
// question.
type batch struct {
	process *launch.Process
	limits  record.Limits
	solver  bool
	tree    *reduce.Tree

	matches []*match // oldest first
	edges   int      // of their graphs
	begun   int      // matches that the process has been told of
	free    []int32  // game numbers, besides those from len(matches) + len(free) up
	// window is how many games may be in play. It opens as frames prove quick.
	window int

	frame   *protov1.Questions
	answers []answer
}

func newBatch(process *launch.Process, params map[string]*protov1.Value, limits record.Limits, tree *reduce.Tree) *batch {
	return &batch{
		process: process, limits: limits, tree: tree, window: 1,
		solver: process.Describe().Kind == protov1.Description_KIND_SOLVER,
		frame:  &protov1.Questions{Params: params},
	}
}

// play exchanges frames until no game is left. After a [*launch.Fault], b.matches
// holds the games that had not ended.
func (b *batch) play(deal Dealer, ceiling int) error {
	switch {
	case b.solver: // a whole game is one round trip
		ceiling = 1
	case ceiling == 0:
		ceiling = maxBatch
	}
	for {
		b.fill(deal, min(b.window, ceiling))
		if len(b.matches) == 0 {
			return nil
		}
		budget := b.matches[0].budget
		if len(b.matches) > 1 {
			budget.Spent = 0 // the oldest game's past is no reason to hurry the others
		}
		reply, took, err := b.process.Exchange(b.frame, budget)
		if err != nil {
			return err
		}
		if b.answers, err = splitAnswers(b.answers[:0], reply, b.matches); err != nil {
			return &launch.Fault{Status: record.Malformed, Cause: err.Error()}
		}
		if b.charge(reply.Nanos, took) {
			return launch.Timeout(b.limits)
		}
		if took < slowFrame {
			b.window = min(2*len(b.matches), maxBatch)
		} else {
			b.window = max(1, len(b.matches)/2)
		}
		b.advance()
	}
}

// fill deals games until there are as many in play as wanted.
func (b *batch) fill(deal Dealer, wanted int) {
	for len(b.matches) < wanted {
		game := deal(Room{len(b.matches), b.edges})
		if game == nil {
			return
		}
		number := int32(len(b.matches))
		if len(b.free) > 0 {
			number = b.free[len(b.free)-1]
		}
		began := time.Now()
		m := begin(game, number, b.solver, b.frame)
		m.outcome.CPU = time.Since(began)
		if m.over() {
			m.score()
			m.Done(m.outcome)
			continue
		}
		m.budget.Printed = b.process.Printed()
		b.matches, b.free = append(b.matches, m), b.free[:max(0, len(b.free)-1)]
		b.edges += len(game.Graph.Edges)
		b.begun++
	}
}

// charge gives each game the time that the plugin says it took, and reports whether
// one is past the limit. What the plugin leaves unexplained is shared equally, and
// counts toward the limit too.
func (b *batch) charge(nanos []int64, took time.Duration) (late bool) {
	unexplained := took
	for i, claimed := range nanos {
		own := max(0, min(time.Duration(claimed), unexplained))
		b.matches[i].outcome.CPU += own
		b.matches[i].budget.Spent += own
		unexplained -= own
	}
	share := unexplained / time.Duration(len(b.matches))
	for _, m := range b.matches {
		if len(nanos) == 0 {
			m.outcome.CPU += share
		}
		m.budget.Spent += share
		m.shared = m.shared || len(b.matches) > 1
		late = late || b.limits.Time > 0 && m.budget.Spent > b.limits.Time
	}
	return late
}

// advance applies the answers, which makes the next frame, and ends the games
// that are over.
func (b *batch) advance() {
	reset(b.frame)
	began, spent := time.Now(), time.Duration(0)
	b.tree.Shared = len(b.matches) > 1
	anyOver := false
	for i, m := range b.matches {
		if i%memory.Group == 0 && b.tree.Shared {
			b.prefetch(i, min(i+memory.Group, len(b.matches)))
		}
		m.hear(b.answers[i], b.tree, b.frame)
		total := time.Since(began) // one reading of the clock ends a turn and starts the next
		m.outcome.CPU += total - spent
		spent, anyOver = total, anyOver || m.over()
	}
	if anyOver {
		b.sweep()
	}
}

// prefetch fetches what the answers from one place to another will make the host read.
func (b *batch) prefetch(from, to int) {
	for stage := range reduce.PrefetchStages {
		for i := from; i < to; i++ {
			switch a, r := &b.answers[i], b.matches[i].reduction; {
			case protov1.Answer(a.Kind) == protov1.Answer_ANSWER_ROOT && len(a.Body) > 0:
				r.PrefetchSearch(stage, graph.VertexID(a.Body[0]))
			case protov1.Answer(a.Kind) == protov1.Answer_ANSWER_TAKE && len(a.Body) > 1:
				r.PrefetchTake(stage, graph.EdgeID(a.Body[1]))
				if len(a.Body) > 2 && stage > 0 { // the next root
					r.PrefetchSearch(stage, graph.VertexID(a.Body[2]))
				}
			}
		}
	}
}

// sweep reports the games that are over, and frees their places.
func (b *batch) sweep() {
	ending := sync.OnceValue(b.process.Ending)
	b.matches = slices.DeleteFunc(b.matches, func(m *match) bool {
		if !m.over() {
			return false
		}
		b.frame.Ended, b.free = append(b.frame.Ended, m.number), append(b.free, m.number)
		b.edges -= len(m.Graph.Edges)
		if m.score(); m.outcome.Status != record.OK {
			m.outcome.Cause += ending()
		}
		m.Done(m.outcome)
		return true
	})
}
