package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// alistStart matches two lines of two numbers, perhaps below a title.
var alistStart = regexp.MustCompile(`^(?:[^\d\s{\[<].*\s+)?(\d+)[ \t]+(\d+)[ \t]*(?:[#%].*)?\n` +
	`(?:\s*[#%].*\n)*\s*\d+[ \t]+\d+[ \t]*([#%\n]|$)`)

// opensAlist reports whether a text starts as an alist does, and no binary matrix could.
func opensAlist(text string) bool {
	match := alistStart.FindStringSubmatch(scan.Opening(scan.SkipComments(text)))
	return match != nil && !scan.All(match[1:3], IsBinary)
}

// parseAlist reads MacKay's format: the numbers of columns and rows, their largest weights,
// the weight of each, then the ones of each column and of each row. Zeros may pad a list. It
// returns a row for each of the columns.
func parseAlist(text string) (*Sparse, error) {
	var a alist
	if err := scan.EachLine(text, a.readLine); err != nil || !a.hasWeights() {
		return &Sparse{}, cmp.Or(err,
			errors.New("the alist has too few numbers for the weights of the columns and rows that it claims"))
	}
	columns, rows := int(a.numbers[0]), int(a.numbers[1])
	a.at = alistSizes + columns + rows
	columnWeights, rowWeights := a.numbers[alistSizes:][:columns], a.numbers[alistSizes+columns:][:rows]
	byColumn, err := a.readLists(columnWeights, rows)
	if err != nil {
		return byColumn, err
	}
	want, left := byColumn.transposed(), slices.Clone(rowWeights)
	for _, e := range want.Entries {
		left[e.Row]--
	}
	byRow := want // some programs leave these lists out
	if a.at < len(a.numbers) {
		byRow, err = a.readLists(rowWeights, columns)
	}
	want.Normalise()
	byRow.Normalise()
	weightsFit := scan.All(left, func(n int32) bool { return n == 0 })
	if a.at < len(a.numbers) || !weightsFit || !slices.Equal(want.Entries, byRow.Entries) {
		err = cmp.Or(err, errors.New("the alist's lists by column disagree with its lists by row, or with their weights"))
	}
	return byColumn, err
}

// alistSizes is how many numbers come before the weights.
const alistSizes = 4

// alist holds the numbers of a file without its padding, and the line of each.
type alist struct {
	numbers, lines []int32
	at             int // the next number to read
	memory         scan.Memory
}

// hasWeights reports whether the numbers reach past the weights of all columns and rows.
func (a *alist) hasWeights() bool {
	return len(a.numbers) >= alistSizes && len(a.numbers) >= alistSizes+int(a.numbers[0])+int(a.numbers[1])
}

func (a *alist) readLine(number int, line string) error {
	if len(a.numbers) == 0 && scan.IsTitle(line) && !scan.IsDigit(line[0]) {
		return nil
	}
	for word := range strings.FieldsSeq(line) {
		if scan.IsComment(word) {
			break
		}
		value, err := strconv.ParseUint(word, 10, 31)
		if err != nil {
			return fmt.Errorf("%s is not a count or an index within the limits of an alist", scan.Quote(word))
		}
		if value > 0 || !a.hasWeights() {
			a.numbers, a.lines = append(a.numbers, int32(value)), append(a.lines, int32(number))
		}
		if err := a.memory.CheckGraph(0, len(a.numbers)/2); err != nil { // Each entry is listed twice.
			return err
		}
	}
	return nil
}

// readLists reads a list of each weight, whose numbers go from 1 to count.
func (a *alist) readLists(weights []int32, count int) (*Sparse, error) {
	m := &Sparse{Rows: len(weights), Columns: count}
	for i, weight := range weights {
		for range weight {
			if a.at == len(a.numbers) {
				return m, errors.New("the alist ends before its lists do; the file may be cut short")
			}
			index := int(a.numbers[a.at])
			if index > count {
				return m, scan.Errorf(int(a.lines[a.at]), "%d is not a number from 1 to %d", index, count)
			}
			m.set(i, index-1, 1)
			a.at++
		}
	}
	return m, m.err
}
