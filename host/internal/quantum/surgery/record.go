package surgery

import (
	"github.com/cyclebasis/tournament/host/internal/quantum/circuit"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
)

// recordFormat marks a record as ours, and gives its version.
const recordFormat = "tournament-surgery/1"

// record tells how to read the matrices beside it. Its checksums tell files that
// we wrote, and may replace, from a user's own.
type record struct {
	Format  string `json:"format"`
	Entrant string `json:"entrant"`
	Seed    uint64 `json:"seed"`

	Type     string  `json:"type"`
	Operator []int32 `json:"operator"`
	// Edges holds the two old qubits that each new qubit joins.
	Edges            [][2]int32 `json:"edges"`
	OldQubits        int        `json:"old_qubits"`
	FirstVertexCheck int        `json:"first_vertex_check"`
	FirstCycleCheck  int        `json:"first_cycle_check"`
	LogicalQubits    int        `json:"logical_qubits"`
	Cheeger          string     `json:"cheeger"`
	Cost             Cost       `json:"cost"`

	SHA256 map[string]string `json:"sha256"`

	Indices []int `json:"indices"`
	Blocks  int   `json:"blocks"`
	// GivenOperator is the operator before it was lightened.
	GivenOperator []int32 `json:"given_operator"`
	// CheegerWithChords is the constant of the graph of Edges. Cheeger leaves chords out.
	CheegerWithChords string         `json:"cheeger_with_chords"`
	Distance          distanceRecord `json:"distance"`

	// BlockQubits holds the number of qubits in each block.
	BlockQubits []int               `json:"block_qubits"`
	Logicals    logicalsRecord      `json:"logical_operators"`
	Savings     []Saving            `json:"savings,omitempty"`
	Circuit     *circuit.Experiment `json:"circuit,omitempty"`
}

// logicalsRecord has a list of operators for each type, "X" and "Z".
type logicalsRecord struct {
	Paired bool                 `json:"paired"`
	Before map[string][][]int32 `json:"before"`
	After  map[string][][]int32 `json:"after"`
}

func operatorRecords(operators [2][][]int32) map[string][][]int32 {
	records := map[string][][]int32{}
	for _, pauli := range css.Paulis() {
		// A list with no operators is written as [], not as null.
		records[pauli.String()] = append([][]int32{}, operators[pauli]...)
	}
	return records
}

type distanceRecord struct {
	Mode    Mode    `json:"mode"`
	Verdict Verdict `json:"verdict"`
	Effort  int     `json:"effort"`
	// Before and After have a bound for each type, "X" and "Z". After is empty if the
	// merged code has no logical qubit.
	Before map[string]boundRecord `json:"before"`
	After  map[string]boundRecord `json:"after"`
}

type boundRecord struct {
	UpperBound int     `json:"upper_bound"`
	Operator   []int32 `json:"operator"`
	Trials     int     `json:"trials"`
}

func boundRecords(bounds [2]distance.Bound) map[string]boundRecord {
	records := map[string]boundRecord{}
	for p, b := range bounds {
		if b.Operator != nil {
			records[css.Pauli(p).String()] = boundRecord{len(b.Operator), b.Operator, b.Trials}
		}
	}
	return records
}

func (r *Result) record() record {
	p, d := r.Plan, r.Distances
	edges := make([][2]int32, len(r.Graph.Edges))
	for e, edge := range r.Graph.Edges {
		edges[e] = [2]int32{p.Operator[edge.U], p.Operator[edge.V]}
	}
	var blockQubits []int
	for _, b := range p.blocks {
		blockQubits = append(blockQubits, b.Qubits())
	}
	return record{
		Format: recordFormat, Entrant: r.Costs[0].Entrant, Seed: p.Options.Seed,
		Type: p.Type.String(), Operator: p.Operator, Edges: edges,
		OldQubits:        p.code.Qubits(),
		FirstVertexCheck: len(p.code.Checks(p.Type).Rows),
		FirstCycleCheck:  len(p.code.Checks(p.Type.Opposite()).Rows),
		LogicalQubits:    p.LogicalQubits - 1,
		Cheeger:          p.Cheeger.String(),
		Cost:             r.Cost,
		SHA256:           map[string]string{},

		Indices: p.Indices, Blocks: p.Blocks, GivenOperator: p.Given,
		CheegerWithChords: r.Cheeger.String(),
		Distance: distanceRecord{
			Mode: p.Options.Distance, Verdict: d.Verdict, Effort: p.Options.effort(),
			Before: boundRecords(d.Before), After: boundRecords(d.After),
		},

		BlockQubits: blockQubits,
		Logicals:    logicalsRecord{r.Logicals.Paired, operatorRecords(r.Logicals.Before), operatorRecords(r.Logicals.After)},
		Savings:     r.Savings,
		Circuit:     r.Experiment,
	}
}
