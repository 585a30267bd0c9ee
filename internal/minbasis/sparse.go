package minbasis

import (
	"slices"

	"github.com/cyclebasis/tournament/internal/graph"
)

// sparseLabels keeps each label as a sorted list of its columns.
type sparseLabels struct {
	rows [][]int32 // by edge
	// holders lists, by column, the edges that have it, and some that have lost it.
	holders [][]graph.EdgeID
	count   []int32 // by column: how many labels have it

	width, liveRows, entries int // the columns, labels and bits that are not zero

	odd         []bool // by column: scratch for total, false between calls
	sum, merged []int32
}

// newSparseLabels gives a column to each edge outside a spanning tree.
func newSparseLabels(edges int, outside []graph.EdgeID) *sparseLabels {
	rank := len(outside)
	l := &sparseLabels{
		rows:    make([][]int32, edges),
		holders: make([][]graph.EdgeID, rank),
		count:   slices.Repeat([]int32{1}, rank),
		odd:     make([]bool, rank),
		width:   rank, liveRows: rank, entries: rank,
	}
	columns, holders := make([]int32, rank), slices.Clone(outside)
	for c, e := range outside {
		columns[c] = int32(c)
		l.rows[e], l.holders[c] = columns[c:c+1:c+1], holders[c:c+1:c+1]
	}
	return l
}

func (l *sparseLabels) isZero(e graph.EdgeID) bool { return len(l.rows[e]) == 0 }

func (l *sparseLabels) spans(edges []graph.EdgeID) bool { return len(l.total(edges)) == 0 }

// total returns the sum of the edges' labels, unsorted, until the next call.
func (l *sparseLabels) total(edges []graph.EdgeID) []int32 {
	for _, e := range edges {
		for _, c := range l.rows[e] {
			l.odd[c] = !l.odd[c]
		}
	}
	l.sum = l.sum[:0]
	for _, e := range edges {
		for _, c := range l.rows[e] {
			if l.odd[c] {
				l.odd[c], l.sum = false, append(l.sum, c)
			}
		}
	}
	return l.sum
}

func (l *sparseLabels) add(cycle []graph.EdgeID) bool {
	sum := l.total(cycle)
	if len(sum) == 0 {
		return false
	}
	slices.Sort(sum)
	// The rarest column changes the fewest labels. Where a sum has two columns,
	// as in a grid, this is union by size.
	pivot := slices.MinFunc(sum, func(a, b int32) int { return int(l.count[a] - l.count[b]) })
	for _, e := range l.holders[pivot] {
		if _, has := slices.BinarySearch(l.rows[e], pivot); has {
			l.addTo(e, sum)
		}
	}
	l.holders[pivot] = nil
	l.width--
	return true
}

// addTo adds a sorted sum to the label of e.
func (l *sparseLabels) addTo(e graph.EdgeID, sum []int32) {
	row, merged := l.rows[e], l.merged[:0]
	for _, c := range sum {
		for len(row) > 0 && row[0] < c {
			merged, row = append(merged, row[0]), row[1:]
		}
		if len(row) > 0 && row[0] == c {
			row = row[1:]
			l.count[c]--
			continue
		}
		merged = append(merged, c)
		l.count[c]++
		l.holders[c] = append(l.holders[c], e)
	}
	merged = append(merged, row...)
	l.merged = merged
	l.entries += len(l.merged) - len(l.rows[e])
	l.rows[e] = append(l.rows[e][:0], l.merged...)
	if len(l.merged) == 0 {
		l.liveRows--
	}
}

// denseAt is the share of set bits, 1 in so many, at which bit rows are faster.
const denseAt = 256

func (l *sparseLabels) fitted() labels {
	if l.entries*denseAt < l.liveRows*l.width {
		return l
	}
	dense := newDenseLabels(len(l.rows), l.liveRows, l.width)
	number, next := make([]int32, len(l.count)), int32(0)
	for c, count := range l.count {
		if count > 0 {
			number[c] = next
			next++
		}
	}
	for e, columns := range l.rows {
		if len(columns) == 0 {
			continue
		}
		row := dense.newRow(graph.EdgeID(e))
		for _, c := range columns {
			setBit(row, number[c])
		}
	}
	return dense
}
