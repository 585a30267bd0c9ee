// Package binstables writes a balls-into-bins study as tables.
package binstables

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/bins"
	"github.com/cyclebasis/tournament/host/internal/present/tables"
)

// Tables returns the names of the tables, in order.
func Tables() []string { return []string{"load", "fit", "epochs", "coupled"} }

// Write writes one of [Tables], or all of them if the name is empty. CSV holds
// one table, by default the loads. JSON is always the whole study.
func Write(w io.Writer, s bins.Study, format tables.Format, name string) error {
	if format == tables.JSON {
		return tables.WriteJSON(w, s)
	}
	t := builder{s, format == tables.CSV}
	if name == "" && t.forPrograms {
		name = Tables()[0]
	}
	var chosen []tables.Table
	for i, table := range []tables.Table{t.loads(), t.fits(), t.epochs(), t.coupled()} {
		if name == Tables()[i] || name == "" && len(table.Rows) > 0 {
			chosen = append(chosen, table)
		}
	}
	for i, table := range chosen {
		if i > 0 {
			if _, err := fmt.Fprintln(w); err != nil {
				return err
			}
		}
		if err := table.Write(w, format); err != nil {
			return err
		}
	}
	return nil
}

type builder struct {
	bins.Study
	forPrograms bool // The output is CSV, which has every digit and every row.
}

// columns returns columns from pairs of names, one for people and one for
// programs. The first few hold text, and the others numbers.
func (t builder) columns(textual int, names ...[2]string) []tables.Column {
	var columns []tables.Column
	for i, name := range names {
		columns = append(columns, tables.Column{Name: t.either(name[0], name[1]), Numeric: i >= textual})
	}
	return columns
}

func (t builder) either(text, csv string) string {
	if t.forPrograms {
		return csv
	}
	return text
}

