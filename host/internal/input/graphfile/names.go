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

// tightComment matches a comment that has no space after its mark.
var tightComment = regexp.MustCompile(`(?m)^[ \t]*((?:#|%|//)[#%/]*[^\s#%/].*)`)

// missingValue matches what programs write for a cell that has no value.
var missingValue = regexp.MustCompile(`^(?i)(nan|na|n/a|<na>|null|none|-?inf|-|\?|\.\.\.?|…)$`)

// checkNames looks for names that are more likely damage than vertices. Any text is a name
// in an edge list, so no syntax catches these.
func (l *edgeList) checkNames() error {
	if scan.All(l.b.Names, scan.IsDigits) {
		return nil
	}
	words := slices.DeleteFunc(slices.Clone(l.b.Names), scan.IsNumber)
	if len(words) == 0 {
		return l.checkNumbers()
	}
	if err := l.checkMissingValues(words); err != nil {
		return err
	}
	l.noteLookalikes(words)
	if !slices.ContainsFunc(words, scan.IsComment) {
		return nil
	}
	if at := tightComment.FindStringSubmatchIndex(l.text); at != nil {
		return scan.Errorf(scan.LineOf(l.text, at[2]), "%s could be a comment or an edge, since names start like "+
			"comments; put such names in quotes, or a space after the comment's mark", scan.Quote(l.text[at[2]:at[3]]))
	}
	return nil
}

// checkNumbers refuses 2 beside 2.0, which a column that became floating-point gives.
func (l *edgeList) checkNumbers() error {
	if !scan.All(l.b.Names, isWhole) {
		l.note("numbers that are not whole are read as the names of vertices")
		return nil
	}
	for _, name := range l.b.Names {
		if v, ok := l.b.find(scan.PlainSpelling(name)); ok && strings.ContainsAny(name, ".eE") {
			return scan.Errorf(l.lineOf(name), "%s and %q could be one vertex or two; spell each vertex one way",
				scan.Quote(name), l.b.Names[v])
		}
	}
	return nil
}

// checkMissingValues refuses what stands for no value, and notes a few words among numbers.
func (l *edgeList) checkMissingValues(words []string) error {
	const few = 2
	numbered := len(words) <= few && 2*len(words) < l.b.N
	for _, word := range words {
		failedFormula := word[0] == '#' && scan.SpreadsheetError.MatchString(word)
		if word == "{}" || failedFormula || numbered && missingValue.MatchString(word) {
			return scan.Errorf(l.lineOf(word), "%s is a missing value, not a vertex; mend or remove the row",
				scan.Quote(word))
		}
		if numbered {
			l.note("%s on line %d is read as a vertex, though the others are numbers", scan.Quote(word), l.lineOf(word))
		}
	}
	return nil
}

// noteLookalikes names the first two words that differ only in case, in a final full stop, or in
// how Unicode spells them.
func (l *edgeList) noteLookalikes(words []string) {
	show := func(word string) string { return strconv.QuoteToASCII(scan.Clip(word, 60)) }
	respelt := map[string]string{} // Most words are their own key, and are found among the vertices.
	for _, word := range words {
		key := norm.NFKC.String(word)
		if utf8.RuneCountInString(key) > 1 { // single letters differ in case on purpose
			key = strings.ToLower(strings.TrimSuffix(key, "."))
		}
		if key == word {
			continue
		}
		other, seen := respelt[key]
		if _, isVertex := l.b.find(key); isVertex && !scan.IsNumber(key) {
			other, seen = key, true
		}
		if seen {
			l.note("%s and %s are read as two vertices", show(other), show(word))
			return
		}
		respelt[key] = word
	}
}

// lineOf returns the first line that has a name as a cell.
func (l *edgeList) lineOf(name string) int {
	for r, err := range l.Rows(0) {
		if err == nil && slices.Contains(r.Cells, name) {
			return r.Line
		}
	}
	return 1
}

var totalWord = wholeWord(`(?i)(grand )?(totals?|sum):?`)

// noteTotal tells of a last row that a spreadsheet may have added, if its label is in a column that is left out.
func (l *edgeList) noteTotal() {
	text := strings.TrimRight(l.Text, "\n")
	start := strings.LastIndexByte(text, '\n') + 1
	cells, _ := delimited.Split(nil, text[start:], l.Delimiter) // The reader has found any fault.
	if min(l.from, l.to) > 0 && len(cells) > 0 && totalWord.MatchString(cells[0]) {
		l.note("line %d (%s) is read as an edge; remove it if it holds totals",
			scan.LineOf(text, start), scan.Quote(text[start:]))
	}
}
