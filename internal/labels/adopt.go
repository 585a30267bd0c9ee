package labels

import (
	"context"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Adopt makes the labels describe the given basis, and returns the slot of each cycle. If ctx
// has ended or ends, it stops early, and neither its result nor the labels may be used.
//
// It begins with a basis whose labels are quick to find. The first slots hold a cycle for each
// guessed chord of a [plan], with that chord and no other. The other slots hold the cycles that
// give a row. Then the cycles that are left over take the first slots. Those exchanges are
// applied to the guessed rows alone, since the other rows follow from them.
func (l *Labels) Adopt(ctx context.Context, cycles graph.Basis) (slots []int) {
	if ctx.Err() != nil {
		return nil
	}
	p := newPlan(l.rowsOf(cycles))
	slots = make([]int, len(cycles))
	for i, d := range p.derived {
		slots[d.cycle] = len(p.guessed) + i
	}
	core := l.core(ctx, p)
	isTaken := make([]bool, len(p.guessed))
	for i := 0; i < len(p.leftOver) && ctx.Err() == nil; i++ {
		slots[p.leftOver[i]] = core.takeFreeSlot(ctx, []graph.EdgeID{graph.EdgeID(i)}, isTaken)
	}
	core.flush(ctx)
	guesses := make([]tile, len(p.guessed))
	for k := 0; k < len(l.stored) && ctx.Err() == nil; k++ {
		copy(guesses, core.stored[k][len(p.leftOver):])
		l.substitute(p, k, guesses)
	}
	l.dropPending()
	l.used, l.firstTile = len(l.chords), 0
	return slots
}

func (l *Labels) rowsOf(cycles graph.Basis) [][]int32 {
	rows := make([][]int32, len(cycles))
	for i, cycle := range cycles {
		for _, e := range cycle {
			if row := l.rowOf(e); row >= 0 {
				rows[i] = append(rows[i], row)
			}
		}
	}
	return rows
}

// core returns labels, under the basis with which Adopt begins, in which edge i stands for the
// whole of the i-th cycle that is left over. The guessed chords come after those. The result
// takes over the memory of l.
func (l *Labels) core(ctx context.Context, p *plan) *Labels {
	rows := make([]tile, len(p.leftOver)+len(p.guessed))
	sums, guesses := rows[:len(p.leftOver)], rows[len(p.leftOver):]
	core := &Labels{
		end: graph.EdgeID(len(rows)), used: len(rows),
		stored: make([][]tile, len(l.stored)), pending: l.pending, due: make([]uint64, len(rows)),
	}
	for i := range int32(len(rows)) {
		core.row = append(core.row, i)
	}
	for k := 0; k < len(l.stored) && ctx.Err() == nil; k++ {
		for slot := range guesses {
			guesses[slot] = unit(k, slot)
		}
		l.substitute(p, k, guesses)
		for i, cycle := range p.leftOver {
			sums[i] = sumOf(l.stored[k], p.rows[cycle])
		}
		core.stored[k] = append(l.stored[k][:0], rows...)
	}
	return core
}

// takeFreeSlot puts a cycle in the first slot that it fits and that is not taken. There is
// one if the cycle is independent of those in the other slots.
func (l *Labels) takeFreeSlot(ctx context.Context, cycle []graph.EdgeID, isTaken []bool) int {
	for slot := range l.Coordinates(cycle).Ones() {
		if !isTaken[slot] {
			isTaken[slot] = true
			l.Focus(int(slot))
			break
		}
	}
	l.Exchange(ctx, cycle)
	return l.slot
}

// substitute sets tile k of every row, given that of the guessed ones.
func (l *Labels) substitute(p *plan, k int, guesses []tile) {
	stored := l.stored[k]
	for i, row := range p.guessed {
		stored[row] = guesses[i]
	}
	for i, d := range p.derived {
		// With the slot's bit in the place of the unknown label, the cycle's sum is that label.
		stored[d.row] = unit(k, len(p.guessed)+i)
		stored[d.row] = sumOf(stored, p.rows[d.cycle])
	}
}

func sumOf(stored []tile, rows []int32) (sum tile) {
	for _, row := range rows {
		sum.setSum(&sum, &stored[row])
	}
	return sum
}

// unit returns tile k of the vector that holds one slot.
func unit(k, slot int) (t tile) {
	if slotsTile, word, bit := locate(slot); slotsTile == k {
		t[word] = 1 << bit
	}
	return t
}
