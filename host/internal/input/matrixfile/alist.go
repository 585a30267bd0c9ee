package matrixfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// opensAlist reports whether a text starts with two lines of two numbers, of which
// the first is no row of a binary matrix.
func opensAlist(text string) bool {
	var top [][]string
	for _, line := range scan.Lines(text) {
		fields := scan.Words(nil, line, 3)
		if len(top) == 0 && scan.IsTitle(line) && !scan.IsDigits(strings.Join(fields, "")) {
			continue
		}
		if top = append(top, fields); len(fields) != 2 || !scan.All(fields, scan.IsDigits) {
			return false
		}
		if len(top) == 2 {
			return !scan.All(top[0], IsBinary)
		}
	}
	return false
}

// alist is the numbers of an alist file that are still to be read.
type alist struct {
	numbers []int32
	lines   []int32
}

// parseAlist reads MacKay's format: the numbers of columns and rows, their largest
// weights, the weight of each, then the ones of each column and of each row.
func parseAlist(text string) (*Sparse, error) {
	a, err := scanAlist(text)
	if err != nil {
		return nil, err
	}
	if len(a.numbers) < 4 {
		return nil, errAlistShort
	}
	columns, rows := int(a.numbers[0]), int(a.numbers[1])
	if columns > len(a.numbers)-4 || rows > len(a.numbers)-4-columns {
		return nil, scan.Errorf(int(a.lines[0]), "it claims %d columns and %d rows, but has too few numbers for their weights", columns, rows)
	}
	weights := a.numbers[4 : 4+columns+rows]
	a.skip(4 + columns + rows)
	byColumn, err := a.lists(weights[:columns], "row", rows)
	if err != nil {
		return nil, err
	}
	byColumn.eitherWay = true
	byColumn.transpose()
	byColumn.Normalise()
	if a.skipPadding(); len(a.numbers) == 0 {
		return byColumn, byColumn.checkRowWeights(weights[columns:]) // some programs stop here
	}
	byRow, err := a.lists(weights[columns:], "column", columns)
	if err != nil {
		return nil, err
	}
	if a.skipPadding(); len(a.numbers) > 0 {
		return nil, scan.Errorf(int(a.lines[0]), "there are more numbers than the weights call for")
	}
	byRow.Normalise()
	for i, e := range byRow.Entries {
		if i == len(byColumn.Entries) || e != byColumn.Entries[i] {
			return nil, fmt.Errorf("its lists by column and by row disagree, at or before row %d (counting from 1)", e.Row+1)
		}
	}
	return byColumn, byColumn.checkRowWeights(weights[columns:])
}

var errAlistShort = errors.New("the alist ends before its lists do; the file may be cut short")

func scanAlist(text string) (*alist, error) {
	var a alist
	for number, line := range scan.Lines(text) {
		if len(a.numbers) == 0 && scan.IsTitle(line) && !scan.IsDigit(line[0]) {
			continue
		}
		for word := range strings.FieldsSeq(line) {
			if scan.IsComment(word) {
				break
			}
			value, err := strconv.ParseUint(word, 10, 31)
			if err != nil {
				return nil, scan.Errorf(number, "%s is not a count or an index within the limits of an alist", scan.Quote(word))
			}
			a.numbers, a.lines = append(a.numbers, int32(value)), append(a.lines, int32(number))
		}
	}
	return &a, nil
}

func (a *alist) skip(count int) { a.numbers, a.lines = a.numbers[count:], a.lines[count:] }

// skipPadding passes the zeros that may fill a list to the largest weight.
func (a *alist) skipPadding() {
	for len(a.numbers) > 0 && a.numbers[0] == 0 {
		a.skip(1)
	}
}

// lists reads a list of indices up to count for each weight, as the rows of a matrix.
func (a *alist) lists(weights []int32, what string, count int) (*Sparse, error) {
	m := &Sparse{Rows: len(weights), Columns: count}
	for i, weight := range weights {
		for range weight {
			if a.skipPadding(); len(a.numbers) == 0 {
				return nil, errAlistShort
			}
			if int(a.numbers[0]) > count {
				return nil, scan.Errorf(int(a.lines[0]), "%s %d is not a number from 1 to %d", what, a.numbers[0], count)
			}
			if err := m.set(i, int(a.numbers[0])-1, 1); err != nil {
				return nil, err
			}
			a.skip(1)
		}
	}
	return m, nil
}

func (m *Sparse) checkRowWeights(weights []int32) error {
	left := slices.Clone(weights)
	for _, e := range m.Entries {
		left[e.Row] -= int32(e.Value)
	}
	if row := slices.IndexFunc(left, func(count int32) bool { return count != 0 }); row >= 0 {
		return fmt.Errorf("row %d (counting from 1) should have %d ones, but the lists by column give it %d", row+1, weights[row], weights[row]-left[row])
	}
	return nil
}
