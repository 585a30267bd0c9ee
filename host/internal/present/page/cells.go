package page

import (
	"fmt"
	"html/template"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/present/figures"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
)

// absent is shown in place of a number that does not exist.
const absent = "–"

// functions returns what the template formats its cells with. The template
// escapes markup itself; text escapes the characters that could hide or reorder other text.
func functions(b standings.Leaderboard) template.FuncMap {
	return template.FuncMap{
		"text":    display.Line,
		"lines":   func(s string) string { return display.Lines(strings.ReplaceAll(s, "\r\n", "\n")) },
		"shell":   func(args []string) string { return display.Line(display.Shell(args...)) },
		"colour":  func(entrant string) string { return figures.Colour(max(slices.Index(b.Entrants, entrant), 0)) },
		"comma":   func(n int) string { return humanize.Comma(int64(n)) },
		"count":   display.Count,
		"number":  orAbsent[float64],
		"whole":   orAbsent[int],
		"percent": tables.Percent,
		"pvalue":  pValue,
		"seconds": seconds,
		"params":  params,
		"cheeger": tables.Cheeger,
		"leaders": leaders,
		"ties":    func(o standings.Overall) string { return tables.Ties(b, o) },
		"clock":   func() string { return tables.TimeMeaning(b) },
		"budget":  tables.Budget,
		"join":    func(words []string) string { return display.Line(strings.Join(words, ", ")) },
		"isWeb":   isWeb,
		"link":    link,
		"fixed":   fixedSets,
		"verify":  func(folders []string) []string { return append([]string{"tournament", "verify"}, folders...) },
		"base":    path.Base,
		"equal":   func(a, b *int) bool { return a != nil && b != nil && *a == *b },
	}
}

func orAbsent[T int | float64](verb string, number *T) string {
	if number == nil {
		return absent
	}
	return fmt.Sprintf(verb, *number)
}

func pValue(p *float64) string {
	if p != nil && *p < 0.001 {
		return "<0.001"
	}
	return orAbsent("%.3f", p)
}

// seconds gives the time for one of the games.
func seconds(total float64, games int) string {
	if games == 0 {
		return absent
	}
	return display.Duration(total / float64(games))
}

func params(values map[string]any) string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(values)) {
		value := values[name]
		if f, ok := value.(float64); ok && f == float64(int64(f)) {
			value = int64(f) // JSON has turned the suite's integer into a float.
		}
		pairs = append(pairs, fmt.Sprintf("%s = %#v", name, value))
	}
	return display.Line(strings.Join(pairs, ", "))
}

// leaders returns the rows that won or shared a set.
func leaders(set standings.Set) []standings.Row {
	return slices.DeleteFunc(slices.Clone(set.Rows), func(row standings.Row) bool {
		return row.Rank > 1 || row.Mean == nil
	})
}

// fixedSets returns the sets that list their graphs.
func fixedSets(sets []standings.Set) []standings.Set {
	return slices.DeleteFunc(slices.Clone(sets), func(set standings.Set) bool { return len(set.Members) == 0 })
}

// isWeb reports whether a browser can open a repository's URL.
func isWeb(source string) bool {
	return strings.HasPrefix(source, "https://") || strings.HasPrefix(source, "http://")
}

// link returns the relative URL of a path, in which no character has a meaning of its own.
func link(path string) string { return (&url.URL{Path: path}).String() }
