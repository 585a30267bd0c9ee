package report

import (
	"fmt"
	"math"
	"strconv"

	"github.com/cyclebasis/tournament/host/internal/stats"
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

// duration gives seconds in at most five columns, up to 10,000 hours.
func duration(seconds float64) string {
	switch {
	case seconds == 0:
		return "0s"
	case seconds < 0.9995e-3:
		return fmt.Sprintf("%.0fµs", seconds*1e6)
	case seconds < 9.95e-3:
		return fmt.Sprintf("%.1fms", seconds*1e3)
	case seconds < 0.9995:
		return fmt.Sprintf("%.0fms", seconds*1e3)
	case seconds < 99.95:
		return fmt.Sprintf("%.1fs", seconds)
	case seconds < 3600:
		return fmt.Sprintf("%.0fs", seconds)
	case seconds < 99.95*3600:
		return fmt.Sprintf("%.1fh", seconds/3600)
	default:
		return fmt.Sprintf("%.0fh", seconds/3600)
	}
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

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// numeric returns numeric columns with these names.
func numeric(names ...string) []Column {
	columns := make([]Column, len(names))
	for i, name := range names {
		columns[i] = Column{Name: name, Numeric: true}
	}
	return columns
}
