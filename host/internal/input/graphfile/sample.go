package graphfile

import "github.com/cyclebasis/tournament/host/internal/input/scan"

// How much of a table is looked at to find the ends. Most tables need only the glance. More rows
// find ends that meet late, and slow down the reading of every long table that starts with ids.
const sampleColumns, glanceRows, sampleRows = 12, 2_000, 200_000

// sample holds the first rows of an edge list, a column at a time.
type sample struct {
	columns [][]string
	rows    int
	pairs   map[columnPair]overlap // as far as they were asked for
}

func (l *edgeList) sample(width, rows int) *sample {
	s := &sample{columns: make([][]string, width), pairs: map[columnPair]overlap{}}
	for written, err := range l.Rows(l.first.Line) {
		if err != nil || s.rows == rows {
			break // the reader finds any fault again
		}
		r := l.edgeRow(written)
		if r.Width < 2 {
			continue
		}
		s.rows++
		for column := range s.columns {
			s.columns[column] = append(s.columns[column], r.Cell(column))
		}
	}
	return s
}

// overlap describes two columns as ends.
type overlap struct {
	// first and second count the distinct names in each column, and shared those in both.
	first, second, shared int
	// loops counts the rows with one name twice, and simple the distinct pairs that could be edges.
	loops, simple int
}

// names returns the number of distinct names in the column that has more.
func (o overlap) names() int { return max(o.first, o.second) }

func (s *sample) overlap(p columnPair) overlap {
	o, known := s.pairs[p]
	if known {
		return o
	}
	isName := func(cell string) bool { return !isWeight(cell) || isWhole(cell) }
	inFirst, inSecond, pairs := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}
	for i, a := range s.columns[p.from] {
		b := s.columns[p.to][i]
		inFirst[a], inSecond[b] = true, true
		if a == b {
			o.loops++
		} else if isName(a) && isName(b) {
			pairs[[2]string{a, b}] = true
		}
	}
	for name := range inFirst {
		if inSecond[name] && name != "" {
			o.shared++
		}
	}
	o.first, o.second, o.simple = len(inFirst), len(inSecond), len(pairs)
	s.pairs[p] = o
	return o
}

func (s *sample) hasWords(column int) bool { return !scan.All(s.columns[column], isWeight) }

// isConstant reports whether a column has the same cell in every row.
func (s *sample) isConstant(column int) bool {
	cells := s.columns[column]
	return scan.All(cells, func(cell string) bool { return cell == cells[0] })
}

// countsRows reports whether a column goes up by one in each row.
func (s *sample) countsRows(column int) bool {
	for i, cell := range s.columns[column] {
		first, _ := scan.WholeNumber(s.columns[column][0])
		if number, ok := scan.WholeNumber(cell); !ok || number != first+int64(i) {
			return false
		}
	}
	return true
}
