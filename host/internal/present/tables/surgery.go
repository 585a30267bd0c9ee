package tables

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
	"github.com/cyclebasis/tournament/host/internal/quantum/surgery"
)

// Surgery describes a merged code that was written to dir. People read the verdict on
// its distance first. Programs get a row for each entrant, and the distances in the first.
func Surgery(w io.Writer, r *surgery.Result, dir string, format Format) error {
	grid := costGrid(r.Costs)
	if format == CSV || format == JSON {
		table := surgeryRows(grid, r.Distances)
		table.Title = surgeryTitle(r.Plan.Target)
		table.Notes = append([]string{SurgeryVerdict(r)}, surgeryNotes(r, dir)...)
		return table.Write(w, format)
	}
	costs := Table{Title: surgeryTitle(r.Plan.Target), Rows: make([][]string, len(grid[0])-1)}
	for i, row := range grid {
		costs.Columns = append(costs.Columns, Column{Name: row[0], Numeric: i > 0})
		for j, cell := range row[1:] {
			costs.Rows[j] = append(costs.Rows[j], cell)
		}
	}
	return writeTables(w, format, Table{Notes: []string{SurgeryVerdict(r)}}, costs, distanceTable(r), Table{Notes: surgeryNotes(r, dir)})
}

// SurgeryVerdict says what is known of a merged code's distance.
func SurgeryVerdict(r *surgery.Result) string {
	d, pauli, mode := r.Distances, r.Plan.Type, r.Plan.Options.Distance
	switch d.Verdict {
	case surgery.Proven:
		return "The distance is kept: this is proven, since the graph's Cheeger constant is at least 1."
	case surgery.Evidence:
		return "The distance seems to be kept: a search found no lighter operator. This is evidence, not proof."
	case surgery.NoLogicalQubits:
		return "The merged code has no logical qubit left, and so no distance."
	case surgery.Lost:
		advice := map[surgery.Mode]string{
			surgery.Ignore: "--distance prove", surgery.Search: "--distance prove or a higher --effort", surgery.Prove: "--lighten or a higher --effort",
		}
		return fmt.Sprintf("The distance is LOST: the merged code has a logical %v operator of weight %d, and the lightest found before has weight %d. "+
			"surgery.json holds both. Try %s.", pauli, len(d.After[pauli].Operator), len(d.Before[pauli].Operator), advice[mode])
	}
	reason := map[surgery.Mode]string{
		surgery.Prove:  "the graph is too large to certify a Cheeger constant of 1",
		surgery.Search: "the code is too large for a useful search at this --effort",
		surgery.Ignore: "the graph's Cheeger constant is not certified to reach 1",
	}[mode]
	return "The distance is NOT SHOWN to be kept: " + reason + ". A search found no lighter operator, but there may be one."
}

func surgeryTitle(t *surgery.Target) string {
	what := fmt.Sprintf("%v operator %d", t.Type, t.Indices[0])
	if len(t.Indices) > 1 {
		what = fmt.Sprintf("the product of %v operators %s", t.Type, strings.ReplaceAll(strings.Trim(fmt.Sprint(t.Indices), "[]"), " ", ", "))
	}
	if t.Blocks > 1 {
		what += " in " + display.Count(t.Blocks, "block")
	}
	title := fmt.Sprintf("Measuring %s, of weight %d", what, len(t.Operator))
	if len(t.Operator) < len(t.Given) {
		title += fmt.Sprintf(" (lightened from %d)", len(t.Given))
	}
	return title
}

// costGrid returns a header, and a row for each entrant.
func costGrid(all []surgery.EntrantCost) [][]string {
	grid := [][]string{{
		"entrant", "added qubits", "chords", "added checks", "max participation",
		"max qubit degree", "max added qubit degree", "max check weight", "max cycle check weight", "dropped checks",
	}}
	for _, c := range all {
		row := []string{c.Entrant}
		for _, n := range []int{
			c.AddedQubits, c.Chords, c.AddedChecks, c.MaxParticipation,
			c.QubitDegree, c.AddedQubitDegree, c.CheckWeight, c.CycleCheckWeight, c.DroppedChecks,
		} {
			row = append(row, strconv.Itoa(n))
		}
		grid = append(grid, row)
	}
	return grid
}

func surgeryRows(grid [][]string, d surgery.Distances) Table {
	table := Table{Rows: grid[1:]}
	for i, name := range append(grid[0], "distance", "dx_before", "dz_before", "dx_after", "dz_after") {
		table.Columns = append(table.Columns, Column{Name: snakeCase(name), Numeric: i > 0 && name != "distance"})
	}
	table.Rows[0] = append(table.Rows[0], string(d.Verdict))
	for _, b := range append(d.Before[:], d.After[:]...) {
		weight, _ := boundCells(b)
		table.Rows[0] = append(table.Rows[0], weight)
	}
	return table
}

func distanceTable(r *surgery.Result) Table {
	table := Table{Columns: []Column{
		{Name: "code"}, {"X distance at most", true}, {"Z distance at most", true}, {"X trials", true}, {"Z trials", true},
	}}
	add := func(when string, n, k int, bounds [2]distance.Bound) {
		x, xTrials := boundCells(bounds[css.X])
		z, zTrials := boundCells(bounds[css.Z])
		table.Rows = append(table.Rows, []string{fmt.Sprintf("%s [[%d,%d]]", when, n, k), x, z, xTrials, zTrials})
	}
	add("before", r.Plan.Qubits, r.Plan.LogicalQubits, r.Distances.Before)
	add("merged", r.Code.Qubits(), r.Plan.LogicalQubits-1, r.Distances.After)
	return table
}

// boundCells returns empty cells for a code with no logical qubit.
func boundCells(b distance.Bound) (weight, trials string) {
	if b.Operator == nil {
		return "", ""
	}
	return strconv.Itoa(len(b.Operator)), strconv.Itoa(b.Trials)
}

func surgeryNotes(r *surgery.Result, dir string) []string {
	p := r.Plan
	edges := fmt.Sprintf("%d from checks, %d to connect, %d to expand", p.Pairs, p.Connecting, len(p.Graph.Edges)-p.Pairs-p.Connecting)
	if p.Options.Reroute {
		edges = fmt.Sprintf("%d. Of the %d pairs from checks, %d take a path of two", len(p.Graph.Edges), p.Pairs, p.Detours)
	}
	constant := fmt.Sprintf("Cheeger constant: %v.", p.Cheeger)
	if r.Cost.Chords > 0 {
		constant = fmt.Sprintf("Cheeger constant: %v before the chords, %v with them.", p.Cheeger, r.Cheeger)
	}
	const algebra = "all checks commute, the vertex checks multiply to the operator, one logical qubit is gone."
	checked := "Verified: " + algebra
	switch r.Distances.Verdict {
	case surgery.Lost:
		checked = "Though the distance is lost, " + algebra
	case surgery.NotShown:
		checked = "Though the distance is not shown, " + algebra
	}
	return []string{
		fmt.Sprintf("Graph: %d vertices; edges: %s.", p.Graph.N, edges),
		constant,
		checked,
		fmt.Sprintf("Wrote hx.mtx, hz.mtx and surgery.json to %s, from the basis of %s with seed %d.", dir, r.Costs[0].Entrant, p.Options.Seed),
	}
}
