package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// alistStart matches two lines of two numbers, perhaps below a title.
var alistStart = regexp.MustCompile(`^(?:[^\d\s{\[<].*\s+)?(\d+)[ \t]+(\d+)[ \t]*(?:[#%].*)?\n(?:\s*[#%].*\n)*\s*\d+[ \t]+\d+[ \t]*([#%\n]|$)`)

// opensAlist reports whether a text starts as an alist does, and no binary matrix could.
func opensAlist(text string) bool {
	match := alistStart.FindStringSubmatch(scan.Opening(scan.SkipComments(text)))
	return match != nil && !scan.All(match[1:3], IsBinary)
}

// parseAlist reads MacKay's format: the numbers of columns and rows, their largest weights,
// the weight of each, then the ones of each column and of each row. Zeros may pad a list. It
// returns a row for each of the columns.
func parseAlist(text string) (*Sparse, error) {
	var numbers, lines []int32
	var fields []string
	err := scan.EachLine(text, func(number int, line string) error {
		if fields = scan.Words(fields, line, math.MaxInt); len(numbers) == 0 && scan.IsTitle(line) && !scan.IsDigit(line[0]) {
			return nil
		}
		for _, word := range fields {
			value, err := strconv.ParseUint(word, 10, 31)
			if err != nil {
				return fmt.Errorf("%s is not a count or an index within the limits of an alist", scan.Quote(word))
			}
			if value > 0 || len(numbers) < 4 || len(numbers) < 4+int(numbers[0])+int(numbers[1]) {
				numbers, lines = append(numbers, int32(value)), append(lines, int32(number))
			}
		}
		return nil
	})
	if err != nil || len(numbers) < 4 || len(numbers) < 4+int(numbers[0])+int(numbers[1]) {
		return &Sparse{}, cmp.Or(err, errors.New("the alist has too few numbers for the weights of the columns and rows that it claims"))
	}
	columns, rows := int(numbers[0]), int(numbers[1])
	at := 4 + columns + rows
	lists := func(weights []int32, count int) *Sparse {
		m := &Sparse{Rows: len(weights), Columns: count}
		for i, weight := range weights {
			for end := at + int(weight); at < end && err == nil; at++ {
				switch {
				case at == len(numbers):
					err = errors.New("the alist ends before its lists do; the file may be cut short")
				case int(numbers[at]) > count:
					err = scan.Errorf(int(lines[at]), "%d is not a number from 1 to %d", numbers[at], count)
				default:
					m.set(i, int(numbers[at])-1, 1)
				}
			}
		}
		return m
	}
	byColumn, rowWeights := lists(numbers[4:4+columns], rows), numbers[4+columns:4+columns+rows]
	want, left := byColumn.transposed(), slices.Clone(rowWeights)
	for _, e := range want.Entries {
		left[e.Row]--
	}
	byRow := want // some programs leave these lists out
	if at < len(numbers) {
		byRow = lists(rowWeights, columns)
	}
	want.Normalise()
	byRow.Normalise()
	if err == nil && (at < len(numbers) || !slices.Equal(want.Entries, byRow.Entries) || slices.ContainsFunc(left, func(n int32) bool { return n != 0 })) {
		err = errors.New("the alist's lists by column disagree with its lists by row, or with their weights")
	}
	return byColumn, cmp.Or(err, byColumn.err)
}
