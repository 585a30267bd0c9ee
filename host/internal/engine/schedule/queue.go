package schedule

import (
	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
)

// edgeBudget is how many edges the long games of one worker may have together. Host
// and plugin keep about 130 bytes for each.
const edgeBudget = 1_600_000

// queue is what one entrant has yet to start.
type queue struct {
	entrant  *entrant.Entrant
	jobs     []Job // longest first
	cost     int64 // of jobs
	workers  int   // that are playing this entrant
	forfeits int
	retired  bool
}

// take removes the job that best joins a batch, if any does.
//
// A batch lasts as many round trips as its longest game has questions, so long games
// go first, as many together as memory allows. Short ones ride along in the places
// that are left. No job is taken that costs more than spare, which leaves work for
// the other workers.
func (q *queue) take(p *Plan, room play.Room, spare int64) (job Job, found bool) {
	if len(q.jobs) == 0 {
		return Job{}, false
	}
	solver := q.entrant.IsSolver()
	longest, shortest := q.jobs[0], q.jobs[len(q.jobs)-1]
	switch {
	case room.Games == 0 || room.Edges+p.edges(longest) <= edgeBudget && p.cost(longest, solver) <= spare:
		job, q.jobs = longest, q.jobs[1:]
	case 4*p.edges(shortest) <= p.edges(longest) && room.Edges+p.edges(shortest) <= edgeBudget*5/4 && p.cost(shortest, solver) <= spare:
		job, q.jobs = shortest, q.jobs[:len(q.jobs)-1]
	default:
		return Job{}, false
	}
	q.cost -= p.cost(job, solver)
	return job, true
}
