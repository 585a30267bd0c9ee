package tables

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/analysis/standings"
	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// BoundsRemedy says how to get more than the cheap bounds.
const BoundsRemedy = `For stronger bounds, put bounds = "length" or "full" at the top of the suite file.`

// Leaderboard writes a table for each set, the overall table and a legend. Sets
// and rows with no games give way to a note. CSV has a row for each set and
// entrant, and JSON is the whole of board.
func Leaderboard(w io.Writer, board standings.Leaderboard, format Format) error {
	switch format {
	case JSON:
		return WriteJSON(w, board)
	case CSV:
		return leaderboardCSV(board).writeCSV(w)
	default:
		return WriteAll(w, format, leaderboardTables(board, format)...)
	}
}

func leaderboardTables(board standings.Leaderboard, format Format) []Table {
	const entrantColumn = 1
	var sets []Table
	var unplayed []string
	for _, set := range board.Sets {
		if t := setTable(set); len(t.Rows) > 0 {
			sets = append(sets, t)
		} else {
			unplayed = append(unplayed, set.Name)
		}
	}
	overall := []Table{overallTable(board)}
	if len(sets) == 0 {
		return []Table{{Title: heading(board), Notes: board.Warnings}}
	}
	var names abbreviations
	if format == Terminal {
		names.arrange(sets, entrantColumn)
		names.arrange(overall, entrantColumn)
	}
	return slices.Concat([]Table{{Title: heading(board)}}, sets, []Table{{Notes: noGames("in", "set", unplayed)}},
		overall, []Table{{Notes: names.key}, {Notes: legend(board)}})
}

// noGames returns a note on sets or entrants that are left out, naming the first few.
func noGames(preposition, noun string, names []string) []string {
	const mostNamed = 3
	if len(names) == 0 {
		return nil
	}
	list := strings.Join(names[:min(len(names), mostNamed)], ", ")
	if len(names) > mostNamed {
		list += fmt.Sprintf(" and %d more", len(names)-mostNamed)
	}
	return []string{fmt.Sprintf("No games %s %s: %s.", preposition, display.Count(len(names), noun), list)}
}

func heading(board standings.Leaderboard) string {
	text := fmt.Sprintf("%s, seed %d", display.Count(board.Games, "game"), board.Seed)
	if board.Name != "" {
		text = board.Name + ": " + text
	}
	if board.Baseline != "" {
		text += ", baseline " + board.Baseline
	}
	if budget := board.Conditions.CPUBudget; budget > 0 {
		text += ", CPU budget " + Budget(budget) + " a game"
	}
	return text + partial(board.Missing)
}

func partial(missing int) string {
	if missing > 0 {
		return " (partial)"
	}
	return ""
}

func setTable(set standings.Set) Table {
	t := Table{
		Title: setTitle(set),
		Columns: slices.Concat(numeric("rank"), []Column{{Name: "entrant"}},
			numeric("mean μ ±95%", "median", "min", "max", "length", "ratio ", "gap", "opt", "time", "forfeits")),
		Notes: slices.Concat(cheegerNotes(set.Members), set.Warnings),
	}
	for _, row := range set.Rows {
		if row.Games == 0 {
			continue // the set's warning counts what is missing
		}
		mark := " "
		if row.Significant {
			mark = "*"
		}
		t.Rows = append(t.Rows, []string{
			strconv.Itoa(row.Rank), row.Entrant, meanWithInterval(row),
			rounded("%g", row.Median), rounded("%d", row.Min), rounded("%d", row.Max),
			rounded("%.1f", row.CycleLength), rounded("%.3f", row.Ratio) + mark,
			rounded("%.2f", row.Gap), Percent(row.Optimal, row.Games),
			display.Duration(row.CPUSeconds), strconv.Itoa(row.Forfeits),
		})
	}
	return t
}

func setTitle(set standings.Set) string {
	graph := "graph"
	if set.Random {
		graph = "random graph"
	}
	title := set.Name + ": " + display.Count(set.Graphs, graph)
	if set.Trials > 1 {
		title += " × " + display.Count(set.Trials, "trial")
	}
	if set.LowerBound != nil {
		title += fmt.Sprintf(", lower bound %.2f", *set.LowerBound)
	}
	if set.CheapBounds {
		title += " (cheap bounds only)"
	}
	return title
}

func meanWithInterval(row standings.Row) string {
	if row.Interval == nil {
		return rounded("%.2f", row.Mean)
	}
	// The lower end may be cut off at 0, so the upper one gives the half-width.
	return fmt.Sprintf("%.2f ±%.2f", *row.Mean, row.Interval.High()-*row.Mean)
}

