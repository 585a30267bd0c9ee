package schedule

import (
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// queue is what one entrant has yet to start.
type queue struct {
	entrant *entrant.Entrant
	series  []*series // those with the largest graphs first
	cost    int64     // of the games that are yet to start
	workers int       // that are playing this entrant
}

// choose returns the series whose next game best joins a batch, or nil if none fits.
//
// A batch lasts as many round trips as its longest game has questions, so long games go
// first. If another would not fit, much shorter ones share its round trips. No game joins
// that costs more than spare, which leaves work for the other workers.
func (q *queue) choose(p *Plan, capacity play.Capacity, spare int64) (*series, record.Pairing) {
	var long, short record.Pairing
	for found := false; !found; {
		if len(q.series) == 0 {
			return nil, record.Pairing{}
		}
		long, found = q.series[0].next()
		if !found {
			q.series = q.series[1:]
			continue
		}
		short, found = q.series[len(q.series)-1].next()
		if !found {
			q.series = q.series[:len(q.series)-1]
		}
	}
	affordable := func(pairing record.Pairing) bool { return p.cost(pairing, q.entrant.IsSolver()) <= spare }
	switch {
	case capacity.Games == 0 || p.edges(long) <= capacity.Edges && affordable(long):
		return q.series[0], long
	case 4*p.edges(short) <= p.edges(long) && p.edges(short) <= capacity.Edges && affordable(short):
		return q.series[len(q.series)-1], short
	}
	return nil, record.Pairing{}
}
