package display

import (
	"regexp"
	"strings"
)

// Shorten makes a name fit. A name with parameters first loses their keys, so that
// lookahead:base=2,candidates=8 becomes lookahead:2,8. Then it is elided.
func Shorten(name string, fits func(string) bool) string {
	if !fits(name) && strings.Contains(name, "=") {
		name = regexp.MustCompile(`([:,])\w+=`).ReplaceAllString(name, "$1")
	}
	return Elide(name, fits)
}
