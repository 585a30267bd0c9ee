// Package suggest helps with a misspelt word.
package suggest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the one of valid, which must not be empty, that word
// abbreviates, or else that is fewest edits from it.
func Nearest(word string, valid []string) string {
	const longest = 100 // keeps a pasted file from taking quadratic time
	typed := strings.ToLower(word[:min(len(word), longest)])
	distance := func(candidate string) int {
		candidate = strings.ToLower(candidate)
		if strings.HasPrefix(candidate, typed) {
			return 0
		}
		return levenshtein.ComputeDistance(typed, candidate)
	}
	return slices.MinFunc(valid, func(a, b string) int { return cmp.Or(distance(a)-distance(b), len(a)-len(b)) })
}

// Unknown returns the error for a word that is not among the valid ones, such as
//
//	unknown key "sizse"; did you mean "sizes"? (valid: count, degree, sizes)
func Unknown(what, word string, valid []string) error {
	const mostListed = 40 // The graph formats are the longest list that helps.
	if len(valid) == 0 {
		return fmt.Errorf("unknown %s %q; there are none", what, word)
	}
	list := ""
	if len(valid) > 1 && len(valid) <= mostListed {
		list = " (valid: " + strings.Join(valid, ", ") + ")"
	}
	return fmt.Errorf("unknown %s %q; did you mean %q?%s", what, word, Nearest(word, valid), list)
}
