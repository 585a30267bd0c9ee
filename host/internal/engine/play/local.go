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
	l := &local{session: session, frame: protov1.Questions{Params: params}}
	for ctx.Err() == nil {
		game := next(Capacity{})
		if game == nil {
			return nil
		}
		var t *attempt
		var err error
		began, stopAlarm := time.Now(), game.setAlarm(0)
		spent := timeThread(func() { t, err = l.play(game) })
		stopAlarm()
		if err != nil {
			return err
		}
		t.outcome.Time, t.outcome.Usage.WaitSeconds = spent, time.Since(began).Seconds()
		t.score()
		t.Done(t.outcome)
	}
	return context.Cause(ctx)
}

// local holds what the games of one session share.
type local struct {
	session wire.Session
	frame   protov1.Questions
	tree    reduce.Tree
	answers []answer
}

// play returns an attempt that is over.
func (l *local) play(game *Game) (*attempt, error) {
	solver := l.session.Describe().Kind == protov1.Description_KIND_SOLVER
	t := begin(game, 0, solver, 0, &l.frame)
	for !t.over() {
		reply, err := l.session.Exchange(&l.frame)
		if err != nil {
			return nil, err
		}
		l.answers, err = splitAnswers(l.answers[:0], reply, []*attempt{t})
		if err != nil {
			return nil, err
		}
		reset(&l.frame)
		t.applyAnswer(l.answers[0], &l.tree, &l.frame)
	}
	l.frame.Ended = append(l.frame.Ended[:0], t.number)
	return t, nil
}
