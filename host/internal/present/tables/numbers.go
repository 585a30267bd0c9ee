package tables

import (
	"fmt"
	"math"
	"strconv"

	"github.com/cyclebasis/tournament/host/internal/analysis/stats"
)

// absent stands for a figure that cannot be given.
const absent = "-"

// rounded formats a figure for people.
func rounded[T int | float64](verb string, value *T) string {
	if value == nil {
		return absent
	}
	return fmt.Sprintf(verb, *value)
}

// exact formats a figure for programs. It is empty if there is none.
func exact[T int | float64](value *T) string {
	if value == nil {
		return ""
	}
	format := byte('f')
	if *value != 0 && math.Abs(float64(*value)) < 1e-6 {
		format = 'e'
	}
	return strconv.FormatFloat(float64(*value), format, -1, 64)
}

// ends returns the ends of an interval, or nil twice.
func ends(interval *stats.Interval) (low, high *float64) {
	if interval == nil {
		return nil, nil
	}
	return new(interval.Low()), new(interval.High())
}

// Percent formats a share. It keeps 0% for never and 100% for always.
func Percent(part, whole int) string {
	switch share := 100 * float64(part) / float64(whole); {
	case whole == 0:
		return absent
	case part > 0 && share < 1:
		return "<1%"
	case part < whole && share > 99:
		return ">99%"
	default:
		return fmt.Sprintf("%.0f%%", share)
	}
}

// numeric returns numeric columns with these names.
func numeric(names ...string) []Column {
	columns := make([]Column, len(names))
	for i, name := range names {
		columns[i] = Column{Name: name, Numeric: true}
	}
	return columns
}
