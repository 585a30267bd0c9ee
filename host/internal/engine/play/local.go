package play

import (
	"context"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Local plays games against a plugin in this process, one at a time, which keeps each in
// the cache. No limits apply, and ctx is checked between games.
func Local(ctx context.Context, session wire.Session, params map[string]*protov1.Value, next NextGame) error {
	solver := session.Describe().Kind == protov1.Description_KIND_SOLVER
	frame := &protov1.Questions{Params: params}
	var tree reduce.Tree
	var answers []answer
	for ctx.Err() == nil {
		game := next(Capacity{})
		if game == nil {
			return nil
		}
		began := time.Now()
		stopTiming := game.timeAlone(0)
		t := begin(game, 0, solver, frame)
		for !t.over() {
			reply, err := session.Exchange(frame)
			if err != nil {
				return err
			}
			if answers, err = splitAnswers(answers[:0], reply, []*attempt{t}); err != nil {
				return err
			}
			reset(frame)
			t.applyAnswer(answers[0], &tree, frame)
		}
		frame.Ended = append(frame.Ended[:0], t.number)
		stopTiming()
		t.outcome.Time = time.Since(began)
		t.score()
		t.Done(t.outcome)
	}
	return context.Cause(ctx)
}
