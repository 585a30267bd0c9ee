package labels

import "slices"

// A plan says how to find the labels of a basis. The labels on a cycle add up to the bit of
// its slot. So a cycle with one chord of unknown label gives that label, and most labels follow
// from a few that are guessed. This is structured Gaussian elimination.
type plan struct {
	// rows lists, for each cycle, the rows of its chords.
	rows [][]int32
	// derived lists rows in an order in which each follows from the earlier and the guessed ones.
	derived []derivation
	// guessed lists the other rows. leftOver lists the cycles that give no row, which are as many.
	guessed, leftOver []int32
}

// A derivation is a row, with the cycle that gives it.
type derivation struct{ row, cycle int32 }

// newPlan takes the rows of independent cycles, which are as many as the rows. It always goes on
// with the cycle that has the fewest unknown rows, and guesses all of those but the least used.
func newPlan(rows [][]int32) *plan {
	p, queue := &plan{rows: rows}, newCycleQueue(rows)
	for range rows {
		cycle, unknown := queue.pop()
		if len(unknown) == 0 {
			p.leftOver = append(p.leftOver, cycle)
			continue
		}
		p.derived = append(p.derived, derivation{unknown[0], cycle})
		p.guessed = append(p.guessed, unknown[1:]...)
	}
	return p
}

// A cycleQueue orders cycles by their number of unknown rows.
type cycleQueue struct {
	rows    [][]int32
	through [][]int32 // by row: the cycles that hold it, or nil once it is known
	unknown []int     // by cycle: that number, or a negative one once it has left
	// waiting lists cycles by that number. A cycle stays in its earlier lists.
	waiting [][]int32
	lowest  int // no earlier list holds a cycle
}

func newCycleQueue(rows [][]int32) *cycleQueue {
	q := &cycleQueue{rows: rows, through: make([][]int32, len(rows)), unknown: make([]int, len(rows))}
	for cycle := range int32(len(rows)) {
		q.set(cycle, len(rows[cycle]))
		for _, row := range rows[cycle] {
			q.through[row] = append(q.through[row], cycle)
		}
	}
	return q
}

func (q *cycleQueue) set(cycle int32, unknown int) {
	q.unknown[cycle] = unknown
	if unknown < 0 {
		return
	}
	for len(q.waiting) <= unknown {
		q.waiting = append(q.waiting, nil)
	}
	q.waiting[unknown] = append(q.waiting[unknown], cycle)
	q.lowest = min(q.lowest, unknown)
}

// pop removes the first cycle, and returns its unknown rows, least used first. They now count as known.
func (q *cycleQueue) pop() (cycle int32, unknown []int32) {
	cycle = q.first()
	q.set(cycle, -1)
	for _, row := range q.rows[cycle] {
		if q.through[row] != nil {
			unknown = append(unknown, row)
		}
	}
	slices.SortStableFunc(unknown, func(a, b int32) int { return len(q.through[a]) - len(q.through[b]) })
	for _, row := range unknown {
		for _, other := range q.through[row] {
			q.set(other, q.unknown[other]-1)
		}
		q.through[row] = nil
	}
	return cycle, unknown
}

func (q *cycleQueue) first() int32 {
	for {
		list := &q.waiting[q.lowest]
		switch {
		case len(*list) == 0:
			q.lowest++
		case q.unknown[(*list)[0]] != q.lowest:
			*list = (*list)[1:]
		default:
			return (*list)[0]
		}
	}
}