func (t builder) number(x float64, decimals int) string {
	if t.forPrograms {
		decimals = -1
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

func (t builder) loads() tables.Table {
	c := t.Config
	table := tables.Table{
		Title: fmt.Sprintf("Maximum load: mean of %d trials, seed %d, m_min = %d", c.Trials, c.Seed, c.MinBins),
		Columns: t.columns(0, [][2]string{
			{"M", "bins"}, {"Process 1", "process_1"}, {"survivors", "process_1_survivors"},
			{"Process 2", "process_2"}, {"survivors", "process_2_survivors"}, {"log² fit", "process_2_fit"},
			{"bound", "theorem_bound"}, {"held", "theorem_held"}, {"real v3", "v3"}, {"edges", "v3_edges"},
		}...),
		Notes: []string{
			"Process 1, Process 2: the highest load that any bin reached. " +
				"survivors: among the bins left at the end. log² fit: of Process 2.",
			fmt.Sprintf("bound: the theorem's, for c = %v. held: trials in which Process 2 reached it.", c.C),
			"real v3: mean μ on random cubic graphs with that many edges.",
		},
	}
	for i, theorem := range t.Theorem {
		absent := t.either("-", "")
		fitted, played, edges := absent, absent, absent
		if fit := t.Process2.LogSquared; fit != nil {
			fitted = t.number(fit.At(theorem.Bins), 2)
		}
		if i < len(t.Real.Points) {
			played, edges = t.number(t.Real.Points[i].Mean, 2), strconv.Itoa(t.Real.Points[i].Bins)
		}
		mean := func(curve bins.Curve) string { return t.number(curve.Points[i].Mean, 2) }
		table.Rows = append(table.Rows, []string{
			strconv.Itoa(theorem.Bins), mean(t.Process1), mean(t.Survivors1), mean(t.Process2), mean(t.Survivors2),
			fitted, t.number(theorem.Bound, 2), strconv.Itoa(theorem.Held), played, edges,
		})
	}
	return table
}

func (t builder) fits() tables.Table {
	table := tables.Table{
		Title: "Least-squares fits of the means",
		Columns: t.columns(1, [][2]string{
			{"curve", "curve"}, {"sizes", "sizes"}, {"a in a·log₂² M", "log_squared"}, {"RMS error", "log_squared_rms_error"},
			{"a in a·log₂ M", "log"}, {"RMS error", "log_rms_error"},
		}...),
	}
	for _, c := range []bins.Curve{t.Process1, t.Survivors1, t.Process2, t.Survivors2, t.Real} {
		if c.Log != nil {
			table.Rows = append(table.Rows, []string{
				c.Name, strconv.Itoa(len(c.Points)), t.number(c.LogSquared.Coefficient, 4), t.number(c.LogSquared.RMSError, 2),
				t.number(c.Log.Coefficient, 3), t.number(c.Log.RMSError, 2),
			})
		}
	}
	return table
}

func (t builder) epochs() tables.Table {
	table := tables.Table{
		Title: fmt.Sprintf("Bad bins in each epoch of Process 2: c = %v, %d trials", t.Config.C, t.Config.Trials),
		Columns: t.columns(0, [][2]string{
			{"M", "size"}, {"epoch", "epoch"}, {"bins", "bins"}, {"k", "k"}, {"gain ≤", "bad_gain"},
			{"mean bad", "mean_bad"}, {"most", "max_bad"}, {"expected", "expected_bad"},
			{"bound", "bound"}, {"reached", "reached"}, {"chance ≤", "chance"},
		}...),
		Notes: []string{
			"A bin is bad if it gains at most c·k/6 balls in the epoch. expected: the exact mean number of them.",
			"bound, chance: the lemma says that they reach this bound with at most this chance. " +
				"reached: trials in which they did.",
		},
	}
	for _, e := range t.Epochs {
		if t.forPrograms || e.Size == slices.Max(t.Config.Sizes) {
			table.Rows = append(table.Rows, []string{
				strconv.Itoa(e.Size), strconv.Itoa(e.Index), strconv.Itoa(e.Bins), strconv.Itoa(e.K), strconv.Itoa(e.BadGain),
				t.number(e.MeanBad, 1), strconv.Itoa(e.MaxBad), t.number(e.ExpectedBad, 1),
				t.number(e.Bound, 1), strconv.Itoa(e.Reached), t.number(e.Chance, 2),
			})
		}
	}
	return table
}

func (t builder) coupled() tables.Table {
	table := tables.Table{
		Title: "Coupled P1, P1a and P2: trials in which each inequality held in every entry",
		Columns: t.columns(2, [][2]string{
			{"coupled by", "coupling"}, {"start", "start"}, {"m", "bins"}, {"k", "k"}, {"trials", "trials"},
			{"P1 ≥ P1a", "p1_ge_p1a"}, {"P1a ≥ P2", "p1a_ge_p2"}, {"P1 ≥ P2", "p1_ge_p2"},
		}...),
		Notes: append([]string{
			"label: a bin keeps its number. rank: each process numbers its bins anew in each round, by load.",
		}, counterexample(t.Counterexample)...),
	}
	for _, c := range t.Comparisons {
		row := []string{string(c.Coupling), string(c.Start)}
		for _, n := range []int{c.Bins, c.K, c.Trials, c.P1OverP1a, c.P1aOverP2, c.P1OverP2} {
			row = append(row, strconv.Itoa(n))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// counterexample describes a failed run round by round, if it is short enough to read.
func counterexample(c *bins.Counterexample) []string {
	const maxBins = 24
	if c == nil {
		return []string{"No trial broke an inequality."}
	}
	lines := []string{fmt.Sprintf("A counterexample: coupled by %s, %s start, m = %d, trial %d.",
		c.Coupling, c.Start, c.Bins, c.Trial)}
	if c.Bins > maxBins {
		return append(lines, "--format json gives its rounds.")
	}
	list := func(numbers []int) string { return strings.Trim(fmt.Sprint(numbers), "[]") }
	lines = append(lines, fmt.Sprintf("Bins 0 to %d start with loads %s.", c.Bins-1, list(c.Initial)))
	for i, r := range c.Rounds {
		lines = append(lines, fmt.Sprintf("Round %d: P1 removes %s and throws at %s; P1a marks %s and throws at %s.",
			i+1, list(r.Removed), list(r.BallsP1), list(r.Marked), list(r.Balls)))
	}
	return append(lines, fmt.Sprintf("Surviving loads: P1 %s; P1a %s; P2 %s.", list(c.P1), list(c.P1a), list(c.P2)))
}
