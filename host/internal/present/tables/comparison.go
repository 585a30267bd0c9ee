package tables

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/compare"
	"github.com/cyclebasis/tournament/host/internal/display"
)

// Comparison writes a row for each set and one overall, then each entrant's
// cost, and last the verdict. CSV has those rows, and JSON is the whole of r.
func Comparison(w io.Writer, r compare.Result, format Format) error {
	switch format {
	case JSON:
		return WriteJSON(w, r)
	case CSV:
		return comparisonCSV(r).writeCSV(w)
	default:
		return WriteAll(w, format, comparisonTables(r, format)...)
	}
}

func comparisonTables(r compare.Result, format Format) []Table {
	sets := Table{
		Title: r.Challenger + " against " + r.Against,
		Columns: slices.Concat([]Column{{Name: "set"}},
			numeric("win/tie/loss", "Δμ", "ratio", "95% interval", "p", "time"), []Column{{Name: "verdict"}}),
	}
	if r.Partial {
		sets.Title += " (partial)"
	}
	for _, s := range r.Sets {
		sets.Rows = append(sets.Rows, outcomeRow(s.Set, s.Outcome))
	}
	sets.Rows = append(sets.Rows, outcomeRow("overall", r.Outcome))
	if format == Terminal {
		var short abbreviations
		short.arrange([]Table{sets}, 0)
		sets.Notes = short.key
	}
	entrants := Table{
		Columns: slices.Concat([]Column{{Name: "entrant"}}, numeric("mean μ", "time", "forfeits")),
		Rows: [][]string{
			{r.Challenger, rounded("%.3f", r.ChallengerMean),
				display.Duration(r.ChallengerCPUSeconds), strconv.Itoa(r.ChallengerForfeits)},
			{r.Against, rounded("%.3f", r.AgainstMean), display.Duration(r.AgainstCPUSeconds), strconv.Itoa(r.AgainstForfeits)},
		},
	}
	legend := Table{Notes: []string{
		"μ: the most basis cycles on one edge. Δμ: the challenger's mean less its opponent's; lower wins.",
		"ratio (of mean μ) and time: the challenger's over its opponent's.",
		"The overall ratio, the sets' geometric mean, decides the verdict. p: Holm-adjusted across sets.",
	}}
	return []Table{sets, entrants, legend, {Notes: append(slices.Clone(r.Warnings), r.Summary)}}
}

func outcomeRow(name string, o compare.Outcome) []string {
	interval, p, cpu, verdict := absent, rounded("%.3f", o.PValue), absent, string(o.Verdict)
	if o.RatioInterval != nil {
		interval = fmt.Sprintf("%.3f to %.3f", o.RatioInterval.Low(), o.RatioInterval.High())
		if o.RatioInterval.High() >= 100 { // from two or three games
			interval = fmt.Sprintf("%.3f to >100", o.RatioInterval.Low())
		}
	}
	if o.PValue != nil && *o.PValue < 0.001 {
		p = "<0.001"
	}
	if o.AgainstCPUSeconds > 0 && o.Forfeits() == 0 { // After a forfeit the two have played different games.
		cpu = fmt.Sprintf("%.2f×", o.ChallengerCPUSeconds/o.AgainstCPUSeconds)
	}
	if o.Forfeits() > 0 && o.Verdict != compare.Inconclusive {
		verdict += " (forfeit)"
	}
	return []string{
		name, fmt.Sprintf("%d/%d/%d", o.Wins, o.Ties, o.Losses),
		rounded("%+.3f", o.Difference), rounded("%.3f", o.Ratio), interval, p, cpu, verdict,
	}
}

func comparisonCSV(r compare.Result) Table {
	t := Table{Columns: slices.Concat(
		[]Column{{Name: "scope"}, {Name: "set"}, {Name: "challenger"}, {Name: "against"}, {Name: "verdict"}},
		numeric(strings.Fields(`
			difference interval_low interval_high p_value ratio games wins ties losses
			challenger_mean against_mean challenger_forfeits against_forfeits
			challenger_cpu_seconds against_cpu_seconds partial
			ratio_low ratio_high challenger_restarts against_restarts`)...))}
	add := func(scope, set string, o compare.Outcome) {
		low, high := ends(o.Interval)
		ratioLow, ratioHigh := ends(o.RatioInterval)
		t.Rows = append(t.Rows, []string{
			scope, set, r.Challenger, r.Against, string(o.Verdict),
			exact(o.Difference), exact(low), exact(high), exact(o.PValue), exact(o.Ratio),
			exact(&o.Games), exact(&o.Wins), exact(&o.Ties), exact(&o.Losses),
			exact(o.ChallengerMean), exact(o.AgainstMean), exact(&o.ChallengerForfeits), exact(&o.AgainstForfeits),
			exact(&o.ChallengerCPUSeconds), exact(&o.AgainstCPUSeconds), strconv.FormatBool(r.Partial),
			exact(ratioLow), exact(ratioHigh), exact(&o.ChallengerRestarts), exact(&o.AgainstRestarts),
		})
	}
	for _, s := range r.Sets {
		add("set", s.Set, s.Outcome)
	}
	add("overall", "", r.Outcome)
	return t
}
