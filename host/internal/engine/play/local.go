package play

import (
	"context"
	"time"

	"github.com/cyclebasis/tournament/host/internal/engine/reduce"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// Local plays the dealer's games against a plugin in this process. With no round
// trip to hide, it plays one at a time, which keeps that one in the cache. No
// limits apply, and ctx is heeded between games.
func Local(ctx context.Context, session wire.Session, params map[string]*protov1.Value, deal Dealer) error {
	solver := session.Describe().Kind == protov1.Description_KIND_SOLVER
	frame := &protov1.Questions{Params: params}
	var tree reduce.Tree
	var answers []answer
	for ctx.Err() == nil {
		game := deal(Room{})
		if game == nil {
			return nil
		}
		began := time.Now()
		m := begin(game, 0, solver, frame)
		for !m.over() {
			reply, err := session.Exchange(frame)
			if err != nil {
				return err
			}
			if answers, err = splitAnswers(answers[:0], reply, []*match{m}); err != nil {
				return err
			}
			reset(frame)
			m.hear(answers[0], &tree, frame)
		}
		frame.Ended = append(frame.Ended[:0], m.number)
		m.outcome.CPU = time.Since(began)
		m.score()
		m.Done(m.outcome)
	}
	return context.Cause(ctx)
}
