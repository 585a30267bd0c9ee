// Package suggest helps with a misspelt word.
package suggest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the one of valid, which must not be empty, that is fewest edits
// from word.
func Nearest(word string, valid []string) string {
	const longest = 100 // keeps a pasted file from taking quadratic time
	typed := strings.ToLower(word[:min(len(word), longest)])
	return slices.MinFunc(valid, func(a, b string) int {
		return levenshtein.ComputeDistance(typed, strings.ToLower(a)) - levenshtein.ComputeDistance(typed, strings.ToLower(b))
	})
}

// Unknown returns the error for a word that is not among the valid ones, such as
//
//	unknown key "sizse"; did you mean "sizes"? (valid: count, degree, sizes)
func Unknown(what, word string, valid []string) error {
	const mostListed = 24
	if len(valid) == 0 {
		return fmt.Errorf("unknown %s %q; there are none", what, word)
	}
	list := ""
	if len(valid) > 1 && len(valid) <= mostListed {
		list = " (valid: " + strings.Join(valid, ", ") + ")"
	}
	return fmt.Errorf("unknown %s %q; did you mean %q?%s", what, word, Nearest(word, valid), list)
}
