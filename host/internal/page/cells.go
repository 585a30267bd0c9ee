package page

import (
	"fmt"
	"html/template"
	"maps"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/cyclebasis/tournament/host/internal/figures"
	"github.com/cyclebasis/tournament/host/internal/report"
	"github.com/cyclebasis/tournament/host/internal/safetext"
	"github.com/cyclebasis/tournament/host/internal/standings"
)

// absent stands for a figure that cannot be given.
const absent = "–"

// functions returns what the template formats its cells with. The template
// escapes markup itself; text spells out what could hide or reorder other text.
func functions(b standings.Leaderboard) template.FuncMap {
	return template.FuncMap{
		"text":    safetext.Line,
		"lines":   func(s string) string { return safetext.Lines(strings.ReplaceAll(s, "\r\n", "\n")) },
		"shell":   func(args []string) string { return safetext.Line(safetext.Shell(args...)) },
		"colour":  func(entrant string) string { return figures.Colour(max(slices.Index(b.Entrants, entrant), 0)) },
		"comma":   func(n int) string { return humanize.Comma(int64(n)) },
		"count":   count,
		"number":  orAbsent[float64],
		"whole":   orAbsent[int],
		"percent": report.Percent,
		"pvalue":  pValue,
		"seconds": seconds,
		"params":  params,
		"cheeger": report.Cheeger,
		"leaders": leaders,
	}
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return humanize.Comma(int64(n)) + " " + noun
}

func orAbsent[T int | float64](verb string, figure *T) string {
	if figure == nil {
		return absent
	}
	return fmt.Sprintf(verb, *figure)
}

func pValue(p *float64) string {
	if p != nil && *p < 0.001 {
		return "<0.001"
	}
	return orAbsent("%.3f", p)
}

// seconds gives the time for one of the games.
func seconds(total float64, games int) string {
	switch each := total / float64(games); {
	case games == 0:
		return absent
	case each < 0.9995e-3:
		return fmt.Sprintf("%.0f µs", each*1e6)
	case each < 0.9995:
		return fmt.Sprintf("%.3g ms", each*1e3)
	default:
		return fmt.Sprintf("%.1f s", each)
	}
}

func params(values map[string]any) string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(values)) {
		value := values[name]
		if f, ok := value.(float64); ok && f == float64(int64(f)) {
			value = int64(f) // as the suite has it; JSON has made it a float
		}
		pairs = append(pairs, fmt.Sprintf("%s = %#v", name, value))
	}
	return safetext.Line(strings.Join(pairs, ", "))
}

// leaders returns the rows that won or shared a set.
func leaders(set standings.Set) []standings.Row {
	return slices.DeleteFunc(slices.Clone(set.Rows), func(row standings.Row) bool { return row.Rank > 1 || row.Mean == nil })
}
