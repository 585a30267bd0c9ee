// Package display formats numbers, plurals and names for people, and escapes text from
// users and plugins so that no terminal, spreadsheet or shell takes it for an
// instruction. Every stage writes messages, so every stage may import it.
package display

import (
	"fmt"

	"github.com/dustin/go-humanize"
)

// Count returns a number with its noun, as in "1 game" and "1,200 games".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return humanize.Comma(int64(n)) + " " + noun
}

// Duration formats seconds in at most five columns, up to 10,000 hours.
func Duration(seconds float64) string {
	switch {
	case seconds == 0:
		return "0s"
	case seconds < 0.9995e-6:
		return fmt.Sprintf("%.0fns", seconds*1e9)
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

// Elide replaces the middle of a name by an ellipsis, as far as is needed for it to
// fit. It keeps both ends, since the names in a series tend to differ at the end.
func Elide(name string, fits func(string) bool) string {
	const longest = 120 // More runes than any column or label holds.
	runes, short := []rune(name), name
	for keep := min(len(runes), longest); keep > 0 && (len(short) > 4*longest || !fits(short)); keep-- {
		short = string(runes[:(keep-1)/2]) + "…" + string(runes[len(runes)-keep/2:])
	}
	return short
}
