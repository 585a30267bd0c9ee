package tables

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/quantum/surgery"
)

// Surgery describes a merged code that was written to dir.
func Surgery(r *surgery.Result, dir string, seed uint64, format Format) Table {
	plan, caveat := r.Plan, ""
	if plan.Cheeger.Lower.Float() < 1 {
		caveat = " Below 1 the distance may fall; see --cheeger."
	}
	table := costTable(r.Costs, format)
	table.Notes = []string{
		fmt.Sprintf("Graph: %d vertices; edges: %d from checks, %d to connect, %d to expand.",
			plan.Graph.N, plan.Matching, plan.Connecting, plan.Expanding),
		fmt.Sprintf("Cheeger constant, before any chords: %v.%s", plan.Cheeger, caveat),
		"Verified: all checks commute, the vertex checks multiply to the operator, one logical qubit is gone.",
		fmt.Sprintf("[[%d,%d]] became [[%d,%d]], whose distance was not computed.",
			r.Code.Qubits()-r.Cost.AddedQubits, plan.LogicalQubits, r.Code.Qubits(), plan.LogicalQubits-1),
		fmt.Sprintf("Wrote hx.mtx, hz.mtx and surgery.json to %s, from the basis of %s with seed %d.", dir, r.Costs[0].Entrant, seed),
	}
	return table
}

// costTable gives each entrant a column for people, and a row for programs.
func costTable(all []surgery.EntrantCost, format Format) Table {
	grid := [][]string{{
		"entrant", "added qubits", "chords", "added checks", "max participation",
		"max qubit degree", "max added qubit degree", "max check weight", "max cycle check weight",
	}}
	for _, m := range all {
		row, c := []string{m.Entrant}, m.Cost
		for _, n := range []int{
			c.AddedQubits, c.Chords, c.AddedChecks, c.MaxParticipation,
			c.QubitDegree, c.AddedQubitDegree, c.CheckWeight, c.CycleCheckWeight,
		} {
			row = append(row, strconv.Itoa(n))
		}
		grid = append(grid, row)
	}
	if format == CSV || format == JSON {
		for i, name := range grid[0] {
			grid[0][i] = strings.ReplaceAll(name, " ", "_")
		}
	} else {
		turned := make([][]string, len(grid[0]))
		for _, row := range grid {
			for i, cell := range row {
				turned[i] = append(turned[i], cell)
			}
		}
		grid = turned
	}
	table := Table{Rows: grid[1:]}
	for i, name := range grid[0] {
		table.Columns = append(table.Columns, Column{Name: name, Numeric: i > 0})
	}
	return table
}
