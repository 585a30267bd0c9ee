package tables

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/quantum/circuit"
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
	verdict, notes := Table{Notes: []string{SurgeryVerdict(r)}}, Table{Notes: surgeryNotes(r, dir)}
	return WriteAll(w, format, verdict, costs, distanceTable(r), notes)
}

// SurgeryVerdict says what is known of a merged code's distance.
func SurgeryVerdict(r *surgery.Result) string {
	d, pauli, mode := r.Distances, r.Plan.Type, r.Plan.Options.Distance
	before, after := len(d.Before[pauli].Operator), len(d.After[pauli].Operator)
	switch d.Verdict {
	case surgery.Proven:
		if r.Cheeger.ReachOne() {
			return "The distance is kept: this is proven, since the graph's Cheeger constant is at least 1."
		}
		return fmt.Sprintf("The distance is kept: this is proven, since at least min(|S|, %d) edges leave each set S "+
			"of up to half the graph's vertices.", before)
	case surgery.Evidence:
		return "The distance seems to be kept: a search found no lighter operator. This is evidence, not proof."
	case surgery.NoLogicalQubits:
		return "The merged code has no logical qubit left, and so no distance."
	case surgery.Lost:
		advice := map[surgery.Mode]string{
			surgery.Ignore: "--distance prove",
			surgery.Search: "--distance prove or a higher --effort",
			surgery.Prove:  "--lighten or a higher --effort",
		}[mode]
		return fmt.Sprintf("The distance is LOST: the merged code has a logical %v operator of weight %d, "+
			"and the lightest found before has weight %d. surgery.json holds both. Try %s.", pauli, after, before, advice)
	}
	reason := map[surgery.Mode]string{
		surgery.Prove:  "the graph is too large to certify that its cuts have enough edges",
		surgery.Search: "the code is too large for a useful search at this --effort",
		surgery.Ignore: "the graph's cuts are not certified to have enough edges",
	}[mode]
	return "The distance is NOT SHOWN to be kept: " + reason +
		". A search found no lighter operator, but there may be one."
}

// SurgeryAdvice returns what a user may want to change in the command.
func SurgeryAdvice(r *surgery.Result) (notes []string) {
	if limit := r.Plan.Options.MaxWeight; limit > 0 && r.Cost.CheckWeight > limit {
		notes = append(notes, fmt.Sprintf(
			"a vertex check or an old check has weight %d; chords bring only the cycles' checks down to %d",
			r.Cost.CheckWeight, limit))
	}
	for _, s := range r.Savings {
		note := fmt.Sprintf("%s would add %s instead of %d, with max check weight %d (here %d) "+
			"and max qubit degree %d (here %d)", s.Flag, display.Count(s.Cost.AddedQubits, "qubit"), r.Cost.AddedQubits,
			s.Cost.CheckWeight, r.Cost.CheckWeight, s.Cost.QubitDegree, r.Cost.QubitDegree)
		if s.Weight != len(r.Plan.Operator) {
			note += fmt.Sprintf("; it measures the same logical operator on %s", display.Count(s.Weight, "qubit"))
		}
		notes = append(notes, note)
	}
	return notes
}

func surgeryTitle(t *surgery.Target) string {
	what := fmt.Sprintf("%v operator %d", t.Type, t.Indices[0])
	if len(t.Indices) > 1 {
		list := strings.ReplaceAll(strings.Trim(fmt.Sprint(t.Indices), "[]"), " ", ", ")
		what = fmt.Sprintf("the product of %v operators %s", t.Type, list)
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
	expanding := len(p.Graph.Edges) - p.Pairs - p.Connecting
	edges := fmt.Sprintf("%d from checks, %d to connect, %d to expand", p.Pairs, p.Connecting, expanding)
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
	vertices := fmt.Sprintf("%d vertices", p.Graph.N)
	if p.Graph.N == 1 {
		vertices = "1 vertex"
	}
	notes := []string{fmt.Sprintf("Graph: %s; edges: %s.", vertices, edges), constant, checked}
	if !r.Logicals.Paired {
		notes = append(notes, "The X and Z operators are not numbered as conjugate pairs; --paired does that.")
	}
	if r.Experiment != nil {
		notes = append(notes, circuitNotes(r)...)
	}
	files := p.Options.Files()
	last := len(files) - 1
	return append(notes, fmt.Sprintf("Wrote %s and %s to %s, from the basis of %s with seed %d.",
		strings.Join(files[:last], ", "), files[last], dir, r.Costs[0].Entrant, p.Options.Seed))
}

// circuitNotes describes the circuits, and what may keep them below the code's distance.
func circuitNotes(r *surgery.Result) []string {
	e := r.Experiment
	notes := []string{fmt.Sprintf("Circuits: %s of the merged code, with %s noise at error rate %v.",
		display.Count(e.Rounds, "round"), e.Noise, e.ErrorRate)}
	if e.Rounds < r.Distances.BoundBefore() {
		notes = append(notes, fmt.Sprintf("The rounds are fewer than the bound on the distance: "+
			"%s can flip the outcome undetected.", display.Count(e.Rounds, "fault")))
	}
	if e.Noise == circuit.CircuitLevel {
		note := fmt.Sprintf("A round has %s of CX gates. No proof covers their order, which can lower the distance",
			display.Count(e.Layers(), "layer"))
		if e.LightestFault > 0 {
			note += fmt.Sprintf(": the circuits' distance is at most %d", min(e.LightestFault, e.Rounds))
		}
		notes = append(notes, note+".")
	}
	if r.Distances.Verdict == surgery.NoLogicalQubits {
		notes = append(notes, fmt.Sprintf("The circuit in the %v basis has no observable, since no logical qubit remains.",
			r.Plan.Type.Opposite()))
	}
	return notes
}