func overallTable(board standings.Leaderboard) Table {
	t := Table{
		Title: "overall: geometric means across the sets" + partial(board.Missing),
		Columns: slices.Concat(numeric("rank"), []Column{{Name: "entrant"}, {Name: "kind"}},
			numeric("ties", "mean μ", "ratio", "firsts", "opt", "games", "time ", "forfeits")),
	}
	var unplayed []string
	for _, o := range board.Overall {
		if o.Games == 0 {
			unplayed = append(unplayed, o.Entrant)
			continue
		}
		mark := " "
		if o.Unbeaten {
			mark = "+"
		}
		t.Rows = append(t.Rows, []string{
			strconv.Itoa(o.Rank), o.Entrant, cmp.Or(o.Kind, absent), Ties(board, o),
			rounded("%.2f", o.Mean), rounded("%.3f", o.Ratio),
			strconv.Itoa(o.Firsts), Percent(o.Optimal, o.Games), strconv.Itoa(o.Games),
			display.Duration(o.CPUSeconds) + mark, strconv.Itoa(o.Forfeits),
		})
	}
	t.Notes = slices.Concat(noGames("for", "entrant", unplayed), confinementNotes(board), board.Warnings)
	return t
}

// Budget formats a CPU budget as a suite has it.
func Budget(seconds float64) string { return record.Game{CPUSeconds: seconds}.CPU().String() }

// Ties returns the range of ranks of an entrant and those that it is tied with, or "" if there are none.
func Ties(board standings.Leaderboard, o standings.Overall) string {
	if len(o.TiedWith) == 0 {
		return ""
	}
	first, last := len(board.Overall), 0
	for i, other := range board.Overall {
		if other.Entrant == o.Entrant || slices.Contains(o.TiedWith, other.Entrant) {
			first, last = min(first, other.Rank), i+1
		}
	}
	return fmt.Sprintf("%d-%d", first, last)
}

// TimeMeaning says what the times of a leaderboard are.
func TimeMeaning(board standings.Leaderboard) string {
	switch board.Clock {
	case record.CPUClock:
		return "CPU time, as the system counts it"
	case record.WallClock:
		return "by the host's clock"
	}
	return "as plugins reported it, for games that an earlier release stored"
}

func confinementNotes(board standings.Leaderboard) (notes []string) {
	for _, degree := range []record.Confinement{record.FullyConfined, record.PartlyConfined} {
		var names []string
		for _, o := range board.Overall {
			if o.Confined == degree {
				names = append(names, o.Entrant)
			}
		}
		who := strings.Join(names, ", ")
		if len(names) == len(board.Overall) {
			who = "every entrant"
		}
		if len(names) > 0 {
			notes = append(notes, fmt.Sprintf("Under %s confinement: %s.", degree, who))
		}
	}
	return notes
}

func legend(board standings.Leaderboard) []string {
	lines := []string{
		"μ: the most basis cycles on one edge; lower wins. length: mean cycle length.",
		"ratio: mean μ over the baseline's. *: differs from it (paired, Holm-adjusted p under 0.05).",
		"gap: mean μ less the mean lower bound. opt: games proven optimal. firsts: sets won or shared.",
		"ties: the ranks of the entrants that a paired test cannot tell from this one.",
		"time: " + TimeMeaning(board) + ".",
	}
	if slices.ContainsFunc(board.Overall, func(o standings.Overall) bool { return o.Unbeaten }) {
		lines[len(lines)-1] += " +: no other entrant is better in both μ and time."
	}
	if slices.ContainsFunc(board.Sets, func(set standings.Set) bool { return set.CheapBounds }) {
		lines = append(lines,
			"cheap bounds only: the slower lower bounds were skipped for some graphs, so gaps may be too high.",
			BoundsRemedy)
	}
	return lines
}

func leaderboardCSV(board standings.Leaderboard) Table {
	t := Table{Columns: slices.Concat([]Column{{Name: "set"}, {Name: "entrant"}}, numeric(strings.Fields(`
		rank games forfeits mean median min max interval_low interval_high mean_cycle_length
		ratio p_value significant lower_bound gap optimal cheap_bounds cpu_seconds missing
		cheeger_lower cheeger_upper cheeger_exact restarts`)...), []Column{{Name: "kind"}})}
	for _, set := range board.Sets {
		cheeger := cheegerCells(set.Members)
		for _, row := range set.Rows {
			low, high := ends(row.Interval)
			t.Rows = append(t.Rows, slices.Concat([]string{
				set.Name, row.Entrant, exact(&row.Rank), exact(&row.Games), exact(&row.Forfeits),
				exact(row.Mean), exact(row.Median), exact(row.Min), exact(row.Max), exact(low), exact(high),
				exact(row.CycleLength), exact(row.Ratio), exact(row.PValue), strconv.FormatBool(row.Significant),
				exact(row.LowerBound), exact(row.Gap), exact(&row.Optimal), strconv.FormatBool(set.CheapBounds),
				exact(&row.CPUSeconds), exact(&row.Missing),
			}, cheeger, []string{exact(&row.Restarts), row.Kind}))
		}
	}
	return t
}
