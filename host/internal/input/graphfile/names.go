package graphfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/cyclebasis/tournament/host/internal/input/delimited"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// missingValue matches what programs write for a cell that has no value.
var missingValue = regexp.MustCompile(`^(?i)(nan|na|n/a|<na>|null|none|-?inf|-|\?)$`)

// checkNames looks for names that are more likely damage than vertices. Any text is
// a name in an edge list, so no syntax catches these.
func (r *reading) checkNames(l *edgeList) error {
	if scan.All(l.Names, scan.IsDigits) {
		return nil
	}
	words := slices.DeleteFunc(slices.Clone(l.Names), scan.IsNumber)
	const few = 2
	numbered := len(words) <= few && len(words) < l.N-len(words)
	for _, word := range words {
		if word[0] == '#' && scan.SpreadsheetError.MatchString(word) || numbered && missingValue.MatchString(word) {
			return scan.Errorf(l.lineOfName(word), "%s is a missing value, not a vertex; mend or remove the row", scan.Quote(word))
		}
		if numbered {
			r.note("%s on line %d is read as a vertex, though the others are numbers", scan.Quote(word), l.lineOfName(word))
		}
	}
	if err := l.checkSpellings(); err != nil {
		return err
	}
	if a, b, found := lookalikes(words); found {
		r.note("%s and %s are read as two vertices", strconv.QuoteToASCII(scan.Clip(a, 60)), strconv.QuoteToASCII(scan.Clip(b, 60)))
	}
	return nil
}

// lineOfName returns the first line that has a name as a cell.
func (l *edgeList) lineOfName(name string) int {
	for r, err := range l.Rows(0) {
		if err == nil && slices.Contains(r.Cells, name) {
			return r.Line
		}
	}
	return 1
}

// checkSpellings refuses numbered vertices among which 2 and 2.0 both occur. They
// are most likely one vertex, in a column that became floating-point.
func (l *edgeList) checkSpellings() error {
	if !scan.All(l.Names, func(name string) bool { _, ok := scan.WholeNumber(name); return ok }) {
		return nil
	}
	for _, name := range l.Names {
		plain := scan.PlainSpelling(name)
		if _, ok := l.find(plain); ok && strings.ContainsAny(name, ".eE") {
			return scan.Errorf(l.lineOfName(name), "%s and %q could be one vertex or two; spell each vertex one way", scan.Quote(name), plain)
		}
	}
	return nil
}

// lookalikes finds two names that differ only in case, in a final full stop or in
// how Unicode composes them. Single letters differ on purpose.
func lookalikes(names []string) (a, b string, found bool) {
	seen := make(map[string]string, len(names))
	for _, name := range names {
		key := norm.NFKC.String(name)
		if utf8.RuneCountInString(key) > 1 {
			key = strings.ToLower(strings.TrimSuffix(key, "."))
		}
		if other, ok := seen[key]; ok {
			return other, name, true
		}
		seen[key] = name
	}
	return "", "", false
}

// checkComments refuses a comment that may be an edge: one that has no space after
// its mark, in a file where names start with that mark.
func (l *edgeList) checkComments() error {
	if !slices.ContainsFunc(l.Names, scan.IsComment) {
		return nil
	}
	for line, comment := range l.Comments() {
		if rest := strings.TrimLeft(comment, "#%/"); rest != "" && !delimited.IsBlank(rest[0]) {
			return scan.Errorf(line, "%s could be a comment or an edge, since names start like comments; put such names in quotes, or a space after the comment's mark", scan.Quote(comment))
		}
	}
	return nil
}
