package schedule

import "github.com/cyclebasis/tournament/host/internal/engine/play"

// nextGameOfAny returns one worker's source of games from all the queues, each game with its
// entrant's parameters. The candidates of a search have few games each, so they must share
// frames to share round trips.
func (r *run) nextGameOfAny() play.NextGame {
	var (
		inPlay int64
		params *play.Params
		next   play.NextGame
	)
	take := func(capacity play.Capacity) *play.Game {
		game := next(capacity)
		if game != nil {
			game.Params = params
		}
		return game
	}
	return func(capacity play.Capacity) *play.Game {
		if capacity.Params != nil {
			if capacity.Params != params {
				return nil
			}
			return take(capacity)
		}
		for q := r.costliest(); q != nil; q = r.costliest() {
			params, next = q.entrant.Params(), r.nextGame(q, &inPlay)
			// With no game in play, there is none only if another worker has just emptied the queue.
			if game := take(capacity); game != nil || capacity.Games > 0 {
				return game
			}
		}
		return nil
	}
}

// costliest returns the queue with the most work that is yet to start, or nil if all are empty.
func (r *run) costliest() (best *queue) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, q := range r.queues {
		if q.cost > 0 && (best == nil || q.cost > best.cost) {
			best = q
		}
	}
	return best
}
